"""`solve` against HiGHS."""

from collections.abc import Mapping
from functools import partial
from statistics import geometric_mean
from typing import NamedTuple

import networkx as nx

import mspec
from benchmarks.families import Family, costs_of
from benchmarks.highs import compact_model
from benchmarks.measure import SEEDS, confirm, table, timed
from mspec.examples import disk_graph, grid_graph, random_graph

GAP, CAP_SECONDS = 1e-6, 60

FAMILIES: dict[str, Family] = {
    "200 disks": partial(disk_graph, 200),
    "500 disks": partial(disk_graph, 500),
    "1,000 disks": partial(disk_graph, 1_000),
    "30×30 grid": partial(grid_graph, 30, 30),
    "random, 500 vertices": partial(random_graph, 500),
}


class Race(NamedTuple):
    ours: float
    theirs: float
    capped: bool

    def __str__(self) -> str:
        return f"{self.ours:.3f} / {f'>{CAP_SECONDS}' if self.capped else f'{self.theirs:.1f}'}"


def timed_solve(G: nx.Graph, epsilon: float = GAP) -> tuple[float, mspec.PowerCut]:
    mspec.solve(disk_graph(20), "s", "t")  # load the flow engine
    solve = partial(mspec.solve, epsilon=epsilon, cost=costs_of(G), progress=False)
    seconds, cut = timed(solve, G, "s", "t")
    confirm(cut.value <= cut.lower_bound * (1 + epsilon), "the gap is not closed")
    return seconds, cut


def race(G: nx.Graph) -> Race:
    ours, cut = timed_solve(G)
    mspec.verify(G, "s", "t", cut)
    highs = partial(compact_model, cost=costs_of(G), gap=GAP, time_limit=CAP_SECONDS)
    theirs, peer = timed(highs, G, "s", "t")
    if peer.x is not None:  # HiGHS allows each constraint an error of about 1e-6
        agree = peer.mip_dual_bound - 1e-4 <= cut.value <= peer.fun + 1e-4
        confirm(agree, f"solve has {cut.value} and HiGHS {peer.fun}")
    return Race(ours, min(theirs, CAP_SECONDS), not peer.success)


def side_by_side(families: Mapping[str, Family]) -> tuple[str, float]:
    """Race on each family. Return the table, and the geometric mean of its ratios."""
    races = {name: [race(make(seed=seed)) for seed in SEEDS] for name, make in families.items()}
    ratios = {name: geometric_mean(r.theirs / r.ours for r in row) for name, row in races.items()}
    rows = [[name, *map(str, row), f"{ratios[name]:.0f}"] for name, row in races.items()]
    head = f"Seconds, `solve` / HiGHS | {' | '.join(f'Seed {k}' for k in SEEDS)} | Times faster"
    return table(head, rows), geometric_mean(ratios.values())


def run() -> str:
    text, mean = side_by_side(FAMILIES)
    return f"{text}\n\nThe geometric mean is **{mean:.0f} times faster**."
