"""The browser's end: run the text of an editor as a notebook would run a cell."""

import ast
import dataclasses
import io
import json
import time
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pprint import pformat
from typing import Any

from mspec.exercises._errors import explained
from mspec.exercises._needs import filename, needed
from mspec.exercises._source import brief, passed_to
from mspec.exercises._verdict import Verdict

FILENAME = "<editor>"
KEPT = 5_000  # characters of printed output
PROMPT_LINES = 300  # printed lines that are shown at once; later ones wait for the next PAUSE
PAUSE = 0.1  # seconds


class Tail(io.TextIOBase):
    """The end of what was printed. An endless loop must fill neither memory nor the page."""

    def __init__(self, show: Callable[[str], object]) -> None:
        self._show = show
        self._text = ""
        self._lines = 0
        self._shown_at = 0.0

    def write(self, text: str) -> int:
        self._text = (self._text + text)[-KEPT - 1 :]
        self._lines += text.count("\n")
        prompt = "\n" in text and self._lines <= PROMPT_LINES
        if prompt or time.monotonic() > self._shown_at + PAUSE:
            self.show()
        return len(text)

    def show(self) -> None:
        self._shown_at = time.monotonic()
        cut = len(self._text) > KEPT
        rest = self._text.partition("\n")[2] or self._text
        self._show(f"[Earlier output is left out.]\n{rest}" if cut else self._text)


def run(job: str, show: Callable[[str], object]) -> str:
    """Run the code of a job, passing what it has printed so far to `show`. JSON goes both ways.

    An exercise gets a verdict. A chapter's cell comes with the earlier cells, and gets its output.
    """
    parts, tail = json.loads(job), Tail(show)
    is_cell, names = "earlier" in parts, {"__name__": "__main__"}
    try:
        if is_cell:
            _run_needed(parts["earlier"], parts["code"], names)
        with redirect_stdout(tail), redirect_stderr(tail):
            value = run_cell(parts["code"], names)
            reply = _as_output(value) if is_cell else _as_verdict(value)
    except _EarlierFailure as error:
        reply = {"passed": False, "message": str(error)}
    except BaseException as error:
        reply = {"passed": False, "message": explained(error, FILENAME)}
    tail.show()
    return json.dumps(reply)


class _EarlierFailure(Exception):
    """A cell above the one that was run does not work."""


def _run_needed(earlier: list[str], code: str, names: dict[str, Any]) -> None:
    """Add to `names` what `code` needs from the cells before it."""
    compile(code, FILENAME, "exec")  # its own syntax errors are its own
    cell = 0
    try:
        with redirect_stdout(io.StringIO()):
            for cell, node, *_ in needed(earlier, code):
                exec(compile(ast.Module([node], []), filename(cell), "exec"), names)
    except Exception as error:
        where = error.filename if isinstance(error, SyntaxError) else filename(cell)
        raise _EarlierFailure(f"A cell above failed. {explained(error, where)}") from None


def _as_verdict(value: Any) -> dict[str, Any]:
    if isinstance(value, Verdict):
        return dataclasses.asdict(value) | {"example": passed_to("print", value.example)}
    message = "The code ran, but its last line is not the call of check."
    return {"message": message, "answer": "" if value is None else brief(value)}


def _as_output(value: Any) -> dict[str, Any]:
    """Show a value as a notebook would: as a live widget, a drawing, a table, or text."""
    if value is None:
        return {}
    for method in "_html", "_repr_svg_", "_repr_html_":
        if hasattr(type(value), method):
            return {"html": getattr(value, method)()}
    return {"text": pformat(value, width=79, sort_dicts=False)[:KEPT]}


def run_cell(code: str, names: dict[str, Any]) -> Any:
    """Run `code` in the namespace `names`, and return the value of its last line, if it has one."""
    body = ast.parse(code, FILENAME).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), FILENAME, "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), FILENAME, "eval"), names)
    return None
