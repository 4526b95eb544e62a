"""Chapter 4: the approximation scheme."""

from collections.abc import Hashable
from fractions import Fraction
from math import ceil, inf
from typing import Any

import networkx as nx

import mspec
from mspec import draw
from mspec._base import counted
from mspec.draw import DOTS
from mspec.errors import TooLarge
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Slider, Widget, in_full, percent, show

EPSILONS = [Fraction(k, 100) for k in (10, 15, 20, 25, 30, 40, 50, 70, 100, 150, 200)]
MOST_ARCS = 12_000  # what the plain engine solves in a browser before the reader grows impatient
EPSILON_HINT = (
    "Change ε. To change a weight, tap its number and use the slider, or drag it sideways."
)


def scheme(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Run the scheme of §5, and see G', its cut, the error and the guarantee.

    The controls are ``epsilon``, ``weights`` and ``graph``. G' has n³/ε vertices, so on a larger
    graph the slider stops at a larger ε.

    Returns
    -------
    Widget

    Examples
    --------
    >>> scheme().frame(epsilon=1.5).numbers["value"]
    Fraction(63, 8)
    """
    return Example.read(G, s, t, weight).widget("scheme", _setup)


def _setup(example: Example) -> Setup:
    def frame(epsilon: Fraction, weights: Weights) -> Frame:
        problem, optimum = example.problem(weights), example.optimum(weights).value
        plan = mspec.fptas_plan(*problem, epsilon=epsilon, bound="bottleneck")
        cut = mspec.fptas(*problem, epsilon=epsilon, bound="bottleneck")
        picture = example.picture(weights, cut)
        error = Fraction(cut.value) / optimum - 1 if optimum else 0
        if plan.alpha:
            removed = counted(int(cut.value / plan.alpha), "copy", "copies")
            status = (
                f"A minimum vertex cut of G′ removes {removed}, worth {in_full(plan.alpha)} each. "
                f"The error is {percent(error)}, where {percent(epsilon)} is allowed."
            )
        else:
            status = "The terminals are apart already, so α is 0 and no power is needed."
        readings = [
            Reading("alpha", "Step α", plan.alpha, in_full(plan.alpha)),
            Reading("copies", "Copies in a stack", plan.copies, f"{show(plan.copies)} + top"),
            Reading("value", "Scheme's value", cut.value, in_full(cut.value)),
            Reading("optimum", "Optimum", optimum),
            Reading("error", "Error", error, percent(error)),
            Reading("guarantee", "Guarantee (1+ε)·OPT", (1 + epsilon) * optimum),
        ]
        aside = _draw_copies(problem, epsilon, plan, cut)
        return Frame(picture, status, readings, aside, example.spots(picture))

    slider = epsilon_control(example, len(example.inner) ** 2, 2)
    return example.setup("The approximation scheme", EPSILON_HINT, frame, slider)


def epsilon_control(example: Example, copies_at_1: int, first: Any) -> Slider:
    """Offer each ε whose network, with `copies_at_1` / ε copies, is small under any weights."""
    arcs_a_copy = 3 * len(example.inner) + 2 * len(example.weights)
    arcs = {epsilon: arcs_a_copy * (ceil(copies_at_1 / epsilon) + 1) for epsilon in EPSILONS}
    stops = [epsilon for epsilon in EPSILONS if arcs[epsilon] <= MOST_ARCS]
    if not stops:
        raise TooLarge(
            f"even at ε = {EPSILONS[-1]} the network may have {min(arcs.values()):,} arcs, and a "
            f"widget takes {MOST_ARCS:,}; use a smaller graph, or widgets.faster_scheme"
        )
    return Slider("epsilon", "Tolerance ε", max(first, stops[0]), stops)


def _draw_copies(problem: Any, epsilon: Fraction, plan: Any, cut: Any) -> draw.Scene:
    G, s, t = problem
    if plan.copies < DOTS:
        H = mspec.copy_graph(G, s, t, epsilon=epsilon, bound="bottleneck")
    else:
        H = _outline(G, s, t, plan, cut)
    removed = ", ".join(f"{p / plan.alpha} of {v}" for v, p in cut.power.items() if p)
    alt = (
        f"The graph G′, with {plan.copies + 1} copies of each vertex. Removed: {removed or 'none'}."
    )
    return draw.copies(H, cut, s=s, t=t, pos=G, alt=alt)


def _outline(G: nx.Graph, s: str, t: str, plan: Any, cut: Any) -> nx.Graph:
    """Build just enough of a large G' to draw it, which is much quicker than building it all.

    Edges are drawn as bands then. Neighbourhoods are nested, so each band is spanned by the edges
    of two copies at either end: the lowest, and the lowest that is not removed.
    """
    column = {v: [mspec.Copy(v, i) for i in range(plan.copies + 1)] for v in G} | {s: [s], t: [t]}
    H = nx.Graph(alpha=plan.alpha)
    for v in G:
        H.add_nodes_from(column[v], removable=True)
        H.nodes[column[v][-1]]["removable"] = False
    for a, b, w in G.edges(data="weight"):
        steps = 2 * plan.copies + 1 if w == inf else ceil(w / plan.alpha)
        for u, v in ((a, b), (b, a)):
            for i in {0, int(cut.power[u] / plan.alpha)}:
                H.add_edges_from((column[u][i], copy) for copy in column[v][: max(0, steps - i)])
    return H
