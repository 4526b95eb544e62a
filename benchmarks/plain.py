"""The plain engine, which the browser uses, against the minimum cut of networkx."""

from functools import partial

import networkx as nx

import mspec
from benchmarks.measure import SEEDS, confirm, table, timed
from mspec._core.engine import Engine
from mspec._core.instance import Instance
from mspec._core.intervals import interval_network
from mspec._core.search.solve import start
from mspec.examples import disk_graph


def against_networkx(G: nx.Graph) -> tuple[float, float]:
    """Time the whole of `solve`, and one minimum cut of the network that it ends with."""
    ours, _ = timed(partial(mspec.solve, engine="plain"), G, "s", "t", repeats=5)
    _, search = start(Instance.from_graph(G, "s", "t", "weight"), 0, Engine("plain"))
    *_, last = search.run()
    network = interval_network(search.graph, last.rulers, search.upper + 1, 0)
    N = nx.DiGraph()
    arcs = zip(network.tails, network.heads, network.capacities, strict=True)
    N.add_weighted_edges_from(arcs, weight="capacity")
    theirs, (flow, _) = timed(nx.minimum_cut, N, network.source, network.sink, repeats=5)
    confirm(flow == last.value, "networkx finds another flow")
    return ours, theirs


def run() -> str:
    # A field with a gap in it needs no flow at all.
    fields = (disk_graph(30, degree=8, seed=seed) for seed in range(100))
    barriers = [G for G in fields if nx.has_path(G, "s", "t")][: len(SEEDS)]
    rows = []
    for number, G in enumerate(barriers, 1):
        ours, theirs = against_networkx(G)
        times = f"{1000 * ours:.1f} ms", f"{1000 * theirs:.1f} ms"
        rows.append([str(number), *times, f"{ours / theirs:.1f}"])
    return table("Field | All of `solve` | One `networkx.minimum_cut` | Ratio", rows)
