"""The progress bar of a long `solve`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from decimal import Decimal
from functools import cache
from time import monotonic
from typing import Any

from mspec._base.numbers import Number
from mspec.errors import InvalidInput

Report = Callable[[Number, Number], object]
Progress = bool | Report | None

#: A run that ends sooner than this, in seconds, shows no bar unless asked to. tqdm's own `delay`
#: will not do: in a notebook it still opens widgets, for each of perhaps thousands of quick calls.
QUIET_SECONDS = 2.0


@contextmanager
def progress_report(progress: Progress) -> Iterator[Report]:
    """Yield the function that `solve` tells its two bounds to."""
    if not (callable(progress) or isinstance(progress, bool | None)):
        raise InvalidInput(f"progress must be True, False, None or a function, not {progress!r}")
    due = monotonic() + (0 if progress else QUIET_SECONDS)

    @cache
    def bar(exits: ExitStack) -> Any:
        from tqdm.auto import tqdm

        hide = False if progress else _runs_unattended()
        return exits.enter_context(tqdm(total=1, bar_format="{desc} {bar} {elapsed}", disable=hide))

    def show(lower: Number, upper: Number) -> None:
        if progress is not False and monotonic() >= due and sys.platform != "emscripten":
            text = f"{_digits(lower)} <= optimum <= {_digits(upper)}"
            bar(exits).set_description_str(text, refresh=False)
            bar(exits).update(float(min(1, lower / upper) if upper else 1) - bar(exits).n)

    with ExitStack() as exits:
        yield progress if callable(progress) else show


def _runs_unattended() -> bool | None:
    """Tell a notebook run by a program from a live one. None leaves it to tqdm's terminal test."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if ask := getattr(getattr(shell, "kernel", None), "get_parent", None):
        return not ask().get("content", {}).get("allow_stdin", True)
    return None if sys.stderr else True


def _digits(number: Number) -> str:
    """Write a bound in decimal, since nobody can compare two fractions at a glance."""
    top, bottom = number.as_integer_ratio()
    return f"{Decimal(top) / bottom:.10g}"
