"""Checking a result against a graph. No solver is involved."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf
from typing import Any

import networkx as nx

from mspec._base import FrozenDict, Number, checked, nearest_float, short
from mspec._core.certificate import proven_bound
from mspec._core.connectivity import reachable
from mspec._core.cut import PowerCut, Problem, renamed
from mspec._core.instance import Instance
from mspec._core.rules import Rule, removal_test
from mspec._core.terminals import check_vertex
from mspec.errors import FalseClaim, InvalidInput


def is_cut(
    G: nx.Graph,
    s: Any,
    t: Any,
    power: Mapping[Any, Any],
    *,
    weight: Hashable = "weight",
    rule: Rule = "sum",
) -> bool:
    """Tell whether `power` separates s from t. A vertex that it leaves out has power 0.

    The test is the plain one, such as `power[u] + power[v] >= w`, with no tolerance.

    Returns
    -------
    bool

    Examples
    --------
    >>> mspec.is_cut(mspec.examples.running_example(), "s", "t", {"a": 4, "c": 3})
    True
    """
    instance = Instance.from_graph(G, s, t, weight)
    if not isinstance(power, Mapping):
        raise InvalidInput("power must map vertices to numbers, as the `power` of a result does")
    for label in power:
        check_vertex(G, label, "in power,")
    p = [checked(power.get(v, 0), f"the power of {v!r}") for v in G]
    for v, cost in enumerate(instance.costs):
        if p[v] and cost == inf:
            kind = "vertex" if v in instance.inner else "terminal"
            raise InvalidInput(f"the {kind} {instance.labels[v]!r} can hold no power")
    removes = removal_test(rule)
    left = ((u, v) for u, v, w in instance.edges() if not removes(p[u], p[v], w))
    return not reachable(instance.size, left, instance.s)[instance.t]


@dataclass(frozen=True, repr=False)
class Verified:
    """What `verify` confirmed: a cut of this `value`, and `lower_bound` unless that is None."""

    value: Number
    lower_bound: Number | None

    def __repr__(self) -> str:
        bound = "None" if self.lower_bound is None else short(self.lower_bound)
        return f"Verified(value={short(self.value)}, lower_bound={bound})"


def verify(G: nx.Graph, s: Any, t: Any, cut: PowerCut) -> Verified:
    """Check a result, and raise `FalseClaim` at its first claim that is false.

    The cut and its value are always checked, and the lower bound where there is a certificate.

    Returns
    -------
    Verified

    References
    ----------
    Chapter 7 of this book proves that a certificate's flow is a lower bound.

    Examples
    --------
    >>> G = mspec.examples.running_example()
    >>> mspec.verify(G, "s", "t", mspec.solve(G, "s", "t"))
    Verified(value=7, lower_bound=7)
    """
    if not isinstance(cut, PowerCut):
        raise InvalidInput("cut must be a PowerCut; is_cut checks bare powers")
    instance = Instance.from_graph(G, s, t, cut.problem.weight)
    cut = with_labels(cut, G) if cut.problem.by_index else cut
    problem, labels = cut.problem, instance.labels
    sources, targets = ({labels[v] for v in ends} for ends in (instance.sources, instance.targets))
    if (set(problem.sources), set(problem.targets)) != (sources, targets):
        raise FalseClaim(f"the result is for the terminals {problem.source!r}, {problem.target!r}")
    if problem.cost is None and any(instance.costs[v] != 1 for v in instance.inner):
        raise FalseClaim("the result is for costs that are all 1, and the graph has others")
    weight = {(labels[u], labels[v]): w for u, v, w in instance.given_edges()}
    weight |= {(v, u): w for (u, v), w in weight.items()}
    cost = {v: _exact_cost((problem.cost or {}).get(v, 1)) for v in G}
    cost |= dict.fromkeys(sources | targets, inf)

    power = _check_powers(cost, cut.power, problem)
    _check_separation(G, weight, power, cut)
    _check_value([cost[v] * Fraction(p) for v, p in power.items() if p], cut)
    proof = cut.certificate
    if proof is None:
        return Verified(cut.value, None)
    if (problem.rule, problem.objective) != ("sum", "sum"):
        raise FalseClaim("a certificate proves a bound only for the sum rule and the total power")
    if len(proof.vertices) != len(G) or set(proof.vertices) != set(G):
        raise FalseClaim("the certificate is for a graph with other vertices")
    proven = proven_bound(proof, sources, targets, lambda u, v: weight.get((u, v)), cost)
    if cut.lower_bound > proven:
        raise FalseClaim(
            f"the lower bound is {short(cut.lower_bound)}, but the flow is {short(proven)}"
        )
    return Verified(cut.value, cut.lower_bound)


def with_labels(cut: PowerCut, G: nx.Graph) -> PowerCut:
    """Name the vertices of a loaded result as `G` does.

    Saved labels are matched as they are, or else as text, which is how files give them. If they
    are other labels, or were not saved, the order decides. No choice makes a false claim pass.
    """
    if len(cut.power) != len(G):
        raise FalseClaim(f"the result is for {len(cut.power)} vertices, and the graph has {len(G)}")
    names, saved = list(G), cut.problem.labels or ()
    for key in str, lambda label: label:
        ours = {key(v): v for v in G}
        if len(ours) == len(G) and ours.keys() == set(map(key, saved)):
            names = [ours[key(label)] for label in saved]
    cut = renamed(cut, names.__getitem__, by_index=False)
    return replace(cut, power=FrozenDict((v, cut.power[v]) for v in G))


def _exact_cost(claimed: Any) -> Any:
    cost = _claimed(claimed, "a cost", finite=False)
    return cost if cost == inf else Fraction(cost)


def _claimed(value: Any, name: str, *, finite: bool = True) -> Number:
    try:
        return checked(value, name, finite=finite)
    except InvalidInput as error:
        raise FalseClaim(str(error)) from None


def _check_powers(
    cost: Mapping[Any, Any], claimed: Mapping[Any, Any], problem: Problem
) -> dict[Any, Number]:
    for v in (*cost, *claimed):
        if v not in cost or v not in claimed:
            raise FalseClaim(f"the result is for a graph with other vertices: only one has {v!r}")
    power = {v: _claimed(p, f"the power of {v!r}") for v, p in claimed.items()}
    for v, p in power.items():
        if cost[v] == inf:
            if p:
                kind = "terminal" if v in problem.sources + problem.targets else "powerless vertex"
                raise FalseClaim(f"the {kind} {v!r} holds power")
        elif problem.domains is not None and p not in problem.domains.get(v, ()):
            raise FalseClaim(f"the power {short(p)} of {v!r} is not in its domain")
    return power


def _check_separation(
    G: nx.Graph,
    weight: Mapping[tuple[Any, Any], Number],
    power: Mapping[Any, Number],
    cut: PowerCut,
) -> None:
    side, removes = cut.source_side, removal_test(cut.problem.rule)
    if not set(cut.problem.sources) <= side <= set(G) - set(cut.problem.targets):
        raise FalseClaim("source_side must be vertices of the graph, with s and without t")
    leaving = [(u, v) for u, v in weight if u in side and v not in side]
    for u, v in leaving:
        p, q, w = power[u], power[v], weight[u, v]
        # A sum of floats may round up to w. A proof of optimality must not lean on that.
        if not removes(p, q, w) or (cut.certificate and Fraction(p) + Fraction(q) < w):
            raise FalseClaim(
                f"the powers {short(p)} and {short(q)} leave edge {u, v} of weight {short(w)}"
                " in place"
            )
    if len(cut.edges) != len(leaving) or set(cut.edges) != set(leaving):
        raise FalseClaim("the edges listed are not those that leave source_side")


def _check_value(spent: list[Fraction], cut: PowerCut) -> None:
    if cut.problem.objective not in ("sum", "bottleneck"):
        raise FalseClaim(f"the objective {cut.problem.objective!r} is unknown")
    value: Number = sum(spent) if cut.problem.objective == "sum" else max(spent, default=0)
    if isinstance(cut.value, float):
        value = nearest_float(value)
    if _claimed(cut.value, "the value") != value:
        raise FalseClaim(f"the value is {short(cut.value)}, but the powers cost {short(value)}")
    if _claimed(cut.lower_bound, "the lower bound") > cut.value:
        raise FalseClaim(
            f"the lower bound {short(cut.lower_bound)} is above the value {short(cut.value)}"
        )
