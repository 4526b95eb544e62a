"""Drawings of graphs, read back from their SVG and held to networkx."""

import math
import random
import xml.etree.ElementTree as ET
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import mspec
from mspec import InvalidInput, TooLarge, draw, examples
from tests.colours import COLORS

G = examples.running_example()
NAMES = {light: name for name, (light, _) in COLORS.items()}


def shapes(scene, tag):
    """List the elements of one kind, each with its group's attributes and colours by name."""
    return [
        {k: NAMES.get(v, v) for k, v in (group.attrib | e.attrib).items()} | {"text": e.text}
        for group in ET.fromstring(scene.svg()).iterfind(".//{*}g")
        for e in group.iterfind("{*}" + tag)
    ]


def ends(shape):
    return [tuple(map(float, point.split(","))) for point in shape["points"].split()]


def edges(scene, H):
    """Map each drawn edge to its attributes, finding its ends by position."""
    at = {v: scene.anchors[f"v{i}"] for i, v in enumerate(H)}
    return {
        frozenset(v for v in H for p in ends(line) if math.dist(p, at[v]) < 0.2): line
        for line in shapes(scene, "polyline")
        if line["stroke"] != "pale_orange"
    }


def painted(scene, H, color):
    return {"".join(sorted(e)) for e, line in edges(scene, H).items() if line["stroke"] == color}


def texts(scene):
    return [shape["text"] for shape in shapes(scene, "text")]


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize(("rule", "join"), [("sum", sum), ("max", max), ("min", min)])
def test_dashed_red_and_blue_say_what_the_powers_do(seed, rule, join):
    rng, H = random.Random(seed), examples.random_graph(8, degree=3, max_weight=6, seed=seed)
    power = {v: 0 if v in ("s", "t") else rng.randint(0, 4) for v in H}
    gone = [(u, v) for u, v, w in H.edges(data="weight") if join((power[u], power[v])) >= w]
    side = nx.node_connected_component(nx.restricted_view(H, [], gone), "s")
    crossing = [] if "t" in side else nx.edge_boundary(H, side)
    scene = draw.graph(H, power, rule=rule, keys=True)
    lines = edges(scene, H)
    assert set(lines) == set(map(frozenset, H.edges))
    assert {e for e in lines if "stroke-dasharray" in lines[e]} == set(map(frozenset, gone))
    assert {e for e in lines if lines[e]["stroke"] == "red"} == set(map(frozenset, crossing))
    nodes = shapes(scene, "circle") + shapes(scene, "polygon")
    blue = {node["data-key"] for node in nodes if node["fill"] == "pale_blue"}
    assert blue == {f"v{i}" for i, v in enumerate(H) if v in side}


@pytest.mark.parametrize("share", [1, 3, Fraction(7, 2), 6])
def test_the_bars_of_a_tight_edge_meet_in_proportion(share):
    H = examples.from_text("s-a inf, a-b 7, b-t inf")
    scene = draw.graph(H, {"a": share, "b": 7 - share}, pos={v: (i, 0) for i, v in enumerate(H)})
    first, second = (ends(s) for s in shapes(scene, "polyline") if s["stroke"] == "pale_orange")
    a, b = shapes(scene, "circle")
    left, right = float(a["cx"]) + float(a["r"]), float(b["cx"]) - float(b["r"])
    assert first[1][0] == second[1][0] == pytest.approx(left + (right - left) * share / 7, abs=0.15)
    assert first[1][1] != second[1][1]


def test_a_cut_brings_its_own_terminals_weight_and_rule():
    H = nx.Graph([("x", "a", {"km": 9}), ("a", "b", {"km": 2}), ("b", "y", {"km": 9})])
    cut = mspec.from_domains(H, "x", "y", weight="km", domains=[0, 2, 9], rule="min")
    assert draw.graph(H, cut).alt.endswith("x–a 9, a–b 2, b–y 9. Powers: a 2, b 2. Cut: a–b.")


def test_a_matching_is_green_and_the_rest_of_its_cut_red():
    scene = draw.matching(G, mspec.cover(G, "s", "t", {"s", "a"}), keys=True)
    assert (painted(scene, G, "green"), painted(scene, G, "red")) == ({"bs", "ac"}, {"ad"})
    assert "Matching: s–b, a–c." in scene.alt
    assert "2 × 5" in texts(draw.matching(G, mspec.cover(G, "s", "t", {"s"}, cost={"b": 2})))


def test_paths_cut_edges_notes_and_labels():
    extras = {"notes": {"d": "costs 3"}, "edge_labels": {("c", "a"): "tight"}, "keys": True}
    scene = draw.graph(G, cut_edges=[("a", "s"), ("b", "c")], path="adt", **extras)
    assert (painted(scene, G, "green"), painted(scene, G, "red")) == ({"ad", "dt"}, {"as", "bc"})
    assert {"costs 3", "tight"} <= set(texts(scene)) and "7" not in texts(scene)
    assert "a–c tight" in scene.alt


