"""The browser's end: make a widget again from its recipe, and answer its view."""

import json
from functools import lru_cache
from importlib import import_module
from typing import Any

from mspec.barrier import from_recipe
from mspec.errors import InvalidInput, MspecError
from mspec.widgets._runtime import (
    Experiment,
    Widget,
    graph_in_link,
    or_error,
    read_link,
)
from mspec.widgets._sketch import from_sketch, help_editor


@lru_cache(maxsize=16)
def rebuild(recipe: str) -> Widget:
    """Call the function that made a widget, with the same graph or field."""
    parts: dict[str, Any] = json.loads(recipe)
    name = parts["widget"]
    make = getattr(import_module(f"mspec.widgets._{name}"), name)  # each has a file of its name
    if "graph" in parts:
        return make(*from_sketch(parts["graph"]))
    if "field" in parts:
        return make(from_recipe(parts["field"]))
    if "fields" in parts:
        return make({name: from_recipe(field) for name, field in parts["fields"].items()})
    return make(coasts=True) if parts.get("coasts") else make()


def answer(question: str) -> str:
    """Reply to one question of the page. worker.js calls this, with JSON both ways."""
    return json.dumps(or_error(lambda: _answer(**json.loads(question))))


def _answer(recipe: str, graph: str | None = None, **question: Any) -> dict[str, Any]:
    """`graph` is the JSON of the reader's own graph, which takes the place of the recipe's."""
    if "editor" in question:
        return help_editor(question["editor"])
    if "link" in question:
        return _open(recipe, question["link"])
    widget = _on(recipe, graph)
    if "state" not in question:
        return {"markup": widget._html()}
    return widget._reply(question["state"])


@lru_cache(maxsize=4)
def _on(recipe: str, graph: str | None) -> Experiment:
    widget = rebuild(recipe)
    if graph is None:
        return widget
    if widget._graph is None:
        raise InvalidInput("this widget takes no graph")
    try:
        sketch = dict(json.loads(graph))
    except (RecursionError, TypeError, ValueError):
        raise InvalidInput("the graph is damaged") from None
    return widget._graph.on(sketch)


def _open(recipe: str, link: dict[str, str]) -> dict[str, Any]:
    try:
        graph = graph_in_link(link)
        widget = _on(recipe, graph)
        opened: dict[str, Any] = {"state": read_link(widget._controls.values(), link)}
        return opened | ({"graph": graph, "markup": widget._html()} if graph else {})
    except MspecError as error:
        return {"error": f"This link cannot be opened: {error}. The widget starts afresh."}
