"""`mspec solve`."""

from collections.abc import Hashable, Sequence
from typing import Any

import click
import networkx as nx
from click import Choice, option

import mspec
from mspec import draw
from mspec._base import counted, quoted
from mspec._cli import output
from mspec._cli.options import TEXT_OPTIONS, epilog, reading, solving
from mspec._cli.output import digits_of, note
from mspec._columns import name_and_unit
from mspec._io import TextOptions
from mspec._io.graphs import Finder, GraphFile, load_graph
from mspec.draw import MAX_LAYOUT
from mspec.errors import InvalidInput

EXAMPLES = [
    "mspec solve network.csv --source s --target t",
    "mspec solve flights.csv --source LGA --target LAX --merge sum --certificate proof.json",
    "mspec solve flights.csv --source LGA --source JFK --target LAX --target SFO",
    "mspec solve roads.graphml --source 1 --target 9 --weight length --epsilon 0.01 --plot cut.svg",
]
_MOST_NAMES = 8
_MOST_EDGES = 30  # in the plot of a graph that is too large to lay out


@click.command("solve", epilog=epilog(*EXAMPLES))
@click.argument("graph")
@option("--source", metavar="A", multiple=True, help="a terminal; repeat it for several")
@option("--target", metavar="B", multiple=True, help="a terminal on the other side, likewise")
@option("--weight", metavar="NAME", help="the column or attribute that holds the weights")
@option("--unweighted", is_flag=True, help="make every weight 1")
@option("--merge", type=Choice(["max", "sum"]), default="max", help="repeated edges (default: max)")
@option("--exact-labels", is_flag=True, help="keep Paris and paris, or 7 and 7.0, apart")
@option("--costs", metavar="FILE", help="a table of vertex and cost (or inf); others cost 1")
@option("--certificate", metavar="FILE", help="write a proof for 'mspec verify'")
@solving
@reading("source,target,weight")
def command(
    graph: str,
    source: Sequence[str],
    target: Sequence[str],
    weight: str | None,
    unweighted: bool,
    merge: str,
    exact_labels: bool,
    costs: str | None,
    certificate: str | None,
    epsilon: float,
    time_limit: float | None,
    plot: str | None,
    as_json: bool,
    **text: Any,
) -> None:
    """Separate two vertices with the least total power.

    GRAPH is an edge list, DIMACS, GraphML, GML, GEXF, Pajek, Matrix Market, SIF or JSON. A DIMACS
    file for maximum flow names its own terminals.
    """
    if unweighted and weight is not None:
        raise click.UsageError("--weight cannot go with --unweighted")
    output.check_outputs([graph, costs], plot, certificate)
    may_guess = weight is None
    if may_guess and not unweighted:
        weight = "weight"
    weights: dict[str, Any] = {"weight": weight, "may_guess": may_guess, "merge": merge}
    file = load_graph(
        graph, note, TextOptions(**text), **weights, costs=costs, exact_labels=exact_labels
    )
    G, finder = file.graph, Finder(file.graph)
    s = _terminals(graph, "source", source or file.terminals.get("source"), finder)
    t = _terminals(graph, "target", target or file.terminals.get("target"), finder)
    if both := set(s) & set(t):
        raise InvalidInput(f"--source and --target are both {quoted(min(both))}; keep them apart")
    if file.costs is None and any("cost" in data for data in G.nodes.values()):
        note(f"{graph}: left out the vertices' attribute 'cost'; costs come from --costs")
    cut = mspec.solve(G, s, t, epsilon=epsilon, cost=file.costs, time_limit=time_limit)
    try:
        if certificate:
            used = {name: text[name] for name in TEXT_OPTIONS if text[name] is not None}
            mspec.save_certificate(
                cut, certificate, read_options={"weight": file.weight, "merge": merge, **used}
            )
        if plot:
            output.save_plot(_picture(G, cut), plot)
    finally:  # a full disk must not cost the answer
        output.publish(_report(file, cut), cut.to_dict() | about_weights(file), as_json)


def _terminals(path: str, role: str, names: Sequence[str] | None, finder: Finder) -> list[str]:
    if not names:
        raise InvalidInput("name the vertices to separate with --source and --target")
    try:
        vertices = {name: finder.find(name) for name in names}
    except LookupError as error:
        raise InvalidInput(f"{path}: the {role} {error}") from None
    for name, v in vertices.items():
        if name != v:
            note(f"{path}: took the {role} {quoted(name)} to be the vertex {quoted(v)}")
    return list(dict.fromkeys(vertices.values()))


def about_graph(G: nx.Graph, cut: mspec.PowerCut) -> str:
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
    total = digits_of(cut.value) + (f" {unit}" if unit and not cost else "")
    verdict = output.verdict(cut.value, cut.lower_bound)
    powered = sorted((v for v, p in cut.power.items() if p), key=lambda v: -cut.power[v])
    powers = [
        [v, digits_of(cut.power[v]), *([digits_of(cost[v])] if cost else [])] for v in powered
    ]
    edges = sorted(cut.edges, key=lambda edge: -G.edges[edge]["weight"])
    return [
        about_graph(G, cut),
        f"Weights: {'all 1' if file.weight is None else quoted(file.weight)}",
        f"Total {'cost' if cost else 'power'}: {total} ({verdict})",
        *([] if cut.edges else ["No path joins the source to the target."]),
        *output.table(["Vertex", "Power", *(["Unit cost"] if cost else [])], powers),
        *output.table(
            ["Edge cut", "", "Weight"],
            [[u, v, digits_of(G.edges[u, v]["weight"])] for u, v in edges],
            labels=2,
        ),
    ]


def _picture(G: nx.Graph, cut: mspec.PowerCut) -> draw.Scene:
    title = f"Total {'cost' if cut.problem.cost else 'power'} {digits_of(cut.value)}"
    if len(G) + G.number_of_edges() <= MAX_LAYOUT:
        return draw.graph(G, cut, title=title)
    heaviest = sorted(cut.edges, key=lambda edge: -G.edges[edge]["weight"])[:_MOST_EDGES]
    part = nx.Graph([(u, v, G.edges[u, v]) for u, v in heaviest])
    s, t = (
        [v for v in side if v in part] or [side[0]]
        for side in (cut.problem.sources, cut.problem.targets)
    )
    part.add_nodes_from(s + t)
    extent = "the cut's edges"
    if len(heaviest) < len(cut.edges):
        extent = f"the heaviest {len(heaviest)} of the cut's {len(cut.edges):,} edges"
    note(f"the graph is too large to draw, so the plot shows only {extent}")
    return draw.graph(
        part,
        {v: cut.power[v] for v in part},
        s=s,
        t=t,
        side=[v for v in part if v in cut.source_side],
        pos=_columns(part, cut, s, t),
        title=f"{title} ({len(heaviest)} of {len(cut.edges):,} cut edges)",
    )


def _columns(
    part: nx.Graph, cut: mspec.PowerCut, s: list[Hashable], t: list[Hashable]
) -> dict[Hashable, tuple[float, float]]:
    """Put each side in a column, in an order that keeps neighbours level, with s and t outside."""
    order = [v for v in nx.dfs_preorder_nodes(part) if v not in s + t]
    near, far = ([v for v in order if (v in cut.source_side) == side] for side in (True, False))
    return {
        v: (x, 1 - (2 * i + 1) / len(column))
        for x, column in ((-1.0, s), (-0.4, near), (0.4, far), (1.0, t))
        for i, v in enumerate(column)
    }
