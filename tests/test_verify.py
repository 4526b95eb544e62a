"""False results are rejected with their reason, and true ones survive a file."""

import ast
import inspect
import json
import random
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import inf
from pathlib import Path

import networkx as nx
import pytest

import mspec
from mspec.examples import from_text, running_example
from tests.oracles import exact_optimum, random_problem

G = running_example()
CUT = mspec.solve(G, "s", "t")
PROOF = CUT.certificate
HIGHEST = mspec.bottleneck(G, "s", "t")
RELEASED = Path(__file__).parent / "data" / "certificate-v1.json"


def node(vertex, interval, end):
    before = PROOF.levels[: PROOF.vertices.index(vertex)]
    return 2 * (sum(map(len, before)) + interval) + (end == "out")


def with_proof(**changes):
    return replace(CUT, certificate=replace(PROOF, **changes))


def with_arc(tail, head, amount=1):
    return with_proof(flow=(*PROOF.flow, (node(*tail), node(*head), amount)))


def with_levels(vertex, change):
    pairs = zip(PROOF.vertices, PROOF.levels, strict=True)
    return with_proof(levels=tuple(change(row) if v == vertex else row for v, row in pairs))


FALSE = [
    (replace(CUT, lower_bound=8), "above the value"),
    (replace(CUT, power={**CUT.power, "d": 1}, value=8, lower_bound=8), "the flow is 7"),
    (replace(CUT, value=6, lower_bound=6), "powers cost 7"),
    (replace(CUT, power={**CUT.power, "a": CUT.power["a"] - 1}), "leave edge .'a', 'c'."),
    (replace(CUT, power={**CUT.power, "d": -1}), "power of 'd'"),
    (replace(CUT, power={**CUT.power, "s": 1}), "terminal 's' holds power"),
    (replace(CUT, power={"a": 7}), "other vertices"),
    (replace(CUT, edges=CUT.edges[1:]), "edges listed"),
    (replace(CUT, source_side=frozenset(G)), "without t"),
    (replace(CUT, problem=replace(CUT.problem, objective="bottleneck")), "powers cost"),
    (replace(HIGHEST, certificate=PROOF), "only for the sum rule and the total power"),
    (replace(CUT, problem=replace(CUT.problem, domains={})), "not in its domain"),
    (with_arc(("a", 4, "out"), ("c", 3, "in")), "joining rule"),
    (with_arc(("s", 0, "out"), ("b", 5, "in")), "joining rule"),
    (with_arc(("a", 0, "out"), ("b", 0, "in")), "not lie on an edge"),
    (with_arc(("a", 0, "in"), ("c", 0, "in")), "not lie on an edge"),
    (with_arc(("a", 0, "in"), ("a", 1, "in")), "not a chain arc"),
    (with_arc(("a", 1, "out"), ("a", 0, "out")), "not a chain arc"),
    (with_arc(("a", 0, "in"), ("a", 0, "out"), 2), "over its capacity"),
    (with_arc(("a", 1, "in"), ("a", 0, "in")), "not conserved"),
    (with_arc(("a", 1, "in"), ("a", 0, "in"), -1), "negative"),
    (with_proof(flow=((-1, 0, 1),)), "does not exist"),
    (with_proof(flow=((10**6, 0, 1),)), "does not exist"),
    (with_proof(flow=()), "the flow is 0"),
    (with_proof(flow_unit=Fraction(2)), "over its capacity"),
    (with_proof(level_unit=Fraction(2)), "joining rule"),
    (with_proof(level_unit=Fraction(-1)), "do not rise from 0"),
    (with_proof(vertices=("s",) * 6), "other vertices"),
    (with_levels("a", lambda row: (-1, *row[1:])), "levels of 'a' do not rise"),
    (with_levels("a", lambda row: (0, 0, *row[2:])), "levels of 'a' do not rise"),
    (with_levels("a", lambda row: ()), "levels of 'a' do not rise"),
    (with_levels("a", lambda row: (0, *row)), "levels of 'a' do not rise"),
    (replace(CUT, problem=replace(CUT.problem, cost={"a": inf, "c": inf})), "vertex '.' holds"),
]


def two_rulers(*flow, ins=(0, 2, 4), outs=(0, 1, 4)):
    """A proof for s-a 4, a-t 4. Nodes 2, 6 and 8 enter a, at 0, 2 and 4, and 3, 5 and 9 leave."""
    path, unit = from_text("s-a 4, a-t 4"), Fraction(1)
    rulers = [((0,), row, (0,)) for row in ((0, 1, 2, 4), ins, outs)]
    proof = mspec.Certificate(("s", "a", "t"), rulers[0], flow, unit, unit, *rulers[1:])
    return mspec.verify(path, "s", "t", replace(mspec.solve(path, "s", "t"), certificate=proof))


