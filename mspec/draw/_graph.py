"""A graph with its powers and its cut, or with a matching."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import networkx as nx

from mspec._base import Point
from mspec._core import Rule, check_vertex, removal_test
from mspec.draw._layout import parted_layout, positions, terminals
from mspec.draw._painter import Painter
from mspec.draw._scene import Ax, Scene, finish
from mspec.draw._state import State, reached, read_edges, read_pairs, read_power
from mspec.draw._text import number
from mspec.errors import InvalidInput, TooLarge

MAX_DRAWN = 150_000  # vertices and edges together


def graph(
    G: nx.Graph,
    cut_or_power: Any = None,
    *,
    s: Any = "s",
    t: Any = "t",
    weight: Hashable = "weight",
    rule: Rule = "sum",
    side: Iterable[Hashable] | None = None,
    cut_edges: Iterable[tuple[Hashable, Hashable]] | None = None,
    path: Sequence[Hashable] | None = None,
    notes: Mapping[Hashable, object] | None = None,
    edge_labels: Mapping[tuple[Hashable, Hashable], object] | None = None,
    pos: Mapping[Hashable, Sequence[float]] | None = None,
    keys: bool = False,
    title: str | None = None,
    alt: str | None = None,
    ax: Ax | None = None,
) -> Scene | Ax:
    """Draw a graph, and what some powers do to it.

    A vertex's power is an orange bar along each of its edges, as long as the share of the
    weight that it pays. Removed edges are dashed, and red if they belong to the cut. Terminals
    are squares, other vertices that can hold no power are diamonds, and the side of s is blue.

    Parameters
    ----------
    G : networkx.Graph
    cut_or_power : PowerCut, Cover or mapping, optional
        A result, or the powers of some vertices.
    s, t, weight, rule
        As for the solvers. A `PowerCut` brings its own, which are used instead.
    side : iterable, optional
        The vertices to show on the side of s.
    cut_edges : iterable of pairs, optional
        Edges to show as cut, whatever the powers.
    path : sequence, optional
        A path to show in green.
    notes, edge_labels : mapping, optional
        Text to put beside vertices, and beside edges in place of their weights.
    pos : mapping, optional
        Positions, in place of those from `layout`.
    keys : bool
        Whether to give the i-th vertex the key ``v{i}``, and the j-th edge ``e{j}``.
    title, alt : str, optional
        A heading, and alt text to replace the one written from the data.
    ax : matplotlib Axes, optional
        Axes to draw on, in the coordinates of `pos`, or else of `layout`.

    Returns
    -------
    Scene, or `ax` if it is given

    Examples
    --------
    >>> G = nx.Graph([("s", "a", {"weight": 2}), ("a", "t", {"weight": 5})])
    >>> graph(G, {"a": 2}).alt
    'A graph with 3 vertices and 2 edges: s–a 2, a–t 5. Powers: a 2. Cut: s–a.'
    """
    if problem := getattr(cut_or_power, "problem", None):
        s, t, weight, rule = problem.source, problem.target, problem.weight, problem.rule
    state = _state(G, cut_or_power, s, t, weight, rule, side, cut_edges)
    if problem and problem.cost:
        state.powerless = {v for v, c in problem.cost.items() if c == math.inf}
    state.green = read_pairs(G, pairwise(path or ()))
    read_pairs(G, edge_labels or ())
    for v in notes or ():
        check_vertex(G, v, "in notes,")
    labels = {frozenset(pair): str(text) for pair, text in (edge_labels or {}).items()}
    points = _points(G, state, pos, still=keys or ax is not None)
    painter = Painter(state, points, keys, alt or state.describe(labels, "Path"))
    return finish(painter.paint(labels, notes or {}), title, ax, painter.viewport)


def matching(
    G: nx.Graph,
    cover: Any,
    *,
    s: Any = "s",
    t: Any = "t",
    weight: Hashable = "weight",
    pos: Mapping[Hashable, Sequence[float]] | None = None,
    keys: bool = False,
    title: str | None = None,
    alt: str | None = None,
    ax: Ax | None = None,
) -> Scene | Ax:
    """Draw a partition with its cheapest powers, and in green the matching that proves them.

    `cover` is a result of `mspec.cover`. The other parameters are those of `graph`. An edge
    that is matched other than once, as happens with costs, is labelled "amount × weight".

    Returns
    -------
    Scene, or `ax` if it is given

    Examples
    --------
    >>> from mspec import cover, examples
    >>> G = examples.from_text("s-a 4, a-b 3, b-t 5")
    >>> matching(G, cover(G, "s", "t", {"s", "a"})).alt.endswith("Cut: a–b. Matching: a–b.")
    True
    """
    if not hasattr(cover, "matching"):
        raise InvalidInput("matching draws a result of mspec.cover(G, s, t, source_side).")
    state = _state(G, cover, s, t, weight, "sum", None, None)
    state.green = read_pairs(G, cover.matching)
    amounts = {frozenset(pair): amount for pair, amount in cover.matching.items() if amount != 1}
    labels = {
        e.ends: f"{number(amounts[e.ends])} × {number(e.weight)}"
        for e in state.edges
        if e.ends in amounts
    }
    points = _points(G, state, pos, still=keys or ax is not None)
    painter = Painter(state, points, keys, alt or state.describe(labels, "Matching"))
    return finish(painter.paint(labels, {}, only_cut=True), title, ax, painter.viewport)


def _points(G: nx.Graph, state: State, pos: Any, still: bool) -> dict[Hashable, Point]:
    """Pull the sides of a large graph apart, unless it is to be clicked or plotted over."""
    if pos is not None:
        return positions(G, pos)
    parted = () if state.small or still else state.side
    return parted_layout(G, state.sources, state.targets, parted)


def _state(
    G: nx.Graph,
    result: Any,
    s: Any,
    t: Any,
    weight: Hashable,
    rule: Rule,
    side: Iterable[Hashable] | None,
    cut_edges: Iterable[tuple[Hashable, Hashable]] | None,
) -> State:
    """Work out which edges go and, unless it is given, which vertices s still reaches."""
    if isinstance(G, nx.Graph) and len(G) + G.number_of_edges() > MAX_DRAWN:
        raise TooLarge(
            f"The graph has {len(G) + G.number_of_edges():,} vertices and edges, and a drawing "
            f"holds {MAX_DRAWN:,}. Draw a subgraph, such as the neighbourhood of the cut."
        )
    sources, targets = (terminals(G, x) if isinstance(G, nx.Graph) else [x] for x in (s, t))
    edges = read_edges(G, sources[0], targets[0], weight)
    power, removes = read_power(G, result), removal_test(rule)
    for v in sources + targets:
        check_vertex(G, v, "the terminal")
        if power[v]:
            raise InvalidInput(f"The terminal {v!r} can hold no power.")
        if v in sources and v in targets:
            raise InvalidInput(f"{v!r} is both a source and a target.")
    removed = read_pairs(G, cut_edges or ())
    named = set(removed)
    if result is not None:
        removed |= {e.ends for e in edges if removes(power[e.u], power[e.v], e.weight)}
    if side is None:
        side = getattr(result, "source_side", None)
    if side is None and (result is not None or cut_edges is not None):
        side = reached(((e.u, e.v) for e in edges if e.ends not in removed), *sources)
    inside = set(() if side is None else side)
    for v in inside:
        check_vertex(G, v, "in side,")
    crossing = {pair for pair in removed if len(pair & inside) == 1 and inside.isdisjoint(targets)}
    return State(list(G), sources, targets, edges, power, removed, crossing | named, inside)
