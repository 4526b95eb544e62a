"""The names of vertices: which to use, which look alike, and which one a person means."""

import difflib
import re
import unicodedata
from collections import Counter
from contextlib import suppress
from itertools import islice

import networkx as nx

from mspec._base import listed, quoted
from mspec._io.graphs.raw import RawGraph
from mspec._io.source import Source

_OTHER_NAMES = ("id", "label", "name")
_MARKUP = re.compile(r"\x1b\[[\d;]*+m|</?\w++>|&nbsp;|\*\*")  # of a terminal, HTML or Markdown
_WHOLE = re.compile(r"(-?\d++)[.,]0++")
_SYMBOL = re.compile(r"[^\W\d_]_?\d*+'?")  # such as a, v1 or x'


def by_label(found: RawGraph) -> RawGraph:
    """Call the vertices by their labels if those tell them apart, and otherwise by their ids."""
    key, source = found.label, found.table.source
    if key is None or not any(key in data for data in found.vertices.values()):
        return found
    labels = {v: str(data.get(key) or v) for v, data in found.vertices.items()}
    [(commonest, times)] = Counter(labels.values()).most_common(1)
    if times > 1:
        source.note(f"{times} vertices have the {key} {quoted(commonest)}, so all go by their ids")
        return found
    found.vertices = {labels[v]: data | {"id": v} for v, data in found.vertices.items()}
    found.ends = [(labels[u], labels[v]) for u, v in found.ends]
    return found


def refuse_lookalikes(source: Source, G: nx.Graph) -> None:
    """Refuse "Paris" beside "paris", or "7" beside "7.0": a slip like that changes the cut."""
    first: dict[str, str] = {}
    for v in G:
        u = first.setdefault(_likeness(v), v)
        if u != v and not _are_two_symbols(G, u, v):
            a, b = (quoted(x) if x.isascii() else ascii(x[:60]) for x in (u, v))
            raise source.error(
                f"{a} and {b} look alike; spell them the same if they are one vertex, or give"
                " --exact-labels if they are two"
            )


def _likeness(label: str) -> str:
    if not label.isascii():
        with suppress(UnicodeError):  # "Ã©" is an é in UTF-8, among lines in Windows-1252
            label = label.encode("cp1252").decode()
        label = re.sub("[\u200b\ufeff]", "", unicodedata.normalize("NFKC", label))
    label = " ".join(_MARKUP.sub("", label).casefold().split()) or label
    if whole := _WHOLE.fullmatch(label):
        return whole[1]
    return label.strip('"').rstrip(".,;") or label


def _are_two_symbols(G: nx.Graph, u: str, v: str) -> bool:
    """In mathematics a and A are different things. A slip leaves a dead end, and they do not."""
    if not (_SYMBOL.fullmatch(u) and u.swapcase() == v):
        return False
    return G.has_edge(u, v) or min(G.degree[u], G.degree[v]) > 1


class Finder:
    """Finds a vertex by its label, or failing that by an id or a name that only it has."""

    def __init__(self, G: nx.Graph) -> None:
        self._graph = G
        self._aliases: dict[str, dict[str, None]] = {}

    def find(self, name: str) -> str:
        """A LookupError says why there is no such vertex."""
        if name in self._graph:
            return name
        if not self._aliases:
            for v, data in self._graph.nodes(data=True):
                for alias in (v, *(str(data[key]) for key in _OTHER_NAMES if key in data)):
                    self._aliases.setdefault(_composed(alias), {})[v] = None
        matches = list(self._aliases.get(_composed(name), ()))
        if len(matches) > 1:
            raise LookupError(f"{quoted(name)} could be any of {listed(matches)}; use one of those")
        if not matches:
            raise LookupError(f"{quoted(name)} is not a vertex; {self._nearest(name)}")
        return matches[0]

    def _nearest(self, name: str) -> str:
        folded = {alias.casefold(): alias for alias in self._aliases if len(alias) <= 100}
        wanted = name.casefold()[:100]
        # difflib is slow, so in a large graph it sees the names that share the longest start.
        pool = list(folded)
        for length in range(1, len(wanted) + 1):
            closer = [alias for alias in pool if alias.startswith(wanted[:length])]
            if len(pool) <= 20_000 or not closer:
                break
            pool = closer
        near = difflib.get_close_matches(wanted, pool[:20_000], cutoff=0.5)
        if near:
            return f"the nearest names are {listed(folded[alias] for alias in near)}"
        return f"the vertices are {listed(islice(self._graph, 9), 8)}"


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text).strip()
