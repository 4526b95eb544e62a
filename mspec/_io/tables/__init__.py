"""Delimited text as a table: its separator, its header and its rows."""

from mspec._io.tables.cells import Row, is_comment, words
from mspec._io.tables.delimited import (
    PANDAS_HEADER,
    comment_or_data,
    find_table,
    possible_comments,
    read_table,
    refuse_first_row,
    starts_as_pandas_does,
)
