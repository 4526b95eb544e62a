"""The markup of a widget, and the parts of it that change with each frame."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from importlib.resources import files
from typing import Any

from mspec._base import short
from mspec.widgets._runtime.controls import Control
from mspec.widgets._runtime.frame import Frame, Reading
from mspec.widgets._runtime.markup import Html, button, join, tag

# A label such as $x$ is not mathematics.
NO_MATHJAX = "tex2jax_ignore mathjax_ignore"


def asset(*names: str) -> str:
    """Return the text of some of this package's scripts or styles, one after another."""
    return "\n".join(files(__package__).joinpath(name).read_text("utf-8") for name in names)


def still(frame: Frame, recipe: str) -> Html:
    """Return what a notebook stores: a picture with no dead controls, and how to revive it.

    It is an <img> because JupyterLab strips inline SVG from a notebook that it does not yet trust.
    """
    source = "data:image/svg+xml;base64," + b64encode(frame.svg.encode()).decode()
    picture = tag("img", src=source, alt=frame.picture.alt, style="max-width:100%")
    advice = tag("p", tag("em", "Run the notebook to get this picture's controls."))
    return tag("div", picture, advice, class_="mspec-still", data_recipe=recipe)


def whole(
    frame: Frame,
    controls: Sequence[Control],
    state: dict[str, Any],
    recipe: str,
    title: str,
    hint: str,
    editable: bool,
) -> Html:
    """Return a widget showing its first frame."""
    parameters = {control.name: control.parameters() for control in controls}
    header = tag(
        "div",
        tag("span", title, class_="mspec-title"),
        tag("span", class_="mspec-badge", role="status"),
        button("Reset", data_action="reset"),
        class_="mspec-header",
    )
    stage = tag(
        "div",
        tag("div", Html(frame.picture.svg()), class_="mspec-picture"),
        *(control.handles() for control in controls),
        class_="mspec-stage",
    )
    body = tag(
        "div",
        stage,
        tag("div", Html(frame.aside.svg()), class_="mspec-aside") if frame.aside else "",
        tag("div", _numbers(frame.readings), class_="mspec-numbers"),
        tag("div", frame.status, class_="mspec-status", aria_live="polite"),
        tag("div", *(control.inputs() for control in controls), class_="mspec-controls"),
        class_="mspec-body",
    )
    return tag(
        "div",
        header,
        tag("div", hint, class_="mspec-hint"),
        body,
        tag("div", class_="mspec-error", role="alert"),
        tag("details", tag("summary", "Your own graph"), class_="mspec-own") if editable else "",
        tag("noscript", "The controls need JavaScript. The picture shows where they start."),
        class_=f"mspec-widget {NO_MATHJAX}",
        role="group",
        aria_label=title,
        data_recipe=recipe,
        data_start={"state": state, "parameters": parameters, **_geometry(frame, controls)},
    )


def update(frame: Frame, controls: Iterable[Control]) -> dict[str, Any]:
    """Return what the view needs to show another frame."""
    return {
        "picture": frame.picture.svg(),
        "aside": frame.aside.svg() if frame.aside else None,
        "status": frame.status,
        "numbers": _numbers(frame.readings),
        **_geometry(frame, controls),
    }


def _geometry(frame: Frame, controls: Iterable[Control]) -> dict[str, Any]:
    spots = {
        control.name: [frame.spots.get(control.name, {}).get(key) for key in control.members()]
        for control in controls
    }
    return {"spots": spots, "limits": dict(frame.limits), "scale": frame.scale}


def _numbers(readings: Sequence[Reading]) -> Html:
    pairs = [
        tag("div", tag("dt", reading.label), _number("dd", reading))
        for reading in readings
        if reading.column is None
    ]
    cells = [reading for reading in readings if reading.column is not None]
    return join(_table(cells) if cells else "", tag("dl", *pairs))


def _number(element: str, reading: Reading) -> Html:
    """Show a rounded number, with all its digits as a tooltip."""
    is_number = reading.value is not None and not isinstance(reading.value, bool)
    digits = short(reading.value) if is_number else None
    return tag(element, str(reading), data_key=reading.key, title=digits)


def _table(cells: list[Reading]) -> Html:
    columns = dict.fromkeys(str(cell.column) for cell in cells)
    head = tag("tr", tag("td"), *(tag("th", column, scope="col") for column in columns))
    rows = [
        tag(
            "tr",
            tag("th", label, scope="row"),
            *(_number("td", cell) for cell in cells if cell.label == label),
        )
        for label in dict.fromkeys(cell.label for cell in cells)
    ]
    return tag("table", tag("thead", head), tag("tbody", *rows))
