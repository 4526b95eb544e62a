"""What the browser gets in place of shapely and pyproj."""

import json
import subprocess
import sys
from importlib.resources import files

import pytest
import shapely

import mspec
from mspec import barrier, widgets
from mspec.barrier import examples

DATA = files("mspec") / "data"


def river():
    return mspec.read_field(DATA / "sensors.csv", shores=DATA / "shores.geojson")


@pytest.mark.parametrize(
    "make", [examples.strait, lambda: mspec.read_field(DATA / "sensors.csv"), river]
)
def test_a_widget_makes_the_same_field_again_in_the_browser(make):
    field = make()
    assert barrier.from_recipe(json.loads(json.dumps(barrier.to_recipe(field, 1.5)))) == field


def test_the_widget_needs_no_compiled_package_for_a_channel():
    program = """
import json, sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "ortools", "pyproj", "shapely", "anywidget"]))
from mspec.widgets import rebuild
for recipe in sys.stdin:
    print(json.dumps([dict(rebuild(recipe).frame(scale=k).numbers) for k in (0.5, 1.5)]))
"""
    made = widgets.strait(coasts=True), widgets.strait(river().replace(radii=11))
    recipes = "\n".join(widget._recipe() for widget in made)
    done = subprocess.run(
        [sys.executable, "-c", program], input=recipes, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    for widget, line in zip(made, done.stdout.splitlines(), strict=True):
        assert json.loads(line) == [
            pytest.approx(widget.frame(scale=k).numbers) for k in (0.5, 1.5)
        ]


@pytest.mark.parametrize("name", examples.STRAITS)
def test_the_stored_survey_is_what_shapely_finds(name, waters):
    stored = examples.channel(name, 1.5)
    land = {"left": stored.left, "right": stored.right, "islands": stored.islands}
    weights = [
        {(u, v): w for u, v, w in barrier.to_graph(channel).edges(data="weight")}
        for channel in (stored, barrier.Channel(stored.centers, stored.radii, **land))
    ]
    assert weights[0] == pytest.approx(weights[1], abs=1e-8)
    assert all(shapely.Polygon(rim).is_valid for rim in stored._land.rims.values())
    assert len(examples.lights(name, every=True)) == len(stored)
    for scale in range(10, 31):
        channel = examples.channel(name, scale / 20)
        result = barrier.minimum_shrinkage(channel)
        waters.assert_passes(channel, result.shrink, result.path)
