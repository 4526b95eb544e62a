"""Maximum flow by Dinitz's algorithm, on lists of Python integers of any size: the plain engine.

It needs nothing installed, so it also runs in the browser. It does not call networkx, whose flow
functions are slow to import there and spend most of their time on dicts of dicts.
"""

from dataclasses import dataclass
from typing import Any, Protocol

from mspec._core.clock import Watch


@dataclass(frozen=True)
class Network:
    """Arcs with capacities. No flow exceeds `limit`, so that capacity stands for "unbounded"."""

    nodes: int
    tails: Any
    heads: Any
    capacities: Any
    source: int
    sink: int
    limit: int


class Flow(Protocol):
    """A maximum flow. Its two extreme minimum cuts are the same whichever engine found it."""

    value: int

    def source_side(self, *, largest: bool) -> bytes:
        """Mark with 1 the nodes on the source's side of the smallest or largest minimum cut."""

    def arcs(self) -> tuple[tuple[int, int, int], ...]:
        """List (tail, head, amount) for the arcs in use."""


class PlainFlow:
    """A maximum flow, kept as its residual network. Arc `a ^ 1` is the reverse of arc `a`."""

    def __init__(self, network: Network, watch: Watch) -> None:
        self._source, self._sink = network.source, network.sink
        self._head = [0] * (2 * len(network.tails))
        self._head[0::2], self._head[1::2] = network.heads, network.tails
        self._room = [0] * len(self._head)
        self._room[0::2] = network.capacities
        self._leaving: list[list[int]] = [[] for _ in range(network.nodes)]
        for arc, head in enumerate(self._head):
            self._leaving[head].append(arc ^ 1)

        self.value = 0
        while (distance := self._distances(self._sink, backward=True))[self._source] > 0:
            self.value += self._push_blocking_flow(distance, watch)
        self._distance_to_sink = distance

    def _distances(self, root: int, *, backward: bool) -> list[int]:
        """Count the arcs with room from `root` to each node, or to it; -1 where there is no way."""
        head, room, leaving = self._head, self._room, self._leaving
        distance = [-1] * len(leaving)
        distance[root] = 0
        queue = [root]
        for x in queue:
            if backward and x == self._source:
                break  # nothing farther lies on a shortest path
            further = distance[x] + 1
            for arc in leaving[x]:
                y = head[arc]
                if distance[y] < 0 and room[arc ^ backward]:
                    distance[y] = further
                    queue.append(y)
        return distance

    def _push_blocking_flow(self, distance: list[int], watch: Watch) -> int:
        """Fill shortest paths to the sink until none is left, and return the flow gained."""
        head, room, leaving = self._head, self._room, self._leaving
        gained, x = 0, self._source
        path: list[int] = []
        while True:
            if x == self._sink:
                watch()
                rooms = [room[arc] for arc in path]
                amount = min(rooms)
                gained += amount
                for arc in path:
                    room[arc] -= amount
                    room[arc ^ 1] += amount
                full = rooms.index(amount)
                x = head[path[full] ^ 1]
                del path[full:]
            nearer = distance[x] - 1
            for arc in leaving[x]:
                if distance[head[arc]] == nearer and room[arc]:
                    path.append(arc)
                    x = head[arc]
                    break
            else:  # a dead end: never come here again
                if not path:
                    return gained
                distance[x] = -1
                x = head[path.pop() ^ 1]

    def source_side(self, *, largest: bool) -> bytes:
        if largest:
            return bytes(d < 0 for d in self._distance_to_sink)
        return bytes(d >= 0 for d in self._distances(self._source, backward=False))

    def arcs(self) -> tuple[tuple[int, int, int], ...]:
        arcs = zip(self._head[1::2], self._head[0::2], self._room[1::2], strict=True)
        return tuple(arc for arc in arcs if arc[2])
