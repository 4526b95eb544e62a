"""Named columns of text, which is what a file or a DataFrame is turned into. No file is read here.

origin      where the columns came from, for messages
table       the columns
frames      the columns of a DataFrame, and a second header row of units
headings    what a heading says: its name, its unit and its role
numerals    numbers as people write them
"""

from mspec._columns.frames import table_of, take_units_row
from mspec._columns.headings import (
    ABOUT_RADIUS,
    ABOUT_TIME,
    COST,
    LATITUDE,
    LONGITUDE,
    METRES,
    NAME,
    POINT,
    ROW_NUMBERS,
    TIMES,
    WEIGHT,
    X,
    Y,
    is_label,
    name_and_unit,
    plain,
    symbol,
)
from mspec._columns.numerals import for_solvers, is_number
from mspec._columns.origin import Notify, Origin
from mspec._columns.table import MAX_COLUMNS, Table
