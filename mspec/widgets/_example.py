"""The graph that a widget shows, reduced to what can travel to the browser."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, inf
from typing import Any, NamedTuple

import networkx as nx

import mspec
from mspec import draw, examples
from mspec._base import Point, as_typed, tidy
from mspec._core import Instance, removal_test
from mspec.errors import Infeasible, InvalidInput, TooLarge
from mspec.widgets._runtime import (
    Control,
    Experiment,
    Frame,
    GraphControl,
    Sliders,
    Spot,
    Subset,
    Widget,
    route,
    spot,
)
from mspec.widgets._sketch import help_editor, read_problem, to_sketch

MOST_VERTICES, MOST_EDGES = 30, 80
MOST_STOPS = 16  # on a weight's slider

NamedEdge = tuple[str, str]
Weights = Mapping[NamedEdge, Any]


class Setup(NamedTuple):
    """What a widget is on one graph."""

    function: Callable[..., Frame]
    controls: list[Control]
    title: str
    hint: str


@dataclass(frozen=True)
class Example:
    """A graph whose vertices are distinct strings with positions, and whose weights are exact.

    Jupyter and the browser both compute on this, so they agree whatever the caller's labels were.
    """

    pos: dict[str, tuple[float, float]]
    weights: dict[NamedEdge, Any]
    s: str
    t: str
    names: dict[Hashable, str]  # of the caller's labels
    _solved: dict[tuple[Any, ...], mspec.PowerCut] = field(default_factory=dict, repr=False)

    @classmethod
    def read(
        cls, G: nx.Graph | None, s: Hashable, t: Hashable, weight: Hashable = "weight"
    ) -> Example:
        """Check the caller's graph, or take the running example."""
        G = examples.running_example() if G is None else G
        instance = Instance.without_costs(G, s, t, weight)
        if s not in G or t not in G:
            raise InvalidInput(
                "a widget takes one s and one t; use mspec.solve and mspec.draw.graph"
            )
        _check_size(len(instance.inner), len(instance.weights))
        if any(w for u, v, w in instance.edges() if {u, v} == {instance.s, instance.t}):
            raise Infeasible(f"{s} and {t} are adjacent, and neither can hold power", (s, t))
        instance.check_feasible()
        names = _distinct_names(instance.labels)
        weights = {
            (names[u], names[v]): w if w == inf else tidy(as_typed(w))
            for u, v, w in instance.edges()
        }
        pos = dict(zip(names, map(draw.layout(G, s, t).__getitem__, G), strict=True))
        by_label = dict(zip(G, names, strict=True))
        return cls(pos, weights, by_label[s], by_label[t], by_label)

    @property
    def labels(self) -> dict[str, Hashable]:
        """The caller's label for each name."""
        return {name: label for label, name in self.names.items()}

    @property
    def inner(self) -> list[str]:
        """The vertices that can hold power."""
        return [v for v in self.pos if v not in (self.s, self.t)]

    def problem(self, weights: Weights | None = None) -> tuple[nx.Graph, str, str]:
        """Return (G, s, t) with the reader's weights, for any solver."""
        return _build(self.pos, self.weights if weights is None else weights), self.s, self.t

    def optimum(self, weights: Weights | None = None) -> mspec.PowerCut:
        """Solve the problem. Most moves leave the weights alone, so the last answer is kept."""
        key = tuple((weights or self.weights).values())
        if key not in self._solved:
            self._solved.clear()
            self._solved[key] = mspec.solve(*self.problem(weights), progress=False)
        return self._solved[key]

    def standing(
        self, weights: Weights, power: Mapping[str, Any], rule: str = "sum"
    ) -> list[NamedEdge]:
        """List the edges that `power` leaves in place."""
        removes = removal_test(rule)
        return [
            (u, v)
            for (u, v), w in weights.items()
            if not removes(power.get(u, 0), power.get(v, 0), w)
        ]

    # Controls

    @property
    def step(self) -> Any:
        """The distance between the stops of a weight's slider: 1, 2 or 5 times a power of 10."""
        whole = all(isinstance(w, int) or w == inf for w in self.weights.values())
        unit = Fraction(1)
        while not whole and unit * MOST_STOPS > self._top:
            unit /= 10
        while 5 * unit * MOST_STOPS < self._top:
            unit *= 10
        return tidy(next(k * unit for k in (1, 2, 5) if k * unit * MOST_STOPS >= self._top))

    @property
    def _top(self) -> Fraction:
        """How far a weight can be raised: a third past the heaviest."""
        return Fraction(4, 3) * (max((w for w in self.weights.values() if w < inf), default=0) or 1)

    def stops(self, parts: int = 1) -> list[Any]:
        """List the stops of a weight's slider, with each step divided into `parts`."""
        step = Fraction(self.step)
        return [tidy(step * k / parts) for k in range(parts * max(4, ceil(self._top / step)) + 1)]

    def _weight_control(self) -> Sliders:
        titles = {edge: route(sorted(edge, key=self._rank)) for edge in self.weights}
        labels = {(u, v): (self.labels[u], self.labels[v]) for u, v in self.weights}
        return Sliders(
            "weights", "Weight", self.weights, self.stops(), "Edge", titles, self.edge, labels
        )

    def vertex_control(self, name: str, label: str, first: Any, stops: Sequence[Any]) -> Sliders:
        start, titles = dict.fromkeys(self.inner, first), {v: v for v in self.inner}
        return Sliders(name, label, start, stops, "Vertex", titles, self.inner_vertex, self.labels)

    def side_control(self, name: str, label: str, start: list[str]) -> Subset:
        return Subset(name, label, start, self.inner, self.member_of_side, self.labels)

    def _rank(self, v: str) -> int:
        """Put s first in an edge's title, and t last."""
        return {self.s: -1, self.t: 1}.get(v, 0)

    def vertex(self, label: Hashable) -> str:
        if label not in self.names:
            raise InvalidInput(f"{label!r} is not a vertex of the graph")
        return self.names[label]

    def inner_vertex(self, label: Hashable) -> str:
        if self.vertex(label) not in self.inner:
            raise InvalidInput(f"{label!r} is a terminal; only the other vertices can be changed")
        return self.vertex(label)

    def member_of_side(self, label: Hashable) -> str:
        return self.s if self.vertex(label) == self.s else self.inner_vertex(label)

    def edge(self, pair: Any) -> NamedEdge:
        if isinstance(pair, tuple) and len(pair) == 2:
            u, v = map(self.vertex, pair)
            for edge in ((u, v), (v, u)):
                if edge in self.weights:
                    return edge
        raise InvalidInput(f"{pair!r} is not an edge of the graph")

    # Pictures

    def picture(self, weights: Weights, power: Any = None, **options: Any) -> draw.Scene:
        G, s, t = self.problem(weights)
        return draw.graph(G, power, s=s, t=t, keys=True, **options)

    def spots(
        self, scene: draw.Scene, *vertex_controls: str, anchors: Mapping[str, Point] | None = None
    ) -> dict[str, dict[Any, Spot]]:
        """Find the edges' numbers and the vertices in the first `picture` of a scene."""
        pixels = anchors or scene.anchors
        edges = {edge: spot(scene, pixels[f"e{j}"]) for j, edge in enumerate(self.weights)}
        vertices = {v: spot(scene, pixels[f"v{i}"]) for i, v in enumerate(self.pos)}
        return {"weights": edges} | dict.fromkeys(vertex_controls, vertices)

    def setup(
        self,
        title: str,
        hint: str,
        frame: Callable[..., Frame],
        *controls: Control,
        after: Sequence[Control] = (),
    ) -> Setup:
        """Put the weights between `controls` and `after`."""
        return Setup(frame, [*controls, self._weight_control(), *after], title, hint)

    def widget(self, name: str, set_up: Callable[[Example], Setup]) -> Widget:
        """Make a widget on this graph, whose control `graph` calls `set_up` on another."""
        return Widget(**self._parts(name, set_up))

    def _parts(self, name: str, set_up: Callable[[Example], Setup]) -> dict[str, Any]:
        label = self.labels
        s, t = label[self.s], label[self.t]

        def on(given: Any) -> Experiment:
            return Experiment(**Example.read(*read_problem(given, s, t))._parts(name, set_up))

        G = _build(
            {label[v]: point for v, point in self.pos.items()},
            {(label[u], label[v]): w for (u, v), w in self.weights.items()},
        )
        graph = GraphControl(nx.freeze(G), on, help_editor)
        subject = {"graph": to_sketch(*self.problem())}
        return {"name": name, "subject": subject, "graph": graph, **set_up(self)._asdict()}


def _build(pos: Mapping[Any, Sequence[float]], weights: Mapping[Any, Any]) -> nx.Graph:
    G = nx.Graph()
    G.add_nodes_from((v, {"pos": point}) for v, point in pos.items())
    G.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
    return G


def _check_size(vertices: int, edges: int) -> None:
    if vertices > MOST_VERTICES or edges > MOST_EDGES:
        raise TooLarge(
            f"the graph has {vertices:,} vertices besides s and t, and {edges:,} edges; a widget "
            f"takes {MOST_VERTICES} and {MOST_EDGES}. Use mspec.solve and mspec.draw.graph"
        )
    if not vertices or not edges:
        raise InvalidInput("a widget needs an edge, and a vertex besides s and t")


def _distinct_names(labels: Sequence[Hashable]) -> list[str]:
    """Name each vertex as it prints. Labels that print alike, such as 0 and "0", get primes."""
    names: list[str] = []
    for label in labels:
        name = str(label)
        while name in names:
            name += "′"
        names.append(name)
    return names
