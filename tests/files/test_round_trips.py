"""Random graphs and fields, written in each dialect, read back; and the same files damaged."""

import json
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import mspec
from tests.files.dialects import LABELS, WRITERS, saved, weights


def random_edges(rng, labels=LABELS):
    """Some pairs come twice, in either direction."""
    pairs = list(combinations(rng.sample(labels, 6), 2))
    numbers = [lambda: rng.randrange(5000), lambda: rng.randrange(10**6) / 100]
    return [(*rng.sample(rng.choice(pairs), 2), rng.choice(numbers)()) for _ in range(15)]


def merged(edges, merge):
    groups = {}
    for u, v, w in edges:
        groups.setdefault(frozenset((u, v)), []).append(Fraction(str(w)))
    return {pair: {"max": max, "sum": sum}[merge](group) for pair, group in groups.items()}


def random_sensors(rng):
    def length(low, high):
        return rng.randrange(100 * low, 100 * high) / 100

    return [(v, length(-2, 2), length(-1, 3), length(0, 3)) for v in rng.sample(LABELS, 8)]


def geojson(sensors):
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "radius": r},
            "geometry": {"type": "Point", "coordinates": [x, y]},
        }
        for name, x, y, r in sensors
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def dimacs(edges):
    lines = ["c a comment", f"p sp 6 {len(edges)}", *(f"a {u} {v} {w}" for u, v, w in edges)]
    return "\n".join(lines).encode()


def written(rng, kind):
    edges = random_edges(rng, list("123456") if kind in ("dimacs", "dicts", "mtx") else LABELS)
    if kind == "mtx":
        lines = ["%%MatrixMarket matrix coordinate real general", f"6 6 {len(edges)}"]
        return edges, "\n".join([*lines, *(f"{u} {v} {w}" for u, v, w in edges)]).encode()
    if kind == "table":
        return edges, saved(rng, rng.choice([["source", "target", "weight"], None]), edges, {2})
    if kind == "dimacs":
        return edges, dimacs(edges)
    G = rng.choice([nx.MultiGraph, nx.MultiDiGraph])()
    G.add_weighted_edges_from(edges)
    return edges, "\n".join(nx.generate_edgelist(G)).encode() if kind == "dicts" else WRITERS[kind](
        G
    )


KINDS = ["table", "dimacs", "dicts", *WRITERS]


@pytest.mark.parametrize("kind", [*KINDS, "mtx"])
def test_graphs_come_back(graph, kind):
    for seed in range(400 if kind == "table" else 25):
        rng = random.Random(seed)
        (edges, content), merge = written(rng, kind), rng.choice(["max", "sum"])
        expected = merged(edges, merge)
        assert weights(graph(content, merge=merge)) == expected, (seed, content)
        repeats = len(edges) - len(expected)
        assert (f"merged {repeats} edge" in graph.notes) == (repeats > 0)


@pytest.mark.parametrize("kind", ["xy", "lonlat", "bare", "geojson"])
def test_fields_come_back(field, kind):
    for seed in range(200 if kind in ("xy", "bare") else 20):
        rng = random.Random(seed)
        sensors = random_sensors(rng)
        axes = ["lon", "lat"] if kind == "lonlat" else ["x", "y"]
        header = None if kind == "bare" else ["name", *axes, "radius"]
        content = geojson(sensors) if kind == "geojson" else saved(rng, header, sensors, {1, 2, 3})
        got = field(content, columns="name,x,y,radius" if kind == "bare" else None)
        names, xs, ys, radii = zip(*sensors, strict=True)
        make = mspec.barrier.Field if kind in ("xy", "bare") else mspec.barrier.Field.from_lonlat
        expected = make(zip(xs, ys, strict=True), radii, names=names)
        assert got == expected, (seed, content)


@pytest.mark.parametrize("kind", KINDS)
def test_a_spoilt_weight_is_never_read(graph, kind):
    G = nx.Graph()
    G.add_weighted_edges_from([("1", "2", 5), ("2", "3", 7654321), ("3", "4", 6)])
    plain = {
        "table": b"source,target,weight\n1,2,5\n2,3,7654321\n3,4,6",
        "dimacs": dimacs(list(G.edges(data="weight"))),
        "dicts": "\n".join(nx.generate_edgelist(G)).encode(),
    }
    content = plain.get(kind) or WRITERS[kind](G)
    line = content[: content.index(b"7654321")].count(b"\n") + 1
    if kind in ("gml", "graphml"):  # these name the line on which the edge starts
        line = content[: content.rindex(b"edge ", 0, content.index(b"7654321"))].count(b"\n") + 1
    is_json, key = content.startswith(b"{"), "links" if kind == "links" else "edges"
    place = f"entry 2 of '{key}'" if is_json else f"line {line}"
    for bad in "-4", "NaN", "oops", "1e999", "4kg":
        text = f'"{bad}"' if is_json or kind == "dicts" else bad
        with pytest.raises(mspec.InvalidInput, match=f"input.txt, {place}: the weight '{bad}' is"):
            graph(content.replace(b"7654321", text.encode()))


def damaged(rng, content):
    at, junk = rng.randrange(len(content)), bytes(rng.choices(b'"[]{}<>,;\n #*-e0\0\xff', k=2))
    return rng.choice(
        [
            content[:at],
            content[at:],
            content[:at] + junk[:1] + content[at + 1 :],
            content[:at] + junk + content[at:],
            content[:at] + content[at + rng.randrange(30) :],
            content[:at] + content[rng.randrange(len(content)) :],
        ]
    )


@pytest.mark.parametrize("kind", [*KINDS, "mtx", "sensors", "geojson"])
def test_damage_gives_a_result_or_one_clear_line(graph, field, kind):
    refused = 0
    for seed in range(250):
        rng = random.Random(seed)
        if kind == "sensors":
            content = saved(rng, ["name", "x", "y", "r"], random_sensors(rng), {1, 2, 3})
        else:
            content = geojson(random_sensors(rng)) if kind == "geojson" else written(rng, kind)[1]
        try:
            (field if kind in ("sensors", "geojson") else graph)(damaged(rng, content))
        except (mspec.InvalidInput, mspec.TooLarge) as error:
            assert "input.txt" in str(error) and str(error).isprintable(), seed
            refused += 1
    assert refused > 80


@pytest.mark.parametrize("kind", ["graphml", "gml", "gexf", "links", "dimacs"])
def test_a_file_that_is_cut_short_is_refused(graph, kind):
    content = written(random.Random(0), kind)[1].rstrip()
    end = content.rindex(b"\n") if kind == "dimacs" else len(content)
    assert graph(content).edges
    for length in range(30, end, 7):
        with pytest.raises(mspec.InvalidInput):
            graph(content[:length])
