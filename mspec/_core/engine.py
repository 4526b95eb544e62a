"""Choose between the plain engine and `mspec._fast`. Without that folder, all still works."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

from mspec._core.clock import Watch
from mspec._core.flow import Flow, Network, PlainFlow
from mspec._core.instance import Edge
from mspec._core.intervals import IntegerGraph, Ruler, interval_network
from mspec._core.network import LevelNetwork
from mspec.errors import InvalidInput, TooLarge

#: The compiled engine counts in 64 bits, and adds two of its numbers now and then.
COMPILED_MAX = 2**62
#: With more edges than this for each vertex, the Hungarian method is slow without a good start.
DENSE = 15

_meter: ContextVar[Callable[[int], None]] = ContextVar("meter", default=lambda arcs: None)


class Engine:
    """Builds networks and finds flows, in `_fast` where that applies. Use it in a `with` block.

    `watch` is called often while a flow is being found. With `hurried`, it needs to be.
    """

    def __init__(self, name: str, watch: Watch = lambda: None, *, hurried: bool = False) -> None:
        if name not in ("auto", "plain", "compiled"):
            raise InvalidInput(f"engine must be 'auto', 'plain' or 'compiled', not {name!r}")
        self.name, self.watch = name, watch
        fast = None if name == "plain" else _fast_folder()
        self._fast = fast.CompiledEngine(hurried) if fast else None
        if name == "compiled" and self._fast is None:
            raise InvalidInput("engine='compiled' needs OR-Tools or scipy; use engine='plain'")
        self._arrays: WeakKeyDictionary[IntegerGraph, Any] = WeakKeyDictionary()

    def __enter__(self) -> "Engine":
        return self

    def __exit__(self, *error: object) -> None:
        if self._fast:
            self._fast.close()

    def interval_network(
        self, graph: IntegerGraph, rulers: Sequence[Ruler], limit: int, shift: int
    ) -> Network:
        if self._fast is None or max(limit, 2 * max(graph.tops)) >= COMPILED_MAX:
            return interval_network(graph, rulers, limit, shift)
        if graph not in self._arrays:
            self._arrays[graph] = _fast_folder().ArrayGraph(graph)
        return Network(*self._arrays[graph].interval_network(rulers, limit, shift))

    def max_flow(self, network: Network) -> Flow:
        _meter.get()(len(network.tails))
        if self._fast and network.limit < COMPILED_MAX:
            return self._fast.max_flow(network, self.watch)
        if self.name == "compiled":
            raise TooLarge(
                f"this flow needs {network.limit.bit_length()} bits and the compiled engine has 62;"
                " use engine='auto'"
            )
        return PlainFlow(network, self.watch)


@contextmanager
def metered(count: Callable[[int], None]) -> Iterator[None]:
    """Within the block, tell `count` the arcs of each network before its flow is found."""
    token = _meter.set(count)
    try:
        yield
    finally:
        _meter.reset(token)


def nearest_cut(network: LevelNetwork, engine: str) -> tuple[int, list[int], list[bool]]:
    """Find the minimum cut nearest s: its value, and each vertex's removed copies and side."""
    with Engine(engine) as chosen:
        flow = chosen.max_flow(network)
    return flow.value, *network.read(flow.source_side(largest=False))


def guess_powers(edges: Sequence[Edge], cost: Sequence[Any], watch: Watch) -> dict[int, int]:
    """Give the right ends of dense bipartite `edges` powers near those of a cheapest cover."""
    ends = {u for u, _, _ in edges} | {v for _, v, _ in edges}
    fast = _fast_folder() if len(edges) > DENSE * len(ends) else None
    return fast.guess_powers(edges, cost, watch) if fast and fast.guess_powers else {}


@cache
def _fast_folder() -> Any:
    try:
        from mspec import _fast
    except ImportError:  # as in the browser, which has no numpy
        return None
    return _fast
