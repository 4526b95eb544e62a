"""Every row of the input table, and the promises that hold for all solvers."""

import copy
import dataclasses
import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import inf, nan

import networkx as nx
import numpy as np
import pytest

import mspec
from mspec.examples import disk_graph, from_text, grid_graph, random_graph, running_example
from tests.oracles import passes_plain_test

G = running_example()
NOT_NUMBERS = [-1, -inf, nan, "3", True, np.bool_(True), None, 1j, Decimal("NaN"), Decimal("sNaN")]


@pytest.mark.parametrize(
    "kind", [Fraction, Decimal, float, np.int8, np.uint64, np.float32, np.float64, np.longdouble]
)
@pytest.mark.parametrize(
    "solver", [mspec.solve, mspec.integer_weights, mspec.brute_force, mspec.ilp]
)
def test_kinds_of_number(kind, solver):
    H = nx.Graph((u, v, {"weight": kind(w)}) for u, v, w in G.edges(data="weight"))
    cut = solver(H, "s", "t")
    assert cut.value == 7
    assert passes_plain_test(H, cut.power)


def test_decimals_are_exact():
    H = nx.Graph((u, v, {"weight": Decimal(w) / 10}) for u, v, w in G.edges(data="weight"))
    cut = mspec.solve(H, "s", "t", cost={"a": Decimal(1)}, epsilon=Decimal(0))
    assert cut.value == cut.lower_bound == Fraction(7, 10)
    assert passes_plain_test(H, cut.power)


@pytest.mark.parametrize("bad", NOT_NUMBERS, ids=repr)
def test_what_is_not_a_number_is_named(bad):
    H = G.copy()
    H["a"]["c"]["weight"] = bad
    with pytest.raises(mspec.InvalidInput, match=r"weight of edge \('a', 'c'\)"):
        mspec.solve(H, "s", "t")
    with pytest.raises(mspec.InvalidInput, match="cost of vertex 'b'"):
        mspec.solve(G, "s", "t", cost={"b": bad})
    with pytest.raises(mspec.InvalidInput, match="a power in domains"):
        mspec.from_domains(G, "s", "t", domains=[0, bad])
    for solver in mspec.solve, mspec.fptas, mspec.copy_graph, mspec.rounds:
        with pytest.raises(mspec.InvalidInput, match="epsilon"):
            solver(G, "s", "t", epsilon=bad)


def test_unweighted_graphs():
    assert mspec.solve(nx.Graph(list(G.edges)), "s", "t").value == 2
    assert mspec.solve(G, "s", "t", weight=None).value == 2


def test_weight_and_cost_by_name():
    H = nx.Graph((u, v, {"km": w}) for u, v, w in G.edges(data="weight"))
    H.nodes["a"]["price"] = 3
    cut = mspec.solve(H, "s", "t", weight="km", cost="price")
    assert cut.value == mspec.brute_force(G, "s", "t", cost={"a": 3}).value == 10
    assert (cut.problem.weight, cut.problem.cost["a"], cut.problem.cost["b"]) == ("km", 3, 1)
    assert mspec.verify(H, "s", "t", cut).lower_bound == 10


