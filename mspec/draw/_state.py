"""What some powers do to a graph: the facts that a drawing of it shows."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import networkx as nx

from mspec._base import checked
from mspec._core import Instance, search_tree
from mspec.draw._text import in_words, number
from mspec.errors import InvalidInput


class DrawnEdge(NamedTuple):
    number: int  # its place in G.edges
    u: Hashable
    v: Hashable
    weight: Any

    @property
    def ends(self) -> frozenset[Hashable]:
        return frozenset((self.u, self.v))

    def __str__(self) -> str:
        return f"{self.u}–{self.v}"


@dataclass
class State:
    """A graph under some powers. The sets of edges hold unordered pairs."""

    vertices: list[Hashable]
    sources: list[Hashable]
    targets: list[Hashable]
    edges: list[DrawnEdge]
    power: dict[Hashable, Any]
    removed: set[frozenset[Hashable]]
    cut: set[frozenset[Hashable]]
    side: set[Hashable]
    green: set[frozenset[Hashable]] = field(default_factory=set)
    powerless: set[Hashable] = field(default_factory=set)  # those whose cost is infinite

    @cached_property
    def terminals(self) -> list[Hashable]:
        return self.sources + self.targets

    @property
    def small(self) -> bool:
        """Whether there is room to label everything."""
        return len(self.vertices) <= 20 and len(self.edges) <= 40

    def describe(self, labels: Mapping[frozenset[Hashable], str], green: str) -> str:
        """Write alt text, in which the green edges go by the given name."""
        weights = (f"{e} {labels.get(e.ends, number(e.weight))}" for e in self.edges)
        text = f"A graph with {len(self.vertices)} vertices and {len(self.edges)} edges"
        text += f": {in_words(weights, 12)}." if 0 < len(self.edges) <= 12 else "."
        if len(self.terminals) > 2:
            text += f" Sources: {in_words(self.sources)}. Targets: {in_words(self.targets)}."
        if self.powerless:
            text += (
                f" Can hold no power: {in_words(v for v in self.vertices if v in self.powerless)}."
            )
        if powers := [f"{v} {number(p)}" for v, p in self.power.items() if p]:
            text += f" Powers: {in_words(powers)}."
        for name, pairs in (("Cut", self.cut), ("Removed", self.removed - self.cut)):
            if pairs:
                text += f" {name}: {in_words(e for e in self.edges if e.ends in pairs)}."
        if self.green:
            text += f" {green}: {in_words(e for e in self.edges if e.ends in self.green)}."
        return text


def read_edges(G: nx.Graph, s: Hashable, t: Hashable, weight: Hashable) -> list[DrawnEdge]:
    """List the edges as the solvers see them: no loops, and the heaviest of any parallel."""
    instance = Instance.from_graph(G, s, t, weight)
    place = {frozenset(edge): j for j, edge in enumerate(G.edges())}
    named = ((instance.labels[u], instance.labels[v], w) for u, v, w in instance.given_edges())
    return [DrawnEdge(place[frozenset((u, v))], u, v, w) for u, v, w in named]


def read_power(vertices: Iterable[Hashable], cut_or_power: Any) -> dict[Hashable, Any]:
    """Give every vertex its power, from a mapping or from a result that holds one."""
    given = getattr(cut_or_power, "power", cut_or_power)
    if not isinstance(given, Mapping | None):
        raise InvalidInput(f"Expected a cut or a mapping of powers, not a {type(given).__name__}.")
    power: dict[Hashable, Any] = dict.fromkeys(vertices, 0)
    for v, p in (given or {}).items():
        if v not in power and p:
            raise InvalidInput(f"{v!r} has a power but is not a vertex.")
        if v in power:
            power[v] = checked(p, f"the power of {v!r}", finite=False)
    return power


def read_pairs(G: nx.Graph, pairs: Iterable[Any]) -> set[frozenset[Hashable]]:
    found = set()
    for u, v, *_ in pairs:
        if not G.has_edge(u, v):
            raise InvalidInput(f"{u!r}–{v!r} is not an edge of the graph.")
        found.add(frozenset((u, v)))
    return found


def reached(pairs: Iterable[Any], *sources: Hashable) -> set[Hashable]:
    """Find the vertices that the given edges connect to a source."""
    return set(search_tree([*pairs, *pairwise(sources)], sources[0]))
