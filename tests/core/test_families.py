"""`solve` on every family of the benchmarks: the right answer, and no creeping where cuts tie."""

import itertools
import random
from functools import partial
from math import inf

import networkx as nx
import pytest

import mspec
from benchmarks import families
from benchmarks.highs import compact_model
from mspec._core.engine import Engine
from mspec._core.instance import Instance
from mspec._core.search.bands import bands_around, sweep
from mspec._core.search.refine import Search
from mspec._core.search.solve import start
from mspec.examples import disk_graph, grid_graph, random_graph
from tests import oracles

# Each family at a size for brute force, and at one for HiGHS.
FAMILIES = {
    "disks": (partial(disk_graph, 9, degree=12), partial(disk_graph, 130, degree=9, aspect=3)),
    "grid": (partial(grid_graph, 3, 3), partial(grid_graph, 5, 30)),
    "whole grid": tuple(partial(grid_graph, 3, k, max_weight=1000) for k in (3, 40)),
    "random": (partial(random_graph, 9, degree=3), partial(random_graph, 60, degree=3)),
    "tie grid": (partial(families.tie_grid, 3), partial(families.tie_grid, 5)),
    "lattice": (partial(families.lattice, 3), partial(families.lattice, 4)),
    "ring": (partial(families.ring, 9), partial(families.ring, 24)),
    "hub": (partial(families.hub, 8), partial(families.hub, 100)),
    "clusters": (partial(families.clusters, 4), partial(families.clusters, 9)),
    "products": (partial(families.products, 4), partial(families.products, 9)),
}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("costs", ["none", "int", "float"])
@pytest.mark.parametrize("seed", range(2))
def test_against_brute_force_and_highs(family, costs, seed):
    rng, draw = random.Random(seed), oracles.COSTS[costs]
    oracle = [
        lambda G, cost: float(mspec.brute_force(G, "s", "t", cost=cost).value),
        lambda G, cost: compact_model(G, "s", "t", cost=cost).fun,
    ]
    for make, optimum in zip(FAMILIES[family], oracle, strict=True):
        G = make(seed=seed)
        cost = draw and {v: draw(rng) for v in G}
        cut = mspec.solve(G, "s", "t", cost=cost)
        assert cut.value == pytest.approx(optimum(G, cost), rel=1e-5, abs=1e-6)
        assert cut.value <= mspec.verify(G, "s", "t", cut).lower_bound * (1 + 1e-9)
        assert cut.power == mspec.solve(G, "s", "t", cost=cost, engine="plain").power


@pytest.mark.parametrize("seed", range(6))
def test_every_cut_of_a_band_is_a_cut_of_the_whole(seed):
    G, rng = grid_graph(3, 45, seed=seed, max_weight=1000), random.Random(seed)
    G.add_weighted_edges_from([("s", (1, 9), 300), ((2, 30), "t", 300), ("x", "y", 5)])
    cost = {v: rng.choice([1, 1, 1, 2, inf]) for v in G}
    _, search = start(Instance.from_graph(G, "s", "t", "weight", cost), 0, Engine("auto"))
    graph = search.graph
    bands = [*sweep(graph), *bands_around(graph, [search.side])]
    assert len(bands) > 5 and set().union(*(band.kept for band in bands)) == set(range(len(G)))
    for band in bands:
        merged = ({band.place[u], band.place[v]} for u, v, _ in graph.edges)
        assert {0, 1} not in merged
    cut = mspec.solve(G, "s", "t", cost=cost)
    assert mspec.verify(G, "s", "t", cut).lower_bound == cut.value


@pytest.fixture
def levels_used(monkeypatch):
    """The size of every network solved, which measures work without a clock."""
    sizes, original = [], Search.flow_through

    def counted(self, graph, rulers):
        sizes.append(sum(map(len, rulers)))
        assert len(sizes) < 400, "the bound is creeping"
        return original(self, graph, rulers)

    monkeypatch.setattr(Search, "flow_through", counted)
    return sizes


@pytest.mark.parametrize("seed", [*range(40), 773])
def test_layers_that_nearly_tie_take_few_rounds(seed, levels_used):
    rng, G, big = random.Random(seed), nx.Graph(), 10**9
    for i in range(3):
        G.add_weighted_edges_from([("s", (0, i), 9 * big), ((2, i), "t", 9 * big)])
    for layer, i, j in itertools.product(range(2), range(3), range(3)):
        if i == j or rng.random() < 0.7:
            G.add_edge((layer, i), (layer + 1, j), weight=big + rng.randint(-100, 100))
    cut = mspec.solve(G, "s", "t")
    assert mspec.verify(G, "s", "t", cut).lower_bound == mspec.brute_force(G, "s", "t").value
    assert len(levels_used) < 20  # not the millions that creeping would take


@pytest.mark.parametrize(
    "G",
    [families.tie_grid(22), families.lattice(20), families.ring(1000), families.hub(4000)],
    ids=["tie grid", "lattice", "ring", "hub"],
)
def test_planned_layouts_keep_short_rulers(G, levels_used):
    cut = mspec.solve(G, "s", "t")
    assert cut.value <= mspec.verify(G, "s", "t", cut).lower_bound * (1 + 1e-9)
    assert max(levels_used) < 40 * len(G)
