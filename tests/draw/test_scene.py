"""The scene and its two renderers, checked by parsing the SVG and by reading pixels."""

import io
import math
import random
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest
from matplotlib import image
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from mspec import InvalidInput, draw
from tests.colours import COLORS

AWKWARD = ["<b>&amp;", "$x^{$", '"it\'s"', "São Paulo", r"\frac", "]]>"]


def pixels(scene, tmp_path):
    """Save a PNG, and return a function from a point of the world to its colour."""
    scene.save(tmp_path / "scene.png")
    picture = image.imread(tmp_path / "scene.png")
    zoom = picture.shape[1] / scene.width

    def color(point):
        x, y = scene.to_pixel(point)
        return pytest.approx(tuple(picture[round(y * zoom), round(x * zoom), :3]), abs=0.01)

    return color


@pytest.mark.parametrize("seed", range(20))
def test_the_bounds_fit_the_page_and_pixels_map_back(seed):
    rng = random.Random(seed)
    size = 10 ** rng.uniform(-9, 9)
    x, y, dx, dy = (size * rng.uniform(0.01, 5) for _ in range(4))
    scene = draw.Scene((x, y, x + dx, y + dy), height=rng.choice([None, 200]))
    (left, bottom), (right, top) = scene.to_pixel((x, y)), scene.to_pixel((x + dx, y + dy))
    assert 11.99 < left < right < scene.width - 11.99
    assert 11.99 < top < bottom < scene.height - 11.99
    point = (x + dx / 3, y + dy / 5)
    assert scene.to_world(scene.to_pixel(point)) == pytest.approx(point, rel=1e-9, abs=0)


def test_without_a_height_both_axes_have_one_scale():
    scene = draw.Scene((0, 0, 1, 50))
    origin = scene.to_pixel((0, 0))
    for step in (1, 0), (0, 1):
        assert math.dist(origin, scene.to_pixel(step)) == pytest.approx(scene.scale)


@pytest.mark.parametrize("label", AWKWARD)
def test_text_stays_text_in_both_renderers(label):
    scene = draw.Scene((0, 0, 1, 1), alt=label)
    scene.text((0.5, 0.5), label, key=label)
    scene.dot((0, 0), tip=label)
    root = ET.fromstring(scene.svg())
    text = root.find(".//{*}text")
    assert root.get("aria-label") == text.text == text.get("data-key") == label
    assert root.find(".//{*}title").text == label
    figure = Figure()
    ax = scene.plot(figure.add_subplot())
    figure.savefig(io.BytesIO())  # this raises if the label is read as mathematics
    assert [t.get_text() for t in ax.texts] == [label]


def test_characters_that_xml_forbids_become_spaces():
    scene = draw.Scene((0, 0, 1, 1), alt="a\x00b")
    scene.text((0, 0), "c\x1b\ud800d")
    root = ET.fromstring(scene.svg().encode())
    assert (root.get("aria-label"), root.find(".//{*}text").text) == ("a b", "c  d")


def test_later_shapes_cover_earlier_ones_and_clipping_ends_with_its_block(tmp_path):
    scene = draw.Scene((0, 0, 10, 10))
    with scene.clipped((0, 0, 5, 6)):
        scene.disk((5, 5), 4, fill="blue")
    scene.rect((4, 4, 7, 4.5), fill="green")
    color = pixels(scene, tmp_path)
    assert color((3, 3)) == to_rgb(COLORS["blue"][0])
    assert color((7, 3)) == color((3, 7)).expected == (1, 1, 1)
    for x in 4.5, 6.5:
        assert color((x, 4.2)) == to_rgb(COLORS["green"][0])
    (window,) = ET.fromstring(scene.svg()).findall(".//{*}svg")
    box = [float(window.get(name)) for name in ("x", "y", "width", "height")]
    assert box == pytest.approx([*scene.to_pixel((0, 6)), 5 * scene.scale, 6 * scene.scale])
    assert len(window.findall(".//{*}circle")) == 1 and window.find(".//{*}polygon") is None


def test_translucent_disks_darken_where_they_overlap(tmp_path):
    scene = draw.Scene((0, 0, 10, 5))
    for x in 4, 6:
        scene.disk((x, 2.5), 2, fill="ink", opacity=0.5)
    color, ink = pixels(scene, tmp_path), to_rgb(COLORS["ink"][0])
    assert color((3, 2.5)) == tuple(0.5 + 0.5 * c for c in ink)
    assert color((5, 2.5)) == tuple(0.25 + 0.75 * c for c in ink)


