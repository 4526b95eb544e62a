"""What a table says of its lengths outside their own columns. It must not be dropped."""

import re
from collections.abc import Collection, Iterator

from mspec._base import quoted
from mspec._columns import METRES, Table, plain, symbol

_ABOUT_LENGTHS = re.compile(r"(?i)radi(?:us|i)|range|reach|coord|position|distance|\bunits?\b")
_WORD = re.compile(r"(?i)nautical miles?|\w+")
_OWNER = re.compile(r"(.+?)(?:units?|uom)")
_STATES = ("state", "st", "province", "region", "country")  # such as NM and MI


def refuse_scales(table: Table, used: Collection[int]) -> None:
    stems = "|".join(re.escape(plain(table.names[k])) for k in used)
    for k, heading in enumerate(table.names):
        found = re.fullmatch(rf"({stems})(?:scal(?:e|ing)|factor|mult(?:iplier)?)+", plain(heading))
        if found and set(table.column(k)) - {"", "1", "1.0"}:
            raise table.source.error(
                f"{quoted(heading)} may be a factor on {quoted(found[1])}; if so, multiply them,"
                " and either way leave it out with --columns"
            )


def refuse_other_units(table: Table, used: Collection[int], units: Collection[str]) -> None:
    """Some column names no unit, and is presumed to be in one of `units`. Look for a denial."""
    known = {METRES[unit] for unit in units if unit in METRES}
    for where, unit in _mentions(table, used):
        if known and METRES[unit] not in known:
            raise table.source.error(
                f"{where} speaks of {unit}, which may be the unit of the radii or the positions;"
                " name the unit of each in its heading, as in 'radius (km)' and 'x (m)'"
            )
        known.add(METRES[unit])


def _mentions(table: Table, used: Collection[int]) -> Iterator[tuple[str, str]]:
    for line in filter(_ABOUT_LENGTHS.search, table.title):
        for unit in map(symbol, _WORD.findall(line)):
            if unit in METRES:
                yield f"the line {quoted(line)}", unit
    others = [plain(heading) for k, heading in enumerate(table.names) if k not in used]
    for k, heading in enumerate(table.names):
        owner = _OWNER.fullmatch(plain(heading))
        is_of_another = owner and sum(name.startswith(owner[1]) for name in others) > 1
        if not is_of_another and plain(heading) not in _STATES:
            units = set(map(symbol, set(table.sample(k))))
            if units <= METRES.keys():
                yield from ((f"the column {quoted(heading)}", unit) for unit in sorted(units))
