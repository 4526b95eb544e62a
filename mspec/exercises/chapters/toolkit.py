"""All that the book's checkers use: readers of an answer, and facts about a small graph."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import networkx as nx

import mspec
from mspec._base import Number
from mspec._core import brute_force
from mspec.exercises._answers import as_graph, as_list, as_number, as_powers, as_vertices, kind
from mspec.exercises._attempt import require
from mspec.exercises._graphs import NAMES, paths_from_s, require_cut, small_graphs
from mspec.exercises._source import brief

#: For a checker's `forbid`.
EXACT = (
    mspec.solve,
    mspec.rounds,
    mspec.brute_force,
    mspec.ilp,
    mspec.integer_weights,
    mspec.uniform_weights,
    mspec.polynomial,
    mspec.phases,
)
SCHEMES = mspec.fptas, mspec.fptas_plan, mspec.copy_graph


def as_tuple(answer: Any, *names: str) -> tuple[Any, ...]:
    """Read one value for each name, as in `G, power = as_tuple(answer, "G", "power")`."""
    form = f"The answer must be {len(names)} values, ({', '.join(names)})"
    require(isinstance(answer, tuple | list), f"{form}, not {kind(answer)}")
    require(len(answer) == len(names), f"{form}, not {len(answer)}.")
    return tuple(answer)


def as_point_in(box: Sequence[float], answer: Any, what: str) -> tuple[float, float]:
    """Read a point (x, y) of a box."""
    point = as_list(answer, what)
    is_point = len(point) == 2 and all(isinstance(value, Real) for value in point)
    require(is_point, f"{what} must be two numbers, (x, y), not {brief(answer)}.")
    (x, y), (xmin, ymin, xmax, ymax) = point, box
    sides = ", ".join(f"{side:.4g}" for side in box)
    require(xmin <= x <= xmax and ymin <= y <= ymax, f"{what} must be in the box ({sides}).")
    return float(x), float(y)


def inner(G: nx.Graph) -> list[Any]:
    """List the vertices other than s and t."""
    return [v for v in G if v not in ("s", "t")]


def require_side(S: set[Any]) -> None:
    require("s" in S and "t" not in S, "A source side holds s and does not hold t.")


def crossing_edges(G: nx.Graph, S: set[Any]) -> list[tuple[Any, Any, Number]]:
    """List the edges that cross S, with their weights."""
    return [(u, v, w) for u, v, w in G.edges(data="weight") if (u in S) != (v in S)]


def require_cover(G: nx.Graph, S: set[Any], power: Mapping[Any, Any]) -> None:
    """Fail the attempt, showing an edge, unless `power` removes all that cross S."""
    for u, v, w in crossing_edges(G, S):
        require(
            power.get(u, 0) + power.get(v, 0) >= w,
            f"The edge {u}-{v} crosses the side {set_text(S)}, and is not removed.",
        )


def optimum(G: nx.Graph) -> Number:
    return brute_force(G, "s", "t").value


def set_text(vertices: set[Any]) -> str:
    """Write a set of vertices for a message."""
    return "{" + ", ".join(sorted(map(str, vertices))) + "}"


def widest_path(G: nx.Graph) -> tuple[Number, list[Any]]:
    """Find a path from s to t whose lightest edge is heaviest, and that weight. Or 0 and []."""
    for w in sorted({w for _, _, w in G.edges(data="weight")}, reverse=True):
        heavy = nx.Graph(edge for edge in G.edges(data=True) if edge[2]["weight"] >= w)
        if "s" in heavy and (path := paths_from_s(heavy).get("t")):
            return w, path
    return 0, []
