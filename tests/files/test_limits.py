"""Past a stated limit, a file is refused before it is built in memory."""

import gzip
import tracemalloc
from pathlib import Path

import pytest

import mspec
from mspec._io import source

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "command-line.md"


def stated(subject):
    """Find a limit in the manual's table."""
    rows = MANUAL.read_text(encoding="utf-8").split("## Limits")[1].splitlines()
    [row] = [row for row in rows if row.startswith(f"| {subject}")]
    return int(row.split()[-2].replace(",", ""))


LIMITS = {
    what: stated(what.capitalize()) for what in ("bytes", "vertices", "edges", "tags", "columns")
}
LIMITS |= {"lines": stated("Edges"), "levels of nesting": stated("Levels")}
DEEP = LIMITS["levels of nesting"] + 1


@pytest.mark.parametrize(
    ("make", "what"),
    [
        (lambda: "p sp 999999999999 0", "vertices"),
        (lambda: "p sp 2 999999999999", "edges"),
        (lambda: "%%MatrixMarket matrix array real general\n99999 99999", "edges"),
        (lambda: "%%MatrixMarket matrix coordinate real general\n9 9 99999999999", "edges"),
        (lambda: "a pp b\na pp" + " b" * (LIMITS["edges"] + 1), "edges"),
        (lambda: "*Vertices 999999999999", "vertices"),
        (lambda: "a b\n" * (LIMITS["edges"] + 1), "lines"),
        (lambda: "<graphml>" + "<a/>" * LIMITS["tags"], "tags"),
        (lambda: "a," * 5000 + "a", "columns"),
        (lambda: '{"nodes":' + "[" * 100_000, "levels of nesting"),
        (lambda: '{"a":' * DEEP + "1" + "}" * DEEP, "levels of nesting"),
        (lambda: "graph [" + " a [" * DEEP, "levels of nesting"),
        (lambda: "<graphml>" + "<a>" * DEEP, "levels of nesting"),
    ],
)
def test_too_large(graph, make, what):
    with pytest.raises(mspec.TooLarge, match=f"input.txt.*limit of {LIMITS[what]:,} {what}"):
        graph(make())


def test_json_past_the_limit_on_vertices_is_not_parsed(graph, monkeypatch):
    monkeypatch.setattr(source, "MAX_VERTICES", 2)
    assert len(graph('{"nodes": [{"id": 1, "at": [{}, {}]}, {"id": 2}], "links": []}')) == 2
    monkeypatch.setattr(source, "_object", None)  # parsing would now fail
    for key in "nodes", "elements":
        with pytest.raises(mspec.TooLarge, match="2 vertices"):
            graph(f'{{"{key}" : [{{}}, {{}}, {{}}]}}')


def test_brackets_in_labels_are_not_nesting(graph):
    label = "[" * 2 * DEEP
    assert label in graph(f'{{"links": [{{"source": "{label}", "target": "\\""}}]}}')
    assert label in graph(f'graph [ node [ id 0 label "{label}" ] ]')


def test_a_large_file_is_not_read(tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as file:
        file.truncate(LIMITS["bytes"] + 1)
    tracemalloc.start()
    try:
        for read in mspec.read_graph, mspec.read_field, mspec.load_certificate:
            with pytest.raises(mspec.TooLarge, match=f"{LIMITS['bytes']:,} bytes"):
                read(path)
        assert tracemalloc.get_traced_memory()[1] < LIMITS["bytes"] / 10
    finally:
        tracemalloc.stop()


def test_the_size_counts_after_unpacking(graph):
    with pytest.raises(mspec.TooLarge, match="bytes"):
        graph(gzip.compress(b"a b 1\n" * 10**6) * (LIMITS["bytes"] // 6_000_000 + 1))


def test_too_many_overlaps():
    with pytest.raises(mspec.TooLarge, match=f"limit of {stated('Overlapping pairs'):,} pairs"):
        mspec.barrier.to_graph(mspec.barrier.examples.scattered(4_000).replace(radii=1_000))


def test_entities_are_never_expanded(graph, tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    bomb = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9)) + '<!ENTITY e0 "x">'
    for entities in bomb, f'<!ENTITY e9 SYSTEM "{tmp_path}/other.txt">':
        text = f'<!DOCTYPE graphml [{entities}]><graphml><graph><node id="&e9;"/></graph></graphml>'
        with pytest.raises(mspec.InvalidInput, match="line 1: .*entities"):
            graph(text)
