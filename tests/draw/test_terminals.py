"""Several terminals, and vertices that can hold no power."""

import dataclasses
import math
import xml.etree.ElementTree as ET

import pytest

import mspec
from mspec import draw, examples
from tests.colours import COLORS

G = examples.from_text("p-a 5, q-b 5, a-c 2, b-c 3, c-x 9, c-y 9")
ENDS = {"s": {"p", "q"}, "t": ["x", "y"]}


def shapes(scene, tag, fill):
    groups = ET.fromstring(scene.svg()).findall(f".//{{*}}g[@fill='{COLORS[fill][0]}']")
    keys = [shape.get("data-key") for group in groups for shape in group.findall(f"{{*}}{tag}")]
    return {list(G)[int(key[1:])] for key in keys}


def test_each_terminal_is_a_square_and_each_source_reaches_out():
    scene = draw.graph(G, {"c": 3}, **ENDS, keys=True)
    assert shapes(scene, "polygon", "pale_blue") == {"p", "q"}
    assert shapes(scene, "circle", "pale_blue") == {"a", "b"}
    assert shapes(scene, "polygon", "paper") == {"x", "y"}
    assert scene.alt.endswith("Sources: p, q. Targets: x, y. Powers: c 3. Cut: a–c, b–c.")


def test_there_is_no_cut_while_any_source_reaches_any_target():
    assert "Cut" not in draw.graph(G, {"c": 2}, **ENDS).alt
    assert "Cut" in draw.graph(G, mspec.solve(G, **ENDS).power, **ENDS).alt


def test_the_sources_are_laid_out_left_of_the_targets():
    pos = draw.layout(G, **ENDS)
    assert max(pos[v][0] for v in "pq") < min(pos[v][0] for v in "xy")


def test_a_vertex_of_infinite_cost_is_not_round():
    cut = mspec.solve(G, "p", "x", cost={"c": 100})
    problem = dataclasses.replace(cut.problem, cost={"c": math.inf})
    scene = draw.graph(G, dataclasses.replace(cut, problem=problem), keys=True)
    assert shapes(scene, "polygon", "paper") == {"c", "x"}
    assert "Can hold no power: c." in scene.alt


@pytest.mark.parametrize(
    ("s", "power", "cause"),
    [
        ({"p", "q"}, {"q": 1}, "'q' can hold no"),
        (["p", "z"], {}, "'z' is not"),
        (["p", "y"], {}, "both"),
    ],
)
def test_bad_terminals_are_named(s, power, cause):
    with pytest.raises(mspec.InvalidInput, match=cause):
        draw.graph(G, power, s=s, t=["x", "y"])


def test_a_graph_of_copies_with_a_third_terminal_is_refused():
    H = mspec.copy_graph(G, "p", "x", epsilon=1)
    H.add_node("another")
    with pytest.raises(mspec.InvalidInput, match="one s and one t"):
        draw.copies(H, s={"p", "another"}, t="x")
