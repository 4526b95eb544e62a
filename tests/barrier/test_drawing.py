import xml.etree.ElementTree as ET

import numpy as np
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import mspec
from mspec import barrier, draw
from mspec.barrier import Field, examples
from tests.colours import COLORS

SVG = "{http://www.w3.org/2000/svg}"
TWO_CHAINS = Field([(0.5, 1), (2, 1), (0.5, 4), (1.75, 4)], box=(0, 0, 2.5, 5))
MEASURES = [
    barrier.minimum_shrinkage,
    barrier.maximum_breach,
    barrier.resilience,
    barrier.thickness,
    lambda field: barrier.exposure(field, resolution=17),
]


def shapes(scene, tag, **colors):
    groups = ET.fromstring(scene.svg()).iter(SVG + "g")
    wanted = (g for g in groups if all(g.get(k) == COLORS[v][0] for k, v in colors.items()))
    return [shape for group in wanted for shape in group.findall(SVG + tag)]


def radii(scene, **colors):
    return [float(circle.get("r")) / scene.scale for circle in shapes(scene, "circle", **colors)]


def texts(scene):
    return [text.text for text in shapes(scene, "text")]


def test_disks_before_and_after_and_the_path():
    field = Field([(0.75, 1), (2, 1)], 1, (0, 0, 2.5, 5))
    result = barrier.minimum_shrinkage(field)
    scene = draw.field(field, result)
    assert radii(scene, stroke="blue") == pytest.approx([0.75, 1], abs=0.01)
    assert radii(scene, stroke="orange") == pytest.approx([1], abs=0.01)
    assert len(shapes(scene, "circle", fill="orange")) == 1
    (path,) = shapes(scene, "polyline", stroke="green")
    drawn = [scene.to_world([*map(float, p.split(","))]) for p in path.get("points").split()]
    assert drawn == [pytest.approx(point, abs=0.01) for point in result.path]


def test_the_graph_shows_which_edges_go():
    scene = draw.field(TWO_CHAINS, [0.25, 0.25, 0, 0], graph=True)
    assert len(shapes(scene, "polyline", stroke="red")) == 1
    assert sorted(texts(scene)) == ["0.25", "0.5", "0.5", "0.5", "0.5", "0.75", "s", "t"]


def test_the_disks_that_count_are_shown_with_their_centres():
    field = Field([(1, 1), (2.5, 1), (9, 9)], [1, 0.75, 1], (0, 0, 2, 2), outside=[((0, 3), 2)])
    scene = draw.field(field)
    assert radii(scene, stroke="blue") == pytest.approx([1, 0.75], abs=0.01)
    assert radii(scene, stroke="muted") == pytest.approx([2], abs=0.01)
    assert scene.to_pixel((2.5, 1))[0] < scene.width and "1 of them reach in" in scene.alt


def test_names_stay_text():
    field = Field([(0, 0), (3, 3)], names=['<b>&"', "$x$"])
    assert texts(draw.field(field, labels=True)) == ['<b>&"', "$x$"]


def test_every_result_draws_on_any_field(geometry):
    for field in geometry.fields(12):
        for measure in MEASURES:
            scene = draw.field(field, measure(field), graph=True, diagram=True, labels=True)
            assert len(shapes(scene, "polyline", stroke="green")) == 1
            assert "nan" not in scene.svg()


def test_a_channel_shows_its_land_and_chains_that_cross_an_island(waters):
    shores = {"left": shapely.box(-2, 0, 0, 9), "right": shapely.LineString([(6, 0), (6, 9)])}
    rock = shapely.box(2.5, 4.5, 3.5, 5.5)
    channel = barrier.Channel([(1, 5), (5, 5)], [1.75, 2], **shores, islands=[rock])
    scene = draw.field(channel, barrier.resilience(channel))
    assert len(shapes(scene, "polygon", fill="muted")) == 2
    links = [line.get("points").split() for line in shapes(scene, "polyline", stroke="purple")]
    xs = [[scene.to_world([*map(float, p.split(","))])[0] for p in link] for link in links]
    assert xs == [pytest.approx([0, 1, 2.5], abs=0.01), pytest.approx([3.5, 5, 6], abs=0.01)]
    for channel in waters.channels(4):
        for measure in MEASURES[:3]:
            scene = draw.field(channel, measure(channel), graph=True, diagram=True, labels=True)
            assert len(shapes(scene, "polyline", stroke="green")) == 1 and "nan" not in scene.svg()


def test_a_lake_is_not_filled_and_a_coast_is_closed():
    left = shapely.box(-9, 0, 0, 9) - shapely.box(-7, 2, -2, 7)
    channel = barrier.Channel([], left=left, right=shapely.box(3, 0, 4, 9))
    figure = Figure()
    ax = draw.field(channel, ax=figure.subplots())
    FigureCanvasAgg(figure).draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1, :, 0]

    def darkest(point):
        x, y = map(round, ax.transData.transform(point))
        return pixels[y - 2 : y + 3, x - 2 : x + 3].min()

    assert darkest((-4.5, 4.5)) > 250 > darkest((-8, 4.5)) > 150
    assert all(darkest(side) < 150 for side in [(3, 4), (4, 4), (3.5, 0), (3.5, 9)])


def test_a_crowd_loses_its_rims_and_a_zoom_brings_them_back():
    field = examples.scattered(3000)
    shrink = [0.5] * 5 + [0] * 2995
    whole = draw.field(field, shrink)
    assert not radii(whole, stroke="blue")
    assert len(shapes(whole, "circle", fill="orange")) == 5
    assert 20 < len(radii(draw.field(field, shrink, zoom=(0, 0, 6, 4)), stroke="blue")) < 100


def test_the_map_does_not_move_with_the_sensors():
    field = examples.welcome()
    plain, busy = draw.field(field), draw.field(field.replace(radii=3), graph=True, labels=True)
    assert plain.to_pixel((1, 2)) == busy.to_pixel((1, 2))


@pytest.mark.parametrize(
    "options, message",
    [
        ({"result": barrier.maximum_breach(examples.welcome())}, "12 entries"),
        ({"result": barrier.resilience(examples.four_gates())}, "the field has 4"),
        ({"labels": {9: "x"}}, "labels names sensor 9"),
        ({"labels": ["a", "b", "c", "d"]}, "labels must be True, False or a mapping"),
        ({"paths": [(0, 0), (1, 5)]}, "paths must map names"),
        ({"paths": {"x": []}}, "'x' needs at least two points"),
        ({"paths": {"x": [(0, 0), (1, float("nan"))]}}, "path 'x': y must be a number"),
        ({"zoom": (0, 0, 0, 1)}, "no area"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        draw.field(TWO_CHAINS, **options)
