"""The hunt for stalls: how the time of `solve` grows on every family, with no option set."""

from statistics import median

import mspec
from benchmarks.families import FAMILIES, costs_of
from benchmarks.measure import SEEDS, apart, confirm, table, timed
from mspec.examples import disk_graph

SMALL, LARGE = 1_000, 10_000
#: These have an edge for most pairs of vertices, so a third of the vertices is a ninth of the work.
DENSE = {"clusters": (200, 600), "clusters with costs": (200, 600), "products": (200, 600)}


def solve_one(name: str, n: int, seed: int) -> tuple[float, int]:
    """Return the seconds, and the number of edges."""
    G = FAMILIES[name](n, seed=seed)
    mspec.solve(disk_graph(20), "s", "t")  # load the flow engine
    seconds, cut = timed(lambda: mspec.solve(G, "s", "t", cost=costs_of(G), progress=False))
    confirm(cut.to_dict()["optimal"], "the gap is not closed")
    return seconds, G.number_of_edges()


def run() -> str:
    rows = []
    for name in FAMILIES:
        small, large = DENSE.get(name, (SMALL, LARGE))
        before = median(solve_one(name, small, seed)[0] for seed in SEEDS)
        gigabytes, runs = zip(*(apart(solve_one, name, large, seed) for seed in SEEDS), strict=True)
        seconds, edges = zip(*runs, strict=True)
        after = median(seconds)
        times = f"{before:.2f}", f"{after:.1f}", f"{after / before:.0f}", f"{max(seconds):.1f}"
        rows.append([name, f"{median(edges):,}", *times, f"{max(gigabytes):.2f} GB"])
    head = "Family | Edges | Small | Large | Growth | Slowest seed | Peak memory"
    return table(head, rows)
