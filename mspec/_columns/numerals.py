"""Numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1.2e3, 7/2 and inf."""

import math
import re
from decimal import Decimal
from fractions import Fraction

from mspec._base import Number, tidy

#: A decimal with more significant digits than this was a float before it was written down.
EXACT_DIGITS = 12
_MAX_EXPONENT = 300

_SPACERS = " \u00a0\u2009\u202f'\u2019"
_INFINITY = re.compile(r"\+?(inf|infinity|∞)", re.IGNORECASE)
_FRACTION = re.compile(r"[0-9]{1,100}/[1-9][0-9]{0,99}")


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}+(?:[{other}{_SPACERS}][0-9]{{3}})++"
    whole = rf"(?:{grouped}|[0-9]++)"
    # "5." and ".5" are numbers, but "5," and ",5" are pieces of a list.
    digits = rf"{whole}(?:,[0-9]++)?" if mark == "," else rf"{whole}(?:\.[0-9]*+)?|\.[0-9]++"
    return re.compile(rf"[-+\u2212]?(?:{digits})(?:[eE][-+]?[0-9]++)?")


_PATTERN = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = {
    mark: str.maketrans({"\u2212": "-", mark: ".", **dict.fromkeys(other + _SPACERS)})
    for mark, other in (".,", ",.")
}


def marks(text: str) -> str:
    """List the decimal marks under which `text` is a number: "1,5" needs ",", "1,234" either."""
    if text.isascii() and text.isdigit():
        return ".,"
    if _INFINITY.fullmatch(text) or _FRACTION.fullmatch(text):
        return ".,"
    return "".join(mark for mark in ".," if _PATTERN[mark].fullmatch(text))


def is_number(text: str) -> bool:
    return bool(marks(text))


def parse(text: str, mark: str) -> int | float | Fraction | Decimal:
    """Read a number without rounding it. A ValueError says what is wrong with it."""
    if len(text) < 20 and text.isascii() and text.isdigit():
        return int(text)
    if _PATTERN[mark].fullmatch(text):
        plain = text.translate(_PLAIN[mark])
        if len(plain) <= 2 * _MAX_EXPONENT and len(plain.lower().partition("e")[2]) <= 6:
            number = Decimal(plain)
            if not number or -_MAX_EXPONENT <= number.adjusted() < _MAX_EXPONENT:
                return number
        raise ValueError(f"is outside the range from 1e-{_MAX_EXPONENT} to 1e{_MAX_EXPONENT}")
    if _INFINITY.fullmatch(text):
        return math.inf
    if _FRACTION.fullmatch(text):
        return Fraction(text)
    if is_number(text):
        raise ValueError(f"is not a number with {mark!r} as its decimal mark")
    raise ValueError("is not a number")


def for_solvers(numbers: list[int | float | Fraction | Decimal]) -> list[Number]:
    """Keep decimals exact, so that 0.1 + 0.2 is 0.3, unless they are floats written in full."""
    if any(isinstance(x, Decimal) and _is_long(x) for x in numbers):
        return [x if isinstance(x, int) else float(x) for x in numbers]
    exact = {
        x: tidy(Fraction(x)) for x in {x for x in numbers if isinstance(x, Decimal | Fraction)}
    }
    return [exact.get(x, x) for x in numbers]  # type: ignore[arg-type, misc]


def _is_long(x: Decimal) -> bool:
    digits = "".join(map(str, x.as_tuple().digits)).rstrip("0")
    return len(digits) > EXACT_DIGITS and x != x.to_integral_value()