def with_bare_edge():
    H = G.copy()
    H.add_edge("b", "d")
    return H


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mspec.solve(with_bare_edge(), "s", "t"), r"\('b', 'd'\) has no 'weight'"),
        (lambda: mspec.solve(G, "s", "t", weight="km"), "'km'; they have 'weight'"),
        (lambda: mspec.solve(G, "s", "t", weight=len), "name of an edge attribute"),
        (lambda: mspec.solve(G.to_directed(), "s", "t"), "directed.*MultiGraph"),
        (lambda: mspec.solve({"s": ["t"]}, "s", "t"), "networkx graph"),
        (lambda: mspec.solve(G, "s", "s"), "two different"),
        (lambda: mspec.solve(G, "s", ["t", "z"]), "'z' is not a vertex"),
        (lambda: mspec.solve(G, ("s", "a"), "t"), "as a list or a set"),
        (lambda: mspec.solve(G, [], "t"), "s is empty"),
        (lambda: mspec.solve(G, ["s", "a"], {"a", "t"}), "both 'a'"),
        (lambda: mspec.ilp(G, "s", "t", time_limit="1"), "time_limit"),
        (lambda: mspec.solve(nx.path_graph(3), 0, "2"), "'2' is not a vertex.*did you mean 2"),
        (lambda: mspec.solve(G, "s", "t", cost="price"), "no vertex has"),
        (lambda: mspec.solve(G, "s", "t", cost={"z": 1}), "'z' is not a vertex"),
        (lambda: mspec.solve(G, "s", "t", cost=[1, 2]), "cost must map"),
        (lambda: mspec.solve(G, "s", "t", time_limit=-1), "time_limit"),
        (lambda: mspec.solve(G, "s", "t", engine="fast"), "engine"),
        (lambda: mspec.solve(G, "s", "t", progress="yes"), "progress"),
        (lambda: mspec.rounds(G, "s", "t", intervals=0), "intervals"),
        (lambda: mspec.fptas(G, "s", "t", epsilon=0), "use solve"),
        (lambda: mspec.fptas(G, "s", "t", epsilon=1, bound="best"), "bound"),
        (lambda: mspec.uniform_weights(G, "s", "t"), "not uniform"),
        (lambda: mspec.integer_weights(from_text("s-a 1.5, a-t 2"), "s", "t"), "1.5, not an"),
        (lambda: mspec.two_approximation(G, "s", "t", rule=max), "from_domains"),
        (lambda: mspec.two_approximation(G, "s", "t", rule="mean"), "rule"),
        (lambda: mspec.from_domains(G, "s", "t", domains=[]), "empty"),
        (lambda: mspec.from_domains(G, "s", "t", domains=3), "collection"),
        (lambda: mspec.from_domains(G, "s", "t", domains={"a": [1]}), "nothing for vertex 'b'"),
        (
            lambda: mspec.from_domains(G, "s", "t", domains=range(9), rule=lambda p, q, w: p >= w),
            "symmetric",
        ),
        (lambda: mspec.cover(G, "s", "t", {"a", "t"}), "other side"),
        (lambda: mspec.cover(G, "s", "t", {"z"}), "'z' is not a vertex"),
        (lambda: mspec.is_cut(G, "s", "t", {"s": 9}), "no power"),
        (lambda: mspec.is_cut(G, "s", "t", {"z": 9}), "'z' is not a vertex"),
        (lambda: mspec.verify(G, "s", "t", {"a": 9}), "PowerCut"),
        (lambda: from_text("s-a nine"), "'s-a nine' is not an edge"),
        (lambda: from_text("s-a 1, a-s 2"), "twice"),
        (lambda: grid_graph(0, 3), "rows"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(mspec.InvalidInput, match=message) as caught:
        call()
    assert isinstance(caught.value, ValueError) and isinstance(caught.value, mspec.MspecError)


@pytest.mark.parametrize(
    "call",
    [
        partial(mspec.fptas, G, epsilon=1e-9),
        partial(mspec.fptas, G, epsilon=1e-300, bound="bottleneck"),
        partial(mspec.copy_graph, G, epsilon=1e-3),
        partial(mspec.integer_weights, from_text(f"s-a {10**12}, a-t {10**30}")),
        partial(mspec.from_domains, G, domains=range(10**18)),
        partial(mspec.brute_force, random_graph(40)),
        partial(mspec.ilp, random_graph(2000)),
        partial(mspec.rounds, G, intervals=10**9),
        partial(mspec.solve, from_text("s-a 1e308, s-b 1e308, a-t inf, b-t inf")),
    ],
)
def test_too_large_says_what_to_use(call):
    with pytest.raises(mspec.TooLarge, match="; use "):
        call("s", "t")


def test_a_result_is_immutable_and_travels():
    cut = mspec.solve(G, "s", "t", cost={"a": 2})
    with pytest.raises(TypeError):
        cut.power["a"] = 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        cut.value = 0
    assert pickle.loads(pickle.dumps(cut)) == copy.deepcopy(cut) == cut


def test_a_result_shows_briefly_and_labels_stay_text():
    big = mspec.bottleneck(random_graph(300), "s", "t")
    assert len(repr(big)) < 100 and big._repr_html_().count("<tr>") < 20
    table = mspec.solve(nx.relabel_nodes(G, {"a": '<b>&"'}), "s", "t")._repr_html_()
    assert "&lt;b&gt;&amp;&quot;" in table and "<b>" not in table


def run(program, **environment):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, env=os.environ | environment, text=True)


def test_the_hash_seed_changes_nothing():
    program = """
import mspec, networkx as nx
G = nx.relabel_nodes(mspec.examples.grid_graph(4, 5, max_weight=2), str)
for f in mspec.solve, mspec.bottleneck, mspec.two_approximation, mspec.integer_weights, mspec.ilp:
    cut = f(G, "s", "t")
    print(cut.power, cut.edges, cut.certificate and cut.certificate.flow)
print(mspec.fptas(G, "s", "t", epsilon=1).power, mspec.cover(G, "s", "t", set(G["s"])).matching)
"""
    assert len({run(program, PYTHONHASHSEED=seed) for seed in "012"}) == 1


def test_a_sparse_matrix_is_told_how_to_become_a_graph():
    with pytest.raises(mspec.InvalidInput, match="nx.from_scipy_sparse_array"):
        mspec.solve(nx.to_scipy_sparse_array(G), 0, 1)


def test_the_documented_way_removes_a_cut_from_a_multigraph():
    M = nx.MultiGraph([*G.edges(data=True), *G.edges(data=True)])
    cut = mspec.solve(M, "s", "t")
    recipe = "[(u, v, key) for u, v in cut.edges for key in G[u][v]]"
    assert recipe in mspec.PowerCut.__doc__
    M.remove_edges_from(eval(recipe, {"G": M, "cut": cut}))
    assert not nx.has_path(M, "s", "t")


def test_networkx_alone_is_enough():
    program = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "ortools", "matplotlib", "tqdm", "pyproj"]))
import mspec
G = mspec.examples.running_example()
print(mspec.verify(G, "s", "t", mspec.solve(G, "s", "t")), mspec.integer_weights(G, "s", "t").value)
"""
    assert run(program) == "Verified(value=7, lower_bound=7) 7\n"


@pytest.mark.parametrize("make", [random_graph, disk_graph, partial(grid_graph, 4)])
def test_generators_are_seeded(make):
    assert nx.utils.graphs_equal(make(30, seed=1), make(30, seed=1))
    assert not nx.utils.graphs_equal(make(30, seed=1), make(30, seed=2))
