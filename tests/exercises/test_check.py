"""What `check` says to attempts that go wrong in other ways than by a wrong answer."""

import json
import sys
from fractions import Fraction
from itertools import count

import networkx as nx
import pytest

import mspec
from mspec import barrier, examples
from mspec.exercises import Attempt, _page, as_graph, check, checker, run_cell, small_graphs


def run(code):
    printed = []
    return json.loads(_page.run(json.dumps({"code": code}), printed.append)), printed


@pytest.mark.parametrize("name", ["ex-1-sied", "ex-99-x", "side", "", None, ["ex-1-side"]])
def test_an_unknown_name_is_refused(name):
    with pytest.raises(mspec.InvalidInput, match="names are like 'ex-"):
        check(name, print)


def test_a_verdict_prints_the_input_and_the_answer():
    def lazy(G, s, t):
        return 0

    assert repr(check("ex-3-union", lazy)) == (
        "Not yet. With 0 at every vertex, the path s-a-t survives.\n\n"
        "To see it, run:\n"
        "    from mspec import examples\n"
        '    G = examples.from_text("s-a 5, a-t 1")\n'
        '    print(lazy(G, "s", "t"))\n\n'
        "It returned:\n"
        "    0"
    )


def forgets_to_return(G, s, t):
    mspec.bottleneck(G, s, t)


def removes_an_edge(G, s, t):
    value = mspec.bottleneck(G, s, t).value
    G.remove_edge(*next(iter(G.edges)))
    return value


def marks_a_vertex(G, s, t):
    G.nodes[s]["seen"] = True
    return mspec.bottleneck(G, s, t).value


def recurses(G, s, t):
    return recurses(G, s, t)


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (3, "no brackets"),
        (forgets_to_return, "Is a `return` missing?"),
        (removes_an_edge, "changed its input"),
        (marks_a_vertex, "changed its input"),
        (recurses, "RecursionError"),
        (lambda G: 1, "Calling your function raised TypeError"),
        (lambda G, s, t: sys.exit(), "raised SystemExit"),
        (lambda G, s, t: "7/2", "is text"),
        (lambda G, s, t: True, "of type bool"),
        (lambda G, s, t: mspec.bottleneck(G, s, t), "of type PowerCut"),
        (lambda G, s, t: count(), "without end"),
    ],
)
def test_an_attempt_that_goes_astray_is_told_how(attempt, advice, nothing_forbidden):
    verdict = check("ex-3-union", attempt)
    assert not verdict and advice in verdict.message


def test_an_interrupt_stops_the_check():
    def interrupted(G, s, t):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check("ex-3-union", interrupted)


def far_side(G, s, t, power):
    H = nx.create_empty_copy(G)
    for u, v, w in G.edges(data="weight"):
        if power.get(u, 0) + power.get(v, 0) < w:
            H.add_edge(u, v)
    far = nx.node_connected_component(H, t)
    return None if s in far else [v for v in G if v not in far]


def packaged_cover(G, s, t, side):
    best = mspec.cover(G, s, t, side)
    return best.power, [(v, u) for u, v in best.matching]


def exact_bracket(G, s, t):
    return [float(mspec.solve(G, s, t).value)] * 2


def float_levels(G, s, t, epsilon):
    Z, c = mspec.two_approximation(G, s, t).value, int(2 * (len(G) - 2) / epsilon)
    return (i * (Z / c) for i in range(c + 1))


@pytest.mark.parametrize(
    ("name", "attempt"),
    [
        ("ex-1-side", far_side),
        ("ex-1-convex", lambda: (examples.from_text("s-x 1, x-y 5, y-t 1"), {"y": 1.0}, {"x": 1})),
        ("ex-2-local", lambda: ("s-a 1, a-b 300, b-t 100", ["s", "a", "b"])),
        ("ex-2-hungarian", packaged_cover),
        ("ex-3-union", lambda G, s, t: float(mspec.bottleneck(G, s, t).value)),
        ("ex-6-levels", float_levels),
        ("ex-6-loose", lambda: "s-a 9, s-b 9, a-c 2, a-d 0.999, b-c 0.999, c-t 9, d-t 9"),
        ("ex-6-doubling", exact_bracket),
    ],
)
def test_a_right_answer_that_is_not_the_books_passes(name, attempt, nothing_forbidden):
    verdict = check(name, attempt)
    assert verdict, verdict


