"""Chapter 3: one power for all."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

import mspec
from mspec._core import shortest_path
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Slider, Widget, route, show


def bottleneck(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Give every vertex the same power, and raise it until the graph falls apart.

    The controls are ``power``, ``weights`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> bottleneck().frame(power=3).status
    'At p = 3 the path s–a–c–t still stands.'
    """
    return Example.read(G, s, t, weight).widget("bottleneck", _setup)


def _setup(example: Example) -> Setup:
    def frame(power: Any, weights: Weights) -> Frame:
        least = mspec.bottleneck(*example.problem(weights)).value
        everywhere = dict.fromkeys(example.inner, power)
        standing = example.standing(weights, everywhere)
        path = shortest_path(standing, example.s, example.t)
        picture = example.picture(weights, everywhere, path=path)
        if path:
            status = f"At p = {show(power)} the path {route(path)} still stands."
        else:
            status = f"At p = {show(power)} no path is left"
            status += ": this is the bottleneck." if power == least else ", but less would do."
        readings = [
            Reading("removed", "Edges removed", len(weights) - len(standing)),
            Reading("separated", "Separated?", not path),
            Reading("bottleneck", "Bottleneck p*", least),
            Reading("optimum", "Optimum", example.optimum(weights).value),
            Reading("upper", "Upper bound n·p*", len(example.inner) * least),
        ]
        return Frame(picture, status, readings, spots=example.spots(picture))

    least = mspec.bottleneck(*example.problem()).value
    stops = sorted({*example.stops(2), least})
    first = max(p for p in stops if 3 * p <= 2 * least)  # some way short of falling apart
    hint = "Raise p. To change a weight, tap its number and use the slider, or drag it sideways."
    slider = Slider("power", "Power p", first, stops)
    return example.setup("One power for all", hint, frame, slider)
