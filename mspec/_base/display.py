"""A result's numbers in JSON, and its table in a notebook."""

import html
import sys
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from mspec._base.numbers import Number, float_above, nearest_float, short, sum_reaches

_TABLE_ROWS = 10


def for_json(number: Number, to_float: Callable[[Number], float] = nearest_float) -> int | float:
    """Make a fraction a float. Past the largest float, an integer is closer than any would be."""
    if not isinstance(number, Fraction):
        return number
    return to_float(number) if number < sys.float_info.max else round(number)


def power_for_json(power: Mapping[Any, Number], edges: Iterable[Any]) -> dict[Any, Any]:
    """Round up where needed, so that the powers are a cut in floats too: 0.1 + 0.7 < 0.8 there."""
    rounded = {v: for_json(p) for v, p in power.items() if p}
    for u, v in edges:
        exact = Fraction(power[u]) + Fraction(power[v])
        if not sum_reaches(rounded.get(u, 0), rounded.get(v, 0), for_json(exact)):
            rounded |= {x: for_json(power[x], float_above) for x in (u, v) if power[x]}
    return rounded


def html_table(totals: Mapping[str, Number], power: Mapping[Any, Number]) -> str:
    """Show some totals, and then the largest powers."""
    powered = sorted((v for v in power if power[v]), key=lambda v: -power[v])
    rows = [*totals.items(), *((f"power of {v}", power[v]) for v in powered[:_TABLE_ROWS])]
    if len(powered) > _TABLE_ROWS:
        rows.append(("other vertices with power", len(powered) - _TABLE_ROWS))
    cells = (f'<tr><th scope="row">{html.escape(a)}</th><td>{short(b)}</td></tr>' for a, b in rows)
    return f'<table class="mspec-result tex2jax_ignore mathjax_ignore">{"".join(cells)}</table>'
