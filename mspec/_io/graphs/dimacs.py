"""DIMACS: shortest paths (p sp), maximum flow (p max) and cliques or colouring (p edge)."""

from math import comb

from mspec._base import counted, quoted
from mspec._columns import Table
from mspec._io.graphs.raw import RawGraph
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source

_KINDS = ("sp", "max", "edge", "edges", "col")


def read_dimacs(source: Source) -> RawGraph:
    split = ((n, line.split()) for n, line in enumerate(source.lines(), 1))
    lines = ((n, words) for n, words in split if words and not words[0].startswith("c"))
    first, words = next(lines)
    kind, size, promised = _problem(source, words, first)
    vertices: dict[str, dict[str, object]] = {str(v): {} for v in range(1, size + 1)}

    def vertex(word: str, line: int) -> str:
        if (label := word.lstrip("0")) not in vertices:
            raise source.error(f"{quoted(word)} is not a vertex from 1 to {size}", line)
        return label

    ends, rows, places, valued = [], [], [], 0
    terminals: dict[str, list[str]] = {"source": [], "target": []}
    for number, words in lines:
        match words:
            case ["a" | "e", u, v, *weight] if len(weight) <= 1:
                ends.append((vertex(u, number), vertex(v, number)))
                rows.append(weight or [""])
                places.append(number)
            case ["n", v, "s" | "t" as role]:
                terminals["source" if role == "s" else "target"].append(vertex(v, number))
            case ["n", _, _]:
                valued += 1
            case _:
                raise source.error("expected 'a U V WEIGHT', 'e U V' or 'n V s'", number)
    directed = kind in ("sp", "max")
    if len(ends) != promised:
        cause = f"{counted(promised, 'edge')} are announced, but {len(ends):,} follow"
        if directed or not _counts_both_directions(ends, size, promised):
            raise source.error(f"{cause}; if the file is whole, write {len(ends)} here", first)
        source.note(f"{cause}; one of the two counts both directions")
    if valued:
        source.note(f"left out the values of {counted(valued, 'vertex', 'vertices')}; see --costs")
    names = ["weight"] if directed or any(row[0] for row in rows) else []
    table = Table(source, names, rows, places)
    return RawGraph(vertices, ends, table, directed=directed, terminals=terminals)


def _counts_both_directions(ends: list[tuple[str, str]], size: int, promised: int) -> bool:
    """Some collections list an undirected edge twice, and some count it twice."""
    pairs = {frozenset(edge) for edge in ends}
    if len(ends) == 2 * promised:
        return set(ends) == {(v, u) for u, v in ends}
    if promised != 2 * len(ends) or len(pairs) < len(ends):
        return False
    # No half can be missing if there is no room for it. In a file that is sorted by its first
    # ends, the missing edges would have an end from the last of those up.
    tails = [int(u) for u, _ in ends]
    passed = tails[-1] - 1 if tails == sorted(tails) else 0
    listed = sum(max(int(u), int(v)) > passed for u, v in ends)
    return comb(size, 2) - comb(passed, 2) - listed < len(ends)


def _problem(source: Source, words: list[str], line: int) -> tuple[str, int, int]:
    if len(words) != 4 or words[1] not in _KINDS or not (words[2] + words[3]).isdecimal():
        raise source.error("expected 'p sp', 'p max' or 'p edge', and then two counts", line)
    size, promised = (int(word[:20]) for word in words[2:])
    source.limit(size, MAX_VERTICES, "vertices")
    source.limit(promised, MAX_EDGES, "edges")
    return words[1], size, promised
