"""Chapter 1: the reader chooses the powers."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from mspec._core import shortest_path
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Toggle, Widget, route, show


def powers(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Set the powers by hand, and try to separate s from t as cheaply as the optimum does.

    The controls are ``powers``, ``weights``, ``reveal`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> powers().frame(powers={"a": 4, "c": 3}).status
    'A cut, and no cut is cheaper.'
    """
    return Example.read(G, s, t, weight).widget("powers", _setup)


def _setup(example: Example) -> Setup:
    def frame(powers: dict[str, Any], weights: Weights, reveal: bool) -> Frame:
        best, total = example.optimum(weights), sum(powers.values())
        standing = example.standing(weights, powers)
        path = shortest_path(standing, example.s, example.t)
        notes = {v: f"(best {show(p)})" for v, p in best.power.items() if p and reveal}
        picture = example.picture(weights, powers, path=path, notes=notes)
        if path:
            status = f"The path {route(path)} still stands. Remove one of its edges."
        elif total > best.value:
            status = f"A cut! It spends {show(total - best.value)} more than it needs to."
        else:
            status = "A cut, and no cut is cheaper."
        if reveal:
            status += f" One optimum: {_listed(best.power)}."
        readings = [
            Reading("value", "Your total", total),
            Reading("optimum", "Optimum", best.value),
            Reading("removed", "Edges removed", len(weights) - len(standing)),
            Reading("separated", "Separated?", not path),
        ]
        return Frame(picture, status, readings, spots=example.spots(picture, "powers"))

    # With the powers of one optimum among the stops, the reader can always win.
    stops = [*example.stops(2), *example.optimum().power.values()]
    hint = "Use the sliders, or drag a vertex or an edge's number sideways."
    sliders = example.vertex_control("powers", "Power", 0, stops)
    reveal = Toggle("reveal", "Show an optimum", False)
    return example.setup("Set the powers yourself", hint, frame, sliders, after=[reveal])


def _listed(power: Any) -> str:
    return ", ".join(f"{v} has {show(p)}" for v, p in power.items() if p) or "no power at all"
