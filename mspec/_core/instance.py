"""The door: a caller's graph is checked once, and becomes an `Instance` on vertices 0, 1, ...

A vertex that can hold no power has an infinite cost, and the terminals are such vertices. Further
sources are tied to the first by edges of infinite weight, and likewise targets, so that the
algorithms need know of only one s and one t.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from math import inf
from typing import Any

import networkx as nx

from mspec._base import Number, checked, common_unit, fits_float, in_units
from mspec._core.connectivity import Pair, shortest_path
from mspec._core.terminals import check_vertex, read_terminals
from mspec.errors import Infeasible, InvalidInput

Costs = Mapping[Any, Any] | str | None
Edge = tuple[int, int, Any]

#: On a graph that the package made with costs, `G.graph[OWN_COSTS]` names their vertex attribute.
OWN_COSTS = "mspec_costs"


@dataclass(frozen=True)
class Instance:
    """A checked problem. Edge k joins `tails[k]` to `heads[k]` and weighs `weights[k]`."""

    labels: list[Hashable]
    sources: list[int]
    targets: list[int]
    tails: list[int]
    heads: list[int]
    weights: list[Number]
    costs: list[Number]
    weight_name: Hashable
    has_costs: bool

    @classmethod
    def from_graph(
        cls, G: nx.Graph, s: Any, t: Any, weight: Hashable, cost: Costs = None
    ) -> "Instance":
        """Check the input, and number the vertices in the graph's own order."""
        _check_graph(G)
        index = {label: v for v, label in enumerate(G)}
        sources = sorted({index[label] for label in read_terminals(G, s, "s")})
        targets = sorted({index[label] for label in read_terminals(G, t, "t")})
        if both := set(sources) & set(targets):
            raise InvalidInput(
                f"s and t are both {list(G)[min(both)]!r}; choose two different vertices"
            )
        tails, heads, weights = _read_edges(G, index, weight)
        ties = [(group[0], v) for group in (sources, targets) for v in group[1:]]
        cost = own_costs(G) if cost is None else cost
        costs = _read_costs(G, index, cost)
        for v in sources + targets:
            costs[v] = inf
        tails += [u for u, _ in ties]
        heads += [v for _, v in ties]
        weights += [inf] * len(ties)
        return cls(
            list(G), sources, targets, tails, heads, weights, costs, weight, cost is not None
        )

    @classmethod
    def without_costs(cls, G: nx.Graph, s: Any, t: Any, weight: Hashable) -> "Instance":
        """Check the input of an algorithm that has no place for costs."""
        instance = cls.from_graph(G, s, t, weight)
        for v in instance.inner:
            if instance.costs[v] != 1:
                raise InvalidInput(
                    f"vertex {instance.labels[v]!r} costs {instance.costs[v]}, and this takes no"
                    f" costs; use mspec.solve, or forget the costs with del G.graph[{OWN_COSTS!r}]"
                )
        return instance

    @property
    def s(self) -> int:
        return self.sources[0]

    @property
    def t(self) -> int:
        return self.targets[0]

    @property
    def size(self) -> int:
        """The number of vertices, the terminals included."""
        return len(self.labels)

    @cached_property
    def inner(self) -> list[int]:
        """The vertices that are not terminals."""
        terminals = {*self.sources, *self.targets}
        return [v for v in range(self.size) if v not in terminals]

    @cached_property
    def holders(self) -> list[int]:
        """The vertices that can hold power."""
        return [v for v, c in enumerate(self.costs) if c != inf]

    @cached_property
    def whole_costs(self) -> tuple[list[Any], Fraction]:
        """The costs as exact multiples of one unit, and that unit."""
        finite = list(set(self.costs) - {inf})
        unit = common_unit(finite)
        whole = dict(zip(finite, in_units(finite, unit), strict=True))
        return [whole.get(c, inf) for c in self.costs], unit

    def edges(self) -> Iterator[Edge]:
        """Yield each edge once, as (u, v, weight), and then the ties between terminals."""
        return zip(self.tails, self.heads, self.weights, strict=True)

    def given_edges(self) -> Iterator[Edge]:
        """Yield the caller's edges alone."""
        ties = len(self.sources) + len(self.targets) - 2
        return islice(self.edges(), len(self.weights) - ties)

    def removable(self, u: int, v: int, w: Number) -> bool:
        """Tell whether enough power at its ends would remove the edge."""
        return w != inf and not (w and self.costs[u] == self.costs[v] == inf)

    def costly_edges(self) -> list[Edge]:
        """List the edges that are not free to remove. Those that cannot go weigh infinity."""
        cost = self.costs
        return [
            (u, v, inf if cost[u] == inf == cost[v] else w)
            for u, v, w in self.edges()
            if w == inf or (w > 0 and cost[u] > 0 and cost[v] > 0)
        ]

    def check_feasible(self, staying: Iterable[Pair] | None = None) -> None:
        """Raise `Infeasible` if the edges that must stay connect s to t."""
        if staying is None:
            staying = (edge[:2] for edge in self.edges() if not self.removable(*edge))
        if not (path := shortest_path(staying, self.s, self.t)):
            return
        path = path[max(k for k, v in enumerate(path) if v in self.sources) :]
        path = path[: 1 + min(k for k, v in enumerate(path) if v in self.targets)]
        labels = [self.labels[v] for v in path]
        names = [repr(label) for label in labels]
        if len(names) > 12:
            names[6:-5] = [f"({len(names) - 11} more)"]
        raise Infeasible(f"no powers can cut the path {' - '.join(names)}", labels)

    # The kind of number that the answer is given in

    @cached_property
    def float_weights(self) -> bool:
        """Whether a finite weight is a float, so that powers are floats too."""
        return any(isinstance(w, float) and w != inf for w in self.weights)

    @cached_property
    def floats(self) -> bool:
        """Whether the answer's value is a float."""
        return self.float_weights or any(isinstance(self.costs[v], float) for v in self.holders)

    @cached_property
    def mixed_weights(self) -> bool:
        """Whether float weights stand beside others, which float arithmetic would round."""
        others = (w for w in self.weights if not isinstance(w, float))
        return self.float_weights and any(w.denominator > 1 or w > 2**53 for w in others)

    def may_round(self, answer: Iterable[Number], also_given: Iterable[Number] = ()) -> bool:
        """Tell whether floats will do. They will not for the likes of 10**400, if it was given."""
        given = (x for x in chain(self.weights, self.costs, also_given) if not isinstance(x, float))
        return all(map(fits_float, answer)) or all(map(fits_float, given))


