"""§2: the paper's integer program, with a constraint for every path, and its relaxation."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import Any

import networkx as nx

from mspec._base import FLOAT_GAP, FrozenDict, common_unit, nearest_float
from mspec._core.answer import make_cut
from mspec._core.bottleneck import find_bottleneck
from mspec._core.clock import Clock, OutOfTime, Watch
from mspec._core.connectivity import reachable
from mspec._core.cover import cheapest_cover
from mspec._core.cut import PowerCut
from mspec._core.instance import Costs, Instance
from mspec.errors import TooLarge

#: The most edges that either program is given.
MAX_PROGRAM_EDGES = 5_000
#: The most cuts, too near in value for HiGHS to tell apart, that `ilp` compares exactly.
MAX_NEAR_TIES = 200
#: How far HiGHS's bound is trusted, as a fraction of the best value known.
_TRUST = Fraction(1, 10**5)
#: An edge that costs this many times less than the best value known counts as free.
_NEGLIGIBLE = 10**8


def ilp(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    weight: Hashable = "weight",
    cost: Costs = None,
    time_limit: Any = None,
) -> PowerCut:
    """Find the optimum with HiGHS, from the paper's path program (§2). It suits about 100 edges.

    A 12 by 12 grid can already take minutes, and past 5,000 edges this raises `TooLarge`. Paths
    are added as they turn out to be uncut. HiGHS works in floats, so each cut it proposes is
    priced exactly and then ruled out, until its bound is clear of the best one.

    Parameters
    ----------
    time_limit : number, optional
        Return the best cut so far, with a lower bound, after about this many seconds.

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Section 2.

    Examples
    --------
    >>> mspec.ilp(mspec.examples.running_example(), "s", "t").value
    7
    """
    clock = Clock(time_limit)
    instance = Instance.from_graph(G, s, t, weight, cost)
    program = _PathProgram(instance, clock.watch)
    least, side = find_bottleneck(instance)
    best, power, _ = cheapest_cover(instance, side)
    # Two different values differ by at least this much.
    grain = common_unit(w for w in instance.weights if w != inf) * instance.whole_costs[1]
    for _ in range(MAX_NEAR_TIES):
        try:
            answer = program.solve(best) if best else None
        except OutOfTime:
            return make_cut(instance, power, min(best, max(least, program.bound)))
        if answer is None:
            return make_cut(instance, power, best)
        kept = (e[:2] for e, x in zip(instance.edges(), answer.removed, strict=True) if x < 0.5)
        proposed = reachable(instance.size, kept, instance.s)
        value, its_power, matching = cheapest_cover(instance, proposed)
        if value < best:
            best, power = value, its_power
        bound = program.bound
        if bound > best - grain or (instance.floats and bound * (1 + FLOAT_GAP / 2) >= best):
            return make_cut(instance, power, best)
        program.forbid_together(list(matching))
    raise TooLarge(f"over {MAX_NEAR_TIES} cuts are too near in value for HiGHS to rank; use solve")


@dataclass(frozen=True)
class Relaxation:
    """An optimum of the relaxed path program, in floats and to HiGHS's tolerance.

    Attributes
    ----------
    value : float
        At most the true optimum.
    power : mapping
        Each vertex's power. These need not be a cut.
    removed : mapping
        For each edge, the fraction x of it that is removed.
    """

    value: float
    power: Mapping[Any, float]
    removed: Mapping[tuple[Any, Any], float]


def lp_relaxation(
    G: nx.Graph, s: Any, t: Any, *, weight: Hashable = "weight", cost: Costs = None
) -> Relaxation:
    """Solve the path program with each edge removable in part (§2). For up to 5,000 edges.

    Returns
    -------
    Relaxation

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Section 2.

    Examples
    --------
    >>> G = mspec.examples.from_text("s-b 1, s-d 1, b-c 1, d-c 1, c-t 1")
    >>> round(mspec.lp_relaxation(G, "s", "t").value, 9)
    0.5
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    program = _PathProgram(instance)
    least, side = find_bottleneck(instance)
    if least:
        answer = program.relax(least)
        spent, removed = [q * nearest_float(least) for q in answer.spent], answer.removed
    else:
        spent = [0.0] * instance.size
        removed = [float(side[u] != side[v]) for u, v, _ in instance.edges()]
    power = [q / c if c else 0.0 for q, c in zip(spent, instance.costs, strict=True)]
    for (u, v, w), x in zip(instance.edges(), removed, strict=True):
        for free, other in (u, v), (v, u):
            if x and not instance.costs[free]:
                power[free] = max(power[free], w * x - power[other])
    labels = instance.labels
    edges = [(labels[u], labels[v]) for u, v, _ in instance.given_edges()]
    return Relaxation(
        sum(spent),
        FrozenDict(zip(labels, power, strict=True)),
        FrozenDict(zip(edges, removed, strict=False)),
    )


