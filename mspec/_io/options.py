"""What a user may say about how a file's text is to be read."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from mspec.errors import InvalidInput


@dataclass(frozen=True)
class TextOptions:
    """The keywords that `read_graph`, `read_field` and every command share."""

    columns: str | Sequence[str] | None = None
    decimal: str | None = None
    encoding: str | None = None
    skip_rows: int | None = None  # how many lines there are above the table

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InvalidInput(f"the decimal mark must be '.' or ',', not {self.decimal!r}")
        rows = self.skip_rows
        if rows is not None and (
            isinstance(rows, bool) or not isinstance(rows, Integral) or rows < 0
        ):
            raise InvalidInput(f"skip_rows must be a number of lines, not {rows!r}")
