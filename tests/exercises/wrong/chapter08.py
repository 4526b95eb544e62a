"""Mistakes that a student might make in Chapter 8."""

import math
from itertools import combinations, pairwise

import networkx as nx

from mspec import barrier


def edges_with(keeps=lambda w: w > 0, left=None, radius=None, one_wall=False):
    def edges_of(field):
        z, r = field.centers, field.radii if radius is None else [radius] * len(field)
        found = [
            (u, v, r[u] + r[v] - math.dist(z[u], z[v])) for u, v in combinations(range(len(z)), 2)
        ]
        for v, (x, _) in enumerate(z):
            found.append(("s", v, r[v] - x + (field.box[0] if left is None else left)))
            if not (one_wall and keeps(found[-1][2])):
                found.append((v, "t", r[v] - field.box[2] + x))
        return [edge for edge in found if keeps(edge[2])]

    return edges_of


def to_ends(z, a, b):
    return min(abs(z - a), abs(z - b))


def to_line(z, a, b):
    return abs(((z - a) / (b - a)).imag * (b - a))


def to_segment(z, a, b):
    return to_line(z, a, b) if 0 < ((z - a) / (b - a)).real < 1 else to_ends(z, a, b)


def depths_with(distance, combine=max, floor=0):
    def depths(field, route):
        segments = list(pairwise(complex(*point) for point in route))
        return [
            combine(max(floor, r - distance(complex(*z), a, b)) for a, b in segments)
            for z, r in zip(field.centers, field.radii, strict=True)
        ]

    return depths


def rows(first, heights):
    return lambda: [(first + 1.4 * i, y) for y in heights for i in range(7)]


def greedy(field):
    G, chains = barrier.to_graph(field), []
    while nx.has_path(G, "s", "t"):
        chains.append(nx.shortest_path(G, "s", "t")[1:-1])
        G.remove_nodes_from(chains[-1])
    return chains


def edge_disjoint(field):
    G = barrier.to_graph(field)
    paths = nx.edge_disjoint_paths(G, "s", "t") if nx.has_path(G, "s", "t") else []
    return [path[1:-1] for path in paths]


WRONG = {
    "ex-8-graph": [
        edges_with(keeps=lambda w: w >= 0),  # disks that touch get an edge
        edges_with(left=0),  # the box is taken to start at 0
        edges_with(radius=1),
        lambda field: [(u, v, w / 2) for u, v, w in edges_with()(field)],  # each end's half
        edges_with(one_wall=True),  # an elif between the two walls
    ],
    "ex-8-depths": [
        depths_with(to_ends),
        depths_with(to_line),
        lambda field, route: [d for d in depths_with(to_segment)(field, route) if d > 0],
        depths_with(to_segment, combine=sum),  # pays for each segment
        depths_with(to_segment, floor=-math.inf),
    ],
    "ex-8-stronger": [
        rows(0.8, [1]),  # resilience 1
        rows(0.9, [1, 3.5]),  # breach 0.1
        rows(0.7, [1, 3.5]),  # shrinkage 0.6, a tie
        rows(0.8, [1, 5]),  # outside the box
    ],
    "ex-8-chains": [greedy, edge_disjoint],
}