def test_ten_thousand_disks_make_short_text_and_one_collection():
    rng, scene = random.Random(0), draw.Scene((0, 0, 100, 50))
    for _ in range(10_000):
        scene.disk((rng.uniform(0, 100), rng.uniform(0, 50)), 1, fill="blue", opacity=0.2)
    assert scene.svg().count("<circle") == 10_000
    assert len(scene.svg()) < 45 * 10_000
    (collection,) = scene.plot(Figure().add_subplot()).collections
    assert len(collection.get_paths()) == 10_000


def test_an_arrow_ends_at_its_target_and_bends_left():
    scene = draw.Scene((0, 0, 4, 4))
    scene.arrow((0, 2), (4, 2), bend=30)
    root = ET.fromstring(scene.svg())
    shaft, head = (
        [tuple(map(float, p.split(","))) for p in root.find(tag).get("points").split()]
        for tag in (".//{*}polyline", ".//{*}polygon")
    )
    assert scene.to_pixel((4, 2)) in head
    assert min(y for _, y in shaft) == pytest.approx(scene.to_pixel((0, 2))[1] - 30)


def test_rows_and_titles_move_panels_and_their_anchors(tmp_path):
    panels = [draw.Scene((0, 0, 2, 1), alt=f"{name}.", margin=0) for name in "ABC"]
    for name, panel in zip("ABC", panels, strict=True):
        panel.dot((1, 0.5), 20, fill="green", key=name)
    whole = draw.row(*panels)
    assert (whole.width, whole.height, whole.alt) == (820, 400, "A. B. C.")
    assert whole.anchors == {"A": (200, 100), "B": (620, 100), "C": (200, 300)}
    titled = whole.titled("Three")
    assert titled.anchors["C"] == (200, 300 + titled.height - whole.height)
    color = pixels(titled, tmp_path)
    assert all(color(p) == to_rgb(COLORS["green"][0]) for p in titled.anchors.values())
    assert "--stacked:400/600" in whole.svg()


def luminance(color):
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in to_rgb(color)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", [0, 1])
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    pairs = [
        (name, "paper") for name in ("ink", "muted", "blue", "orange", "green", "red", "purple")
    ]
    for pair in [*pairs, ("ink", "pale_blue")]:
        dark, light = sorted(luminance(COLORS[name][theme]) for name in pair)
        assert (light + 0.05) / (dark + 0.05) >= 4.5, pair


def test_every_colour_in_use_has_a_dark_rule():
    scene = draw.Scene((0, 0, 1, 1))
    for name in COLORS:
        scene.dot((0, 0), fill=name, stroke=name)
    rules, shapes = scene.svg().split("</style>")
    used = set(re.findall(r'(?:fill|stroke)="#\w+"', shapes))
    assert len(used) == 2 * len(COLORS)
    assert all(f"[{attribute}]" in rules for attribute in used)


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")]
)
def test_save_goes_by_the_ending(tmp_path, name, start):
    draw.Scene((0, 0, 1, 1)).save(str(tmp_path / name))
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize("name", ["a.docx", "a", "missing/a.svg"])
def test_a_failed_save_writes_nothing(tmp_path, name):
    with pytest.raises(InvalidInput, match="[Cc]annot"):
        draw.Scene((0, 0, 1, 1)).save(tmp_path / name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: draw.Scene((0, 0, 0, 1)), "positive size"),
        (lambda: draw.Scene((0, 0, math.nan, 1)), "finite"),
        (lambda: draw.Scene((0, 0, 1, 1), margin=300), "no room"),
        (lambda: draw.Scene((0, 0, 1, 1)).dot((0, 0), fill="teal"), "teal"),
        (lambda: draw.Scene((0, 0, 1, 1)).text((0, 0), "x", anchor="left"), "anchor"),
        (lambda: draw.row(), "one or more"),
        (lambda: draw.row([draw.Scene((0, 0, 1, 1))]), "one or more"),
        (lambda: draw.row(draw.Scene((0, 0, 1, 1)), columns=0), "columns"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InvalidInput, match=cause):
        call()


def test_svg_needs_no_compiled_library_and_ignores_the_hash_seed(monkeypatch):
    program = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "matplotlib", "ortools"]))
import mspec, networkx as nx
from mspec import draw
G, novel = mspec.examples.running_example(), nx.les_miserables_graph()
print(draw.row(
    draw.graph(novel, {"Valjean": 31, "Marius": 21, "Javert": 9}, s="Cosette", t="Enjolras"),
    draw.matching(G, mspec.cover(G, "s", "t", {"s", "a"})),
    draw.copies(mspec.copy_graph(G, "s", "t", epsilon=0.25), {"a": 4, "c": 3}),
    draw.levels({"a": {0, 1, 2}}, side={"a"}),
).svg())
"""
    outputs = set()
    for seed in "1", "2":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        outputs.add(subprocess.check_output([sys.executable, "-X", "utf8", "-c", program]))
    (svg,) = outputs
    assert b"Valjean: 31" in svg
