"""Find an exercise's checker, and turn whatever the attempt does into a verdict."""

import difflib
import importlib
import pkgutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from mspec.errors import InvalidInput
from mspec.exercises._attempt import Attempt, Blank, Wrong
from mspec.exercises._verdict import Verdict

Checker = Callable[[Attempt], None]
_CHAPTERS = "mspec.exercises.chapters"


class Exercise(NamedTuple):
    judge: Callable[[Attempt], object]
    forbid: tuple[Callable[..., Any], ...]


_BOOK: dict[str, Exercise] = {}
_OWN: dict[str, Exercise] = {}


def check(name: str, function: Callable[..., Any]) -> Verdict:
    """Judge your `function` as an answer to the exercise `name`, such as "ex-1-side".

    A wrong answer, an error in the function and a change to its input all give a false `Verdict`.
    An endless loop does not: interrupt it as you would any other. Warnings, and whatever else
    the function writes to standard error, go to standard output.

    Returns
    -------
    Verdict
        True only on a pass, so `assert verdict, verdict` makes a test of it.

    Raises
    ------
    InvalidInput
        If no checked exercise has this name, or its checker judges nothing.

    Examples
    --------
    >>> check("ex-3-union", lambda G, s, t: 0).message
    'With 0 at every vertex, the path s-a-t survives.'
    """
    judge, forbid = _find(name)
    if not callable(function):
        return Verdict(False, "Give check the function itself, with no brackets after its name.")
    attempt = Attempt(function, forbid)
    try:
        with _errors_as_output():
            returned = judge(attempt)
    except Blank:
        return Verdict(False, f"{attempt.name} returns nothing so far. Write it in place of `...`.")
    except Wrong as fault:
        return Verdict(False, str(fault), attempt.example, attempt.answer)
    except Exception as error:
        if not attempt.answer:
            raise  # the attempt has not been heard yet, so the fault is the checker's
        message = f"The answer is not of the form asked for ({type(error).__name__}: {error})."
        if isinstance(error, AssertionError) and name in _OWN:
            message = str(error) or "That answer is wrong."
        return Verdict(False, message, attempt.example, attempt.answer)
    if returned is not None or not attempt.calls:  # either would let every answer pass
        raise InvalidInput(
            f"the checker of {name!r} must call the attempt, fail it with require(), "
            "and return nothing"
        )
    if attempt.calls == 1:
        return Verdict(True, "It has every property that was asked for.")
    return Verdict(True, f"{attempt.name} is right on all {attempt.calls} inputs that were tried.")


@contextmanager
def _errors_as_output() -> Iterator[None]:
    """nbgrader fails a cell for any output on standard error, however right the answer is.

    A log's handler keeps the stream that it was made with, so the stream itself is diverted.
    """
    errors: Any = sys.stderr
    write, errors.write = errors.write, sys.stdout.write
    try:
        yield
    finally:
        errors.write = write


def checker(
    name: str, *, forbid: Iterable[Callable[..., Any]] = ()
) -> Callable[[Checker], Checker]:
    """Make the decorated function the checker of an exercise, for `check` to find by `name`.

    A checker is given the student's function as an `Attempt`. It calls that on some inputs, the
    smallest first, and judges each answer with `require`. If it gets to its end, the attempt has
    passed. Judge properties, so that every right answer does. A second checker of the same name
    replaces the first.

    Parameters
    ----------
    name : str
    forbid : functions, optional
        Those that would give the answer away. An attempt fails if it calls one, under any name or
        through other functions. The checker itself may call them.

    Returns
    -------
    decorator
        It returns the function unchanged.

    Raises
    ------
    InvalidInput
        If the name is not text, or is that of one of the book's exercises.

    Examples
    --------
    >>> from mspec.exercises import as_powers, check, checker, require, require_cut, small_graphs
    >>> @checker("within-twice", forbid=[mspec.solve])
    ... def within_twice(attempt):
    ...     for G in small_graphs(30):
    ...         power = as_powers(attempt(G, "s", "t"), G)
    ...         require_cut(G, power)
    ...         best = mspec.solve(G, "s", "t").value
    ...         require(sum(power.values()) <= 2 * best, f"That is over twice the optimum, {best}.")
    >>> def wall_in(G, s, t):
    ...     return {v: G[s][v]["weight"] for v in G[s]}
    >>> check("within-twice", wall_in)
    Not yet. That is over twice the optimum, 1.
    <BLANKLINE>
    To see it, run:
        from mspec import examples
        G = examples.from_text("s-b 6, b-a 2, a-t 1")
        print(wall_in(G, "s", "t"))
    <BLANKLINE>
    It returned:
        {"b": 6}
    >>> check("within-twice", lambda G, s, t: mspec.two_approximation(G, s, t).power)
    Passed. attempt is right on all 30 inputs that were tried.
    >>> check("within-twice", lambda G, s, t: mspec.solve(G, s, t).power).message[:15]
    'It calls solve,'
    """
    if not isinstance(name, str):
        raise InvalidInput('a checker needs its exercise\'s name, as in @checker("within-twice")')

    def register(judge: Checker) -> Checker:
        if judge.__module__.startswith(_CHAPTERS):
            _BOOK[name] = Exercise(judge, tuple(forbid))
        elif name in book_checkers():
            raise InvalidInput(f"the book has an exercise called {name!r}; choose another name")
        else:
            _OWN[name] = Exercise(judge, tuple(forbid))
        return judge

    return register


@cache
def book_checkers() -> dict[str, Exercise]:
    """Return the book's checkers by name. Importing a chapter's module is what registers them."""
    for module in pkgutil.iter_modules(importlib.import_module(_CHAPTERS).__path__):
        importlib.import_module(f"{_CHAPTERS}.{module.name}")
    return _BOOK


def _find(name: str) -> Exercise:
    known = book_checkers() | _OWN
    if not isinstance(name, str) or name not in known:
        like = difflib.get_close_matches(str(name), known, n=1) or ["ex-1-side"]
        raise InvalidInput(f"no checked exercise is called {name!r}; names are like {like[0]!r}")
    return known[name]
