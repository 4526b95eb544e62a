"""Read a widget's controls from the parameters of a web address.

link.js writes them, and docs/widgets.md gives the format. Anyone can write a link, so it may
ask only for what lies within the controls' reach.
"""

from collections.abc import Iterable, Mapping

from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._runtime.controls import Control, State

#: Version 2 is version 1 with a graph, so a link without one still opens in the first edition.
PLAIN, WITH_GRAPH = "1", "2"
LONGEST_GRAPH = 20_000  # characters


def graph_in_link(link: Mapping[str, str]) -> str | None:
    """Check a link's version, and return the JSON of its graph if it has one."""
    if not link.get("v"):
        raise InvalidInput("its end is missing")
    if link["v"] not in (PLAIN, WITH_GRAPH):
        raise InvalidInput("it is from another edition of the book")
    if link["v"] == WITH_GRAPH and not 0 < len(link.get("graph", "")) <= LONGEST_GRAPH:
        raise InvalidInput("its graph is missing or too large")
    return link["graph"] if link["v"] == WITH_GRAPH else None


def read_link(controls: Iterable[Control], link: Mapping[str, str]) -> State:
    """Return the texts of every control, or raise InvalidInput. No message quotes the link."""
    state, known = {}, {"v", "graph"} if graph_in_link(link) else {"v"}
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
