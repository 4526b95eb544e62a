"""Barrier coverage: what the geometry adds to the solver, the other measures, and the defender."""

import math
import random
from collections.abc import Callable
from functools import partial
from statistics import median

import shapely

import mspec
from benchmarks.families import channel
from benchmarks.measure import SEEDS, confirm, in_turn, table, timed
from mspec import barrier
from mspec.barrier._deployment import Deployment
from mspec.barrier._measures.shrinkage import as_shrinkage
from mspec.barrier._way import path_between, shrunken
from mspec.barrier.examples import scattered

SIZES = (1_000, 10_000)
TURNS = 3
DEFENDED = 500

Step = Callable[[], object]


def ring(n: int) -> barrier.Field:
    turns = [math.tau * i / n for i in range(n)]
    return barrier.Field([(n / 8 * math.cos(turn), n / 8 * math.sin(turn)) for turn in turns])


def graph_afresh(field: Deployment) -> object:
    if isinstance(field, barrier.Channel):
        field._land.sightings.clear()  # it remembers its distances to land
    return barrier.to_graph(field)


def steps(field: Deployment) -> tuple[Step, float, Step]:
    """Time the solve of `minimum_shrinkage`, and return it between the two geometric steps."""
    G = barrier.to_graph(field)
    solve, cut = timed(lambda: mspec.solve(G, "s", "t", cost="cost", progress=False))
    radii = shrunken(field, as_shrinkage(field, [cut.power[i] for i in range(len(field))]))
    return partial(graph_afresh, field), solve, partial(path_between, field, radii, cut.source_side)


def stages(fields: list[Deployment]) -> list[tuple[float, float, float]]:
    """Time the three steps. The geometric ones are timed on each field in turn."""
    graphs, solves, paths = zip(*map(steps, fields), strict=True)
    return list(zip(in_turn(graphs, TURNS), solves, in_turn(paths, TURNS), strict=True))


def archipelago(n: int) -> float:
    """Time the making of a channel with n islands, and ragged banks of 10n points each."""
    rng = random.Random(0)

    def bank(x: float) -> shapely.LineString:
        return shapely.LineString([(x + rng.random() / 4, i / 100) for i in range(10 * n)])

    spots = (shapely.Point(2 + 2.8 * (i % 10), i // 10 + 0.5) for i in range(n))
    islands = [spot.buffer(rng.uniform(0.2, 0.3), quad_segs=3) for spot in spots]
    land = {"left": bank(0), "right": bank(30), "islands": islands}
    return timed(partial(barrier.Channel, [(1, 1)], 2, **land), repeats=TURNS)[0]


def geometry() -> str:
    rows = []
    layouts: dict[str, Callable[..., Deployment]] = {
        "2:1 box": partial(scattered, aspect=2),
        "25:1 belt": partial(scattered, aspect=25),
        "2:1 channel": partial(channel, aspect=2),
        "1:5 channel": partial(channel, aspect=0.2),
    }
    for name, make in layouts.items():
        by_seed = [stages([make(n, seed=seed) for n in SIZES]) for seed in SEEDS]
        small, large = (
            [*map(median, zip(*runs, strict=True))] for runs in zip(*by_seed, strict=True)
        )
        share = max((graph + path) / solve for _, (graph, solve, path) in by_seed)
        growth = (large[0] + large[2]) / (small[0] + small[2])
        rows.append([name, *(f"{time:.2f} s" for time in large), f"{share:.2f}", f"{growth:.1f}"])
    made = timed(channel, SIZES[1], 2, 0)[0]
    few, many = archipelago(300), archipelago(3_000)
    method = (
        "The three steps of `barrier.minimum_shrinkage` on 10,000 uniform unit disks of mean "
        "degree 20. A channel's shores have 10,000 points each, and making one, which checks its "
        f"land, takes {made:.2f} s beforehand. Times are medians over {len(SEEDS)} seeds; the "
        f"graph and the path are each the best of {TURNS} runs. The share is that of graph and "
        "path together against the solve, on the worst seed. Their growth is from a tenth of the "
        f"size. Making a channel with 3,000 islands and shores of 30,000 points takes {many:.1f} s,"
        f" which is {many / few:.0f} times as long as for a tenth of that."
    )
    return f"{method}\n\n{table('Layout | Graph | Solve | Path | Share | Growth', rows)}"


def other_measures() -> str:
    cases: list[tuple[Callable[..., object], Callable[[int], barrier.Field], str]] = [
        (barrier.maximum_breach, scattered, "2:1 box"),
        (barrier.resilience, scattered, "2:1 box"),
        (barrier.resilience, ring, "evenly spaced ring"),
        (barrier.thickness, scattered, "2:1 box"),
        (barrier.exposure, scattered, "2:1 box"),
    ]
    rows = []
    for measure, make, where in cases:
        small, large = (timed(measure, make(n))[0] for n in SIZES)
        times = f"{small:.2f} s", f"{large:.2f} s", f"{large / small:.1f}"
        rows.append([f"`{measure.__name__}`, {where}", *times])
    return table("Measure | 1,000 sensors | 10,000 sensors | Growth", rows)


def value(field: barrier.Field, centers: list[tuple[float, float]]) -> float:
    return barrier.minimum_shrinkage(field.replace(centers=centers, radii=1), progress=False).value


def defend(seed: int) -> list[list[str]]:
    field = scattered(DEFENDED, seed=seed)
    z, places = list(field.centers), barrier.deploy.uniform(DEFENDED, field.box, seed=seed + 100)
    ours, critical = timed(barrier.most_critical, field, 3)
    each, values = timed(lambda: sorted(value(field, z[:v] + z[v + 1 :]) for v in range(len(z))))
    confirm(math.isclose(sum(x for _, x in critical), sum(values[:3]), rel_tol=1e-7), "critical")
    rows = [
        [
            f"`most_critical`, k = 3, seed {seed}",
            f"{ours:.1f} s",
            f"{each:.0f} s",
            f"{each / ours:.0f}",
        ]
    ]
    ours, (_, best) = timed(barrier.best_addition, field, places, 1)
    each, most = timed(lambda: max(value(field, [*z, place]) for place in places))
    confirm(math.isclose(best, most, rel_tol=1e-7), "the best addition")
    return [
        *rows,
        [f"`best_addition`, seed {seed}", f"{ours:.1f} s", f"{each:.0f} s", f"{each / ours:.0f}"],
    ]


def defender() -> str:
    method = (
        f"The defender's questions on {DEFENDED} sensors in the 2:1 box, with as many uniform "
        "candidates. The peer solves once for each sensor or candidate, and finds the same values."
    )
    rows = sorted((row for seed in SEEDS for row in defend(seed)), key=lambda row: row[0][:5])
    return f"{method}\n\n{table('Question | Time | Trying each | Times faster', rows)}"


def run() -> str:
    stages([channel(200, 2, 0)])  # load the flow engine
    barrier.exposure(barrier.examples.welcome())  # and scipy
    return "\n\n".join([geometry(), other_measures(), defender()])
