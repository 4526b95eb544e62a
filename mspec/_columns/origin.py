"""Where some data came from, and messages that say where in it something is wrong."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from mspec.errors import InvalidInput, TooLarge

Notify = Callable[[str], object]


@dataclass(frozen=True)
class Origin:
    """A file or a DataFrame. `notify` is told of oddities that cannot change an answer."""

    name: str
    notify: Notify

    def error(self, cause: str, place: int | str | None = None) -> InvalidInput:
        """Make an error for a place, which is a line's number or words such as "feature 3"."""
        where = "" if place is None else f", {f'line {place}' if type(place) is int else place}"
        return InvalidInput(f"{self.name}{where}: {cause}")

    def note(self, remark: str) -> None:
        self.notify(f"{self.name}: {remark}")

    def limit(self, size: int, most: int, what: str) -> None:
        if size > most:
            raise TooLarge(f"{self.name}: it has more than the limit of {most:,} {what}")


def printable(text: str) -> str:
    """Spell out the characters that a terminal would obey or hide."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def quoted(text: object) -> str:
    words = str(text)
    return repr(words if len(words) <= 60 else words[:57] + "...")


def listed(names: Iterable[object], most: int = 12) -> str:
    first = [quoted(name) for name in islice(names, most + 1)]
    return ", ".join(first[:most] + ["..."] * (len(first) > most))


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
