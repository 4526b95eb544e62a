"""The browser's end: make a widget again from its recipe, and answer its view."""

import json
from functools import cache
from importlib import import_module
from typing import Any

from mspec.barrier import from_recipe
from mspec.errors import MspecError
from mspec.widgets._example import Example
from mspec.widgets._runtime import Widget, read_link, write_link


@cache
def rebuild(recipe: str) -> Widget:
    """Call the function that made a widget, with the same graph or field."""
    parts: dict[str, Any] = json.loads(recipe)
    name = parts["widget"]
    make = getattr(import_module(f"mspec.widgets._{name}"), name)  # each has a file of its name
    if "graph" in parts:
        return make(*Example.arguments(parts["graph"]))
    if "field" in parts:
        return make(from_recipe(parts["field"]))
    if "fields" in parts:
        return make({name: from_recipe(field) for name, field in parts["fields"].items()})
    return make(coasts=True) if parts.get("coasts") else make()


def answer(question: str) -> str:
    """Reply to one question of the page. worker.js calls this, with JSON both ways."""
    parts = json.loads(question)
    widget = rebuild(parts["recipe"])
    reply = _open(widget, parts["link"]) if "link" in parts else _show(widget, parts["state"])
    return json.dumps(reply)


def _show(widget: Widget, state: dict[str, Any]) -> dict[str, Any]:
    reply = widget._reply(state)
    if "error" in reply:
        return reply
    return reply | {"link": write_link(widget._controls.values(), state)}


def _open(widget: Widget, link: dict[str, str]) -> dict[str, Any]:
    try:
        return {"state": read_link(widget._controls.values(), link)}
    except MspecError as error:
        return {"error": f"This link cannot be opened: {error}. The widget starts afresh."}
