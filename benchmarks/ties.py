"""`solve` against HiGHS where many cuts nearly tie, or a cover is hard to find."""

from functools import partial

from benchmarks import families
from benchmarks.solver import side_by_side

SIZES = [
    ("inner fence", 1_000),
    ("tie grid", 144),
    ("rough lattice", 400),
    ("hub", 4_000),
    ("dear hub", 3_000),
    ("products", 400),
]


def run() -> str:
    chosen = {f"{name}, {n:,}": partial(families.FAMILIES[name], n) for name, n in SIZES}
    return side_by_side(chosen)[0]
