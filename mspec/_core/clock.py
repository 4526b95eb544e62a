"""Time limits."""

from collections.abc import Callable
from math import inf
from time import monotonic
from typing import Any

from mspec._base import checked

#: Long computations call this now and then. It may raise to abandon them.
Watch = Callable[[], None]
#: How often progress is reported during a long round.
_REPORT_SECONDS = 0.25


class OutOfTime(Exception):
    """Unwinds the search, wherever it is, when the time limit has passed."""


class Clock:
    """Its `watch` ends a computation after so many seconds, and calls `report` now and then."""

    def __init__(self, limit: Any) -> None:
        self.seconds = inf if limit is None else checked(limit, "time_limit", finite=False)
        self._started, self._next_report = monotonic(), _REPORT_SECONDS
        self.report: Callable[[], object] = lambda: None

    @property
    def elapsed(self) -> float:
        return monotonic() - self._started

    def extend(self, seconds: float) -> None:
        """Make sure that so much time is left."""
        self.seconds = max(self.seconds, self.elapsed + seconds)

    def watch(self) -> None:
        if (elapsed := self.elapsed) >= self.seconds:
            raise OutOfTime
        if elapsed > self._next_report:
            self._next_report = elapsed + _REPORT_SECONDS
            self.report()
