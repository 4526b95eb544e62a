"""Who is connected to whom."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

Pair = tuple[int, int]


class Components:
    """The connected components of vertices 0, 1, ... that gain edges one by one (union-find)."""

    def __init__(self, size: int) -> None:
        self._parent = list(range(size))

    def find(self, v: int) -> int:
        """Name the component of `v` by one of its vertices."""
        parent = self._parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]  # halve the path, for the next search
            v = parent[v]
        return v

    def join(self, u: int, v: int) -> bool:
        """Add the edge uv, and tell whether it merged two components."""
        if self._parent[u] == self._parent[v]:
            return False
        u, v = self.find(u), self.find(v)
        self._parent[max(u, v)] = min(u, v)
        return u != v


def reachable(size: int, edges: Iterable[Pair], s: int) -> list[bool]:
    """Tell for each vertex whether `edges` connect it to `s`."""
    components = Components(size)
    for u, v in edges:
        components.join(u, v)
    root = components.find(s)
    return [components.find(v) == root for v in range(size)]


def search_tree(edges: Iterable[tuple[Any, Any]], root: Any) -> dict[Any, Any]:
    """Search breadth first. Map each vertex that `root` reaches to the next one on its way back."""
    neighbours = defaultdict(list)
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    back, queue = {root: root}, [root]
    for u in queue:
        for v in neighbours[u]:
            if v not in back:
                back[v] = u
                queue.append(v)
    return back


def shortest_path(edges: Iterable[tuple[Any, Any]], s: Any, t: Any) -> list[Any]:
    """List the vertices of a path from `s` to `t` with the fewest edges, or none if apart."""
    towards_t = search_tree(edges, t)
    if s not in towards_t:
        return []
    path = [s]
    while path[-1] != t:
        path.append(towards_t[path[-1]])
    return path
