"""Write a checker's inputs as Python that a student can paste."""

import copy
import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx

from mspec.errors import InvalidInput
from mspec.examples import from_text

MAX_ANSWER = 400  # characters
_IMPORTS = {
    "Fraction(": "from fractions import Fraction",
    "nx.": "import networkx as nx",
    "barrier.Field(": "from mspec import barrier",
    "examples.from_text(": "from mspec import examples",
}


def as_shown(value: Any) -> Any:
    """Copy an argument. A graph is made from its text, so that it lists its vertices alike."""
    if isinstance(value, nx.Graph) and (text := as_text(value)) is not None:
        return from_text(as_text(from_text(text)) or text)  # the second reading settles the order
    return value if _is_field(value) else copy.deepcopy(value)


def as_text(G: nx.Graph) -> str | None:
    """Write a graph for `from_text`, or return None if that would lose something."""
    place = {v: i for i, v in enumerate(G)}
    # If G was read from text, this order introduces the vertices just as G lists them.
    edges = sorted(G.edges(data=True), key=lambda edge: (place[edge[1]], place[edge[0]]))
    text = ", ".join(f"{u}-{v} {data.get('weight')}" for u, v, data in edges)
    try:
        again = from_text(text)
    except InvalidInput:
        return None
    same = type(G) is nx.Graph and again.adj == G.adj and again.nodes == G.nodes
    return text if same else None


def call_source(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
    """Write a call, after the imports that it needs. A graph or a field gets a line of its own."""
    lines, shown = [], [source(value) for value in args]
    if args and (isinstance(args[0], nx.Graph) or _is_field(args[0])):
        variable = "field" if _is_field(args[0]) else "G"
        lines, shown[0] = [f"{variable} = {shown[0]}"], variable
    shown += [f"{key}={source(value)}" for key, value in kwargs.items()]
    code = "\n".join([*lines, f"{name}({', '.join(shown)})"])
    return "\n".join([*(line for sign, line in _IMPORTS.items() if sign in code), code])


def passed_to(function: str, code: str) -> str:
    """Make the last line of `code` the argument of a function."""
    *setting, last = code.split("\n")
    return "\n".join([*setting, f"{function}({last})"]) if code else ""


def source(value: Any) -> str:
    """Write a value as an expression. Sets are sorted, so that it is the same on every run."""
    if isinstance(value, nx.Graph):
        return _graph_source(value)
    if _is_field(value):
        parts = map(source, (list(value.centers), list(value.radii), tuple(value.box)))
        return "barrier.Field({}, radii={}, box={}, crossing={})".format(
            *parts, source(value.crossing)
        )
    if isinstance(value, dict):
        return "{" + ", ".join(f"{source(k)}: {source(v)}" for k, v in value.items()) + "}"
    if isinstance(value, set | frozenset) and value:
        return "{" + ", ".join(sorted(map(source, value))) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(source, value))}]"
    if isinstance(value, tuple) and len(value) == 1:
        return f"({source(value[0])},)"
    if isinstance(value, tuple):
        return f"({', '.join(map(source, value))})"
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    if isinstance(value, str) and repr(value) == f"'{value}'" and '"' not in value:
        return f'"{value}"'
    return repr(value)


def brief(value: Any) -> str:
    """Write an answer, whatever it is, in a few lines."""
    try:
        text = source(value)
    except Exception:  # such as a list that holds itself
        text = f"a {type(value).__name__} that cannot be printed"
    return text if len(text) <= MAX_ANSWER else f"{text[:MAX_ANSWER]} ..."


def _graph_source(G: nx.Graph) -> str:
    if (text := as_text(G)) is not None:
        return f'examples.from_text("{text}")'
    neighbours = {u: dict(G.adj[u]) for u in G}
    return f"nx.{type(G).__name__}({source(neighbours)})"


def _is_field(value: Any) -> bool:
    barrier = sys.modules.get("mspec.barrier")  # no field exists before that is imported
    return barrier is not None and isinstance(value, barrier.Field)
