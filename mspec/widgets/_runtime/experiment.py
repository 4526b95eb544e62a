"""An experiment: a function from the values of some controls to a frame."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from mspec.errors import InvalidInput, MspecError
from mspec.widgets._runtime import view
from mspec.widgets._runtime.controls import Control, State
from mspec.widgets._runtime.frame import Frame


class GraphControl(NamedTuple):
    """The control `graph`. The others depend on it, so another graph makes another experiment."""

    value: Any
    on: Callable[[Any], "Experiment"]
    help_editor: Callable[[dict[str, Any]], dict[str, Any]]


class Experiment:
    """All that a widget is without Jupyter, which is all that the browser's Python needs."""

    def __init__(
        self,
        function: Callable[..., Frame],
        controls: Sequence[Control],
        *,
        name: str,
        subject: dict[str, Any],
        title: str,
        hint: str,
        graph: GraphControl | None = None,
    ) -> None:
        self._function = function
        self._controls = {control.name: control for control in controls}
        self._name = name
        self._subject = subject
        self._title = title
        self._hint = hint
        self._graph = graph
        self._last: tuple[dict[str, Any], Frame] | None = None

    def frame(self, **values: Any) -> Frame:
        """Return what the widget shows with the named controls moved to these values.

        The other controls are where they start, whatever has been done to the widget since. A
        number need not be one of its slider's stops. Nothing is changed.

        A graph widget's ``graph`` is a networkx graph with the vertices "s" and "t", or its text.
        The other controls refer to that graph, or else to the one that the widget now has.

        Returns
        -------
        Frame

        Raises
        ------
        InvalidInput
            If there is no such control, or it does not take that value.

        Examples
        --------
        >>> from mspec import widgets
        >>> widgets.bottleneck().frame(power=3.5).numbers["separated"]
        True
        """
        if self._graph and "graph" in values:
            return self._graph.on(values.pop("graph")).frame(**values)
        return self._frame_at(self._checked(values))

    def _checked(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return the value of every control. One that is not given is where it starts."""
        if unknown := sorted(given.keys() - self._controls.keys()):
            known = [*self._controls, "graph"] if self._graph else list(self._controls)
            raise InvalidInput(f"{self._name} has no control {unknown[0]}, only {known}")
        return {
            name: control.check(given[name]) if name in given else control.start
            for name, control in self._controls.items()
        }

    def _state(self, **given: Any) -> State:
        """Return the texts of every control, as the page would send them."""
        values = self._checked(given)
        return {name: control.texts(values[name]) for name, control in self._controls.items()}

    def _read(self, state: State) -> dict[str, Any]:
        return {name: control.read(state[name]) for name, control in self._controls.items()}

    def _frame_at(self, values: dict[str, Any]) -> Frame:
        """Call the function, unless it has just been called with these values."""
        if self._last is None or self._last[0] != values:
            self._last = values, self._function(**values)
        return self._last[1]

    def _reply(self, state: State) -> dict[str, Any]:
        """Answer the view."""
        controls = self._controls.values()
        return or_error(lambda: view.update(self._frame_at(self._read(state)), controls))

    def _html(self) -> str:
        """Return the controls and the first frame, ready for view.js."""
        controls = list(self._controls.values())
        words = self._title, self._hint
        editable = self._graph is not None
        return view.whole(self.frame(), controls, self._state(), self._recipe(), *words, editable)

    def _recipe(self) -> str:
        """Return the JSON from which `_remote.rebuild` makes this widget again."""
        return json.dumps({"widget": self._name, **self._subject}, separators=(",", ":"))

    def __repr__(self) -> str:
        return f"<widget {self._name}: {self._title}>"

    def _still(self, frame: Frame) -> dict[str, Any]:
        """Return what a notebook stores, by MIME type."""
        html = view.still(frame, self._recipe())
        return {"text/plain": repr(self), "image/svg+xml": frame.svg, "text/html": html}


def or_error(reply: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """Make a failure an answer too, since nobody else would see it."""
    try:
        return reply()
    except MspecError as error:
        return {"error": str(error)}
    except Exception as error:
        return {"error": f"Unexpected {type(error).__name__}: {error}"}
