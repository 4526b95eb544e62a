"""The two engines against each other and against networkx."""

import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import mspec
from mspec import _fast
from mspec._core.engine import Engine
from mspec._core.instance import Instance
from mspec._core.search.solve import start
from mspec._fast import compiled, scipy_flow
from tests.oracles import random_problem


@pytest.fixture(params=["installed", "scipy"])
def routine(request, monkeypatch):
    if request.param == "scipy":
        monkeypatch.setattr(compiled, "routine", scipy_flow)


def arcs_of(network):
    columns = network.tails, network.heads, network.capacities
    return sorted(zip(*(map(int, column) for column in columns), strict=True))


@pytest.mark.parametrize(
    ("weights", "costs"),
    [
        ("int", "none"),
        ("infinite", "int"),
        ("float", "none"),
        ("float", "float"),
        ("int", "powerless"),
    ],
)
@pytest.mark.parametrize("seed", range(15))
def test_same_arcs_same_flow_same_cuts(weights, costs, seed, routine):
    (G, cost), rng = random_problem(seed, weights, costs, n=10), random.Random(seed)
    engines = Engine("plain"), Engine("compiled")
    _, search = start(Instance.from_graph(G, "s", "t", "weight", cost), 0, engines[0])
    tops = [top for top in search.graph.tops for _ in ("in", "out")]
    rulers = [sorted({0, top, *(rng.randint(0, top) for _ in range(6))}) for top in tops]
    shift = max(0, search.upper.bit_length() - 60)
    limit = (search.upper >> shift) + 1
    networks = [engine.interval_network(search.graph, rulers, limit, shift) for engine in engines]
    assert arcs_of(networks[0]) == arcs_of(networks[1])

    D = nx.empty_graph(networks[0].nodes, nx.DiGraph)
    D.add_weighted_edges_from(arcs_of(networks[0]), weight="capacity")
    value = nx.maximum_flow_value(D, networks[0].source, networks[0].sink)
    plain, fast = (e.max_flow(network) for e, network in zip(engines, networks, strict=True))
    assert plain.value == fast.value == value
    for largest in False, True:
        side = plain.source_side(largest=largest)
        assert side == fast.source_side(largest=largest)
        assert sum(c for x, y, c in arcs_of(networks[0]) if side[x] > side[y]) == value


@pytest.mark.parametrize("bits", [1, 28, 29, 30, 31, 32, 33, 58, 59, 62])
def test_scipy_does_not_overflow(bits):
    for seed in range(20):
        rng, D = random.Random(seed), nx.empty_graph(12, nx.DiGraph)
        for edge in nx.gnm_random_graph(12, 40, seed=seed).edges:
            widths = bits, bits, rng.randint(0, bits)
            capacity = rng.choice([2**bits - 1, *map(rng.getrandbits, widths)])
            D.add_edge(*rng.sample(edge, 2), capacity=capacity)
        D.add_edge(12, 0, capacity=2**bits - 1)
        columns = map(np.array, zip(*D.edges(data="capacity"), strict=True))
        value, used, smallest, largest = scipy_flow.run(*columns, 13, 12, 11)

        assert value == nx.maximum_flow_value(D, 12, 11)
        for side in smallest, largest:
            assert sum(c for x, y, c in D.edges(data="capacity") if side[x] > side[y]) == value
        gain = [0] * 13
        for x, y, amount in zip(*(column.tolist() for column in used), strict=True):
            assert 0 < amount <= D[x][y]["capacity"]
            gain[x], gain[y] = gain[x] - amount, gain[y] + amount
        assert gain == [0] * 11 + [value, -value]


def test_a_flow_in_another_process_gives_the_same_answer(monkeypatch, routine):
    G = mspec.examples.disk_graph(150, seed=3)
    expected = mspec.solve(G, "s", "t")
    mspec.verify(G, "s", "t", expected)
    monkeypatch.setattr(compiled, "IN_PROCESS_ARCS", 0)
    assert mspec.solve(G, "s", "t") == expected


@pytest.mark.parametrize(
    ("damage", "engine"),
    [
        ("sys.modules['ortools'] = None", "compiled"),
        ("sys.path.insert(0, broken)", "compiled"),
        ("sys.modules['mspec._fast'] = None", "auto"),
    ],
)
def test_solve_makes_do_with_what_imports(tmp_path, damage, engine):
    (tmp_path / "ortools.py").write_text("raise ImportError('undefined symbol')")
    program = f"""
import sys; broken = sys.argv[1]; {damage}
import mspec, networkx as nx
G = nx.les_miserables_graph()
cut = mspec.solve(G, "Cosette", "Enjolras", engine="{engine}")
print(mspec.verify(G, "Cosette", "Enjolras", cut))
"""
    printed = subprocess.check_output([sys.executable, "-c", program, tmp_path], text=True)
    assert printed == "Verified(value=22, lower_bound=22)\n"


def test_numbers_past_64_bits_never_reach_the_compiled_engine():
    G = mspec.examples.from_text(f"s-a {10**30}, a-b {10**30 - 1}, b-t {10**30}")
    assert mspec.solve(G, "s", "t").lower_bound == 10**30 - 1
    with pytest.raises(mspec.TooLarge, match="100 bits"):
        mspec.solve(G, "s", "t", engine="compiled")


@pytest.mark.parametrize("bits", [6, 45, 200])
@pytest.mark.parametrize("most_cost", [1, 5, 10**30])
def test_a_dense_cover_is_exact_though_its_start_is_rounded(bits, most_cost, monkeypatch):
    pytest.importorskip("ortools")
    rng, G = random.Random(bits), nx.complete_bipartite_graph(35, 45)
    factor = {v: rng.getrandbits(bits // 2) for v in G}
    for u, v, edge in G.edges(data=True):
        edge["weight"] = factor[u] * factor[v] + rng.randint(0, 3)
    G.add_weighted_edges_from([("s", 40, factor[40] ** 2 // 9), (3, "t", factor[3] ** 2 // 9)])
    cost = {v: rng.randint(1, most_cost) for v in G}
    guesses, guess = [], _fast.guess_powers
    monkeypatch.setattr(_fast, "guess_powers", lambda *a: guesses.append(guess(*a)) or guesses[0])
    best = mspec.cover(G, "s", "t", range(35), cost=cost)

    # The powers and the matching are feasible and have one value, so both are optimal.
    assert all(best.power[u] + best.power[v] >= G[u][v]["weight"] for u, v in best.edges)
    for v in range(80):
        assert sum(times for edge, times in best.matching.items() if v in edge) <= cost[v]
    matched = sum(times * G.edges[edge]["weight"] for edge, times in best.matching.items())
    assert matched == best.value == sum(cost[v] * p for v, p in best.power.items())
    assert guesses[0]


def test_many_arcs_from_s_near_the_limit_of_64_bits():
    G = nx.Graph()
    G.add_weighted_edges_from(("s", v, 2**61) for v in range(40))
    G.add_weighted_edges_from((v, "t", 2**55 + v) for v in range(40))
    assert mspec.solve(G, "s", "t", engine="compiled").lower_bound == 40 * 2**55 + 780
