"""`draw.chart`, checked on the figure that it hands to matplotlib and on the scene it returns."""

import math
from fractions import Fraction

import matplotlib
import pytest
from matplotlib import image, style
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from mspec import InvalidInput, draw
from tests.colours import COLORS


@pytest.fixture
def plotted(monkeypatch):
    """A function that makes a chart, and returns its axes."""
    figures, save = [], Figure.savefig
    monkeypatch.setattr(Figure, "savefig", lambda f, *a, **k: (figures.append(f), save(f, *a, **k)))
    return lambda *args, **options: draw.chart(*args, **options) and figures[-1].axes[0]


def test_series_kinds_scales_and_guides_reach_matplotlib(plotted):
    series = {"none": ([], []), "a": ({1: 0, 2: 0}, [Fraction(1, 2), 7]), "b": ([3], iter([4]))}
    kind = {"a": "step", "b": "scatter"}
    ax = plotted(series, x="x", y="y", kind=kind, log="y", marks={"m": 2}, rules={"r": 3})
    a, b, mark, rule = ax.lines
    assert a.get_xydata().tolist() == [[1, 0.5], [2, 7]] and b.get_xydata().tolist() == [[3, 4]]
    assert (a.get_drawstyle(), b.get_linestyle()) == ("steps-post", "None")
    assert a.get_marker() != b.get_marker()
    assert (ax.get_xscale(), ax.get_yscale()) == ("linear", "log")
    assert (mark.get_xdata()[0], rule.get_ydata()[0]) == (2, 3)
    assert [text.get_text() for text in [*ax.get_legend().texts, *ax.texts]] == list("abmr")


def test_labels_are_not_read_as_mathematics(plotted):
    odd = "$x^{$"  # matplotlib raises if it parses this
    ax = plotted({odd: ([1], [1]), "_b": ([1], [2])}, x=odd, y=odd, marks={odd: 1}, rules={odd: 1})
    assert len(ax.get_legend().texts) == 2


def test_a_chart_stands_in_a_row_and_leaves_the_callers_style_alone(tmp_path):
    before = matplotlib.rcParams["axes.prop_cycle"]
    first, again = (draw.chart({"a": ([1, 2], [3, 4])}, x="x", y="y") for _ in range(2))
    assert first.svg() == again.svg() and matplotlib.rcParams["axes.prop_cycle"] == before
    draw.row(draw.Scene((0, 0, 2, 1)), first).save(tmp_path / "row.png")
    picture = image.imread(tmp_path / "row.png")
    ys, xs = ((picture[..., 0] < 0.05) & (picture[..., 2] > 0.65)).nonzero()  # the blue line
    assert xs.min() > picture.shape[1] / 2 and ys[xs.argmin()] > ys[xs.argmax()]


def test_the_style_has_the_colours_of_the_drawings():
    with style.context("mspec.draw.book"):
        cycle = [to_hex(f"C{k}") for k in range(6)]
    names = ["blue", "orange", "green", "purple", "red", "muted"]
    assert cycle == [COLORS[name][0] for name in names]


@pytest.mark.parametrize(
    ("pair", "options", "cause"),
    [
        (([1, 2], [1]), {}, "equally long"),
        ([1, 2, 3], {}, "equally long"),
        (([], []), {}, "at least one"),
        (([1], [math.nan]), {}, "finite"),
        (([1], ["1"]), {}, "finite"),
        (([1], [0]), {"log": "y"}, "positive"),
        (([1], [1]), {"log": True}, "log is"),
        (([1], [1]), {"kind": "pie"}, "pie"),
        (([1], [1]), {"kind": {"other": "step"}}, "other"),
    ],
)
def test_bad_input_names_its_cause(pair, options, cause):
    with pytest.raises(InvalidInput, match=cause):
        draw.chart({"data": pair}, x="x", y="y", **options)
