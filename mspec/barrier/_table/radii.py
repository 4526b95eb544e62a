"""Which column holds the radii, and in which unit each is."""

import re
from collections.abc import Collection, Sequence

from mspec._base import listed, quoted
from mspec._columns import METRES, NAME, Table, is_label, name_and_unit, plain, symbol
from mspec.barrier._table.positions import Axes

_KINDS = "sensing|sensor|detection|coverage|radar|light|max|maximum|nominal|effective|operating"
_RADIUS = re.compile(rf"r|(?:{_KINDS})*(?:radius|radii|range|reach)")
_NO_LENGTH = re.compile(r"^z|elev|alt|height|depth|floor|time|battery|volt|temp|humid|lat|lon")


def find_radius(table: Table) -> int | None:
    names = list(map(plain, table.names))
    found = [k for k, name in enumerate(names) if _RADIUS.fullmatch(name)]
    if {"g", "b"} <= set(names):  # a colour
        found = [k for k in found if names[k] != "r"]
    found = [k for k in found if table.is_numeric(k)] or found
    if len({(name_and_unit(table.names[k])[1], *table.column(k)) for k in found}) > 1:
        raise table.source.error(
            f"the radius could be any of {listed(table.names[k] for k in found)}; leave out all"
            " but one, as with _ in --columns"
        )
    if found and names[found[0]] not in ("radius", "r"):
        table.source.note(f"took {quoted(table.names[found[0]])} as the radius")
    return found[0] if found else None


def radius_units(table: Table, r: int, axes: Axes, radii: Sequence[float]) -> list[str]:
    """Give each radius the unit of its heading or of its own row, or else ""."""
    heading = table.names[r]
    name, unit = name_and_unit(heading)
    spelt = ["M" if re.search(r"(?<![A-Z])M\W*$", heading) else unit] * len(radii)
    for k, other in enumerate(map(plain, table.names)):
        column = re.fullmatch(rf"({name}|radius|range)?(?:units?|uom|unitofmeasure)", other)
        cells = table.column(k) if column else []
        # A bare "unit" may be about something else.
        if column and (
            column[1] or (not unit and not METRES.keys().isdisjoint(map(symbol, cells)))
        ):
            for i, cell in enumerate(cells):
                if not (cell or unit) or (cell and unit and symbol(cell) != unit):
                    own = f"{quoted(cell)} under {quoted(table.names[k])}"
                    raise table.error(f"{own} does not give {quoted(heading)} one unit", i)
            spelt = spelt if unit else cells
    in_capitals = heading.isupper() and "range" not in name
    has_unit = not axes.degrees and name_and_unit(table.names[axes.x])[1]
    if "M" in spelt and max(radii) < 500 and not (in_capitals or has_unit):
        raise table.source.error(
            f"the M of {quoted(heading)} is the nautical mile in a list of lights, and the metre"
            " elsewhere; write nmi or m"
        )
    symbols = {text: symbol(text) for text in set(spelt)}
    return [symbols[text] for text in spelt]


def refuse_unknown_numbers(table: Table, used: Collection[int]) -> None:
    """Sensors are unit disks only if no column could be their radius under another name."""
    for k, heading in enumerate(table.names):
        is_known = k in used or is_label(heading) or plain(heading) in NAME
        if not (is_known or _NO_LENGTH.search(plain(heading))) and table.is_numeric(k):
            raise table.source.error(
                f"there is no radius, unless it is {quoted(heading)}; if so, call it 'radius', and"
                " if not, give one with --radius"
            )
