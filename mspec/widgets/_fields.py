"""What the widgets on sensors share: recipes, scaled ranges, and words for a shrinkage."""

from fractions import Fraction
from typing import Any, TypeVar

from mspec.barrier import (
    Deployment,
    Field,
    Shrinkage,
    to_recipe,
)
from mspec.widgets._runtime import show

SCALES = [Fraction(k, 20) for k in range(10, 31)]
TIME_LIMIT = 5  # seconds; then the best cut so far is shown, with its bound

Kind = TypeVar("Kind", bound=Deployment)


def field_recipe(field: Deployment) -> dict[str, Any]:
    return to_recipe(field, float(SCALES[-1]))


def scaled(field: Kind, factor: Any) -> Kind:
    changes: dict[str, Any] = {"radii": [float(factor) * radius for radius in field.radii]}
    if isinstance(field, Field):
        changes["outside"] = [(center, float(factor) * radius) for center, radius in field.outside]
    return field.replace(**changes)


def shrunk(result: Shrinkage) -> int:
    return sum(amount > 0 for amount in result.shrink)


def proof(result: Shrinkage) -> str:
    if result.value <= result.lower_bound * (1 + 1e-6):
        return "No smaller total opens a way."
    return f"No total below {show(result.lower_bound)} opens a way."
