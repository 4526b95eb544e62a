"""Each "Try this" as it is written, with only the values that a reader's controls reach."""

from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
import shapely

import mspec
from mspec import widgets
from tests.widgets.page import reach, stops

EPSILONS = stops(widgets.scheme(), "epsilon")


def texts(frame):
    return {reading.key: str(reading) for reading in frame.readings}


def test_welcome_the_same_twelve_in_a_row_make_the_intruder_pay_more():
    widget = widgets.way_through()
    assert [radius for _, _, radius in widget.sensors] == [1] * 12
    lined_up = reach(widget, sensors=[(round(0.1 + 0.89 * i, 1), 2.5) for i in range(12)])
    assert lined_up.numbers["value"] > 0.8 > widget.numbers["value"]


def test_chapter_1_halves_are_optimal_and_two_steps_of_ad_are_free():
    widget = widgets.powers()
    assert reach(widget, powers={"a": 3.5, "c": 3.5}).status == "A cut, and no cut is cheaper."
    steps = [reach(widget, weights={("a", "d"): w}).numbers["optimum"] for w in (4, 5, 6)]
    assert steps == [7, 7, 8]


def test_chapter_3_the_bottleneck_ignores_ad_until_it_passes_7():
    widget = widgets.bottleneck()
    assert widget.power < 3 and not reach(widget, power=3).numbers["separated"]
    seen = [reach(widget, power=3.5, weights={("a", "d"): w}).numbers for w in range(3, 9)]
    assert [n["separated"] for n in seen] == [True] * 5 + [False]
    assert [n["bottleneck"] for n in seen] == [3.5] * 5 + [4]
    assert [n["optimum"] for n in seen[:4]] == [7, 7, 7, 8]


def test_chapter_4_stacks_get_finer_and_the_error_does_not_fall_steadily():
    widget = widgets.scheme()
    assert widget.epsilon == 2
    frames = {epsilon: reach(widget, epsilon=epsilon) for epsilon in EPSILONS[::-1]}
    copies = [frame.numbers["copies"] for frame in frames.values()]
    assert copies == sorted(set(copies))
    assert [texts(frames[e])["error"] for e in (1, Fraction(7, 10))] == ["0%", "5%"]
    heavier = [reach(widget, epsilon=1, weights={("a", "c"): w}).numbers for w in range(7, 13)]
    assert len({n["alpha"] for n in heavier}) == 6 and {n["copies"] for n in heavier} == {16}


def test_chapter_4_the_numbers_shown_agree_with_each_other_and_with_the_picture():
    widget = widgets.scheme()
    for epsilon in EPSILONS:
        frame = reach(widget, epsilon=epsilon)
        shown, coins = texts(frame), int(frame.status.split("removes ")[1].split()[0])
        assert coins * Fraction(shown["alpha"]) == Fraction(shown["value"])
        assert f"worth {shown['alpha']} each" in frame.status
    first = widget.frame()
    dots = ElementTree.fromstring(first.aside.svg()).findall(".//{*}circle")
    assert texts(first)["copies"] == f"{len(dots) // 4} + top"  # the top copy is a diamond


def test_chapter_5_a_dearer_a_moves_the_power_and_with_long_steps_the_edges():
    widget = widgets.variants()
    assert widget.domain == "0, 2, 5"
    assert "It pays 5 × 1.5 at a, 2 at c. " in reach(widget, costs={"a": 1.5}).status
    assert "It pays 2 × 2 at a, 5 at c, 2 at d. " in reach(widget, costs={"a": 2}).status
    dear = reach(widget, domain="any", costs={"a": 2.5})
    assert "It pays 7 at c, 3 at d. " in dear.status and "(2.5 per unit)" in dear.svg
    for cost, side in (0.5, "s–a, b–c"), (1.5, "a–c, a–d, b–c"):
        assert f"Cut: {side}." in reach(widget, domain="0, 3, 9", costs={"a": cost}).picture.alt
    assert reach(widget, domain="0, 1").status.startswith("There is no cut")