@dataclass(frozen=True)
class _Answer:
    bound: float
    removed: list[float]
    spent: list[float]


class _PathProgram:
    """Variables: x for each edge, then what each vertex spends, as a fraction of a given scale."""

    def __init__(self, instance: Instance, watch: Watch = lambda: None) -> None:
        if len(instance.weights) > MAX_PROGRAM_EDGES:
            raise TooLarge(
                f"the graph has {len(instance.weights):,} edges, and the path program stops at"
                f" {MAX_PROGRAM_EDGES:,}; use solve"
            )
        self.instance, self.watch = instance, watch
        self.bound = Fraction(0)  # on the cuts that are not yet ruled out, nor beaten by the scale
        self.graph = nx.empty_graph(instance.size)
        # A tie between two terminals comes last, and so replaces any edge between them.
        self.graph.add_edges_from((u, v, {"k": k}) for k, (u, v, _) in enumerate(instance.edges()))
        self.rows: list[tuple[dict[int, float], float]] = []  # each: sum of terms >= number

    def forbid_together(self, edges: Sequence[tuple[int, int]]) -> None:
        self.rows.append(({self.graph.edges[edge]["k"]: -1 for edge in edges}, 1 - len(edges)))

    def relax(self, scale: Fraction) -> _Answer:
        """Solve the relaxation without listing paths.

        Every path has x adding up to 1 or more just when the vertices have positions, with s at 0
        and t at 1, such that no edge spans more than its x.
        """
        rows, most = self._covering_rows(scale, integral=False)
        instance, z = self.instance, len(most)
        for k, (u, v, _) in enumerate(instance.edges()):
            rows += [({k: 1, z + u: sign, z + v: -sign}, 0) for sign in (1, -1)]
        rows.append(({z + instance.t: 1, z + instance.s: -1}, 1))
        answer = self._call_highs(rows, most + [1.0] * instance.size, whole=False)
        assert answer is not None  # the bottleneck is a solution
        return answer

    def solve(self, scale: Fraction) -> _Answer | None:
        """Solve, add the paths left uncut, and repeat. The relaxation finds most paths cheaply."""
        covering, most = self._covering_rows(scale, integral=True)
        for whole in False, True:
            while answer := self._call_highs(covering + self.rows, most, whole):
                self.bound = (Fraction(answer.bound) - _TRUST) * scale
                paths = list(self._uncut_paths(answer.removed))
                if not paths:
                    break
                self.rows += [(dict.fromkeys(path, 1), 1) for path in paths]
        return answer

    def _covering_rows(self, scale: Fraction, integral: bool) -> tuple[list[Any], list[float]]:
        """Write p_u + p_v >= wx for each edge, and the most that each variable may be."""
        instance, m = self.instance, len(self.instance.weights)
        rows, most = [], [1.0] * m + [0 if c == inf else inf for c in instance.costs]
        for k, (u, v, w) in enumerate(instance.edges()):
            ends = [x for x in (u, v) if most[m + x]]
            if not instance.removable(u, v, w):
                most[k] = 0
            elif w and all(instance.costs[x] for x in ends):
                effect = {m + x: scale / Fraction(instance.costs[x]) / Fraction(w) for x in ends}
                if integral and max(effect.values()) < 1:
                    most[k] = 0  # this edge alone costs more than a cut that we know
                elif max(effect.values()) < _NEGLIGIBLE:
                    rows.append(({k: -1.0} | {x: float(a) for x, a in effect.items()}, 0))
        return rows, most

    def _call_highs(self, rows: list[Any], most: list[float], whole: bool) -> _Answer | None:
        from mspec._fast import minimise  # this alone has no plain counterpart

        m, n = len(self.instance.weights), self.instance.size
        objective = [int(m <= j < m + n) for j in range(len(most))]
        found = minimise(objective, rows, most, m if whole else 0, self.watch)
        if found is None:  # every cut has been ruled out
            return None
        value, x = found
        return _Answer(value, [round(a) if whole else a for a in x[:m]], x[m : m + n])

    def _uncut_paths(self, removed: Sequence[float]) -> Iterator[list[int]]:
        """Yield edge-disjoint paths along which less than one whole edge is removed."""
        length = [x + 1e-12 for x in removed]  # among equals, prefer few edges
        s, t = self.instance.s, self.instance.t
        while True:
            total, path = nx.bidirectional_dijkstra(
                self.graph, s, t, lambda u, v, e: length[e["k"]]
            )
            if total > 1 - 1e-6:
                return
            edges = [self.graph.edges[edge]["k"] for edge in pairwise(path)]
            yield edges
            for k in edges:
                length[k] += 1
