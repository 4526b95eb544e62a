"""The "Try this" of chapters 8 and 9 as they are written."""

import re
from itertools import pairwise, product
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest

from mspec import draw, widgets
from mspec.barrier import examples
from mspec.barrier.examples import GATES, STRAITS
from tests.colours import COLORS
from tests.widgets.page import reach, stops
from tests.widgets.test_try_this import texts

MEASURES = "shrinkage", "breach", "resilience", "thickness"
SVG = "{http://www.w3.org/2000/svg}"


def words(frame):
    return {text.text: text for text in ElementTree.fromstring(frame.svg).iter(SVG + "text")}


def gate_taken(frame):
    """Return the letter that is drawn nearest to where the green path is halfway up."""
    groups = ElementTree.fromstring(frame.svg).iter(SVG + "g")
    (line,) = next(g for g in groups if g.get("stroke") == COLORS["green"][0])
    points = [tuple(map(float, point.split(","))) for point in line.get("points").split()]
    middle = (points[0][1] + points[-1][1]) / 2
    (x0, y0), (x1, y1) = next((p, q) for p, q in pairwise(points) if q[1] <= middle)
    x, letters = x0 + (x1 - x0) * (middle - y0) / (y1 - y0), words(frame)
    return min(GATES, key=lambda gate: abs(float(letters[gate].get("x")) - x))


def measures(frame):
    return [round(frame.numbers[key], 6) for key in MEASURES]


def test_chapter_8_each_measure_takes_its_lettered_gate():
    frames = [reach(widgets.barrier(), measure=measure) for measure in MEASURES]
    assert list(map(gate_taken, frames)) == ["B", "A", "D", "D"]
    assert "the purple chain" in frames[2].status and "a disk once" in frames[3].status


def test_chapter_8_a_tap_near_the_middle_of_gate_b_sends_the_way_to_c():
    widget = widgets.barrier()
    for dx, dy in product([-0.25, 0, 0.25], repeat=2):  # 10 pixels either way
        sensors = [*examples.four_gates().centers, (GATES["B"] + dx, 2.35 + dy)]
        frame = reach(widget, sensors=sensors, graph=True)
        assert (gate_taken(frame), measures(frame)) == ("C", [0.72, 0.12, 1, 1])


def test_chapter_8_radius_and_epsilon():
    widget = widgets.barrier()
    seen = [measures(reach(widget, measure="resilience", radius=r)) for r in (1, 0.9, 0.85)]
    assert seen == [[0.6, 0.12, 1, 1], [0.16, 0.02, 1, 1], [0, 0, 0, 0]]
    for epsilon in stops(widgets.barrier(), "epsilon"):
        numbers = reach(widget, epsilon=epsilon).numbers
        assert numbers["lower_bound"] - 1e-9 <= 0.6 <= numbers["shrinkage"] + 1e-9


def test_chapter_9_half_the_range_and_back():
    widget = widgets.strait(coasts=True)
    for name, half in zip(STRAITS, ["11.6 km", "9.68 km"], strict=True):
        scales = [scale for scale in stops(widget, "scale") if scale <= 1]
        frames = [reach(widget, strait=name, scale=scale) for scale in scales]
        assert half in texts(frames[0])["shrinkage"]
        totals, counts = ([f.numbers[key] for f in frames] for key in ("shrinkage", "resilience"))
        assert totals[0] < totals[-1] / 5 and all(a < b for a, b in pairwise(totals))
        assert 1 < len(set(counts)) < len(counts) - 2


def test_chapter_9_dover_without_its_coasts():
    real, boxed = (reach(widgets.strait(), strait=STRAITS[1], coasts=on) for on in (True, False))
    assert [round(frame.numbers["shrinkage"]) for frame in (boxed, real)] == [151, 183]


@pytest.mark.parametrize("name", STRAITS)
def test_chapter_9_the_widget_labels_the_lights_that_the_text_names(name):
    path = Path(__file__).parents[2] / "chapters" / "09-real-barrier.ipynb"
    prose = " ".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    named = {light for light in examples.channel(name).names if light and light in prose}
    if name == "North Channel":
        named |= set(re.findall(r"[Ll]ight (\d+)", prose))
    assert len(named) > 2
    assert named <= words(reach(widgets.strait(coasts=True), strait=name)).keys()


@pytest.mark.parametrize("name", STRAITS)
def test_chapter_9_without_coasts_no_land_is_drawn(name):
    def polygons(scene):
        return scene.svg().count("<polygon")

    bare = draw.field(examples.strait(name).replace(land=()), zoom=examples.chart(name))
    assert polygons(reach(widgets.strait(), strait=name).picture) == polygons(bare)
    assert polygons(draw.field(examples.strait(name), zoom=examples.chart(name))) > polygons(bare)
