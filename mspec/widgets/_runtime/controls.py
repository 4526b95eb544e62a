"""The controls of a widget.

A control has a *value*, which the widget's function receives. A page and a link hold it as *texts*,
one for each slider, vertex or edge, in which numbers are exact.
"""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mspec._base import as_typed, checked, tidy
from mspec.errors import InvalidInput
from mspec.widgets._runtime.markup import Html, button, join, tag
from mspec.widgets._runtime.text import show

#: A larger family of sliders shows one at a time, chosen from a list or in the picture.
SLIDERS_IN_VIEW = 4
_BRIEF = re.compile(r"inf|-?\d{1,40}(\.\d{1,40})?(e[-+]?\d{1,2}|/[1-9]\d{0,40})?", re.ASCII)
_FLAGS = {"0": False, "1": True}

#: The texts of every control, by its name.
State = dict[str, list[str]]


@dataclass
class Control(ABC):
    """One argument of a widget's function, and the means of changing it."""

    name: str
    label: str
    start: Any

    @abstractmethod
    def check(self, given: Any) -> Any:
        """Return the value that a caller means, or raise InvalidInput."""

    def trait(self, value: Any) -> Any:
        """Return a value with the caller's own labels, as `check` takes it."""
        return value

    @abstractmethod
    def texts(self, value: Any) -> list[str]: ...

    @abstractmethod
    def read(self, texts: list[str]) -> Any:
        """Undo `texts`, or raise ValueError or KeyError."""

    def reaches(self, texts: list[str]) -> bool:
        """Tell whether a reader could ask for this. Python can ask for more."""
        return True

    def parameters(self) -> list[str]:
        """Name each of the texts, for a link."""
        return [self.name]

    @abstractmethod
    def inputs(self) -> Html:
        """Return what goes under the picture."""

    def handles(self) -> Html:
        """Return what goes on top of the picture."""
        return Html()

    def members(self) -> Sequence[Hashable]:
        """Return the vertices or edges that have a handle, in order."""
        return ()


@dataclass
class Slider(Control):
    """A number from 0 up, of which a reader can reach the `stops`.

    A `stepped` slider takes only its stops, and has buttons for back and forward.
    """

    stops: Sequence[Any]
    unit: str = ""
    stepped: bool = False

    def __post_init__(self) -> None:
        self.start = self.check(self.start)

    def check(self, given: Any) -> Any:
        if self.stepped:
            return _one_of(self.name, self.stops, given)
        number = checked(given, self.name, finite=self.stops[-1] < math.inf)
        if number in self.stops:
            return _one_of(self.name, self.stops, number)
        if not isinstance(number, float):
            return number
        # Fifteen digits drop the noise in a linked slider's 1.4899999999999998.
        exact = Fraction(f"{number:.15g}")
        for stop in self.stops:
            if stop < math.inf and abs(stop - exact) <= exact / 10**12:  # the float 1/3 means it
                return stop
        return tidy(exact)

    def texts(self, value: Any) -> list[str]:
        if value == math.inf or (value < 10**15 and as_typed(float(value)) == value):
            return [repr(float(value)).removesuffix(".0")]
        return [str(Fraction(value))]

    def read(self, texts: list[str]) -> Any:
        [text] = texts
        return self.check(math.inf if text == "inf" else Fraction(text))

    def reaches(self, texts: list[str]) -> bool:
        if texts == self.texts(self.start):
            return True
        is_brief = _BRIEF.fullmatch(texts[0]) is not None  # 1e999999999 would take long to read
        return is_brief and self.stops[0] <= self.read(texts) <= self.stops[-1]

    def track(self) -> Html:
        index, shown = self.stops.index(self.start), [show(stop) + self.unit for stop in self.stops]
        track = tag(
            "input",
            type="range",
            min=0,
            max=len(self.stops) - 1,
            value=index,
            aria_label=self.label,
            aria_valuetext=shown[index],
            data_values=[text for stop in self.stops for text in self.texts(stop)],
            data_texts=shown,
            data_unit=self.unit,
            autocomplete="off",
        )
        readout = tag("span", shown[index], class_="mspec-value", aria_hidden="true")
        return tag("label", tag("span", self.label), track, readout, class_="mspec-slider")

    def inputs(self) -> Html:
        if not self.stepped:
            return _group("slider", self, self.track())
        noun = self.label.lower()
        back = button("‹", data_step=-1, aria_label=f"Previous {noun}")
        forward = button("›", data_step=1, aria_label=f"Next {noun}")
        return _group("slider", self, tag("div", self.track(), back, forward, class_="mspec-row"))


@dataclass
class Choice(Control):
    """One key of `options`, which maps each key to what the reader sees."""

    options: Mapping[str, str]

    def check(self, given: Any) -> str:
        return _one_of(self.name, list(self.options), given)

    def texts(self, value: str) -> list[str]:
        return [value]

    def read(self, texts: list[str]) -> str:
        return self.check(*texts)

    def inputs(self) -> Html:
        keys, shown = list(self.options), list(self.options.values())
        return _group("choice", self, _select(self.label, shown, keys.index(self.start), keys))


