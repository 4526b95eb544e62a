"""Mistakes that a student might make in Chapter 4."""

import networkx as nx


def copies_by(joined, extra=1):
    def copy_edges(G, s, t, alpha, c):
        stack = {v: [0] if v in (s, t) else range(c + extra) for v in G}
        return [
            ((u, i), (v, j))
            for u, v, w in G.edges(data="weight")
            for i in stack[u]
            for j in stack[v]
            if joined((i + j) * alpha, w)
        ]

    return copy_edges


def nothing_spared(G, s, t, spared):
    return nx.minimum_node_cut(G, s, t)


def spared_only_to_give_up(G, s, t, spared):
    if nx.has_path(G.subgraph({s, t, *spared}), s, t):
        return None
    return nx.minimum_node_cut(G, s, t)


def never_undone(G, s, t, spared):
    """Send flow along shortest paths, with no arcs back."""
    N = nx.DiGraph([((u, "out"), (v, "in")) for u, v in G.to_directed().edges])
    N.add_edges_from(((v, "in"), (v, "out")) for v in G)
    while nx.has_path(N, (s, "out"), (t, "in")):
        used = {v for v, _ in nx.shortest_path(N, (s, "out"), (t, "in"))} - {s, t, *spared}
        if not used:
            return None
        N.remove_edges_from(((v, "in"), (v, "out")) for v in used)
    near = nx.descendants(N, (s, "out")) | {(s, "out")}
    return {v for v in G if (v, "in") in near and (v, "out") not in near}


WRONG = {
    "ex-4-copies": [
        copies_by(lambda power, w: power <= w),
        copies_by(lambda power, w: power < w, extra=0),  # no top copy
    ],
    # Equal weights make OPT large, and the coins divide them.
    "ex-4-tight": [lambda n, epsilon: ", ".join(f"s-v{i} 1, v{i}-t 1" for i in range(n))],
    "ex-4-flow": [nothing_spared, never_undone, spared_only_to_give_up],
}
