"""Chapter 2: the reader chooses the partition."""

from collections.abc import Hashable
from math import inf

import networkx as nx

import mspec
from mspec import draw
from mspec._base import counted
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Widget, route, show


def partition(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Move vertices across a partition, and see its matching and its cheapest powers change.

    The controls are ``source_side``, ``weights`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> partition().frame(source_side={"a", "b"}).numbers
    {'crossing': 12, 'matching': 7, 'value': 7, 'optimum': 7}
    """
    return Example.read(G, s, t, weight).widget("partition", _setup)


def _setup(example: Example) -> Setup:
    def frame(source_side: list[str], weights: Weights) -> Frame:
        G, s, t = example.problem(weights)
        side, optimum = {s, *source_side}, example.optimum(weights).value
        crossing = {edge: w for edge, w in weights.items() if len(side.intersection(edge)) == 1}
        if endless := [edge for edge, w in crossing.items() if w == inf]:
            picture, matched, value = example.picture(weights, side=side), None, None
            status = f"No powers remove {route(endless[0])}, so it must not cross."
        else:
            cover = mspec.cover(G, s, t, side)
            picture, value = draw.matching(G, cover, s=s, t=t, keys=True), cover.value
            matched = sum(G.edges[edge]["weight"] * k for edge, k in cover.matching.items())
            status = (
                f"Of {counted(len(crossing), 'crossing edge')}, the matching (green) holds "
                f"{len(cover.matching)}, and the powers that cover them all cost as much as it "
                "weighs. "
            )
            saving = show(value - optimum)
            status += (
                f"Another partition saves {saving}." if value > optimum else "This is optimal."
            )
        readings = [
            Reading("crossing", "Crossing weight", sum(crossing.values())),
            Reading("matching", "Matching", matched),
            Reading("value", "Cover", value),
            Reading("optimum", "Optimum", optimum),
        ]
        return Frame(picture, status, readings, spots=example.spots(picture, "source_side"))

    side = example.side_control("source_side", f"is on the side of {example.s}", [])
    hint = "Tap a vertex to move it across. Tap an edge's number to choose it for the slider."
    return example.setup("Choose the partition", hint, frame, side)
