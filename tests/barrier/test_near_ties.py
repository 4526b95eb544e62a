"""Thickness where circles are equal or tangent but for the last few digits."""

import random
from importlib import import_module

import pytest

from mspec import MspecError, TooLarge, barrier
from mspec.barrier import Field

_thickness = import_module("mspec.barrier._measures.thickness")  # to count its work, and limit it


def jittered(field, seed, amount):
    rng, step = random.Random(seed), amount * max(field.box)
    moved = [
        (x + step * rng.randint(-1, 1), y + step * rng.randint(-1, 1)) for x, y in field.centers
    ]
    xmin, ymin, xmax, ymax = field.box
    centers = [(min(max(x, xmin), xmax), min(max(y, ymin), ymax)) for x, y in moved]
    radii = [max(0, r + step * rng.randint(-1, 1)) for r in field.radii]
    return field.replace(centers=centers, radii=radii)


@pytest.mark.parametrize("amount", [1e-16, 2e-12, 1e-10])
def test_the_path_makes_the_entries_that_were_counted(amount, geometry):
    unlucky = 251, 423, 1929, 1976, 2224, 2238, 2418  # the first perturbation fails on these
    for seed in [*range(100), *unlucky]:
        field = jittered(geometry.lattice(seed, most=20), seed, amount)
        result = barrier.thickness(field)
        geometry.assert_crosses(field, result.path)
        assert geometry.entries(field, result.path) <= result.value == len(result.entered), seed


@pytest.mark.parametrize(
    ("seed", "amount", "value"),
    [(10, 5e-13, 4), (591, 5e-13, 8), (1091, 5e-13, 5), (3852, 1e-13, 7)],
)
def test_a_gap_too_thin_for_floats_hides_no_entry(seed, amount, value, geometry):
    field = jittered(geometry.lattice(seed, most=20), seed, amount)
    result = barrier.thickness(field)
    assert geometry.entries(field, result.path) == len(result.entered) == result.value == value


def test_a_path_that_misses_the_count_is_never_returned(monkeypatch, geometry):
    monkeypatch.setattr(_thickness, "_MARGINS", _thickness._MARGINS[:8])
    with pytest.raises(MspecError, match="fewer digits"):
        barrier.thickness(jittered(geometry.lattice(591, most=20), 591, 5e-13))


def test_a_sliver_is_avoided_when_that_costs_no_entry(monkeypatch):
    straighten, lengths = _thickness.straighten, []

    def counting(stops, *rest):
        lengths.append(len(stops))
        return straighten(stops, *rest)

    monkeypatch.setattr(_thickness, "straighten", counting)
    radii = [0.5, 0.500000000015, 0.500000000015, 0.499999999985]
    assert barrier.thickness(Field([(0, 2.5), (0.5, 0)] * 2, radii)).value == 2
    assert max(lengths) < 200


def twins(amount):
    pairs = Field([(i, j) for i in range(4) for j in range(4)] * 2, 0.5)
    return jittered(pairs, 0, amount)


def test_a_sliver_too_long_to_trace_costs_only_a_few_tries(geometry, monkeypatch):
    stop, made = _thickness.Stop, []
    monkeypatch.setattr(_thickness, "Stop", lambda *parts: made.append(1) or stop(*parts))
    for field in twins(1e-11), jittered(geometry.lattice(354, most=60), 354, 1e-13):
        result = barrier.thickness(field)
        assert geometry.entries(field, result.path) <= result.value == len(result.entered)
    assert len(made) < 30_000


def test_a_sliver_that_no_margin_closes_is_refused(monkeypatch):
    monkeypatch.setattr(_thickness, "_CHORDS", (50,) * 6)
    with pytest.raises(TooLarge, match="fewer digits"):
        barrier.thickness(twins(1e-8))
