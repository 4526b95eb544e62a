"""Chapter 10: two cuts, and the two that they uncross into."""

from collections.abc import Hashable, Mapping
from math import inf
from typing import Any

import networkx as nx

import mspec
from mspec import draw
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Widget, route, show

Power = Mapping[str, Any]


def uncross(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Choose two source sides, and see their covers dealt out to their union and intersection.

    The controls are ``first``, ``second``, ``weights`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> uncross().frame(first={"a"}, second={"b"}).numbers
    {'before': 22, 'after': 22, 'cheapest': 20, 'optimum': 7}
    """
    return Example.read(G, s, t, weight).widget("uncross", _setup)


def _setup(example: Example) -> Setup:
    def frame(first: list[str], second: list[str], weights: Weights) -> Frame:
        problem = example.problem(weights)
        S, T = {example.s, *first}, {example.s, *second}
        fixed = [e for e, w in weights.items() if w == inf and (_crosses(e, S) or _crosses(e, T))]
        if fixed:
            powers: list[Power] = [{}] * 4
            before, after, cheapest = None, None, None
            status = f"No powers remove {route(fixed[0])}, so it must not cross either side."
        else:
            p, q = (mspec.cover(*problem, side).power for side in (S, T))
            powers = [p, q, *_deal(S, p, T, q)]
            before, after = (sum(_total(x) for x in pair) for pair in (powers[:2], powers[2:]))
            cheapest = sum(mspec.cover(*problem, side).value for side in (S | T, S & T))
            status = _status(S, T, before - cheapest)

        titles = "First side", "Second side", "Union", "Intersection"
        panels = []
        for title, side, power in zip(titles, (S, T, S | T, S & T), powers, strict=True):
            cut = [edge for edge in weights if _crosses(edge, side)]
            graph = example.picture(weights, power, side=side, cut_edges=cut)
            panels.append(graph.titled(title if fixed else f"{title}: {show(_total(power))}"))
        picture = draw.row(*panels[:2], columns=1)
        below = {key: (x, y + panels[0].height) for key, (x, y) in panels[1].anchors.items()}
        spots = example.spots(picture, "first")
        spots["second"] = example.spots(picture, "second", anchors=below)["second"]
        readings = [
            Reading("before", "The two covers", before),
            Reading("after", "Dealt again", after),
            Reading("cheapest", "Fresh covers", cheapest),
            Reading("optimum", "Optimum", example.optimum(weights).value),
        ]
        aside = draw.row(*panels[2:], columns=1)
        return Frame(picture, status, readings, aside, spots)

    first = example.side_control("first", "is in the first side", example.inner[:1])
    second = example.side_control("second", "is in the second side", example.inner[1:2])
    hint = "Tap a vertex in the first or the second side's picture to move it in or out."
    return example.setup("Uncross two cuts", hint, frame, first, second)


def _deal(S: set[str], p: Power, T: set[str], q: Power) -> tuple[Power, Power]:
    """Give each vertex's higher condition to the union, and its lower to the intersection."""
    union, intersection = {}, {}
    for v in p:
        ranks = ((v in side, -x[v] if v in side else x[v]) for side, x in ((S, p), (T, q)))
        intersection[v], union[v] = (abs(power) for _, power in sorted(ranks))
    return union, intersection


def _crosses(edge: tuple[str, str], side: set[str]) -> bool:
    return (edge[0] in side) != (edge[1] in side)


def _total(power: Power) -> Any:
    return sum(power.values())


def _status(S: set[str], T: set[str], saving: Any) -> str:
    if S <= T or T <= S:
        text = "One side holds the other, so the sides stay as they are."
    else:
        text = "The sides cross. The same powers, dealt again, cover their union and intersection."
    return f"{text} Fresh covers would save {show(saving) if saving else 'nothing'}."
