"""Numbers: checking the caller's, turning them into integers, and turning them back."""

import math
import numbers
import reprlib
import sys
from collections.abc import Collection, Iterable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mspec.errors import InvalidInput, TooLarge

Exact = int | Fraction
Number = int | float | Fraction

#: With floats, an "exact" answer is within this fraction of its lower bound.
FLOAT_GAP = Fraction(1, 10**9)
#: As an int, which a Fraction is far quicker to compare itself with.
_LARGEST_FLOAT = int(sys.float_info.max)


def checked(value: Any, name: str, *, finite: bool = True, signed: bool = False) -> Number:
    """Return `value` as an int, float or Fraction, or say what is wrong with it.

    It may be negative only if `signed`.
    """
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        kind = "text" if isinstance(value, str) else f"of type {type(value).__name__}"
        raise InvalidInput(f"{name} must be a number, but {reprlib.repr(value)} is {kind}")
    number = _builtin(value)
    if not number >= (-math.inf if signed else 0):
        kind = "a number" if signed else "a number from 0 up"
        raise InvalidInput(f"{name} must be {kind}, not {short(number)}")
    if finite and abs(number) == math.inf:
        raise InvalidInput(f"{name} must be finite")
    return number


def _builtin(value: Any) -> Number:
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Fraction):
        return tidy(value)
    if isinstance(value, Decimal):
        if value.is_nan():
            return math.nan
        return tidy(Fraction(value)) if value.is_finite() else float(value)
    if float(value) == value or value != value:
        return float(value)
    return Fraction(*value.as_integer_ratio())  # a long double, with more digits than a float


def as_typed(number: Number) -> Fraction:
    """Read a float as the decimal that it prints as, so that an epsilon of 0.7 is 7/10."""
    return Fraction(repr(number)) if isinstance(number, float) else Fraction(number)


def tidy(number: Exact) -> Exact:
    """Make a whole Fraction an int."""
    return number.numerator if number.denominator == 1 else number


def common_unit(values: Iterable[Number], at_least: Exact = 0) -> Fraction:
    """Find the largest unit that divides every value, or `at_least` if that is larger."""
    top, bottom = 0, 1
    for value in values:
        numerator, denominator = value.as_integer_ratio()
        if not top or numerator % top or bottom % denominator:
            top, bottom = math.gcd(top, numerator), math.lcm(bottom, denominator)
            if top and top < at_least * bottom:
                return Fraction(at_least)
    return Fraction(top or 1, bottom)


def in_units(values: Collection[Number], unit: Fraction) -> list[int]:
    """Count the whole units in each value. This is exact for floats too."""
    top, bottom = unit.as_integer_ratio()
    if top == 1 and bottom.bit_count() == 1:  # a float times a power of two is not rounded
        with suppress(OverflowError):
            return [math.floor(value * bottom) for value in values]
    ratios = (value.as_integer_ratio() for value in values)
    return [numerator * bottom // (denominator * top) for numerator, denominator in ratios]


def power_of_two_below(number: Fraction) -> Fraction:
    """Find a power of two between a quarter of `number` and `number`."""
    return Fraction(2) ** (number.numerator.bit_length() - number.denominator.bit_length() - 1)


def sum_reaches(p: Number, q: Number, w: Number) -> bool:
    try:
        return p + q >= w
    except OverflowError:  # Python cannot add a float to the likes of 10**400
        return Fraction(p) + Fraction(q) >= w


def is_optimal(value: Number, lower: Number) -> bool:
    """Tell whether a lower bound meets a value: exactly, or for a float within `FLOAT_GAP`."""
    gap = FLOAT_GAP if isinstance(value, float) else 0
    return Fraction(value) <= Fraction(lower) * (1 + gap)


def fits_float(number: Number) -> bool:
    """Tell whether a float can hold the number to full precision."""
    return not number or (0 < number <= _LARGEST_FLOAT and float(number) >= sys.float_info.min)


def nearest_float(number: Number) -> float:
    """Round to the nearest float."""
    if number > _LARGEST_FLOAT:
        raise TooLarge("the answer is past the largest float; use ints or Fractions throughout")
    return float(number)


def float_above(number: Number) -> float:
    """Round up to a float."""
    near = nearest_float(number)
    return near if near >= number else math.nextafter(near, math.inf)


def float_below(number: Number) -> float:
    """Round down to a float."""
    near = nearest_float(number)
    return near if near <= number else math.nextafter(near, -math.inf)


def exact_text(number: Exact) -> str:
    """Write a number in full. `str` would refuse an integer of over 4,300 digits."""
    top, bottom = map(Decimal, number.as_integer_ratio())
    return str(top) if bottom == 1 else f"{top}/{bottom}"


def short(number: Number) -> str:
    """Write a number for people: as it is if that is brief, otherwise to about ten digits."""
    if isinstance(number, float):
        return f"{number:.10g}"
    if number.numerator.bit_length() + number.denominator.bit_length() <= 110:
        return str(number)
    return f"{Decimal(number.numerator) / number.denominator:.9e}"


def divided_up(top: int, bottom: int) -> int:
    """Divide and round up, with no float on the way."""
    return -(-top // bottom)
