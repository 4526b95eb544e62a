"""The compiled engine: a library's maximum flow on 64-bit integers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from mspec._fast.worker import Worker

try:
    from mspec._fast import ortools_flow as routine
except ImportError:  # it has no wheel for this machine, or clashes with another package
    from mspec._fast import scipy_flow as routine  # type: ignore[no-redef]

#: A network of more arcs than this can take a second, so it goes to a process that can be stopped.
IN_PROCESS_ARCS = 400_000
#: The same, once a time limit is near.
HURRIED_ARCS = 50_000


@dataclass(frozen=True)
class CompiledFlow:
    """A maximum flow, kept as the arcs in use and the two extreme minimum cuts."""

    value: int
    used: tuple[Any, Any, Any]
    smallest_side: bytes
    largest_side: bytes

    def source_side(self, *, largest: bool) -> bytes:
        return self.largest_side if largest else self.smallest_side

    def arcs(self) -> tuple[tuple[int, int, int], ...]:
        return tuple(zip(*(column.tolist() for column in self.used), strict=True))


class CompiledEngine:
    """Finds the maximum flow of a `Network` whose numbers fit in 62 bits."""

    def __init__(self, hurried: bool) -> None:
        self._most_here = min(IN_PROCESS_ARCS, HURRIED_ARCS) if hurried else IN_PROCESS_ARCS
        self._worker = Worker(routine)

    def max_flow(self, network: Any, watch: Callable[[], None]) -> CompiledFlow:
        tails, heads = np.asarray(network.tails, np.int32), np.asarray(network.heads, np.int32)
        capacities = np.asarray(network.capacities, np.int64)
        job = tails, heads, capacities, network.nodes, network.source, network.sink
        if len(tails) <= self._most_here:
            return CompiledFlow(*routine.run(*job))
        return CompiledFlow(*self._worker.run(job, watch))

    def close(self) -> None:
        self._worker.close()
