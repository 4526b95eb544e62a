"""`mspec solve`."""

import argparse
from collections.abc import Hashable, Sequence

import networkx as nx

import mspec
from mspec._cli import output
from mspec._cli.arguments import TABLE_OPTIONS
from mspec._cli.output import note, number
from mspec._cli.picture import cut_scene
from mspec._columns.headings import name_and_unit
from mspec._columns.origin import counted, quoted
from mspec._io.graphs import GraphFile, load_graph
from mspec._io.vertices import Finder
from mspec.errors import InvalidInput

_MOST_NAMES = 8


def run(options: argparse.Namespace) -> None:
    output.check_outputs([options.graph, options.costs], options.plot, options.certificate)
    reading = {name: getattr(options, name) for name in ("merge", *TABLE_OPTIONS)}
    may_guess = options.weight is None
    weight = None if options.unweighted else "weight" if may_guess else options.weight
    file = load_graph(
        options.graph,
        note,
        weight=weight,
        may_guess=may_guess,
        costs=options.costs,
        exact_labels=options.exact_labels,
        **reading,
    )
    G, finder = file.graph, Finder(file.graph)
    s, t = (_terminals(options, role, file, finder) for role in ("source", "target"))
    if both := set(s) & set(t):
        raise InvalidInput(f"--source and --target are both {quoted(min(both))}; keep them apart")
    if file.costs is None and any("cost" in data for data in G.nodes.values()):
        note(f"{options.graph}: left out the vertices' attribute 'cost'; costs come from --costs")
    cut = mspec.solve(
        G, s, t, epsilon=options.epsilon, cost=file.costs, time_limit=options.time_limit
    )
    try:
        if options.certificate:
            used = {name: value for name, value in reading.items() if value is not None}
            mspec.save_certificate(
                cut, options.certificate, read_options={"weight": file.weight, **used}
            )
        if options.plot:
            output.save_plot(cut_scene(G, cut), options.plot)
    finally:  # a full disk must not cost the answer
        output.show(_report(file, cut), cut.to_dict() | about_weights(file), options.json)


def _terminals(
    options: argparse.Namespace, role: str, file: GraphFile, finder: Finder
) -> list[str]:
    if not (names := getattr(options, role) or file.terminals.get(role)):
        raise InvalidInput("name the vertices to separate with --source and --target")
    try:
        vertices = {name: finder.find(name) for name in names}
    except LookupError as error:
        raise InvalidInput(f"{options.graph}: the {role} {error}") from None
    for name, v in vertices.items():
        if name != v:
            note(f"{options.graph}: took the {role} {quoted(name)} to be the vertex {quoted(v)}")
    return list(dict.fromkeys(vertices.values()))


def describe(G: nx.Graph, cut: mspec.PowerCut) -> str:
    size = f"{counted(len(G), 'vertex', 'vertices')}, {counted(G.number_of_edges(), 'edge')}"
    sides = _side("source", cut.problem.sources), _side("target", cut.problem.targets)
    return f"Graph: {size}, {', '.join(sides)}"


def _side(role: str, vertices: Sequence[Hashable]) -> str:
    *first, last = map(str, vertices)
    if len(first) > _MOST_NAMES:
        first, last = first[:_MOST_NAMES], f"{len(vertices) - _MOST_NAMES:,} more"
    return f"{role}s {', '.join(first)} and {last}" if first else f"{role} {last}"


def about_weights(file: GraphFile) -> dict[str, str | None]:
    return {"weight": file.weight, "unit": name_and_unit(file.weight or "")[1] or None}


def _report(file: GraphFile, cut: mspec.PowerCut) -> list[str]:
    G, cost, unit = file.graph, cut.problem.cost, about_weights(file)["unit"]
    total = number(cut.value) + (f" {unit}" if unit and not cost else "")
    verdict = output.verdict(cut.value, cut.lower_bound)
    powered = sorted((v for v, p in cut.power.items() if p), key=lambda v: -cut.power[v])
    powers = [[v, number(cut.power[v]), *([number(cost[v])] if cost else [])] for v in powered]
    edges = sorted(cut.edges, key=lambda edge: -G.edges[edge]["weight"])
    return [
        describe(G, cut),
        f"Weights: {'all 1' if file.weight is None else quoted(file.weight)}",
        f"Total {'cost' if cost else 'power'}: {total} ({verdict})",
        *([] if cut.edges else ["No path joins the source to the target."]),
        *output.table(["Vertex", "Power", *(["Unit cost"] if cost else [])], powers),
        *output.table(
            ["Edge cut", "", "Weight"],
            [[u, v, number(G.edges[u, v]["weight"])] for u, v in edges],
            labels=2,
        ),
    ]
