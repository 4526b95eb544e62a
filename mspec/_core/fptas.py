"""§5, §6.3 and §7: the approximation scheme, whose levels are the multiples of a small α."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, inf
from typing import Any

import networkx as nx

from mspec._base import Exact, Number, as_typed, checked, divided_up
from mspec._core.answer import make_cut, total_cost
from mspec._core.bottleneck import find_bottleneck
from mspec._core.cover import cheapest_cover, top_up
from mspec._core.cut import PowerCut
from mspec._core.domains import best_levels, incident_weights
from mspec._core.engine import nearest_cut
from mspec._core.instance import Costs, Edge, Instance, crossing, heaviest
from mspec._core.network import LevelNetwork, level_network, refuse_if_large
from mspec.errors import InvalidInput

_ADVICE = "use a larger epsilon, or solve"


def fptas(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    epsilon: Any,
    weight: Hashable = "weight",
    cost: Costs = None,
    bound: str = "discrete",
    engine: str = "auto",
) -> PowerCut:
    """Find a cut within 1 + ε of the optimum, in time polynomial in n and 1/ε (§5).

    Every vertex spends a multiple of α. Each has one copy more than in the paper, which cannot be
    removed: without it the powers need not be a cut.

    Parameters
    ----------
    epsilon : number
        The error allowed, above 0. A network of over ten million arcs raises `TooLarge`.
    bound : "discrete" or "bottleneck"
        Where α comes from: the 2-approximation Z, as εZ/2n (§7), or p*, as εp*/n (§5).

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Theorem 5 and Sections 6.3 and 7.

    Examples
    --------
    >>> mspec.fptas(mspec.examples.running_example(), "s", "t", epsilon=0.5).value
    Fraction(117, 16)
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    grid = choose_grid(instance, epsilon, bound, engine, to_build=True)
    flow, removed, side = nearest_cut(grid.network(), engine)
    power: list[Exact] = [i * step for i, step in zip(removed, grid.steps, strict=True)]
    edges = ((u, v, Fraction(w)) for u, v, w in crossing(instance.edges(), side))
    top_up(power, edges, instance.costs)  # only vertices of cost 0 still have to pay
    # Rounding the optimum up to the grid costs less than α at each vertex.
    lower = max(grid.lower, (flow - len(instance.holders)) * grid.alpha)
    return make_cut(instance, power, lower)


@dataclass(frozen=True)
class Grid:
    """The levels 0, α, ..., cα of spending, for an optimum between `lower` and `upper`."""

    instance: Instance
    alpha: Fraction
    lower: Exact
    upper: Fraction

    @cached_property
    def copies(self) -> int:
        """The paper's c: enough copies for one vertex to spend `upper`."""
        return ceil(self.upper / self.alpha) if self.alpha else 0

    @cached_property
    def steps(self) -> list[Fraction]:
        """The power that α buys at each vertex. Where there is one copy only, any step will do."""
        step = {c: self.alpha / Fraction(c) for c in set(self.instance.costs) if 0 < c < inf}
        return [step.get(c) or self.alpha or Fraction(1) for c in self.instance.costs]

    @cached_property
    def edges(self) -> list[Edge]:
        return self.instance.costly_edges()

    @cached_property
    def sizes(self) -> list[int]:
        """Each vertex's number of copies: none is needed past its heaviest edge."""
        pairs = zip(heaviest(self.instance.costs, self.edges), self.steps, strict=True)
        return [min(self.copies, _steps_to(w, step)) + 1 for w, step in pairs]

    def inequality(self, u: int, v: int, w: Number) -> tuple[int, int, int]:
        """Find integers a, b, r such that u(i) and v(j) are adjacent when ia + jb < r."""
        (a, x), (b, y), (r, z) = (q.as_integer_ratio() for q in (self.steps[u], self.steps[v], w))
        return a * y * z, b * x * z, r * x * y

    def reach(self, u: int, v: int, w: Number) -> Iterator[int]:
        a, b, r = self.inequality(u, v, w)
        size = self.sizes[v]
        return (min(size, divided_up(rest, b)) for rest in range(r, 0, -a)[: self.sizes[u]])

    def network(self) -> LevelNetwork:
        refuse_if_large(3 * sum(self.sizes), _ADVICE)  # the quicker count first
        refuse_if_large(self.count_arcs(), _ADVICE)
        prices = [[1] * (size - 1) for size in self.sizes]
        s, t = self.instance.s, self.instance.t
        return level_network(prices, self.edges, self.reach, s, t, limit=sum(self.sizes))

    def count_arcs(self) -> int:
        """Count the arcs of `network` without building it."""
        s, t = self.instance.s, self.instance.t
        directed = ((u, v, w) for a, b, w in self.edges for u, v in ((a, b), (b, a)))
        between = sum(self._arcs_along(u, v, w) for u, v, w in directed if u != t and v != s)
        return sum(3 * size - 2 for size in self.sizes) + between

    def _arcs_along(self, u: int, v: int, w: Number) -> int:
        """Count the different values in `reach`."""
        if w == inf:
            return 1
        a, b, r = self.inequality(u, v, w)
        last = min(self.sizes[u], divided_up(r, a)) - 1  # the last copy of u with a neighbour
        if a < b:  # the counts fall by at most one at a time
            most = min(self.sizes[v], divided_up(r, b))
            fewest = min(self.sizes[v], divided_up(r - last * a, b))
            return most - fewest + 1
        last_to_reach_all = divided_up(r - (self.sizes[v] - 1) * b, a) - 1
        return last - min(last, max(0, last_to_reach_all)) + 1


def choose_grid(
    instance: Instance, epsilon: Any, bound: str, engine: str = "auto", *, to_build: bool = False
) -> Grid:
    """Bracket the optimum as §5 or §7 does, which fixes α and the number of copies."""
    error = as_typed(checked(epsilon, "epsilon"))
    if not error:
        raise InvalidInput("epsilon must be above 0; for the exact optimum use solve")
    if bound not in ("discrete", "bottleneck"):
        raise InvalidInput(f"bound must be 'discrete' or 'bottleneck', not {bound!r}")
    n, (least, side) = max(1, len(instance.holders)), find_bottleneck(instance)
    if bound == "bottleneck":
        return Grid(instance, error * least / n, least, n * least)
    if to_build:  # Z takes a while to find, so first see if the coarsest grid possible is too fine
        most = 2 * cheapest_cover(instance, side)[0]
        refuse_if_large(3 * sum(Grid(instance, error * most / (2 * n), 0, most).sizes), _ADVICE)
    power, proven = best_levels(instance, incident_weights(instance), "sum", engine)
    Z = total_cost(instance, power)
    return Grid(instance, error * Z / (2 * n), proven / 2, Z)


def _steps_to(w: Number, step: Fraction) -> int:
    top, bottom = w.as_integer_ratio()
    return divided_up(top * step.denominator, bottom * step.numerator)
