"""Chapter 6: the schemes of §5 and §7, side by side."""

from collections.abc import Hashable
from fractions import Fraction
from typing import Any

import networkx as nx

import mspec
from mspec import draw
from mspec._base import counted
from mspec.draw import WIDTH, canvas
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Choice, Frame, Reading, Widget, in_full, percent, show
from mspec.widgets._scheme import EPSILON_HINT, MOST_ARCS, epsilon_control

SECTIONS = {"bottleneck": 5, "discrete": 7}


def faster_scheme(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Run the schemes of §5 and §7 side by side, and compare the sizes of their networks.

    The controls are ``epsilon``, ``weights``, ``view`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> numbers = faster_scheme().frame(epsilon=1).numbers
    >>> numbers["copies_5"], numbers["copies_7"]
    (16, 8)
    """
    return Example.read(G, s, t, weight).widget("faster_scheme", _setup)


def _setup(example: Example) -> Setup:
    def frame(epsilon: Fraction, view: str, weights: Weights) -> Frame:
        problem, optimum = example.problem(weights), example.optimum(weights).value
        plans = {b: mspec.fptas_plan(*problem, epsilon=epsilon, bound=b) for b in SECTIONS}
        cuts = {
            b: mspec.fptas(*problem, epsilon=epsilon, bound=b) if plan.arcs <= MOST_ARCS else None
            for b, plan in plans.items()
        }
        graph = example.picture(weights, cuts[view])
        picture = draw.row(graph, _draw_sizes(plans), columns=1)
        readings = [
            *(cell for b in SECTIONS for cell in _column(SECTIONS[b], plans[b], cuts[b])),
            Reading("optimum", "Optimum", optimum),
            Reading("guarantee", "Guarantee", (1 + epsilon) * optimum),
        ]
        return Frame(
            picture, _compare(plans, cuts, epsilon), readings, spots=example.spots(picture)
        )

    views = {"discrete": "§7, the faster scheme", "bottleneck": "§5, the first scheme"}
    slider = epsilon_control(example, 2 * len(example.inner), Fraction(1, 2))
    view = Choice("view", "Cut shown", "discrete", views)
    title = "Two schemes, two networks"
    return example.setup(title, EPSILON_HINT, frame, slider, view)


def _column(section: int, plan: Any, cut: Any) -> list[Reading]:
    bound = f"p* = {show(plan.lower)}" if section == 5 else f"Z = {show(plan.upper)}"
    rows = [
        ("bound", "Bound", plan.lower if section == 5 else plan.upper, bound),
        ("alpha", "Step α", plan.alpha, in_full(plan.alpha)),
        ("copies", "Copies κ", plan.copies, None),
        ("nodes", "Nodes", plan.nodes, None),
        ("arcs", "Arcs", plan.arcs, None),
        ("value", "Value", cut.value if cut else None, in_full(cut.value) if cut else "not run"),
    ]
    return [
        Reading(f"{key}_{section}", label, value, text, column=f"§{section}")
        for key, label, value, text in rows
    ]


def _compare(plans: dict[str, Any], cuts: dict[str, Any], epsilon: Fraction) -> str:
    old, new = plans["bottleneck"], plans["discrete"]
    if not new.alpha:
        return "The terminals are apart already, so neither scheme has anything to do."
    status = f"The network of §7 has {percent(new.arcs / old.arcs)} as many arcs as that of §5"
    if cuts["discrete"] is None:
        return f"{status}, and is too large to solve here."
    if cuts["bottleneck"] is None:
        return f"{status}, which is too large to solve here."
    return f"{status}. Both cuts are within {percent(epsilon)} of the optimum."


def _draw_sizes(plans: dict[str, Any]) -> draw.Scene:
    arcs = {SECTIONS[bound]: plan.arcs for bound, plan in plans.items()}
    scene = canvas(WIDTH, 52, f"The networks have {arcs[5]} arcs in §5 and {arcs[7]} in §7.")
    for y, section, color in ((14, 5, "muted"), (36, 7, "blue")):
        end = 40 + 255 * arcs[section] / max(arcs.values())
        scene.text((14, y), f"§{section}", anchor="start", bold=True)
        scene.rect((40, y - 7, end, y + 7), fill=color)
        scene.text((end + 6, y), counted(arcs[section], "arc"), anchor="start", size=12)
    return scene
