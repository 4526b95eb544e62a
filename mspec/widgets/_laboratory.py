"""The laboratory: every algorithm of the book, side by side."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache, partial
from math import inf
from typing import Any, NamedTuple

import networkx as nx

import mspec
from mspec._base import counted
from mspec._core import metered
from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Choice, Frame, Reading, Slider, Widget, route, show
from mspec.widgets._scheme import EPSILONS, MOST_ARCS

MOST_FOR_BRUTE_FORCE = 9  # vertices
TOO_LARGE = "its networks are too large for this page"
NAMES = {
    "brute_force": "Brute force",
    "bottleneck": "Bottleneck",
    "scheme": "The scheme",
    "uniform_weights": "Equal weights",
    "integer_weights": "Whole weights",
    "two_approximation": "Incident weights",
    "faster_scheme": "Faster scheme",
    "solve": "Refinement",
    "polynomial": "Halving",
}
BOUNDS = {"scheme": "bottleneck", "faster_scheme": "discrete"}


class Outcome(NamedTuple):
    """An algorithm's cut and the arcs of each of its networks, or else why it did not run."""

    cut: mspec.PowerCut | None
    arcs: list[int]
    excuse: str = ""

    @property
    def total(self) -> Any:
        return sum(self.cut.power.values()) if self.cut else None


def laboratory(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Run every algorithm of the book on one graph, and compare values, guarantees and networks.

    The controls are ``algorithm``, ``epsilon``, ``weights`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> numbers = laboratory().frame(graph="s-a 9, a-b 2, b-t 5").numbers
    >>> numbers["value_solve"], numbers["guarantee_two_approximation"]
    (2, 4)
    """
    return Example.read(G, s, t, weight).widget("laboratory", _setup)


def _setup(example: Example) -> Setup:
    @lru_cache(maxsize=4 * len(NAMES))  # most moves leave most algorithms as they were
    def outcome(name: str, weights: tuple[Any, ...], epsilon: Fraction | None) -> Outcome:
        return _measured(partial(_run, name, example.problem(dict(weights)), epsilon))

    def frame(algorithm: str, epsilon: Fraction, weights: Weights) -> Frame:
        optimum, items = example.optimum(weights).value, tuple(weights.items())
        outcomes = {x: outcome(x, items, epsilon if x in BOUNDS else None) for x in NAMES}
        factors: dict[str, Any] = {"bottleneck": len(example.inner), "two_approximation": 2}
        factors |= dict.fromkeys(BOUNDS, 1 + epsilon)
        readings = [Reading("optimum", "Optimum", optimum)]
        for name, one in outcomes.items():
            readings += _row(name, one, factors.get(name, 1) * optimum)
        chosen = outcomes[algorithm]
        picture = example.picture(weights, chosen.cut)
        status = _status(NAMES[algorithm], chosen, optimum)
        return Frame(picture, status, readings, spots=example.spots(picture))

    choice = Choice("algorithm", "Cut shown", "solve", NAMES)
    slider = Slider("epsilon", "Tolerance ε", Fraction(1, 2), EPSILONS)
    hint = "Choose whose cut to see. Arcs are counted over all the networks of an algorithm."
    return example.setup("Every algorithm", hint, frame, choice, slider)


def _run(name: str, problem: tuple[nx.Graph, str, str], epsilon: Any) -> mspec.PowerCut:
    """Run one algorithm, unless it is clear beforehand that the reader would have to wait."""
    G = problem[0]
    if name in BOUNDS:
        options = {"epsilon": epsilon, "bound": BOUNDS[name]}
        if mspec.fptas_plan(*problem, **options).arcs > MOST_ARCS:
            raise TooLarge(TOO_LARGE)
        return mspec.fptas(*problem, **options)
    if name == "brute_force" and len(G) - 2 > MOST_FOR_BRUTE_FORCE:
        raise TooLarge(f"this page tries all sides of at most {MOST_FOR_BRUTE_FORCE} vertices")
    if name == "integer_weights":
        heaviest = max((w for _, _, w in G.edges(data="weight") if w < inf), default=0)
        if heaviest * (len(G) + G.number_of_edges()) > MOST_ARCS:
            raise TooLarge(TOO_LARGE)
    return getattr(mspec, name)(*problem)


def _measured(run: Callable[[], mspec.PowerCut]) -> Outcome:
    arcs: list[int] = []

    def count(more: int) -> None:
        arcs.append(more)
        if sum(arcs) > 4 * MOST_ARCS:
            raise TooLarge(TOO_LARGE)

    try:
        with metered(count):
            return Outcome(run(), arcs)
    except (InvalidInput, TooLarge) as error:
        return Outcome(None, [], str(error))


def _row(name: str, outcome: Outcome, guarantee: Any) -> list[Reading]:
    cells = [
        ("value", "Value", outcome.total),
        ("guarantee", "At most", guarantee),
        ("flows", "Flows", len(outcome.arcs)),
        ("arcs", "Arcs", sum(outcome.arcs)),
    ]
    if outcome.cut is None:
        return [Reading(f"{key}_{name}", NAMES[name], None, "–", head) for key, head, _ in cells]
    return [Reading(f"{key}_{name}", NAMES[name], x, column=head) for key, head, x in cells]


def _status(name: str, outcome: Outcome, optimum: Any) -> str:
    if outcome.cut is None:
        return f"{name} does not run here: {outcome.excuse.rstrip('.')}."
    edges = outcome.cut.edges
    removed = ", ".join(map(route, edges)) if 0 < len(edges) < 7 else counted(len(edges), "edge")
    extra = outcome.total - optimum
    verdict = f"{show(extra)} more than the optimum" if extra else "which is optimal"
    return f"{name} cuts {removed} for {show(outcome.total)}, {verdict}."
