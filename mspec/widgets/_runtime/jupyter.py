"""An experiment as an ipywidget, with a trait for each control.

The traits hold the truth. A view asks for a move by message, and learns the outcome, as it does
of any change made in Python, from the trait `_shown`.
"""

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import anywidget
import traitlets

from mspec._base import FrozenDict, as_typed, tidy
from mspec.errors import InvalidInput, MspecError
from mspec.widgets._runtime.experiment import Experiment, or_error
from mspec.widgets._runtime.view import asset


class Refused(InvalidInput, traitlets.TraitError):
    """A value that a control does not take. Traitlets undoes held changes on its own error only."""


class LiveExperiment(Experiment, anywidget.AnyWidget):
    _esm = asset("controls.js", "view.js", "board.js", "graph.js", "jupyter.js")
    _css = asset("view.css", "graph.css")
    _markup = traitlets.Unicode().tag(sync=True)
    _shown = traitlets.Dict().tag(sync=True)
    numbers = traitlets.Any(read_only=True)
    _ipython_display_ = None  # that of ipywidgets 7, as in Colab, would hide `_repr_mimebundle_`

    def __init__(self, *args: Any, **options: Any) -> None:
        Experiment.__init__(self, *args, **options)
        anywidget.AnyWidget.__init__(self, _markup=self._html())
        self._question: str | None = None  # the last that was answered
        start = self._traits_for(self._checked({}))
        self.add_traits(**{name: traitlets.TraitType(value) for name, value in start.items()})
        self.set_trait("numbers", FrozenDict(self.frame().numbers))
        self._register_validator(type(self)._check, list(start))
        self.observe(self._follow, list(start))
        self.on_msg(self._answer)
        if self._graph:
            self._first = self._graph
            self.add_traits(graph=traitlets.TraitType(self._graph.value))
            self._register_validator(type(self)._check_graph, ["graph"])
            self.observe(self._follow_graph, "graph")

    def _check_graph(self, proposal: Any) -> Any:
        """Take a graph only if it gives a frame. The trait holds a frozen copy."""
        try:
            self._next = self._first.on(proposal.value)
            self._next.frame()
        except MspecError as error:
            raise Refused(str(error)) from error
        assert self._next._graph
        return self._next._graph.value

    def _follow_graph(self, _change: Any) -> None:
        """Become the experiment on the new graph, with its controls where they start."""
        for name, value in vars(self._next).items():
            setattr(self, name, value)
        with self.hold_sync():
            self._markup = self._html()
            self._set(self._checked({}))

    def _set(self, values: dict[str, Any]) -> None:
        try:
            with self.hold_trait_notifications():
                for name, value in self._traits_for(values).items():
                    setattr(self, name, value)
        finally:  # the view waits for its answer, even if nothing changed or an observer raised
            self._follow()

    def _traits_for(self, values: dict[str, Any]) -> dict[str, Any]:
        return {name: _plain(c.trait(values[name])) for name, c in self._controls.items()}

    def _present(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._controls}

    def _check(self, proposal: Any) -> Any:
        """Take a value only if it gives a frame."""
        name = proposal.trait.name
        try:
            values = self._checked(self._present() | {name: proposal.value})
            self._frame_at(values)
        except MspecError as error:
            raise Refused(str(error)) from error
        return self._traits_for(values)[name]

    def _follow(self, _change: Any = None) -> None:
        state = self._state(**self._present())
        self._shown = {"question": self._question, "state": state, **self._reply(state)}
        self.set_trait("numbers", FrozenDict(self.frame(**self._present()).numbers))

    def _answer(self, _widget: Any, question: dict[str, Any], _buffers: Any) -> None:
        if "moves" in question:
            self._move(question)
        else:
            self.send({"id": question["id"], "reply": or_error(lambda: self._edit(question))})

    def _edit(self, question: dict[str, Any]) -> dict[str, Any]:
        """Help the editor, or take its graph. None stands for the widget's first."""
        if "editor" in question:
            return self._first.help_editor(question["editor"])
        self.graph = json.loads(question["graph"]) if question["graph"] else self._first.value
        return {"markup": self._markup}

    def _move(self, question: dict[str, Any]) -> None:
        """Make the reader's move, or tell the view why it gives no frame."""
        state = self._state(**self._present()) | question["moves"]
        reply = self._reply(state)
        self._question = question["id"]
        if "error" in reply:
            self._shown = {"question": self._question, "state": state, **reply}
        else:
            self._set(self._read(state))

    def _repr_mimebundle_(self, **_: Any) -> Any:
        live, metadata = anywidget.AnyWidget._repr_mimebundle_(self) or ({}, {})
        bundle = live | self._still(self.frame(**self._present()))
        return (bundle, metadata) if metadata else bundle  # only Colab has metadata, and needs it


def _plain(value: Any) -> Any:
    """Make decimals floats, as other widgets have them, and collections safe from change."""
    if isinstance(value, Mapping):
        return FrozenDict({key: _plain(part) for key, part in value.items()})
    if isinstance(value, list):
        return tuple(map(_plain, value))
    if isinstance(value, Fraction):
        is_decimal = value.denominator > 1 and value < 2**53 and as_typed(float(value)) == value
        return float(value) if is_decimal else tidy(value)
    return value
