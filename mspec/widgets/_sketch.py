"""A reader's own graph, and the ways in and out of it.

A *sketch* is a graph in JSON, as a recipe, a link, the browser's storage and graph.js hold it:
``{"pos": {name: [x, y]}, "edges": [[u, v, weight as text]], "s": name, "t": name}``.
"""

import csv
import io
import re
from collections.abc import Hashable, Mapping
from fractions import Fraction
from math import inf
from typing import Any

import networkx as nx

from mspec import draw, examples
from mspec._base import as_typed, tidy
from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._shelf import shelf

Sketch = dict[str, Any]

MOST_CHARACTERS = 20_000  # of a typed text; 80 edges need far fewer
_WEIGHT = re.compile(r"inf|\d+(/0*[1-9]\d*)?|(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?", re.ASCII)


def read_problem(given: Any, s: Hashable, t: Hashable) -> tuple[nx.Graph, Hashable, Hashable]:
    """Take a graph, its text, or a sketch. The terminals stay `s` and `t` if it has them."""
    if isinstance(given, Mapping):
        return from_sketch(given)
    G = from_typed(given) if isinstance(given, str) else given
    if not isinstance(G, nx.Graph):
        raise InvalidInput("graph must be a networkx graph, or text such as 's-a 8, a-t 3'")
    return (G, s, t) if s in G and t in G else (G, "s", "t")


def to_sketch(G: nx.Graph, s: str, t: str) -> Sketch:
    rows = [[u, v, _as_text(w)] for u, v, w in G.edges(data="weight")]
    return {"pos": draw.layout(G, s, t), "edges": rows, "s": s, "t": t}


def from_sketch(sketch: Any) -> tuple[nx.Graph, str, str]:
    """Undo `to_sketch`. A link can hold anything."""
    G = nx.Graph()
    try:
        G.add_nodes_from((v, {"pos": (float(x), float(y))}) for v, (x, y) in sketch["pos"].items())
        for u, v, text in sketch["edges"]:
            if u not in G or v not in G:
                raise ValueError
            _add_edge(G, u, v, text)
        return G, str(sketch["s"]), str(sketch["t"])
    except InvalidInput:
        raise
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        raise InvalidInput("the graph is damaged") from None


def from_typed(text: str) -> nx.Graph:
    """Read text such as "s-a 8, a-t 3", or the rows of an edge list."""
    if len(text) > MOST_CHARACTERS:
        raise TooLarge(f"the text has over {MOST_CHARACTERS:,} characters; use mspec.read_graph")
    lines = text.lstrip("\ufeff").strip().splitlines()
    if not lines or re.match(r"[^\s,;\"-]+\s*-", lines[0]):
        return examples.from_text("\n".join(lines))
    G, delimiter = nx.Graph(), next((mark for mark in "\t;," if mark in lines[0]), " ")
    rows = csv.reader(map(str.strip, lines), delimiter=delimiter, skipinitialspace=True)
    for number, row in enumerate(rows, 1):
        cells = [cell.strip() for cell in row]
        is_header = number == 1 and cells[-1].lower() in ("weight", "w", "value", "capacity")
        if cells and not is_header:
            if len(cells) != 3 or not all(cells):
                raise InvalidInput(f"line {number} is not two vertices and a weight, as in s,a,8")
            _add_edge(G, *cells)
    return G


def _add_edge(G: nx.Graph, u: str, v: str, text: str) -> None:
    if not _WEIGHT.fullmatch(text):
        raise InvalidInput(f"the weight of {u}–{v} must be a number from 0 up, as 3, 2.5 or 7/2")
    if G.has_edge(u, v):
        raise InvalidInput(f"the edge {u}–{v} is given twice")
    G.add_edge(u, v, weight=inf if text == "inf" else tidy(Fraction(text)))


def _as_text(weight: Any) -> str:
    """Write a weight exactly, and as a decimal where that is brief."""
    if weight == inf:
        return "inf"
    exact = as_typed(weight)
    is_decimal = exact < 10**6 and 10**6 % exact.denominator == 0
    return f"{float(exact):f}".rstrip("0").rstrip(".") if is_decimal else str(exact)


def help_editor(question: dict[str, Any]) -> dict[str, Any]:
    """Answer graph.js, which knows no file format and lays out no graph."""
    if "text" in question:
        G, s, t = read_problem(question["text"], question["s"], question["t"])
        if s not in G or t not in G:
            raise InvalidInput("the graph needs the vertices s and t")
        return {"sketch": to_sketch(G, str(s), str(t))}
    if "export" in question:
        G, _, _ = from_sketch(question["export"])
        return {"python": _as_python(G), "csv": _as_csv(G)}
    return {"shelf": [[title, to_sketch(G, "s", "t")] for title, G in shelf().items()]}


def _as_python(G: nx.Graph) -> str:
    lines = ["from fractions import Fraction", "from math import inf", "", "import networkx as nx"]
    lines += ["", "G = nx.Graph()"]
    for v, (x, y) in G.nodes(data="pos"):
        lines.append(f"G.add_node({v!r}, pos=({x:.4g}, {y:.4g}))")
    lines += [f"G.add_edge({u!r}, {v!r}, weight={w!r})" for u, v, w in G.edges(data="weight")]
    return "\n".join(lines) + "\n"


def _as_csv(G: nx.Graph) -> str:
    """Write an edge list. A name that a spreadsheet would run gets an apostrophe in front."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["source", "target", "weight"])
    for u, v, w in G.edges(data="weight"):
        names = (f"'{name}" if re.match(r"\s*[-=+@]", name) else name for name in (u, v))
        writer.writerow([*names, _as_text(w)])
    return text.getvalue()