def test_a_flow_pays_on_both_rulers():
    ends = (1, 2, 2), (1, 6, 2), (3, 10, 1), (5, 10, 3)
    assert two_rulers(*ends, (2, 3, 1), (2, 5, 1), (6, 5, 2)).lower_bound == 4
    for flow, reason in [
        ([(1, 2, 3), (2, 5, 3), (5, 10, 3)], "'a', 0, 'in'. is over its capacity"),
        ([(1, 2, 2), (2, 3, 2), (3, 10, 2)], "'a', 0, 'out'. is over its capacity"),
        ([(1, 4, 1)], "on no ruler"),
        ([(7, 10, 1)], "on no ruler"),
        ([(1, 8, 4)], "joining rule"),
        ([(1, 2, 4), (2, 8, 4)], "not a chain arc"),
        ([(9, 3, 4)], "not a chain arc"),
        ([(9, 8, 4)], "not a chain arc"),
    ]:
        with pytest.raises(mspec.FalseClaim, match=reason):
            two_rulers(*flow)
    with pytest.raises(mspec.FalseClaim, match="from 0 on both rulers"):
        two_rulers(*ends, ins=(2, 4))


@pytest.mark.parametrize(
    ("text", "flow", "reason"),
    [
        ("s-x 0, x-t 9", [(1, 6, 9), (6, 7, 9), (7, 8, 9)], "joining rule"),
        ("s-x 0, s-t 0", [(1, 8, 9)], "joining rule"),
        ("s-x 0, x-t 0", [(3, 8, 9), (3, 3, 1e30)], "not conserved"),
    ],
)
def test_no_flow_comes_from_nothing(text, flow, reason):
    H, unit = from_text(f"s-a 3, a-t 3, {text}"), Fraction(1)
    proof = mspec.Certificate(tuple("saxt"), ((0,), (0, 3), (0,), (0,)), tuple(flow), unit, unit)
    cut = mspec.solve(H, "s", "t", cost={"x": inf})
    cut = replace(cut, power={**cut.power, "a": 9}, value=9, lower_bound=9, certificate=proof)
    with pytest.raises(mspec.FalseClaim, match=reason):
        mspec.verify(H, "s", "t", cut)


@pytest.mark.parametrize(("cut", "reason"), FALSE, ids=[reason for _, reason in FALSE])
def test_false_claims_in_memory(cut, reason):
    with pytest.raises(mspec.FalseClaim, match=reason):
        mspec.verify(G, "s", "t", cut)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda H: H.add_edge("a", "c", weight=6), "joining rule"),
        (lambda H: H.add_edge("a", "c", weight=8), "in place"),
        (lambda H: H.add_edge("s", "d", weight=1), "in place"),
        (lambda H: H.remove_edge("s", "a"), "not lie on an edge"),
        (lambda H: H.add_node("z"), "other vertices"),
    ],
)
def test_another_graph(change, reason):
    H = G.copy()
    change(H)
    with pytest.raises(mspec.FalseClaim, match=reason):
        mspec.verify(H, "s", "t", CUT)


def test_other_terminals():
    with pytest.raises(mspec.FalseClaim, match="terminals 's', 't'"):
        mspec.verify(G, "a", "t", CUT)


def test_a_proof_cannot_lean_on_float_rounding():
    H = from_text("s-a 9, a-b 0.30000000000000004, b-t 9")
    cut = replace(mspec.solve(H, "s", "t"), power={"s": 0, "a": 0.1, "b": 0.2, "t": 0})
    assert mspec.is_cut(H, "s", "t", cut.power)
    with pytest.raises(mspec.FalseClaim, match="in place"):
        mspec.verify(H, "s", "t", cut)


@pytest.mark.parametrize("seed", range(30))
def test_no_proof_passes_on_a_graph_with_a_lower_optimum(seed):
    H, cost = random_problem(seed, "infinite", "int", n=5)
    cut, rng = mspec.solve(H, "s", "t", cost=cost), random.Random(seed)
    assert mspec.verify(H, "s", "t", cut).lower_bound == cut.value
    for edge in rng.sample(list(H.edges), 2):
        H.edges[edge]["weight"] = min(H.edges[edge]["weight"], rng.randint(0, 3))
    try:
        proven = mspec.verify(H, "s", "t", cut).lower_bound
    except mspec.FalseClaim:
        proven = 0
    assert proven <= exact_optimum(H, cost)


@pytest.mark.parametrize("checker", [mspec.Certificate, mspec.verify])
def test_the_checker_imports_no_solver(checker):
    tree = ast.parse(inspect.getsource(inspect.getmodule(checker)))
    imported = [n.module for n in ast.walk(tree) if isinstance(n, ast.ImportFrom)]
    shared = "certificate", "connectivity", "cut", "instance", "rules", "terminals"
    assert {name for name in imported if "._core" in name} <= {f"mspec._core.{x}" for x in shared}


@pytest.mark.parametrize(
    "solver", [mspec.solve, mspec.bottleneck, partial(mspec.from_domains, domains=[0, 0.5, 10**40])]
)
@pytest.mark.parametrize(
    ("weights", "costs"),
    [("int", "none"), ("float", "float"), ("fraction", "fraction"), ("huge", "int")],
)
def test_a_file_gives_back_the_same_result(tmp_path, solver, weights, costs):
    H, cost = random_problem(1, weights, costs, n=6)
    names = {0: "0", 1: (0, 1), 2: frozenset("é")}
    H, cost = nx.relabel_nodes(H, names), cost and {names.get(v, v): c for v, c in cost.items()}
    cut, path = solver(H, "s", "t", cost=cost), tmp_path / "proof.json"
    mspec.save_certificate(cut, path)
    assert mspec.load_certificate(path, H) == cut
    assert mspec.verify(H, "s", "t", mspec.load_certificate(path)) == mspec.verify(H, "s", "t", cut)


