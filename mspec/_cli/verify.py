"""`mspec verify`. The problem comes from the certificate, which cannot say what the file means."""

import argparse
import math
import os
import shlex
from dataclasses import replace
from typing import Any

import networkx as nx

import mspec
from mspec._cli import output
from mspec._cli.arguments import TABLE_OPTIONS
from mspec._cli.output import note, number
from mspec._cli.solve import about_weights, describe
from mspec._columns.origin import Notify, quoted
from mspec._core.numbers import for_json
from mspec._core.verify import with_labels
from mspec._io.graphs import GraphFile, load_graph
from mspec.errors import FalseClaim, InvalidInput

_OPTIONS: dict[str, Any] = {
    "weight": str | None,
    "merge": str,
    "columns": str | list | None,
    "decimal": str | None,
    "encoding": str | None,
    "skip_rows": int | None,
}


def run(options: argparse.Namespace) -> None:
    saved = mspec.load_certificate(options.certificate)
    given = {name: getattr(options, name) for name in TABLE_OPTIONS}
    claimed = _read_options(saved.problem, options.certificate)
    reading = given | claimed
    file = _load(options.graph, note, saved.problem, reading)
    if any(reading[name] != given[name] for name in TABLE_OPTIONS):
        _check_reading(options.graph, saved.problem, reading, given, file.graph)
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
        *([f"Read with: {_flags(reading)}"] if _flags(reading) else []),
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
        **{name: reading[name] for name in TABLE_OPTIONS},
        "cost": {v: "inf" if c == math.inf else for_json(c) for v, c in costs.items()},
        "rule": problem.rule,
        "objective": problem.objective,
    }
    output.show(lines, document, options.json)


def _read_options(problem: mspec.Problem, path: str) -> dict[str, Any]:
    for name, value in problem.read_options.items():
        if name not in _OPTIONS or not isinstance(value, _OPTIONS[name]):
            raise InvalidInput(f"{path}: cannot read a graph with {quoted(name)} = {quoted(value)}")
    options = {name: x for name, x in problem.read_options.items() if x is not None}
    if problem.weight is None:  # that is what will be checked, so it is what must be reported
        return options | {"weight": None}
    if "weight" in problem.read_options:
        return options | {"weight": problem.read_options["weight"]}
    # A result saved from Python may not say which column `read_graph` took for "weight".
    return options | {"weight": problem.weight, "may_guess": problem.weight == "weight"}


def _load(path: str, notify: Notify, problem: mspec.Problem, reading: dict[str, Any]) -> GraphFile:
    # Version 1 has no labels, and numbers a matrix's vertices as if its lines were an edge list.
    as_table = not problem.labels
    return load_graph(path, notify, exact_labels=True, matrix_as_table=as_table, **reading)


def _check_reading(
    path: str, problem: mspec.Problem, reading: dict[str, Any], given: dict[str, Any], G: nx.Graph
) -> None:
    """Stop unless the file is the same graph without the options that only the certificate has."""
    own = reading | given
    if reading["columns"] != given["columns"]:  # the weights may go by another name
        own["may_guess"] = True
    if not os.path.isfile(path):
        outcome = "a pipe cannot be read again without them"
    else:
        try:
            plain = _load(path, lambda remark: None, problem, own).graph
        except InvalidInput:
            outcome = "without them it is refused"
        else:
            if _edges(plain) == _edges(G):
                return
            outcome = "without them it is another graph"
    raise InvalidInput(
        f"the certificate has options for reading {path}, and {outcome}; if they are what the file"
        f" means, give them to verify too: {_flags(reading)}"
    )


def _edges(G: nx.Graph) -> dict[frozenset[str], Any]:
    return {frozenset((u, v)): w for u, v, w in G.edges(data="weight")}


def _flags(reading: dict[str, Any]) -> str:
    words = []
    for name in TABLE_OPTIONS:
        value = reading[name]
        if value is not None:
            text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
            words += [f"--{name.replace('_', '-')}", text]
    return shlex.join(words)


def _variant(problem: mspec.Problem) -> list[str]:
    if (problem.rule, problem.objective, problem.domains) == ("sum", "sum", None):
        return []
    domains = "" if problem.domains is None else ", powers from given domains"
    return [f"Variant: rule {problem.rule}, objective {problem.objective}{domains}"]
