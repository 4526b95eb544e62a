"""`solve` on every family of the benchmarks: the right answer, and no creeping where cuts tie."""

import itertools
import random
from math import inf

import networkx as nx
import pytest

import mspec
from benchmarks.families import FAMILIES, costs_of
from benchmarks.highs import compact_model
from mspec._core.engine import Engine
from mspec._core.instance import Instance, crossing
from mspec._core.search.bands import Side, bands_around, sweeps
from mspec._core.search.refine import Search
from mspec._core.search.solve import start
from mspec.examples import grid_graph
from tests import oracles


def check(G, cost, optimum):
    cut = mspec.solve(G, "s", "t", cost=cost)
    assert cut.value == pytest.approx(optimum, rel=1e-5, abs=1e-6)
    assert cut.value <= mspec.verify(G, "s", "t", cut).lower_bound * (1 + 1e-9)
    plain = mspec.solve(G, "s", "t", cost=cost, engine="plain")
    assert mspec.verify(G, "s", "t", plain).lower_bound == cut.lower_bound
    assert plain.power == cut.power


@pytest.mark.parametrize("family", FAMILIES)
def test_against_brute_force(family):
    for seed, costs in enumerate(["none", "int", "float"]):
        G, rng, draw = FAMILIES[family](10, seed=seed), random.Random(seed), oracles.COSTS[costs]
        cost = {v: draw(rng) for v in G} if draw else costs_of(G)
        check(G, cost, float(mspec.brute_force(G, "s", "t", cost=cost).value))


@pytest.mark.parametrize("family", FAMILIES)
def test_against_highs(family):
    G = FAMILIES[family](20, seed=3)
    check(G, costs_of(G), compact_model(G, "s", "t", cost=costs_of(G)).fun)


@pytest.mark.parametrize("max_weight", [None, 1000])
@pytest.mark.parametrize("costs", ["none", "int", "float"])
def test_a_graph_long_enough_for_the_sweep_against_highs(max_weight, costs):
    G, rng, draw = grid_graph(3, 40, max_weight=max_weight), random.Random(0), oracles.COSTS[costs]
    cost = draw and {v: draw(rng) for v in G}
    check(G, cost, compact_model(G, "s", "t", cost=cost).fun)


@pytest.mark.parametrize("seed", range(6))
def test_every_cut_of_a_band_is_a_cut_of_the_whole(seed):
    G, rng = grid_graph(3, 45, seed=seed, max_weight=1000), random.Random(seed)
    G.add_weighted_edges_from([("s", (1, 9), 300), ((2, 38), "t", 300), ("x", "y", 5)])
    cost = {v: rng.choice([1, 1, 1, 2, inf]) for v in G}
    _, search = start(Instance.from_graph(G, "s", "t", "weight", cost), 0, Engine("auto"))
    graph = search.graph
    first = Side(search.side, crossing(graph.edges, search.side))
    bands = [*next(sweeps(graph)), *bands_around(graph, [first])]
    assert set().union(*(band.kept for band in bands)) == set(range(len(G)))
    for band in bands:
        side = [True, False, *(rng.random() < 0.5 for _ in band.kept[2:])]
        ours = {(band.kept[u], band.kept[v]) for u, v, _ in crossing(band.graph.edges, side)}
        for u, v, _ in crossing(graph.edges, band.in_whole(side, len(G))):
            assert (u if u in band.kept else graph.s, v if v in band.kept else graph.t) in ours
    cut = mspec.solve(G, "s", "t", cost=cost)
    assert mspec.verify(G, "s", "t", cut).lower_bound == cut.value


@pytest.fixture
def levels_used(monkeypatch):
    """The size of every network solved, which measures work without a clock."""
    sizes, original = [], Search.flow_through

    def counted(self, graph, rulers):
        sizes.append(sum(map(len, rulers)))
        assert len(sizes) < 3_000, "the bound is creeping"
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


@pytest.mark.parametrize("family", ["fence", "lattice belt", "triangular", "honeycomb"])
@pytest.mark.parametrize("n", [2_000, 3_100])
def test_an_exact_plan_is_proved_in_one_flow(family, n, levels_used):
    cut = mspec.solve(FAMILIES[family](n, seed=1), "s", "t")
    assert cut.to_dict()["optimal"] and len(levels_used) == 1


def test_a_stray_edge_does_not_spoil_the_first_levels(levels_used):
    G = FAMILIES["lattice belt"](1_000)
    G.add_edge(500, 512, weight=0.45)
    assert mspec.solve(G, "s", "t").value == pytest.approx(4) and len(levels_used) == 1


@pytest.mark.parametrize(
    ("family", "n", "most"),
    [
        ("inner fence", 300, 4_000),
        ("inner belt", 1_000, 80),
        ("ring", 1_000, 40),
        ("tie grid", 500, 200),
        ("two tiers", 1_500, 200),
        ("scale-free, degree costs", 500, 80),
        ("dear hub", 1_000, 60),
    ],
)
def test_all_networks_together_have_few_levels_for_each_vertex(family, n, most, levels_used):
    G = FAMILIES[family](n)
    assert mspec.solve(G, "s", "t", cost=costs_of(G)).to_dict()["optimal"]
    assert sum(levels_used) < most * n
