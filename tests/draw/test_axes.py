"""Drawings on the caller's matplotlib axes, checked by the colour at a point of the data."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import mspec
from mspec import barrier, draw, examples
from tests.colours import COLORS

G = examples.from_text("s-alpha 4, alpha-beta 3, beta-t 5")
POS = {"s": (100, -7), "alpha": (110, -2), "beta": (125, -9), "t": (140, -7)}
NAMES = {light: name for name, (light, _) in COLORS.items()}


@pytest.fixture
def ax():
    return Figure(dpi=200, layout="constrained").add_subplot()


def colors(ax, *points):
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1] / 255
    found = [to_hex(pixels[int(y), int(x)]) for x, y in ax.transData.transform(points)]
    return [NAMES.get(color, color) for color in found]


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_a_point_plotted_at_a_sensors_coordinates_lands_on_that_sensor(ax, scale):
    centers = scale * np.array([(102, -18), (107, -16)])
    field = barrier.Field(centers, scale, box=scale * np.array([100, -20, 110, -15]))
    assert draw.field(field, [0, scale / 2], ax=ax, title="$x^{$") is ax
    inner, outer = centers[1] - (0, 0.45 * scale), centers[1] - (0, 0.6 * scale)
    assert colors(ax, *centers, outer) == ["blue", "orange", "pale_orange"]
    assert colors(ax, inner) != ["pale_orange"]
    ax.plot(*centers[0], "o", color="#ff00ff")
    assert colors(ax, *centers) == ["#ff00ff", "orange"]
    assert ax.get_title() == "$x^{$" and not ax.yaxis_inverted() and ax.axison


@pytest.mark.parametrize("drawing", [draw.graph, draw.matching])
def test_vertices_are_at_their_positions(ax, drawing):
    drawing(G, mspec.cover(G, "s", "t", {"s", "alpha"}), pos=POS, ax=ax)
    assert colors(ax, *POS.values()) == ["blue", "blue", "paper", "paper"]


def test_a_large_graph_is_where_layout_puts_it(ax):
    path = nx.path_graph(["s", *range(100, 130), "t"])
    draw.graph(path, side=["s", *range(100, 115)], ax=ax)
    pos = draw.layout(path)
    assert colors(ax, *(pos[v] for v in range(100, 130))) == ["blue"] * 15 + ["paper"] * 15


@pytest.mark.parametrize("squash", [1, 0.1, 0])
def test_the_middle_copy_is_at_its_vertexs_position(ax, squash):
    pos = {v: (x, squash * y) for v, (x, y) in POS.items()}
    H = mspec.copy_graph(G, "s", "t", epsilon=2, bound="bottleneck")  # three copies of each
    draw.copies(H, [mspec.Copy("beta", 0), mspec.Copy("beta", 1)], pos=pos, ax=ax)
    assert colors(ax, pos["alpha"], pos["beta"]) == ["blue", "pale_orange"]


def test_rulers_are_at_whole_numbers_and_levels_at_their_heights(ax):
    draw.levels({"a": [0, 900], "b": [0, 600]}, {"b": 300}, ax=ax)
    assert colors(ax, (0, 280), (1, 280), (1, 320)) == ["paper", "pale_orange", "paper"]


def test_what_the_axes_hold_stays_in_view(ax):
    ax.plot([0, 50], [0, 30])
    draw.graph(G, pos=POS, ax=ax)
    assert (
        ax.viewLim.contains(0, 0) and ax.viewLim.contains(50, 30) and ax.viewLim.contains(140, -7)
    )


def test_several_axes_are_refused():
    with pytest.raises(mspec.InvalidInput, match="one matplotlib Axes"):
        draw.graph(G, ax=Figure().subplots(2))
