"""Files in the shapes that common tools write, each with its right answer and what must be said."""

import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parents[1] / "data" / "exports"
A_D, ONE_4, THREE_4 = "--source A --target D", "--source 1 --target 4", "--source 3 --target 4"
TOWNS = "--source Łódź --target Gdańsk"


@pytest.mark.parametrize(
    ("line", "value", "weight", "note"),
    [
        (f"titled-weight.gexf {A_D}", 4, "Weight", "took 'Weight' as the weight, not 'weight'"),
        (f"id-column.graphml {A_D}", 1, None, "--weight SUID"),
        (f"year-column.csv {A_D}", 1, None, "--weight year"),
        (f"year-column.csv {A_D} --weight year", 2019, "year", ""),
        (f"counts-first.txt {THREE_4} --skip-rows 1", 1, None, "no header"),
        (f"keyed-nodes.json {A_D}", 4, "weight", ""),
        (f"elements.cyjs {A_D}", 4, "weight", ""),
        (f"interactions.sif {A_D}", 2, None, ""),
        (f"symmetric.mtx {ONE_4}", 4, "weight", ""),
        (f"pattern.mtx {THREE_4}", 1, None, ""),
        ("ruled-comment.max", 4, "weight", "directed"),
        (f"central-european.csv {TOWNS} --encoding cp1250", 4, "weight", ""),
    ],
)
def test_graphs_are_solved_and_verified(run, line, value, weight, note):
    answer = run(f"solve {FOLDER}/{line} --certificate c.json --json")
    assert (answer["value"], answer["weight"]) == (value, weight)
    assert note in run.err and bool(note) == bool(run.err)
    reading = "".join(re.findall(r" --(?:skip-rows|encoding) \S+", line))
    verified = run(f"verify {FOLDER}/{line.split()[0]} c.json --json{reading}")
    assert (verified["lower_bound"], verified["weight"]) == (value, weight)


@pytest.mark.parametrize(
    ("line", "answer", "note"),
    [
        ("mixed-units.csv", "735.089 m", "taken as metres"),
        ("projected.geojson", "735.089 m", ""),
        ("degrees-as-xy.csv --radius 0.8 --crs EPSG:4326", "0.539392 km", ""),
        ("wkt-column.csv", "0.486725", ""),
    ],
)
def test_fields_are_measured_in_their_unit(run, line, answer, note):
    assert f"Minimum shrinkage: {answer} (proven" in run(f"barrier {FOLDER}/{line}")
    assert note in run.err and bool(note) == bool(run.err)
    assert run(f"barrier {FOLDER}/{line} --json")["unit"] == (answer.partition(" ")[2] or None)


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        (f"solve year-column.csv {A_D} --weight weight", 2, "no 'weight'"),
        (f"solve counts-first.txt {THREE_4}", 2, "--skip-rows 1"),
        ("solve two-mode.tsv --source 1 --target 3", 2, "two-mode"),
        (f"solve central-european.csv {TOWNS}", 2, "--encoding cp1250"),
        ("barrier degrees-as-xy.csv --radius 0.01", 2, "latitude, give --crs EPSG:4326"),
        ("barrier frame-header.csv", 2, "--skip-rows 1"),
    ],
)
def test_doubts_name_the_way_out(run, line, status, message):
    run(line.replace(" ", f" {FOLDER}/", 1), status)
    assert message in run.err


def test_a_header_of_numbers_can_be_skipped(run):
    assert "3 sensors" in run(f"barrier {FOLDER}/frame-header.csv --skip-rows 1")


def test_a_certificate_of_version_1_for_a_matrix_still_verifies(run):
    report = run(f"verify {FOLDER}/symmetric.mtx {FOLDER.parent}/certificate-v1-matrix.json")
    assert "source 1, target 4" in report and "value 4 (proven optimal)" in report
