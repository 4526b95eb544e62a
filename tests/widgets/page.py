"""A widget as the site has it: its markup, and the browser's Python that answers it."""

import json
from fractions import Fraction

from bs4 import BeautifulSoup

from mspec.widgets._remote import answer


class Page:
    def __init__(self, widget):
        self.root = BeautifulSoup(widget._html(), "html.parser").div
        self.recipe = self.root["data-recipe"]
        self.start = json.loads(self.root["data-start"])["state"]
        self.controls = {tag["data-name"]: tag for tag in self.root.select("[data-kind]")}

    def ask(self, **question):
        return json.loads(answer(json.dumps({"recipe": self.recipe, **question})))

    def choices(self, name):
        """List what a reader can choose, for each of a control's texts. Sensors have no list."""
        control = self.controls[name]
        if control["data-kind"] in ("toggle", "subset"):
            return [["0", "1"]] * len(self.start[name])
        return [json.loads(tag["data-values"]) for tag in control.select("[data-values]")]

    def sensors(self):
        """Return the box, a new sensor's radius, and the most sensors that there may be."""
        setup = json.loads(self.controls["sensors"]["data-setup"])
        return setup["box"], setup["radius"], setup["most"]


def sensors_text(rows):
    return ["_".join(repr(float(x)).removesuffix(".0") for row in rows for x in row)]


def stops(widget, name):
    return [Fraction(text) for text in Page(widget).choices(name)[0]]


def reach(widget, **values):
    """Return a frame, which a reader's controls must be able to reach."""
    page, state = Page(widget), widget._state(**values)
    for name in values.keys() - {"sensors"}:
        for text, choices in zip(state[name], page.choices(name), strict=True):
            assert text in choices, f"{name} has no stop at {text}"
    return widget.frame(**values)