@dataclass
class Toggle(Control):
    """Yes or no."""

    def __post_init__(self) -> None:
        self.check(self.start)

    def check(self, given: Any) -> bool:
        if not isinstance(given, bool):
            raise InvalidInput(f"{self.name} must be True or False, not {given!r}")
        return given

    def texts(self, value: bool) -> list[str]:
        return ["1" if value else "0"]

    def read(self, texts: list[str]) -> bool:
        [text] = texts
        return _FLAGS[text]

    def inputs(self) -> Html:
        box = tag("input", type="checkbox", checked=self.start, autocomplete="off")
        return _group("toggle", self, tag("label", box, tag("span", self.label)))


@dataclass
class Sliders(Control):
    """A `Slider` for each vertex or each edge. Its value, like `start`, is a dict.

    Each member slides over `stops` and its own first value. `find` turns what a caller calls a
    member into its key, `labels` turns it back, and `titles` says what the page calls it.
    """

    stops: Sequence[Any]
    kind: str
    titles: Mapping[Any, str]
    find: Callable[[Any], Hashable]
    labels: Mapping[Any, Hashable]

    def __post_init__(self) -> None:
        self.sliders: dict[Any, Slider] = {}
        for key, first in self.start.items():
            name, label = f"{self.name}[{key!r}]", f"{self.label} of {self.titles[key]}"
            self.sliders[key] = Slider(name, label, first, sorted({first, *self.stops}))

    def members(self) -> list[Hashable]:
        return list(self.sliders)

    def check(self, given: Any) -> dict[Any, Any]:
        if not isinstance(given, Mapping):
            raise InvalidInput(f"{self.name} must be a dict, not {given!r}")
        numbers = self.start | {self.find(member): number for member, number in given.items()}
        return {key: slider.check(numbers[key]) for key, slider in self.sliders.items()}

    def trait(self, value: dict[Any, Any]) -> dict[Any, Any]:
        return {self.labels[key]: number for key, number in value.items()}

    def texts(self, value: dict[Any, Any]) -> list[str]:
        return [text for key, slider in self.sliders.items() for text in slider.texts(value[key])]

    def read(self, texts: list[str]) -> dict[Any, Any]:
        pairs = zip(self.sliders.items(), texts, strict=True)
        return {key: slider.read([text]) for (key, slider), text in pairs}

    def reaches(self, texts: list[str]) -> bool:
        pairs = zip(self.sliders.values(), texts, strict=True)
        return all(slider.reaches([text]) for slider, text in pairs)

    def parameters(self) -> list[str]:
        return [f"{self.name}.{self.titles[key]}" for key in self.sliders]

    def inputs(self) -> Html:
        tracks = [slider.track() for slider in self.sliders.values()]
        if len(tracks) <= SLIDERS_IN_VIEW:
            return _group("sliders", self, *tracks)
        picker = _select(self.kind, [self.titles[key] for key in self.sliders], 0)
        rest = [tag("div", track, hidden=index > 0) for index, track in enumerate(tracks)]
        return _group("sliders", self, picker, *rest)

    def handles(self) -> Html:
        # The sliders do the same for the keyboard, so these stay out of its way.
        return join(*(_handle(self, tabindex=-1, aria_hidden="true") for _ in self.sliders))


@dataclass
class Subset(Control):
    """Some of the `vertices`, each switched by tapping it. Its value is a list."""

    vertices: Sequence[str]
    find: Callable[[Any], Hashable]
    labels: Mapping[str, Hashable]

    def members(self) -> Sequence[str]:
        return self.vertices

    def check(self, given: Any) -> list[str]:
        if not isinstance(given, set | frozenset | list | tuple):
            raise InvalidInput(f"{self.name} must be a set of vertices, not {given!r}")
        chosen = {self.find(vertex) for vertex in given}
        return [v for v in self.vertices if v in chosen]

    def trait(self, value: list[str]) -> frozenset[Hashable]:
        return frozenset(self.labels[v] for v in value)

    def texts(self, value: list[str]) -> list[str]:
        return ["1" if v in value else "0" for v in self.vertices]

    def read(self, texts: list[str]) -> list[str]:
        return [v for v, text in zip(self.vertices, texts, strict=True) if _FLAGS[text]]

    def parameters(self) -> list[str]:
        return [f"{self.name}.{v}" for v in self.vertices]

    def inputs(self) -> Html:
        return _group("subset", self)

    def handles(self) -> Html:
        return join(*(_handle(self, aria_label=f"{v} {self.label}") for v in self.vertices))


def _one_of(name: str, stops: Sequence[Any], given: Any) -> Any:
    if given in stops:
        return stops[stops.index(given)]
    offered = [repr(stop) if isinstance(stop, str) else show(stop) for stop in stops]
    if len(offered) > 12:
        offered[4:-2] = ["..."]
    raise InvalidInput(f"{name} cannot be {given!r}; the control offers {', '.join(offered)}")


def _group(kind: str, control: Control, *children: Html) -> Html:
    return tag("div", *children, class_="mspec-control", data_kind=kind, data_name=control.name)


def _handle(control: Control, **attributes: Any) -> Html:
    return button(class_="mspec-handle", data_for=control.name, hidden=True, **attributes)


def _select(label: str, texts: list[str], index: int, keys: list[str] | None = None) -> Html:
    options = [tag("option", text, selected=i == index) for i, text in enumerate(texts)]
    select = tag("select", *options, aria_label=label, data_values=keys, autocomplete="off")
    return tag("label", tag("span", label), select, class_="mspec-select")
