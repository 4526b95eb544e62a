"""Barrier coverage: how hard is it to get past some sensors?

Make a `Field`, and hand it to one of five measures. Each returns a ``value`` and the ``path`` of
an intruder who achieves it. A `Channel` has real shores in place of straight walls, and takes the
first three. `most_critical` and `best_addition` answer the defender's questions.

>>> from mspec import barrier
>>> field = barrier.Field([(0.5, 1), (2, 1)], radii=1, box=(0, 0, 2.5, 5))
>>> barrier.minimum_shrinkage(field).value, barrier.resilience(field).value
(0.5, 1)
"""

from mspec.barrier import deploy, examples
from mspec.barrier._channel import Channel
from mspec.barrier._defender import best_addition, most_critical
from mspec.barrier._exposure import exposure
from mspec.barrier._field import Field
from mspec.barrier._projection import Projection
from mspec.barrier._reduction import to_graph
from mspec.barrier._resilience import resilience
from mspec.barrier._results import Breach, Exposure, Resilience, Shrinkage, Thickness
from mspec.barrier._select import Selection, select
from mspec.barrier._shrinkage import maximum_breach, minimum_shrinkage
from mspec.barrier._thickness import thickness
from mspec.barrier._way import way_through

__all__ = [
    "Breach",
    "Channel",
    "Exposure",
    "Field",
    "Projection",
    "Resilience",
    "Selection",
    "Shrinkage",
    "Thickness",
    "best_addition",
    "deploy",
    "examples",
    "exposure",
    "maximum_breach",
    "minimum_shrinkage",
    "most_critical",
    "resilience",
    "select",
    "thickness",
    "to_graph",
    "way_through",
]
