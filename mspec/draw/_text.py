"""Numbers and labels as short text."""

import math
import re
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def number(x: Any) -> str:
    """Write a number briefly: 3.5 for 7/2, 7/3 as it is, and otherwise about three digits."""
    if x in (math.inf, -math.inf):
        return "∞" if x > 0 else "−∞"
    q = exact(x)
    if q.denominator == 1 and abs(q) < 10**7:
        return str(q)
    if q.denominator < 13 and 1000 % q.denominator and abs(q.numerator) < 100:
        return str(q)
    digits = 4 if (q * 1000).denominator == 1 and abs(q) < 100 else 3
    if 100 <= abs(q) < 10**7:
        return str(round(q))
    rounded = Context(prec=digits).divide(Decimal(q.numerator), Decimal(q.denominator)).normalize()
    return f"{rounded:f}" if -4 < rounded.adjusted() < 7 else f"{rounded:e}".replace("e+", "e")


def exact(x: Any) -> Fraction:
    """Convert any finite number, numpy's included, without rounding."""
    if hasattr(x, "as_integer_ratio"):
        return Fraction(*x.as_integer_ratio())
    return Fraction(int(x))


def xml_safe(text: object) -> str:
    """Replace the characters that XML forbids, and line breaks, by spaces."""
    return _NOT_XML.sub(" ", str(text))


def shortened(label: object, limit: int = 18) -> str:
    text = str(label)
    return text if len(text) <= limit else text[: limit - 1] + "…"


def text_width(text: str, size: float) -> float:
    """Estimate a width in pixels, since the reader's font is not known."""
    return size * sum(map(_ems, text))


def _ems(character: str) -> float:
    if character in " .,:;!|'()ijlft/":
        return 0.33
    return 0.95 if character in "mwMW%" or ord(character) > 0x2E7F else 0.62


def in_words(items: Iterable[object], limit: int = 8) -> str:
    """Join items for alt text, counting those past the limit."""
    words = [str(item) for item in items]
    if len(words) > limit:
        return ", ".join(words[:limit]) + f" and {len(words) - limit} more"
    return ", ".join(words) or "none"