def test_keys_count_in_the_graphs_order_and_stay_put_as_powers_change():
    scene = draw.graph(G, keys=True)
    labels = {shape.get("data-key"): shape["text"] for shape in shapes(scene, "text")}
    assert [labels[f"v{i}"] for i in range(6)] == list(G)
    assert [labels[f"e{j}"] for j in range(7)] == [str(w) for *_, w in G.edges(data="weight")]
    assert draw.graph(G, {"a": 4, "c": 3.5}, keys=True).anchors == scene.anchors


@pytest.mark.parametrize(
    ("weight", "text"),
    [
        (10**400, "1e400"),
        (1e-12, "1e-12"),
        (0.1 + 0.2, "0.3"),
        (Fraction(7, 2), "3.5"),
        (Fraction(7, 3), "7/3"),
        (Decimal("4.025"), "4.025"),
        (138913, "138913"),
        (math.pi, "3.14"),
        (np.int64(3), "3"),
        (np.float32(0.5), "0.5"),
        (math.inf, "∞"),
        (0, "0"),
    ],
)
def test_every_kind_of_number_is_written_briefly(weight, text):
    H = nx.Graph([("s", "a", {"weight": weight}), ("a", "t", {"weight": math.inf})])
    assert text in texts(draw.graph(H, {"a": 7.5}))


def test_odd_graphs_are_drawn_as_the_solvers_read_them():
    H = nx.MultiGraph()
    H.add_weighted_edges_from([("s", 0, 2), ("s", 0, 5), (0, 0, 1), (0, "0", 1), ((0, 1), "t", 3)])
    H.add_node("<alone>")
    scene = draw.graph(H, {0: 2})
    assert "3 edges: s–0 5, 0–0 1, (0, 1)–t 3." in scene.alt and "<alone>" in texts(scene)
    for tiny in nx.empty_graph("st"), nx.path_graph("sat"):
        assert "nan" not in draw.graph(tiny, pos=dict.fromkeys(tiny, (0, 0))).svg()


def test_les_miserables_names_the_powered_and_keeps_labels_apart():
    novel = nx.les_miserables_graph()
    cut = mspec.integer_weights(novel, "Cosette", "Enjolras")
    scene = draw.graph(novel, cut)
    expected = {f"{v}: {p}" for v, p in cut.power.items() if p} | {"Cosette", "Enjolras"}
    assert set(texts(scene)) == expected
    labels = [(float(s["x"]), float(s["y"]), 3.3 * len(s["text"])) for s in shapes(scene, "text")]
    assert all(half < x < scene.width - half and 8 < y < scene.height for x, y, half in labels)
    for (x, y, half), (x2, y2, half2) in combinations(labels, 2):
        assert abs(y - y2) >= 11 or abs(x - x2) >= half + half2


@pytest.mark.parametrize(
    ("H", "s", "t"),
    [
        (nx.les_miserables_graph(), "Cosette", "Enjolras"),
        (nx.grid_2d_graph(6, 6), (0, 0), (5, 5)),
        (nx.grid_2d_graph(12, 12), (0, 0), (11, 11)),
        (nx.cycle_graph(12), 0, 6),
    ],
)
def test_the_layout_follows_distances_in_the_graph(H, s, t):
    pos, hops = draw.layout(H, s, t), dict(nx.shortest_path_length(H))
    pairs = [(math.dist(pos[u], pos[v]), hops[u][v]) for u, v in combinations(H, 2)]
    assert np.corrcoef(pairs, rowvar=False)[0, 1] > 0.8
    assert min(pairs)[0] > 0.1
    assert pos[s][0] < pos[t][0] and pos[s][1] == pytest.approx(pos[t][1])


def test_the_layout_keeps_given_positions():
    assert draw.layout(G) == dict(G.nodes(data="pos"))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: draw.graph(G.to_directed()), "directed"),
        (lambda: draw.graph(G, s="S"), "'S'"),
        (lambda: draw.graph(G, weight="km"), "km"),
        (lambda: draw.graph(G, {"z": 1}), "'z'"),
        (lambda: draw.graph(G, {"s": 1}), "terminal"),
        (lambda: draw.graph(G, {"a": -1}), "power of 'a'"),
        (lambda: draw.graph(G, {"a": "1"}), "power of 'a'"),
        (lambda: draw.graph(G, [1, 2]), "mapping"),
        (lambda: draw.graph(G, rule="product"), "product"),
        (lambda: draw.graph(G, side={"z"}), "'z'"),
        (lambda: draw.graph(G, notes={"z": 1}), "'z'"),
        (lambda: draw.graph(G, path="sct"), "not an edge"),
        (lambda: draw.graph(G, edge_labels={("s", "t"): 1}), "not an edge"),
        (lambda: draw.graph(G, pos={"s": (0, 0)}), "'a'"),
        (lambda: draw.matching(G, {"a": 1}), "mspec.cover"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InvalidInput, match=cause):
        call()


