"""Read what an attempt returned. Each reader raises `Wrong` unless it is of the form asked for."""

from collections.abc import Collection, Mapping
from typing import Any

import networkx as nx

from mspec._base import Number, checked
from mspec.errors import InvalidInput
from mspec.examples import from_text
from mspec.exercises._attempt import Wrong, require
from mspec.exercises._source import brief


def kind(answer: Any) -> str:
    """Say what an answer is, to end the sentence "..., not ..."."""
    if answer is None:
        return "None. Is a `return` missing?"
    return f"a value of type {type(answer).__name__}."


def as_number(answer: Any, what: str = "The answer", *, finite: bool = True) -> Number:
    """Read an answer as a number from 0 up, or fail the attempt with a message about `what`.

    Returns
    -------
    int, float or Fraction

    Examples
    --------
    >>> as_number(7)
    7
    """
    require(answer is not None, f"{what} must be a number, not {kind(answer)}")
    try:
        return checked(answer, what, finite=finite)
    except InvalidInput as error:
        raise Wrong(f"{error}.") from None


def as_list(answer: Any, what: str = "The answer") -> list[Any]:
    """Read a list, a tuple, a set or the like."""
    is_collection = isinstance(answer, Collection) and not isinstance(answer, str | Mapping)
    require(is_collection, f"{what} must be a list or a set, not {kind(answer)}")
    return list(answer)


def as_vertices(answer: Any, G: nx.Graph, what: str = "The answer") -> set[Any]:
    """Read an answer as a collection of vertices of `G`, or fail the attempt.

    Returns
    -------
    set

    Examples
    --------
    >>> sorted(as_vertices(["s", "a", "s"], mspec.examples.running_example()))
    ['a', 's']
    """
    for v in as_list(answer, what):
        require(v in G, f"{what} holds {brief(v)}, which is not a vertex.")
    return set(answer)


def as_powers(answer: Any, G: nx.Graph, what: str = "The answer") -> dict[Any, Number]:
    """Read an answer as a dict of powers, with none at "s" or "t", or fail the attempt.

    Returns
    -------
    dict
        A power for every vertex of `G`: 0 for those that the answer leaves out.

    Examples
    --------
    >>> as_powers({"a": 2}, mspec.examples.from_text("s-a 2, a-t 3"))
    {'s': 0, 'a': 2, 't': 0}
    """
    require(isinstance(answer, Mapping), f"{what} must be a dict of powers, not {kind(answer)}")
    as_vertices(list(answer), G, what)
    power = {v: as_number(answer.get(v, 0), f"The power of {v}") for v in G}
    require(not power.get("s") and not power.get("t"), "The terminals can hold no power.")
    return power


def as_graph(answer: Any, *, max_vertices: int = 12) -> nx.Graph:
    """Read an answer as a graph or its text, or fail the attempt.

    The graph needs finite weights, terminals "s" and "t" that are not adjacent, and at most
    `max_vertices` other vertices.

    Returns
    -------
    networkx.Graph
        A copy, with no attribute but the weights.

    Examples
    --------
    >>> list(as_graph("s-a 2, a-t 3").edges(data="weight"))
    [('s', 'a', 2), ('a', 't', 3)]
    """
    try:
        G = from_text(answer) if isinstance(answer, str) else answer
    except InvalidInput as error:
        raise Wrong(f"The graph cannot be read: {error}.") from None
    require(type(G) is nx.Graph, f"The graph must be an nx.Graph or its text, not {kind(G)}")
    require("s" in G and "t" in G, 'The graph needs the terminals "s" and "t".')
    require(not G.has_edge("s", "t"), "The terminals must not be adjacent.")
    require(len(G) - 2 <= max_vertices, f"Use at most {max_vertices} vertices besides s and t.")
    plain = nx.Graph()
    plain.add_nodes_from(G)
    for u, v, w in G.edges(data="weight"):
        require(u != v, f"The graph has a loop at {u}.")
        plain.add_edge(u, v, weight=as_number(w, f"The weight of {u}-{v}"))
    return plain
