import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import mspec
from mspec import barrier
from mspec.barrier import Field, examples

TWO = [(0, 0), (1, 1)]


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"radii": -1}, "radius must be a number from 0 up, not -1"),
        ({"radii": math.nan}, "radius must be .* not nan"),
        ({"radii": [1, -2]}, "radius of sensor 1 must be .* not -2"),
        ({"radii": [1, math.nan], "names": "ab"}, "names must be a sequence"),
        (
            {"radii": [1, math.nan], "names": ["a", "b"]},
            r"radius of sensor 1 \(b\) must be .* not nan",
        ),
        ({"radii": [math.inf, 1]}, "radius of sensor 0 must be finite"),
        ({"radii": [10**400, 1]}, "radius of sensor 0 must be at most"),
        ({"radii": [1, "2"]}, "sensor 1 must be a number, but '2' is text"),
        ({"radii": True}, "True is of type bool"),
        ({"radii": [1]}, "1 entries, but there are 2 sensors"),
        ({"radii": {0: 1, 1: 2}}, "must be a sequence, not dict"),
        ({"centers": [(0, 0), (1, math.nan)]}, "centre of sensor 1: y must be a number, not nan"),
        ({"centers": [(0, 0), (-math.inf, 1)]}, "centre of sensor 1: x must be finite"),
        ({"centers": [(0, 0), (1, 2, 3)]}, "centre of sensor 1 .* pair"),
        ({"centers": [0, 1]}, "centre of sensor 0 .* pair"),
        ({"centers": None}, "centers must be a sequence"),
        ({"centers": []}, "box must be given"),
        ({"centers": [(1, 1)], "radii": 0}, "box must be given"),
        ({"box": (0, 0, 0, 1)}, "box .* has no area"),
        ({"box": (0, 1, 1, 0)}, "box .* has no area"),
        ({"box": (0, 0, 1)}, r"\(xmin, ymin, xmax, ymax\)"),
        ({"box": (0, 0, 1, math.inf)}, "box must be finite"),
        ({"unit": "m"}, "Positions in m need radii"),
        ({"radii": 1, "unit": "m", "crs": 4326}, "the radii are in km"),
        ({"crossing": "up"}, "crossing is 'up'"),
        ({"names": ["a"]}, "names has 1 entries"),
        ({"outside": [(1, 2, 3)]}, "outside"),
        ({"land": [[1, 2]]}, "land"),
    ],
)
def test_bad_fields(arguments, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        Field(**{"centers": TWO} | arguments)


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"cost": [1, -1]}, "cost of sensor 1"),
        ({"cost": [1]}, "cost list has 1 entries"),
        ({"cost": {2: 1}}, "key 2"),
        ({"cost": "price"}, "cost must be a number, but 'price' is text"),
        ({"epsilon": -1}, "epsilon"),
    ],
)
def test_bad_options(arguments, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        barrier.minimum_shrinkage(Field(TWO), **arguments)


@pytest.mark.parametrize(
    "name",
    "to_graph way_through minimum_shrinkage maximum_breach resilience thickness exposure".split(),  # noqa: SIM905
)
def test_a_list_is_not_a_field(name):
    with pytest.raises(mspec.InvalidInput, match="field is a list"):
        getattr(barrier, name)(TWO)


@pytest.mark.parametrize(
    "centers, radii, box",
    [
        ([(0, 3), (2, 1)], 5, (0, 1, 2, 3)),
        ([(0, 3), (2, 3)], [1, 2], (0, 1, 2, 5)),
        ([(1, 1)], 2, (-1, -1, 3, 3)),
    ],
)
def test_the_default_box(centers, radii, box):
    assert Field(centers, radii).box == box


def test_any_kind_of_number_or_sequence():
    plain = Field([(0.0, 0.5), (2.0, 1.0)], [1.5, 1.5])
    assert Field(np.array(plain.centers, dtype="f4"), np.float32(1.5)) == plain
    assert Field(iter([[0, Fraction(1, 2)], [np.int64(2), 1]]), Decimal("1.5")) == plain


def test_a_field_is_a_value():
    field = examples.strait()
    assert pickle.loads(pickle.dumps(field)) == field
    assert field.replace(radii=2).land == field.land != ()
    with pytest.raises(AttributeError):
        field.radii = ()


def test_selecting_accounts_for_every_sensor():
    centers = [(5, 5), (1, 1), (2.5, 1), (3, 1), (2.8, 2.8), (2, 2), (2.6, 2.6)]
    selection = barrier.select(centers, 1, (0, 0, 2, 2), "horizontal", names=list("abcdefg"))
    assert (selection.kept, selection.left_out) == ((1, 2, 5, 6), (0, 3, 4))
    assert selection.reaching == (2, 6)  # 3 only touches, and 4 misses the corner
    assert (selection.field.names, selection.field.crossing) == (tuple("bcfg"), "horizontal")


def test_a_radius_in_the_wrong_unit_is_refused():
    field = examples.scattered(5000).replace(radii=1000)
    for measure in barrier.to_graph, barrier.resilience, barrier.thickness:
        with pytest.raises(mspec.TooLarge, match="5,000 disks.*same unit"):
            measure(field)


def test_one_vast_disk_among_many_is_not_refused():
    field = examples.scattered(4000, degree=0.01)
    assert barrier.to_graph(field.replace(radii=[1e6] + [1] * 3999)).degree[0] == 4001


def test_the_browser_needs_no_compiled_package():
    program = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "ortools", "pyproj", "matplotlib"]))
from mspec import barrier as b, draw
field = b.examples.strait()
for measure in b.minimum_shrinkage, b.maximum_breach, b.resilience, b.thickness:
    draw.field(field, measure(field)).svg()
    print(measure(field).value)
"""
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    measures = barrier.minimum_shrinkage, barrier.maximum_breach
    measures += barrier.resilience, barrier.thickness
    expected = [measure(examples.strait()).value for measure in measures]
    assert list(map(float, output.stdout.split())) == pytest.approx(expected), output.stderr