def test_version_1_still_opens():
    cut = mspec.load_certificate(RELEASED, G)
    assert mspec.verify(G, "s", "t", cut) == mspec.Verified(Fraction(17, 2), Fraction(17, 2))
    assert cut.problem.cost["a"] == Fraction(3, 2)
    assert cut.problem.read_options == {"merge": "max"}


def test_version_2_still_opens_whatever_the_order_of_the_vertices():
    H = nx.Graph(sorted(G.edges(data=True), reverse=True))
    cut = mspec.load_certificate(RELEASED.with_name("certificate-v2.json"), H)
    assert list(cut.power) == list(H) != list(G) and cut.problem.cost["d"] == inf
    assert mspec.verify(H, ["s", "b"], "t", cut).lower_bound == cut.value == Fraction(17, 2)


@pytest.mark.parametrize("saved_as", [lambda v: v, str, lambda v: (v, ("x", 1))])
def test_labels_are_matched_as_they_are_or_as_text(tmp_path, saved_as):
    H, path = random_problem(3, "int", n=7)[0], tmp_path / "proof.json"
    ours = nx.relabel_nodes(H, saved_as)
    ends = saved_as("s"), saved_as("t")
    mspec.save_certificate(mspec.solve(ours, *ends), path)
    mspec.save_certificate(mspec.load_certificate(path), path)
    theirs = nx.Graph(list((H if saved_as is str else ours).edges(data=True))[::-1])
    assert mspec.verify(theirs, *ends, mspec.load_certificate(path)).lower_bound == exact_optimum(H)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_an_editor(tmp_path, encoding):
    text = json.dumps(json.loads(RELEASED.read_text()), indent=2, sort_keys=True)
    (tmp_path / "again.json").write_text(text, encoding=encoding, newline="\r\n")
    assert mspec.load_certificate(tmp_path / "again.json") == mspec.load_certificate(RELEASED)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version":1', '"version":3', "format version 3"),
        ('"version":1', '"version":"1"', "version, .1., is not an integer"),
        ('"mspec-certificate"', '"other"', "not a certificate"),
        ('"value":', '"worth":', "'value' is missing"),
        ('"value":', '"value":1,"value":', "twice"),
        ('"value":"17/2"', '"value":NaN', "not a number"),
        ('"value":"17/2"', '"value":"1e999999999"', "not a number"),
        ('"source":0', '"source":-1', "no vertex -1"),
        ('"rule":"sum"', '"rule":[]', "'rule' must be text"),
        ('"levels":[', '"levels":[[0],', "one row for each"),
        ('"flow":[', '"flow":[[0,1],', r"\[0, 1\] is not a list of 3"),
        ('"read_options":{', '"read_options":3,"x":{', "3 is not an object"),
        ('"certificate":{', '"certificate":"x","x":{', '"x" is not an object'),
        ('"cost":[', '"cost":[null,', "null is not a list"),
        ('"cost":[', '"cost":[[1,2],', "a vertex is given twice"),
        ('"flow":[', '"flow":[[0,1,0.5],', "not an integer"),
        ("}}", "", "not valid JSON"),
    ],
)
def test_a_damaged_file_is_named(tmp_path, old, new, message):
    path = tmp_path / "damaged.json"
    path.write_text(RELEASED.read_text().replace(old, new, 1))
    with pytest.raises(mspec.InvalidInput, match=f"damaged.json.*{message}"):
        mspec.load_certificate(path)


def test_a_file_for_another_graph():
    with pytest.raises(mspec.FalseClaim, match="for 6 vertices, and the graph has 3"):
        mspec.verify(from_text("s-a 1, a-t 1"), "s", "t", mspec.load_certificate(RELEASED))


def test_a_failed_save_loses_nothing(tmp_path, monkeypatch):
    path = tmp_path / "proof.json"
    path.write_text("earlier")
    (tmp_path / "folder").mkdir()
    with pytest.raises(mspec.InvalidInput, match="JSON"):
        mspec.save_certificate(CUT, path, read_options={"x": object()})
    with monkeypatch.context() as patch, pytest.raises(mspec.TooLarge, match="can be loaded"):
        patch.setattr("mspec._io.source.MAX_BYTES", 100)
        mspec.save_certificate(CUT, path)
    for target in tmp_path / "folder", tmp_path / "missing" / "proof.json":
        with pytest.raises(mspec.InvalidInput, match="cannot write"):
            mspec.save_certificate(CUT, target)
    with pytest.raises(mspec.InvalidInput, match="cannot read"):
        mspec.load_certificate(tmp_path / "missing.json")
    assert path.read_text() == "earlier"
    assert sorted(p.name for p in tmp_path.iterdir()) == ["folder", "proof.json"]
