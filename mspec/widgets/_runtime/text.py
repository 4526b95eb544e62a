"""Numbers and lists as a reader wants to see them."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from mspec.draw import number


def show(value: Any) -> str:
    """Write a number as the pictures do, and a truth value as a word."""
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:,}" if isinstance(value, int) and 9999 < value < 10**7 else number(value)


def in_full(value: Any) -> str:
    """Write a number unrounded, as 1.3125 or 7/12, if that is brief."""
    for text in f"{float(min(value, 10**7)):g}", str(value):
        if len(text) <= 8 and Fraction(text) == value:
            return text
    return f"about {show(value)}"


def percent(share: Any) -> str:
    """Write 0.125 as 12.5%."""
    return f"{float(share) * 100:.1f}".removesuffix(".0") + "%"


def route(path: Iterable[str]) -> str:
    """Write a path, or an edge, as s–a–t."""
    return "–".join(path)