def crossing(edges: Iterable[Edge], side: Sequence[bool]) -> list[Edge]:
    """List the edges that leave `side`, each with its end in `side` first."""
    return [(u, v, w) if side[u] else (v, u, w) for u, v, w in edges if side[u] != side[v]]


def heaviest(costs: Sequence[Any], edges: Iterable[Edge]) -> list[Any]:
    """Find the most power of any use at each vertex: its heaviest finite edge, if it holds any."""
    most = [0] * len(costs)
    for u, v, w in edges:
        if w != inf:
            if w > most[u]:
                most[u] = w
            if w > most[v]:
                most[v] = w
    return [0 if c == inf else w for w, c in zip(most, costs, strict=True)]


def own_costs(G: nx.Graph) -> str | None:
    """Name the attribute in which the package put the graph's costs, unless they are all 1."""
    name = G.graph.get(OWN_COSTS)
    if name and any(cost != 1 for _, cost in G.nodes(data=name, default=1)):
        return name
    return None


def _check_graph(G: nx.Graph) -> None:
    if hasattr(G, "tocoo"):
        raise InvalidInput("G is a sparse matrix; make a graph with nx.from_scipy_sparse_array(G)")
    if not isinstance(G, nx.Graph):
        raise InvalidInput(f"G must be a networkx graph, not of type {type(G).__name__}")
    if G.is_directed():
        raise InvalidInput(
            "the graph is directed, and the problem is not. To let the heavier direction count,"
            " use H = networkx.MultiGraph(); H.update(G.edges(data=True), G.nodes(data=True))"
        )


def _read_edges(
    G: nx.Graph, index: dict[Hashable, int], weight: Hashable
) -> tuple[list[int], list[int], list[Number]]:
    if weight is not None and (callable(weight) or not isinstance(weight, Hashable)):
        raise InvalidInput("weight must be the name of an edge attribute, or None")
    unweighted = weight is None or not any(data for u, v, data in G.edges(data=True) if u != v)
    parallel = G.is_multigraph()

    def weigh(a: Hashable, b: Hashable, data: Mapping[Hashable, Any]) -> Number:
        if unweighted:
            return 1
        if weight not in data:
            raise _missing_weight(G, a, b, weight)
        return checked(data[weight], f"the weight of edge ({a!r}, {b!r})", finite=False)

    tails, heads, weights = [], [], []
    for a, neighbours in G.adjacency():
        u = index[a]
        for b, data in neighbours.items():
            v = index[b]
            if u < v:
                w: Any = None if parallel or unweighted else data.get(weight)
                if not (type(w) in (float, int) and w >= 0):  # all but the usual case
                    w = max(weigh(a, b, one) for one in (data.values() if parallel else [data]))
                tails.append(u)
                heads.append(v)
                weights.append(w)
    return tails, heads, weights


def _missing_weight(G: nx.Graph, a: Hashable, b: Hashable, weight: Hashable) -> InvalidInput:
    names = dict.fromkeys(name for u, v, data in G.edges(data=True) if u != v for name in data)
    if weight in names:
        return InvalidInput(f"edge ({a!r}, {b!r}) has no {weight!r}, though other edges have")
    return InvalidInput(
        f"no edge has the attribute {weight!r}; they have {', '.join(map(repr, names))}."
        " Name one with weight=..., or pass weight=None to make every weight 1"
    )


def _read_costs(G: nx.Graph, index: dict[Hashable, int], cost: Costs) -> list[Number]:
    if isinstance(cost, str):
        name, cost = cost, {v: data[cost] for v, data in G.nodes(data=True) if cost in data}
        if not cost:
            raise InvalidInput(f"cost={name!r}, but no vertex has that attribute")
    if cost is not None and not isinstance(cost, Mapping):
        raise InvalidInput("cost must map vertices to numbers, or name a vertex attribute")
    costs: list[Number] = [1] * len(index)
    for label, value in (cost or {}).items():
        check_vertex(G, label, "in cost,")
        costs[index[label]] = checked(value, f"the cost of vertex {label!r}", finite=False)
    return costs