def test_huge_graphs_are_refused():
    with pytest.raises(TooLarge, match="subgraph"):
        draw.graph(nx.empty_graph(150_001), s=0, t=1)
    with pytest.raises(TooLarge, match="pos"):
        draw.graph(nx.path_graph(5000), s=0, t=1)


@pytest.mark.parametrize("epsilon", [4, 2, 1])
def test_copies_show_the_cut_that_the_scheme_found(epsilon):
    H = mspec.copy_graph(G, "s", "t", epsilon=epsilon)
    cut = mspec.fptas(G, "s", "t", epsilon=epsilon)
    gone = {mspec.Copy(v, i) for v in "abcd" for i in range(cut.power[v] // H.graph["alpha"])}
    scene = draw.copies(H, cut, pos=G)
    assert scene.svg() == draw.copies(H, gone, pos=G).svg()
    assert sum(dot["fill"] == "pale_orange" for dot in shapes(scene, "circle")) == len(gone)
    standing = [line for line in shapes(scene, "polyline") if line["stroke"] == "ink"]
    assert len(standing) == nx.restricted_view(H, gone, []).number_of_edges()
    assert scene.alt.endswith("The terminals are separated.")


def test_copies_of_vertices_with_costs_are_paid_for_at_their_price():
    options = {"epsilon": 2, "cost": {"a": 3, "c": 2}}
    H, cut = mspec.copy_graph(G, "s", "t", **options), mspec.fptas(G, "s", "t", **options)
    orange = sum(dot["fill"] == "pale_orange" for dot in shapes(draw.copies(H, cut), "circle"))
    assert orange * H.graph["alpha"] == cut.value


def test_many_copies_become_bars_filled_in_proportion():
    H = mspec.copy_graph(G, "s", "t", epsilon=0.1, bound="bottleneck")
    scene = draw.copies(H, {"a": 4, "c": 3}, pos=G)
    bars = [ends(bar) for bar in shapes(scene, "polygon") if bar["fill"] == "pale_orange"]
    a, c = (bar[2][1] - bar[0][1] for bar in bars)
    assert a / c == pytest.approx(4 / 3, rel=0.03) and len(scene.svg()) < 10_000
    assert "still connected" in draw.copies(H, {"a": 4}, pos=G).alt


def test_copies_refuses_what_is_not_a_copy_graph():
    H = mspec.copy_graph(G, "s", "t", epsilon=4)
    for call, cause in [
        (lambda: draw.copies(G), "copy_graph"),
        (lambda: draw.copies(H, [("a", 0)]), "not a copy"),
        (lambda: draw.copies(H, s="x"), "terminals"),
    ]:
        with pytest.raises(InvalidInput, match=cause):
            call()


def test_levels_are_to_scale_and_flow_runs_between_intervals():
    flow = {(("a", 1), ("b", 0)): 2, ("s", ("a", 0)): 0}
    scene = draw.levels({"a": [0, 2, 8], "b": [0, 4]}, {"a": 2}, flow=flow, added={"b": [1]})
    lines = shapes(scene, "polyline")
    zero, two, eight, _, four = (ends(s)[0][1] for s in lines if s["stroke"] == "ink")
    (new,) = (ends(s)[0][1] for s in lines if s["stroke"] == "purple")
    heights = [(zero - y) / (zero - eight) for y in (new, two, four)]
    assert heights == pytest.approx([1 / 8, 2 / 8, 4 / 8], abs=0.002)
    (fill,) = (ends(s) for s in shapes(scene, "polygon") if s["fill"] == "pale_orange")
    assert {y for _, y in fill} == {zero, two}
    (shaft,) = (ends(s) for s in lines if s["stroke"] == "green")
    (head,) = (ends(s) for s in shapes(scene, "polygon") if s["fill"] == "green")
    assert (shaft[0][1], head[0][1]) == pytest.approx(((two + eight) / 2, two), abs=0.1)


def test_levels_refuses_bad_input():
    with pytest.raises(InvalidInput, match="interval"):
        draw.levels({"a": [0, 1]}, flow={("s", ("a", 1)): 1})
    with pytest.raises(InvalidInput, match="level of 'a'"):
        draw.levels({"a": [0, math.inf]})
    with pytest.raises(InvalidInput, match="no levels"):
        draw.levels({})
    with pytest.raises(TooLarge, match="rulers"):
        draw.levels(dict.fromkeys(range(100), [0, 1]))
