"""Which column holds the weights. Where the file does not settle it, the user must."""

import re
import shlex

from mspec._base import listed, quoted
from mspec._columns import WEIGHT, Table, is_label, name_and_unit, plain, symbol
from mspec._io.graphs.raw import RawGraph
from mspec.errors import InvalidInput

_YEAR = r"(?:19\d\d|20[0-3]\d)(?:[01]\d[0-3]\d)?(?:\.0)?"  # or 20190314
_UNIX_TIME = r"(?!100)1\d{9}(?:\d{3}){0,3}(?:\.\d+)?"  # seconds since 1970, or thousandths...
_WHEN = "^(?:since|until|when|day|start|end|created|updated|founded|opened|built)$|date$"
_ONE = re.compile(r"1(?:\.0*+|,00?)?|")
#: Times: words that the heading must hold, if any, and what every cell then looks like.
_TIMES = [
    ("", r"(?:\d{4}-\d\d?-\d\d?|\d\d?[./-]\d\d?[./-]\d{4})(?:[T ].*)?"),
    (_WHEN, f"{_YEAR}|{_UNIX_TIME}"),
    ("time|created|updated", r"\d{9,}(?:\.\d+)?"),
    ("(?<!per)(?:year|season|month)", r"[12]\d{3}(?:[01]\d)?(?:\.0)?"),
]


def weight_column(found: RawGraph, weight: str, may_guess: bool) -> int | None:
    """Find the column of that name, or with `may_guess` the only one that could be weights."""
    table = found.table
    others = [k for k in range(len(table.names)) if k not in found.end_columns]
    named = [k for k in others if plain(table.names[k]) == plain(weight) != ""]
    if not may_guess:
        named = [k for k in others if table.names[k] == weight != ""] or named
        # Edges that have nothing but their ends weigh 1, as they do for the solvers.
        if not named and (others or weight != "weight"):
            have = _names(table, others) if others else "only their ends"
            cause = f"the edges have no {quoted(weight)} to be their weight; they have {have}"
            raise table.source.error(cause)
    elif named and not found.named_columns:  # it is only called "weight" for being the third
        if _is_time(table, named[0]):
            table.source.note("the third column holds dates, so every weight is 1")
            return None
        if _could_be_times(table, named[0]):
            raise _times_or_weights(table, named[0], "in the third column")
    if named:
        column: int | None = _among_namesakes(table, named, others if may_guess else [])
    else:
        column = _only_quantity(table, others)
    if column is not None:
        _refuse_mixed_units(table, column, others)
    return column


def _only_quantity(table: Table, others: list[int]) -> int | None:
    source = table.source
    possible = [k for k in others if _may_weigh(table, k)]
    numeric = [k for k in possible if table.is_numeric(k) or _says_weight(table, k)]
    doubtful = [k for k in numeric if not _says_weight(table, k) and _could_be_times(table, k)]
    if any(_says_weight(table, k) for k in numeric):
        numeric = [k for k in numeric if k not in doubtful]
    if len(numeric) > 1:
        raise _undecided(table, numeric)
    if numeric:
        if numeric == doubtful:
            raise _times_or_weights(table, numeric[0], f"under {_names(table, numeric)}")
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
    """Choose between "weight" and "Weight", and see whether another column could be meant.

    Gephi gives every edge a weight of 1 beside the real ones, so a column of ones settles nothing.
    """
    telling = [k for k in named if not _all_ones(table, k)]
    telling = [k for k in telling if not name_and_unit(table.names[k])[1]] or telling
    chosen = (telling or named)[0]
    cells = (tuple(cell.removesuffix(".0") for cell in table.column(k)) for k in telling)
    if len(telling) > 1 and len(set(cells)) > 1:
        raise _undecided(table, telling)
    rivals = [k for k in others if k != chosen and table.is_numeric(k) and _may_weigh(table, k)]
    if not telling:
        if varied := [k for k in rivals if not _all_ones(table, k)]:
            raise _undecided(
                table, [chosen, *varied], f"{_names(table, [chosen])} is all ones, so "
            )
    elif rivals := [k for k in rivals if k in named or _says_weight(table, k)]:
        remark = f"took {_names(table, [chosen])} as the weight, not {_names(table, rivals)}"
        table.source.note(f"{remark}; --weight chooses")
    return chosen


def _refuse_mixed_units(table: Table, column: int, others: list[int]) -> None:
    """5 km and 800 m cannot be compared as they stand."""
    heading = re.compile(
        rf"(?:{re.escape(plain(table.names[column]))}|weight)?(?:units?|uom|currency)"
    )
    for k in others:
        if heading.fullmatch(plain(table.names[k])) and not table.is_numeric(k):
            units = sorted({symbol(cell).casefold() for cell in set(table.column(k)) if cell})
            if len(units) > 1:
                raise table.source.error(
                    f"{_names(table, [k])} gives the weights several units, {listed(units)};"
                    " convert them to one, or rename that column if it is not about the weights"
                )


def _undecided(table: Table, columns: list[int], why: str = "") -> InvalidInput:
    choices = _names(table, columns)
    return table.source.error(
        f"{why}the weight could be any of {choices}; choose one with --weight"
    )


def _times_or_weights(table: Table, k: int, where: str) -> InvalidInput:
    return table.source.error(
        f"the numbers {where}, such as {table.sample(k)[0]}, could be weights or times; give"
        f" --weight {shlex.quote(table.names[k])} to use them, or --unweighted"
    )


def _says_weight(table: Table, k: int) -> bool:
    return plain(table.names[k]) in WEIGHT


def _may_weigh(table: Table, k: int) -> bool:
    return _says_weight(table, k) or not (is_label(table.names[k]) or _is_time(table, k))


def _is_time(table: Table, k: int) -> bool:
    """Tell whether a column holds dates, or numbers that its heading and their shape call times."""
    name = plain(table.names[k])
    return any(re.search(words, name) and _all_match(table, k, shape) for words, shape in _TIMES)


def _could_be_times(table: Table, k: int) -> bool:
    is_round = _all_match(table, k, r"\d\d00")  # 1900 and 2000 are more often amounts
    return not is_round and _all_match(table, k, f"{_YEAR}|{_UNIX_TIME}")


def _all_match(table: Table, k: int, shape: str) -> bool:
    cells = table.sample(k)
    return bool(cells) and all(re.fullmatch(shape, cell) for cell in cells)


def _all_ones(table: Table, k: int) -> bool:
    return all(_ONE.fullmatch(row[k]) for row in table.rows)


def _names(table: Table, columns: list[int]) -> str:
    return listed(table.names[k] for k in columns)
