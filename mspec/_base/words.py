"""Words for messages and reports."""

from collections.abc import Iterable
from itertools import islice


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
    if len(first) > most:
        first[most] = "..."
    return ", ".join(first)


def plural(number: int, one: str, many: str = "") -> str:
    if number == 1:
        return one
    return many or f"{one}s"


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {plural(number, one, many)}"
