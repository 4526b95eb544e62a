"""The checkers of the book's exercises, the same in Jupyter and in the online book.

A checker calls your function on many inputs, the smallest first, and judges what it returns. It
stops at the first input on which your function goes wrong, and shows it as code that you can run.

>>> from mspec.exercises import check
>>> def everything(G, s, t, power):
...     return set(G)
>>> bool(check("ex-1-side", everything))
False

A student needs only `check`. The other names are for an exercise of your own: start at `checker`.
"""

from mspec.exercises._answers import as_graph, as_number, as_powers, as_vertices
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import check, checker
from mspec.exercises._graphs import require_cut, small_graphs
from mspec.exercises._needs import needed
from mspec.exercises._page import run_cell
from mspec.exercises._verdict import Verdict

__all__ = [
    "Attempt",
    "Verdict",
    "as_graph",
    "as_number",
    "as_powers",
    "as_vertices",
    "check",
    "checker",
    "require",
    "require_cut",
    "small_graphs",
]