def test_chapter_6_fewer_copies_save_fewer_arcs_and_z_can_be_the_worse_bound():
    widget = widgets.faster_scheme()
    for epsilon in [epsilon for epsilon in EPSILONS if epsilon <= widget.epsilon]:
        n = reach(widget, epsilon=epsilon).numbers
        assert round(n["copies_5"] / n["copies_7"]) == 2 and 1 < n["arcs_5"] / n["arcs_7"] < 1.3
    n = reach(widget, weights={("s", "b"): 0, ("s", "a"): 2}).numbers
    assert n["bound_5"] == n["optimum"] > n["bound_7"] / 2 and n["alpha_7"] < n["alpha_5"]


def test_chapter_2_the_second_move_raises_the_weight_and_lowers_the_cover():
    seen = [reach(widgets.partition(), source_side=set(S)).numbers for S in ("", "b", "ab")]
    assert [(n["crossing"], n["value"]) for n in seen] == [(13, 13), (10, 10), (12, 7)]


def test_chapter_7_new_levels_lie_on_the_cut_and_a_lighter_edge_saves_a_round():
    widget = widgets.rounds()
    assert [reach(widget, round=k).status[-9:] for k in (1, 2)] == ["6 levels.", "2 levels."]
    assert reach(widget).numbers["rounds"] == 3
    assert reach(widget, weights={("a", "c"): 5}).numbers["rounds"] == 2


def test_chapter_10_uncrossing_keeps_the_total_and_two_dear_sides_meet_in_the_optimum():
    widget = widgets.uncross()
    assert (widget.first, widget.second) == ({"a"}, {"b"})
    pairs = ("a", "b"), ("ad", "bc"), ("abd", "abc")
    frames = [reach(widget, first=set(S), second=set(T)) for S, T in pairs]
    assert all(f.numbers["before"] == f.numbers["after"] > f.numbers["cheapest"] for f in frames)
    assert frames[-1].numbers["cheapest"] == 15 + frames[-1].numbers["optimum"]


def test_chapter_11_hunt_can_be_aimed_at_the_rounds_and_offered_nearly_equal_weights():
    path = Path(__file__).parents[2] / "chapters" / "11-open-problems.ipynb"
    code = [c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code"]
    hunt, count = (next(c for c in code if f"def {f}(" in c) for f in ("hunt", "count_rounds"))
    names = {}
    exec(code[0].split("plt.style")[0], names)
    exec(count.split("\n\n\n")[0], names)
    exec(hunt.replace("randint(1, 100)", "randint(100, 110)"), names)

    def score(G):
        return names["count_rounds"](G, shortcuts=True)

    (first, _), (record, G) = (names["hunt"](score, 4, steps, seed=0) for steps in (0, 100))
    assert record == score(G) > first
    assert all(weight < 20 or 80 < weight < 130 for _, _, weight in G.edges(data="weight"))
    assert mspec.brute_force(G, "s", "t").value == mspec.solve(G, "s", "t").value


@pytest.mark.parametrize("epsilon", [2, 1, 0.5])
def test_chapter_4_deleted_edges_are_dashed_and_no_edge_crosses_a_label(epsilon):
    root = ElementTree.fromstring(reach(widgets.scheme(), epsilon=epsilon).aside.svg())
    assert root.findall(".//*[@stroke-dasharray]")
    shapes = (tag.get("points").split() for tag in root.iter() if tag.get("points"))
    lines = [shapely.LineString([tuple(map(float, p.split(","))) for p in one]) for one in shapes]
    labels = [tag for tag in root.findall(".//{*}text") if "removed" in tag.text]
    for x, y in ((float(tag.get("x")), float(tag.get("y"))) for tag in labels):
        assert not shapely.box(x - 42, y - 8, x + 42, y + 2).intersects(lines).any()
    assert labels
