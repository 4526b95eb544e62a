"""Notice when an attempt calls a function that would give its answer away, under any name."""

import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from mspec.errors import InvalidInput


class Watch:
    """`called` names the function through which the attempt reached a forbidden one, if it has."""

    def __init__(self, forbidden: Iterable[Callable[..., Any]]) -> None:
        self.called = ""
        self._codes = set()
        for function in forbidden:
            if not inspect.isfunction(plain := inspect.unwrap(function)):
                raise InvalidInput(f"forbid takes functions written in Python, not {function!r}")
            self._codes.add(id(plain.__code__))

    @contextmanager
    def running(self) -> Iterator[None]:
        before = sys.getprofile()
        if self._codes:
            sys.setprofile(self._see)
        try:
            yield
        finally:
            if self._codes:
                sys.setprofile(before)

    def _see(self, frame: FrameType, event: str, _: object) -> None:
        if event == "call" and id(frame.f_code) in self._codes and not self.called:
            while frame.f_back and _is_solving(frame.f_back):
                frame = frame.f_back
            self.called = frame.f_code.co_name


def _is_solving(frame: FrameType) -> bool:
    module = frame.f_globals.get("__name__", "")
    return module.startswith("mspec.") and not module.startswith("mspec.exercises")
