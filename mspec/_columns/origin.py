"""Where some data came from, and messages that say where in it something is wrong."""

from collections.abc import Callable
from dataclasses import dataclass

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
