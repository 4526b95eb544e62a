"""The checkers of Chapter 9."""

import random

from mspec import barrier
from mspec.barrier.examples import strait
from mspec.errors import Infeasible
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

CLOSE = 1e-6  # how far off a factor may be
SPARE_RANGE, SPARE_GOAL = 20, 101  # km
LEFT = 8  # lights, after the storm


@checker("ex-9-reach", forbid=[barrier.select])
def reach(attempt: Attempt) -> None:
    rng = random.Random(0)
    for i in range(200):
        x, y = rng.randint(-1, 1), rng.randint(-1, 1)
        box = x, y, x + rng.randint(1, 4), y + rng.randint(1, 4)
        centers = [(rng.randint(-4, 7), rng.randint(-4, 7)) for _ in range(1 + i // 50)]
        radii = [rng.randint(1, 5) for _ in centers]
        found, truth = (
            kit.as_list(attempt(centers, radii, box)),
            barrier.select(centers, radii, box),
        )
        for v in found:
            require(v in range(len(centers)), f"{kit.brief(v)} is not the number of a disk.")
            require(v in truth.kept, f"Disk {v} covers no point of the box.")
            require(v in truth.reaching, f"The centre of disk {v} is in the box.")
        for v in truth.reaching:
            require(v in found, f"Disk {v} reaches into the box from outside.")


@checker(
    "ex-9-fog",
    forbid=[
        barrier.minimum_shrinkage,
        barrier.maximum_breach,
        barrier.resilience,
        barrier.way_through,
    ],
)
def fog(attempt: Attempt) -> None:
    rng = random.Random(0)
    for i in range(60):
        left, width = rng.choice([0, 0, -3]), rng.randint(4, 9)
        centers = [(left + rng.randint(0, width), rng.randint(0, 5)) for _ in range(1 + i // 10)]
        radii = [rng.randint(1, 4) for _ in centers]
        field = barrier.Field(centers, radii, (left, 0, left + width, 5))
        factor = float(kit.as_number(attempt(field)))
        require(_is_open(field, max(0, factor - CLOSE)), "At that factor there is still a chain.")
        require(not _is_open(field, factor + CLOSE), "A larger factor leaves a way through too.")


@checker("ex-9-spare")
def spare(attempt: Attempt) -> None:
    old = strait("Strait of Dover")
    spot = kit.as_point_in(old.box, attempt(), "The light")
    new = barrier.Field([*old.centers[:LEFT], spot], [*old.radii[:LEFT], SPARE_RANGE], old.box)
    result = barrier.minimum_shrinkage(new, time_limit=2, progress=False)
    route = ", ".join(f"({x:.0f}, {y:.0f})" for x, y in result.path)
    require(
        result.value > SPARE_GOAL,
        f"A dimming of {result.value:.1f} km lets a ship pass, by way of {route}.",
    )


def _is_open(field: barrier.Field, factor: float) -> bool:
    try:
        barrier.way_through(field.replace(radii=[factor * r for r in field.radii]))
    except Infeasible:
        return False
    return True
