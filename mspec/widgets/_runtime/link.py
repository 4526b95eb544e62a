"""A widget's controls as the parameters of a web address. docs/widgets.md gives the format.

Anyone can write a link, so it may ask only for what lies within the controls' reach.
"""

from collections.abc import Iterable, Mapping

from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._runtime.controls import Control, State

LINK_VERSION = "1"


def write_link(controls: Iterable[Control], state: State) -> dict[str, str]:
    """Return the parameters for whatever is not where it starts."""
    link: dict[str, str] = {}
    for control in controls:
        rows = control.parameters(), control.texts(control.start), state[control.name]
        link |= {key: text for key, first, text in zip(*rows, strict=True) if text != first}
    if link:
        link["v"] = LINK_VERSION  # last, so that a link cut short lacks it
    return link


def read_link(controls: Iterable[Control], link: Mapping[str, str]) -> State:
    """Return the texts of every control, or raise InvalidInput. No message quotes the link."""
    if not link.get("v"):
        raise InvalidInput("its end is missing")
    if link["v"] != LINK_VERSION:
        raise InvalidInput("it is from another edition of the book")
    state, known = {}, {"v"}
    for control in controls:
        known.update(control.parameters())
        first = control.texts(control.start)
        texts = [link.get(key, text) for key, text in zip(control.parameters(), first, strict=True)]
        try:
            if texts != first and not control.reaches(texts):
                raise ValueError
            state[control.name] = control.texts(control.read(texts))
        except (ValueError, KeyError, TooLarge):
            raise InvalidInput(f"“{control.label}” cannot be set as it asks") from None
    if link.keys() - known:
        raise InvalidInput("it names a control that this widget does not have")
    return state
