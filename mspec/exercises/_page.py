"""The browser's end: run the text of an editor as a notebook would run a cell."""

import ast
import dataclasses
import io
import json
import time
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

from mspec.exercises._errors import explained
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


def run(code: str, show: Callable[[str], object]) -> str:
    """Run `code`, passing what it has printed so far to `show`. Return a verdict as JSON."""
    tail = Tail(show)
    try:
        with redirect_stdout(tail), redirect_stderr(tail):
            value = run_cell(code, {"__name__": "__main__"})
    except BaseException as error:
        value = Verdict(False, explained(error, FILENAME))
    tail.show()
    if isinstance(value, Verdict):
        return json.dumps(
            dataclasses.asdict(value) | {"example": passed_to("print", value.example)}
        )
    message = "The code ran, but its last line is not the call of check."
    return json.dumps({"message": message, "answer": "" if value is None else brief(value)})


def run_cell(code: str, names: dict[str, Any]) -> Any:
    """Run `code` in the namespace `names`, and return the value of its last line, if it has one."""
    body = ast.parse(code, FILENAME).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), FILENAME, "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), FILENAME, "eval"), names)
    return None
