"""`mspec verify`. How to read the graph, and which problem to check, come from the certificate."""

import argparse
import math
from dataclasses import replace
from typing import Any

import mspec
from mspec._cli import output
from mspec._cli.output import note, number
from mspec._cli.solve import about_weights, describe
from mspec._columns.origin import quoted
from mspec._core.numbers import for_json
from mspec._core.verify import with_labels
from mspec._io.graphs import load_graph
from mspec.errors import FalseClaim, InvalidInput

_OPTIONS: dict[str, Any] = {
    "weight": str | None,
    "merge": str,
    "columns": str | list | None,
    "decimal": str | None,
    "encoding": str | None,
    "skip_rows": int,
}


def run(options: argparse.Namespace) -> None:
    saved = mspec.load_certificate(options.certificate)
    reading = _read_options(saved.problem, options.certificate)
    # Version 1 has no labels, and numbers a matrix's vertices as if its lines were an edge list.
    file = load_graph(options.graph, note, matrix_as_table=not saved.problem.labels, **reading)
    G, floats = file.graph, any(isinstance(p, float) for p in saved.power.values())
    for _, _, data in G.edges(data=True):
        # A result saved from Python may have been for floats, and for another attribute.
        weight = data.pop("weight")
        data[saved.problem.weight] = weight if not floats or type(weight) is int else float(weight)
    try:
        cut = with_labels(saved, G)
        if set(cut.problem.sources) & set(cut.problem.targets):
            raise FalseClaim("its source is also its target")
        confirmed = mspec.verify(G, cut.problem.source, cut.problem.target, cut)
    except FalseClaim as error:
        raise FalseClaim(
            f"{error} (was {options.graph} changed{' or reordered' * (not saved.problem.labels)}?)"
        ) from None

    value, lower, problem = confirmed.value, confirmed.lower_bound, cut.problem
    costs = {v: c for v, c in (problem.cost or {}).items() if c != 1}
    merge = reading.get("merge", "max")
    weights = "all 1" if file.weight is None else quoted(file.weight)
    verdict = "no proof of a bound is included" if lower is None else output.verdict(value, lower)
    lines = [
        describe(G, cut),
        f"Weights: {weights}, with repeated edges merged by {merge}",
        f"Costs: {'1 except as listed below' if costs else 'all 1'}",
        *_variant(problem),
        f"Verified: a cut of value {number(value)} ({verdict})",
        *output.table(["Vertex", "Unit cost"], [[v, number(c)] for v, c in costs.items()]),
    ]
    claims = replace(cut, value=value, lower_bound=lower or 0).to_dict()
    document = {
        **{key: claims[key] for key in ("value", "lower_bound", "optimal", "source", "target")},
        **({"lower_bound": None, "optimal": False} if lower is None else {}),
        **about_weights(file),
        "merge": merge,
        "cost": {v: "inf" if c == math.inf else for_json(c) for v, c in costs.items()},
        "rule": problem.rule,
        "objective": problem.objective,
    }
    output.show(lines, document, options.json)


def _read_options(problem: mspec.Problem, path: str) -> dict[str, Any]:
    for name, value in problem.read_options.items():
        if name not in _OPTIONS or not isinstance(value, _OPTIONS[name]):
            raise InvalidInput(f"{path}: cannot read a graph with {quoted(name)} = {quoted(value)}")
    if problem.weight is None:  # that is what will be checked, so it is what must be reported
        return {**problem.read_options, "weight": None}
    # A result saved from Python may not say which column `read_graph` took for "weight".
    may_guess = problem.weight == "weight" and "weight" not in problem.read_options
    return {"weight": problem.weight, "may_guess": may_guess, **problem.read_options}


def _variant(problem: mspec.Problem) -> list[str]:
    if (problem.rule, problem.objective, problem.domains) == ("sum", "sum", None):
        return []
    domains = "" if problem.domains is None else ", powers from given domains"
    return [f"Variant: rule {problem.rule}, objective {problem.objective}{domains}"]
