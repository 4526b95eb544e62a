"""`mspec verify`. The problem comes from the certificate, which cannot say what the file means."""

import math
import os
import shlex
from dataclasses import replace
from typing import Any

import click
import networkx as nx

import mspec
from mspec._base import for_json, quoted
from mspec._cli import output
from mspec._cli.options import TEXT_OPTIONS, epilog, reading
from mspec._cli.output import digits_of, note
from mspec._cli.solve import about_graph, about_weights
from mspec._columns import Notify
from mspec._core import with_labels
from mspec._io import TextOptions
from mspec._io.graphs import GraphFile, load_graph
from mspec.errors import FalseClaim, InvalidInput

EXAMPLES = [
    "mspec verify flights.csv proof.json",
    "mspec verify counted.txt proof.json --skip-rows 1",
]
_OPTIONS: dict[str, Any] = {
    "weight": str | None,
    "merge": str,
    "columns": str | list | None,
    "decimal": str | None,
    "encoding": str | None,
    "skip_rows": int | None,
}


@click.command("verify", epilog=epilog(*EXAMPLES))
@click.argument("graph")
@click.argument("certificate")
@reading("source,target,weight")
def command(graph: str, certificate: str, as_json: bool, **given: Any) -> None:
    """Check a certificate against its graph.

    GRAPH is the file that was solved, and CERTIFICATE comes from 'solve --certificate'.
    """
    saved = mspec.load_certificate(certificate)
    claimed = _read_options(saved.problem, certificate)
    used = given | claimed
    file = _load(graph, note, saved.problem, used)
    if any(used[name] != given[name] for name in TEXT_OPTIONS):
        _check_reading(graph, saved.problem, used, given, file.graph)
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
        cause = "changed" if saved.problem.labels else "changed or reordered"
        raise FalseClaim(f"{error} (was {graph} {cause}?)") from None

    value, lower, problem = confirmed.value, confirmed.lower_bound, cut.problem
    costs = {v: c for v, c in (problem.cost or {}).items() if c != 1}
    merge = used.get("merge", "max")
    weights = "all 1" if file.weight is None else quoted(file.weight)
    verdict = "no proof of a bound is included" if lower is None else output.verdict(value, lower)
    lines = [
        about_graph(G, cut),
        *([f"Read with: {_flags(used)}"] if _flags(used) else []),
        f"Weights: {weights}, with repeated edges merged by {merge}",
        f"Costs: {'1 except as listed below' if costs else 'all 1'}",
        *_variant(problem),
        f"Verified: a cut of value {digits_of(value)} ({verdict})",
        *output.table(["Vertex", "Unit cost"], [[v, digits_of(c)] for v, c in costs.items()]),
    ]
    claims = replace(cut, value=value, lower_bound=lower or 0).to_dict()
    document = {
        **{key: claims[key] for key in ("value", "lower_bound", "optimal", "source", "target")},
        **({"lower_bound": None, "optimal": False} if lower is None else {}),
        **about_weights(file),
        "merge": merge,
        **{name: used[name] for name in TEXT_OPTIONS},
        "cost": {v: "inf" if c == math.inf else for_json(c) for v, c in costs.items()},
        "rule": problem.rule,
        "objective": problem.objective,
    }
    output.publish(lines, document, as_json)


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


def _load(path: str, notify: Notify, problem: mspec.Problem, used: dict[str, Any]) -> GraphFile:
    # Version 1 has no labels, and numbers a matrix's vertices as if its lines were an edge list.
    as_table = not problem.labels
    text = TextOptions(**{name: used[name] for name in TEXT_OPTIONS})
    weights = {name: value for name, value in used.items() if name not in TEXT_OPTIONS}
    return load_graph(path, notify, text, exact_labels=True, matrix_as_table=as_table, **weights)


def _check_reading(
    path: str, problem: mspec.Problem, used: dict[str, Any], given: dict[str, Any], G: nx.Graph
) -> None:
    """Stop unless the file is the same graph without the options that only the certificate has."""
    own = used | given
    if used["columns"] != given["columns"]:  # the weights may go by another name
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
        f" means, give them to verify too: {_flags(used)}"
    )


def _edges(G: nx.Graph) -> dict[frozenset[str], Any]:
    return {frozenset((u, v)): w for u, v, w in G.edges(data="weight")}


def _flags(used: dict[str, Any]) -> str:
    words = []
    for name in TEXT_OPTIONS:
        value = used[name]
        if value is not None:
            text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
            words += [f"--{name.replace('_', '-')}", text]
    return shlex.join(words)


def _variant(problem: mspec.Problem) -> list[str]:
    if (problem.rule, problem.objective, problem.domains) == ("sum", "sum", None):
        return []
    domains = "" if problem.domains is None else ", powers from given domains"
    return [f"Variant: rule {problem.rule}, objective {problem.objective}{domains}"]
