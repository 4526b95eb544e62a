"""HiGHS in a second process, where Ctrl-C can stop it and its stray output is not seen.

Loading it takes half a second, so that process waits for the next program until this one ends.
"""

import atexit
import os
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from mspec._fast import highs
from mspec._fast.worker import Worker
from mspec.errors import MspecError

_OPTIMAL, _INFEASIBLE = 0, 2
_idle: dict[int, list[Worker]] = defaultdict(list)  # by process, since a fork must not share them


def minimise(
    objective: list[int], rows: list[Any], most: list[float], whole: int, watch: Callable[[], None]
) -> tuple[float, list[float]] | None:
    """Return the least value and the variables, or None if there is no solution."""
    idle = _idle[os.getpid()]
    try:
        worker = idle.pop()
    except IndexError:
        worker = Worker(highs)
    status, message, value, x = worker.run((objective, rows, most, whole), watch)
    idle.append(worker)
    if status not in (_OPTIMAL, _INFEASIBLE):
        raise MspecError(f"HiGHS failed: {message}; use solve")
    return (value, x) if status == _OPTIMAL else None


@atexit.register
def _dismiss() -> None:
    for worker in _idle.pop(os.getpid(), []):
        worker.close()
