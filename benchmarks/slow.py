"""What an ε or a time limit does for the families on which `solve` does worst."""

from functools import partial
from typing import Any

import mspec
from benchmarks.families import FAMILIES
from benchmarks.measure import table, timed

SLOW = ["inner fence", "rough lattice", "two tiers", "river", "bipartite"]
OPTIONS: list[dict[str, Any]] = [{"epsilon": 0.05}, {"time_limit": 0.5}, {"time_limit": 5}]


def run() -> str:
    rows = []
    for name in SLOW:
        G, row = FAMILIES[name](10_000), [name]
        for options in OPTIONS:
            seconds, cut = timed(partial(mspec.solve, G, "s", "t", progress=False, **options))
            row.append(f"{seconds:.1f} s, gap {1 - cut.lower_bound / cut.value:.1%}")
        rows.append(row)
    return table(
        "10,000 vertices, seed 0 | `epsilon=0.05` | `time_limit=0.5` | `time_limit=5`", rows
    )
