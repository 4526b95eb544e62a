"""Chapter 5: domains, rules and costs."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import Any

import networkx as nx

import mspec
from mspec.errors import Infeasible
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Choice, Frame, Reading, Widget, route, show

COSTS = [Fraction(k, 2) for k in range(11)]
_RULES = {"sum": "the sum ≥ w", "max": "either end ≥ w", "min": "both ends ≥ w"}
# In steps of the weights' sliders, which are 1 on the running example.
SMALL_DOMAINS = [(0, 2, 5), (0, 5), (0, 3, 9), (0, 1)]


def variants(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Restrict the powers, change the rule or a vertex's cost, and see the cut move.

    The controls are ``domain``, ``rule``, ``costs``, ``weights`` and ``graph``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> variants().frame(domain="0, 5").numbers
    {'value': 10, 'unrestricted': 7, 'optimum': 7}
    """
    return Example.read(G, s, t, weight).widget("variants", _setup)


def _setup(example: Example) -> Setup:
    step, stops = example.step, example.stops()
    small = {
        ", ".join(show(k * step) for k in domain): [k * step for k in domain]
        for domain in SMALL_DOMAINS
    }
    domains = {"integers": stops, "even": [2 * p for p in stops[: len(stops) // 2 + 1]], **small}

    def best(domain: str, rule: str, costs: dict[str, Any], weights: Weights) -> mspec.PowerCut:
        problem = example.problem(weights)
        if domain in domains:
            return mspec.from_domains(*problem, domains=domains[domain], cost=costs, rule=rule)
        if domain == "any" and rule == "sum":
            return mspec.solve(*problem, cost=costs, progress=False)
        # Under the other two rules, a power between two incident weights is never of use.
        return mspec.two_approximation(*problem, cost=costs, rule=rule)

    def frame(domain: str, rule: str, costs: dict[str, Any], weights: Weights) -> Frame:
        try:
            free: Any = best("any", rule, costs, weights).value
        except Infeasible:
            free = None
        notes = {v: f"({show(c)} per unit)" for v, c in costs.items() if c != 1}
        try:
            cut = best(domain, rule, costs, weights)
        except Infeasible as error:
            value, path = None, [str(v) for v in error.path]
            picture = example.picture(weights, path=path, notes=notes)
            status = f"There is no cut: no allowed powers remove an edge of {route(path)}."
        else:
            value, picture = cut.value, example.picture(weights, cut, rule=rule, notes=notes)
            status = f"The best cut removes {', '.join(map(route, cut.edges)) or 'nothing'}. "
            status += _bill(cut.power, costs)
            status += (
                f"Restricting the powers adds {show(value - free)} to its cost."
                if value > free
                else "No other powers would be cheaper."
            )
        readings = [
            Reading("value", "Cost of this cut", value),
            Reading("unrestricted", "With any powers", free),
            Reading("optimum", "Plain optimum", example.optimum(weights).value),
        ]
        return Frame(picture, status, readings, spots=example.spots(picture, "costs"))

    options = {
        "any": "any",
        "integers": "integers" if step == 1 else f"multiples of {show(step)}",
        "even": "even numbers" if step == 1 else f"multiples of {show(2 * step)}",
        **{text: text for text in small},
        "incident": "0 and incident weights",
    }
    controls = [
        Choice("domain", "Allowed powers", next(iter(small)), options),
        Choice("rule", "Rule", "sum", _RULES),
        example.vertex_control("costs", "Cost", 1, COSTS),
    ]
    hint = "Use the controls, or drag a vertex (its cost) or an edge's number sideways."
    return example.setup("Domains, rules and costs", hint, frame, *controls)


def _bill(power: Mapping[Any, Any], costs: dict[str, Any]) -> str:
    """Say who pays what: a change of cost often moves the power and leaves the edges."""
    items = [
        f"{show(power[v])}{'' if cost == 1 else f' × {show(cost)}'} at {v}"
        for v, cost in costs.items()
        if power[v]
    ]
    return f"It pays {', '.join(items)}. " if items else ""
