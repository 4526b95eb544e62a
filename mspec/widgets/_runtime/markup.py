"""HTML in which text is always escaped."""

import json
from html import escape
from typing import Any

VOID = {"img", "input"}


class Html(str):
    """Text that is already markup."""


def tag(name: str, /, *children: str, **attributes: Any) -> Html:
    """Make an element. Children that are not `Html`, and all attributes, are escaped.

    An attribute `aria_label` is written `aria-label`, and `class_` is written `class`. It is left
    out if None or False, and written as JSON if it is a list or a dict.
    """
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_attribute(value)}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    closing = "" if name in VOID else f"{join(*children)}</{name}>"
    return Html(f"<{name}{written}>{closing}")


def join(*parts: str) -> Html:
    """Put text and markup side by side."""
    return Html("".join(part if isinstance(part, Html) else escape(part) for part in parts))


def button(*children: str, **attributes: Any) -> Html:
    """Make a button that submits nothing."""
    return tag("button", *children, type="button", **attributes)


def _attribute(value: Any) -> str:
    if isinstance(value, list | dict):
        return escape(json.dumps(value, ensure_ascii=False, separators=(",", ":")))
    return "" if value is True else escape(str(value))
