"""What every layer uses: numbers, arguments, the plane, words, and a result on its way out."""

from mspec._base.arguments import (
    checked_amount,
    checked_box,
    checked_corners,
    checked_count,
    checked_list,
    checked_point,
    checked_positive,
    is_many,
)
from mspec._base.display import for_json, html_table, power_for_json
from mspec._base.frozen import FrozenDict
from mspec._base.numbers import (
    FLOAT_GAP,
    Exact,
    Number,
    as_typed,
    checked,
    common_unit,
    divided_up,
    exact_text,
    fits_float,
    float_above,
    float_below,
    in_units,
    is_optimal,
    nearest_float,
    power_of_two_below,
    short,
    sum_reaches,
    tidy,
)
from mspec._base.plane import (
    Box,
    Point,
    Ring,
    between,
    bounds,
    center_of,
    clamp,
    distance_to,
    divided,
    leftness,
    longer_side,
    middle,
    segment_distance,
    segments_cross,
)
from mspec._base.progress import Progress, progress_report
from mspec._base.whole_file import check_writable, replacing
from mspec._base.words import counted, listed, plural, printable, quoted
