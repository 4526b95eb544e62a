"""Which column holds the weights. A guess needs evidence, and is never made silently."""

import re
import shlex

from mspec._columns.headings import ROW_NUMBERS, TIMES, WEIGHT, name_and_unit, plain
from mspec._columns.origin import listed, quoted
from mspec._columns.table import Table
from mspec._io.listing import Listing

_LABELS = {"name", "sharedname", "type", "class", "category", "group", "layer", "zip", "edge"}
_LABELS |= {"no", "nr", "idx", "row", *ROW_NUMBERS, *TIMES}
_IDENTIFIER = re.compile(  # but not "paid", "bid" or "number"
    r"(?:(?i:(?<!pa)(?<!\bb)(?<!_b)id|(?<![a-z])(?:code|date|timestamp)|[\W_](?:no|nr|number|idx|at))"
    r"|[a-z](?:Code|Date|No|Number))\W*$"
)
#: Times: words that the heading must hold, if any, and what every cell then looks like.
_MOMENTS = [
    ("", r"(?:19\d\d|20[0-3]\d)(?:[01]\d[0-3]\d)?(?:\.0)?"),  # a year, or 20190314
    ("", r"(?!100)1\d{9}(?:\d{3}){0,3}(?:\.\d+)?"),  # seconds since 1970, or thousandths...
    ("", r"(?:\d{4}-\d\d?-\d\d?|\d\d?[./-]\d\d?[./-]\d{4})(?:[T ].*)?"),
    ("time|created|updated", r"\d{9,}(?:\.\d+)?"),
    ("(?<!per)(?:year|season|month)", r"[12]\d{3}(?:[01]\d)?(?:\.0)?"),
]


def weight_column(found: Listing, weight: str, may_guess: bool) -> int | None:
    """Find the column of that name, or with `may_guess` the only one that could be weights."""
    table, source = found.table, found.table.source
    others = [k for k in range(len(table.names)) if k not in found.end_columns]
    named = [k for k in others if plain(table.names[k]) == plain(weight) != ""]
    if not may_guess:
        named = [k for k in others if table.names[k] == weight != ""] or named
        # Edges that have nothing but their ends weigh 1, as they do for the solvers.
        if not named and (others or weight != "weight"):
            have = _names(table, others) if others else "only their ends"
            cause = f"the edges have no {quoted(weight)} to be their weight; they have {have}"
            raise source.error(cause)
    elif named and not found.named_columns and _are_moments(table, named[0]):
        named = []
    if named:
        return _among_namesakes(table, named, others if may_guess else [])

    possible = [k for k in others if _may_weigh(table, k, found.named_columns)]
    numeric = [k for k in possible if table.is_numeric(k) or plain(table.names[k]) in WEIGHT]
    if len(numeric) > 1:
        choices = _names(table, numeric)
        raise source.error(f"the weight could be any of {choices}; choose one with --weight")
    if numeric:
        source.note(f"took {_names(table, numeric)} as the weight; nothing else could be one")
        return numeric[0]
    for k in possible:
        for i, cell in enumerate(table.column(k)):
            if re.match(r"[-+$€£(]?[0-9]", cell):  # "5 km" is meant as a weight
                raise table.error(
                    f"{quoted(cell)} under {quoted(table.names[k])} is not a weight, and there is"
                    " no column of numbers; to make every weight 1, use --unweighted",
                    i,
                )
    if numbers := [k for k in others if table.is_numeric(k) and table.names[k]]:
        source.note(
            f"the numbers under {_names(table, numbers)} look like identifiers or times, so every"
            f" weight is 1; to use them, give --weight {shlex.quote(table.names[numbers[-1]])}"
        )
    elif unused := [k for k in others if table.names[k]]:
        source.note(f"there are no numbers under {_names(table, unused)}, so every weight is 1")
    return None


def _among_namesakes(table: Table, named: list[int], others: list[int]) -> int:
    """Choose between "weight" and "Weight", and point out any other column that could be meant.

    Gephi gives every edge a weight of 1 beside the real ones, so a column of ones gives way.
    """
    telling = [k for k in named if not _all_ones(table, k)]
    telling = [k for k in telling if not name_and_unit(table.names[k])[1]] or telling
    chosen = (telling or named)[0]
    cells = (tuple(cell.removesuffix(".0") for cell in table.column(k)) for k in telling)
    if len(telling) > 1 and len(set(cells)) > 1:
        choices = _names(table, telling)
        raise table.source.error(f"the weight could be any of {choices}; choose one with --weight")
    rivals = [
        k
        for k in others
        if k != chosen
        and (k in named or plain(table.names[k]) in WEIGHT or not telling)
        and table.is_numeric(k)
        and _may_weigh(table, k, True)
    ]
    if rivals:
        remark = f"took {_names(table, [chosen])} as the weight, not {_names(table, rivals)}"
        table.source.note(f"{remark}; --weight chooses")
    return chosen


def _may_weigh(table: Table, k: int, is_named: bool) -> bool:
    name = plain(table.names[k])
    if name in WEIGHT and is_named:
        return True
    return not (name in _LABELS or _IDENTIFIER.search(table.names[k]) or _are_moments(table, k))


def _are_moments(table: Table, k: int) -> bool:
    name, cells = plain(table.names[k]), table.sample(k)
    if all(re.fullmatch(r"\d\d00", cell) for cell in cells):
        return False  # 1900 and 2000 are more often round amounts
    shapes = (shape for words, shape in _MOMENTS if re.search(words, name))
    return any(all(re.fullmatch(shape, cell) for cell in cells) for shape in shapes)


def _all_ones(table: Table, k: int) -> bool:
    return all(row[k] in ("1", "1.0", "") for row in table.rows)


def _names(table: Table, columns: list[int]) -> str:
    return listed(table.names[k] for k in columns)