@pytest.mark.parametrize(
    ("answer", "advice"),
    [
        ("s-a one", "cannot be read"),
        ("s-a 1", "needs the terminals"),
        ("s-t 1", "must not be adjacent"),
        ("s-a inf, a-t 1", "must be finite"),
        ("s-a 1, a-a 1, a-t 1", "loop"),
        (nx.path_graph("sat"), "The weight of s-a must be a number"),
        (nx.DiGraph([("s", "a"), ("a", "t")]), "of type DiGraph"),
        (examples.random_graph(13), "at most 12"),
    ],
)
def test_a_graph_that_is_not_an_instance_is_refused(answer, advice):
    @checker("any-graph")
    def judge(attempt):
        as_graph(attempt())

    verdict = check("any-graph", lambda: answer)
    assert not verdict and advice in verdict.message and "not of the form" not in verdict.message


def test_an_attempt_gets_exactly_the_graph_that_is_shown():
    def order(G):
        return [(u, list(G[u])) for u in G]

    attempt = Attempt(order)
    for G in small_graphs(300, max_vertices=8):
        backwards = nx.Graph(reversed(list(G.edges(data=True))))
        for given in G, backwards:
            assert attempt(given) == run_cell(attempt.example, {"order": order})


def test_an_input_is_written_as_code_that_makes_it_again():
    odd = nx.Graph([(0, (1, 2), {"weight": 0.1})])
    odd.add_node("alone")
    field = barrier.Field([(1, 1), (2, 0.5)], radii=[1, 2], crossing="horizontal")
    values = [Fraction(1, 3), float("inf"), set(), {2, "a"}, (1,), {"it's": '"\n\\'}, field]
    attempt = Attempt(lambda G, values: 0)
    attempt(odd, values=values)
    G, again = run_cell(attempt.example, {"attempt": lambda G, values: (G, values)})
    assert nx.utils.graphs_equal(G, odd) and again == values


def test_small_graphs_are_connected_and_grow():
    graphs = small_graphs(100)
    assert [len(G) for G in graphs] == sorted(len(G) for G in graphs)
    assert (len(graphs[0]), len(graphs[-1])) == (3, 8)
    for G in graphs:
        assert nx.is_connected(G) and not G.has_edge("s", "t")


@pytest.mark.parametrize(
    ("code", "opening"),
    [
        ("x = 1\nif x\n    pass", "Line 2 is not valid Python"),
        ("x = 1\n\nreturn x", "Line 3 is not valid Python"),
        ("def f():\n    return 1 / 0\n\nf()", "Line 2 raised ZeroDivisionError"),
        ("import json\njson.loads('?')", "Line 2 raised JSONDecodeError"),
        (
            "from mspec.exercises import check\n"
            "def f(G, s, t):\n    return G['?']\ncheck('ex-3-union', f)",
            "Line 3 raised KeyError",
        ),
    ],
)
def test_an_error_in_the_editor_names_its_line(code, opening):
    verdict, _ = run(code)
    assert verdict["passed"] is False and verdict["message"].startswith(opening)


@pytest.mark.parametrize(("code", "answer"), [("", ""), ("x = True", ""), ("True", "True")])
def test_code_that_does_not_end_in_check_has_not_passed(code, answer):
    verdict, _ = run(code)
    assert "passed" not in verdict and verdict["answer"] == answer


@pytest.mark.parametrize(
    ("body", "shown"), [("return 0", "0"), ("G.size()", "None"), ("yield 0", "[0]")]
)
def test_the_example_shows_the_answer_wherever_it_is_pasted(body, shown):
    code = f"from mspec.exercises import check\ndef f(G, s, t):\n    {body}"
    call = "check('ex-3-union', f)"
    example = run(f"{code}\n{call}")[0]["example"]
    for parts in (code, example, call), (code, call, example), (code, example):
        assert run("\n".join(parts))[1][-1] == f"{shown}\n"


def test_only_the_end_of_a_flood_of_output_is_sent(monkeypatch):
    monkeypatch.setattr(_page, "PAUSE", float("inf"))
    _, printed = run("for i in range(20_000): print(i)")
    assert printed[0] == "0\n" and len(printed) == _page.PROMPT_LINES + 1
    assert printed[-1].startswith("[Earlier output") and printed[-1].endswith("19998\n19999\n")
    assert len(printed[-1]) < _page.KEPT + 50
