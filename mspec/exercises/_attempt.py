"""A student's function, as a checker calls it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from mspec.exercises._errors import explained
from mspec.exercises._forbidden import Watch
from mspec.exercises._source import as_shown, brief, call_source, passed_to

MAX_YIELDED = 100_000
BLANK_BYTES = 8  # of bytecode, in a function whose body is `...`


class Wrong(Exception):
    """The attempt's latest answer is wrong. The message says why, in whole sentences."""


class Blank(Wrong):
    """The attempt has not been written yet."""


def require(condition: object, message: str) -> None:
    """Fail the attempt with this message, unless the condition holds.

    The verdict adds the latest call and its answer, so the message need only say what is wrong.

    Returns
    -------
    None

    Examples
    --------
    >>> require(4 + 3 == 7, "The powers must add up to 7.")
    """
    if not condition:
        raise Wrong(message)


class Attempt:
    """A student's function, as a checker is given it. Call it as you would call the function.

    The function gets copies of the arguments, and the attempt fails if it changes them, raises an
    error, calls a function in `forbid`, or is still blank.

    A generator's values come back as a list. A verdict shows the latest call as code, so pass
    numbers, text, lists, tuples, sets, dicts, graphs and fields. A graph is shown without the
    attributes of its vertices.

    Examples
    --------
    >>> Attempt(reversed)([1, 2, 3])
    [3, 2, 1]
    """

    def __init__(
        self, function: Callable[..., Any], forbid: Iterable[Callable[..., Any]] = ()
    ) -> None:
        self._function, self._watch = function, Watch(forbid)
        self._code = getattr(function, "__code__", None)
        name = getattr(function, "__name__", "")
        self.name = name if name.isidentifier() else "attempt"
        self.calls = 0
        self.example, self.answer = "", ""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """Return the function's answer, as a list if it is a generator. Raise `Wrong` if none."""
        self.calls += 1
        args = tuple(map(as_shown, args))
        kwargs = {name: as_shown(value) for name, value in kwargs.items()}
        call = call_source(self.name, args, kwargs)
        self.example, self.answer = call, ""
        try:
            with self._watch.running():
                answer = self._function(*args, **kwargs)
                if isinstance(answer, Iterator):
                    self.example = passed_to("list", call)  # or running it would show no value
                    answer = list(islice(answer, MAX_YIELDED + 1))
                    if len(answer) > MAX_YIELDED:
                        self.example = call
                        raise Wrong("It yields values without end.")
        except Wrong:
            raise
        except (Exception, SystemExit) as error:
            raise Wrong(explained(error, self._code.co_filename if self._code else None)) from None
        if self._watch.called:
            self.example = ""
            raise Wrong(
                f"It calls {self._watch.called}, which does the work that this exercise leaves to"
                " you. That is a fine way to test your answer, but please write it without."
            )
        if answer is None and self._code and len(self._code.co_code) <= BLANK_BYTES:
            raise Blank
        self.answer = brief(answer)
        require(
            call_source(self.name, args, kwargs) == call,
            f"{self.name} changed its input. Work on a copy, such as G.copy() or dict(power).",
        )
        return answer
