"""Thickness: the fewest entries into disks, as a shortest path along the circles."""

from __future__ import annotations

import dataclasses
import heapq
import math
import random
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count, islice, pairwise
from operator import or_
from typing import Any, NamedTuple

from mspec._base import Point
from mspec.barrier._curved import Curved
from mspec.barrier._deployment import Deployment
from mspec.barrier._field import Field, check_field
from mspec.barrier._geometry import (
    Arrangement,
    Coasts,
    Corner,
    DiskIndex,
    Leg,
    Stop,
    UnitFrame,
    across,
    straighten,
)
from mspec.barrier._measures.resilience import disjoint_chains
from mspec.barrier._measures.result import Result, some_sensors
from mspec.errors import TooLarge

_CORNER = 1 / 3  # the time at which a curve passes its corner, which halving never hits exactly
#: The least amount by which disks shrink in each try, in units of what counts as touching.
_MARGINS = [times for times in (1, 4, 16, 64, 256) for _ in range(8)]


#: How many chords a path may take, after each try that ran out of them.
_CHORDS, _CHORDS_PER_LEG = (500, 1_000, 2_000, 4_000, 8_000, 32_000), 10


class Gate(NamedTuple):
    """What entering a disk counts for: its number of sensors, and their chains as bits."""

    copies: int
    chains: int


class Walk(NamedTuple):
    """A walk from the bottom, as its last leg and the walk before that."""

    leg: Leg
    entries: int
    before: Walk | None


@dataclass(frozen=True, repr=False)
class Thickness(Result):
    """The result of `thickness`.

    Attributes
    ----------
    value : int
    entered : tuple of int
        The sensors whose disks the path enters, in order and with repeats.
    path : list of (x, y)
    """

    value: int
    entered: tuple[int, ...]
    path: list[Point]
    field: Deployment | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        return {"entered": list(self.entered)}

    def _losses(self) -> dict[int, float]:
        return dict.fromkeys(self.entered, 0.0)

    def __repr__(self) -> str:
        return f"<Thickness {self.value}{some_sensors(', entering', self.entered)}>"


def thickness(field: Field) -> Thickness:
    """Find the crossing that enters disks the fewest times.

    A disk counts each time it is entered, and also if the crossing starts in it. The value is at
    least the `resilience`. The time is nearly linear in the number of overlapping pairs.

    Parameters
    ----------
    field : Field

    Returns
    -------
    Thickness

    Raises
    ------
    TooLarge
        If more than 500,000 pairs of disks overlap, or circles tie so nearly that the best path
        needs over 32,000 steps between them.

    Notes
    -----
    To put the circles in general position, each shrinks by a different amount between 1e-12 and
    3e-12 of the area's longer side, or a few roundings of the coordinates if that is more. So an
    overlap of up to 6e-12 may count as touching here, and not for the other measures. Where
    circles tie so nearly that floats cannot hold a path between them, the amounts grow, at most
    256-fold.

    References
    ----------
    S. Bereg and D. Kirkpatrick, *Approximating barrier resilience in wireless sensor networks*,
    ALGOSENSORS 2009.

    Examples
    --------
    >>> thickness(Field([(0.5, 1), (0.5, 1), (0.5, 4)], box=(0, 0, 1, 5))).value
    3
    """
    check_field(field, "thickness")
    frame, slivers = field._frame(), 0
    outline = field._course.in_frame(frame)
    walls = Coasts(outline.walls(gap=1e-9), 0.0) if isinstance(field._area, Curved) else None
    for seed, planned in enumerate(_MARGINS):
        margin = frame.touching * max(planned, min(4**slivers, _MARGINS[-1]))
        sensors, disks = _in_general_position(field, frame, margin, random.Random(seed))
        copies = [len(same) for same in sensors]
        arrangement = Arrangement(disks, outline)
        smaller = [max(0, radius - 5 * margin * frame.size) for radius in field.radii]
        walk = _best_walk(arrangement, disks, sensors, disjoint_chains(field, smaller)[0].values())
        most = _CHORDS[slivers] + _CHORDS_PER_LEG * len(walk)
        stops = list(islice(_stops(walk, arrangement, disks, copies), most))
        if len(stops) == most:  # the walk creeps between two circles that are almost the same
            slivers += 1
            if slivers == len(_CHORDS):
                break
            continue
        path = straighten(stops, disks, frame.height, copies, walls)
        entered = tuple(sensor for disk in _entered(path, disks) for sensor in sensors[disk])
        # Three curves may still meet within rounding. Then the path does not make the entries
        # that the search counted, and other random amounts, or larger ones, will do better.
        if len(entered) == walk[-1].entries:
            return Thickness(len(entered), entered, list(map(frame.from_unit, path)), field)
    raise TooLarge(
        "The circles tie too nearly for a path to be traced between them. "
        "Round the centres and radii to fewer digits."
    )


def _in_general_position(
    field: Field, frame: UnitFrame, margin: float, rng: random.Random
) -> tuple[list[list[int]], DiskIndex]:
    """Merge the sensors that have the same disk, and shrink each disk by its own tiny amount.

    Larger disks shrink more, so that no gap opens where a disk touches another from within.
    """
    same = defaultdict(list)
    for i in field._counted:
        if (radius := frame.radius(field.radii[i])) > 4 * margin:
            same[frame.to_unit(field.centers[i]), radius].append(i)
    disks = sorted(same, key=lambda disk: (disk[1], rng.random()))
    amounts = sorted(rng.uniform(margin, 3 * margin) for _ in disks)
    radii = [radius - amount for (_, radius), amount in zip(disks, amounts, strict=True)]
    return [same[disk] for disk in disks], DiskIndex([center for center, _ in disks], radii)


def _best_walk(
    arrangement: Arrangement,
    disks: DiskIndex,
    sensors: list[list[int]],
    chains: Collection[Sequence[int]],
) -> list[Walk]:
    """Search with more and more spare entries, until a walk gets across.

    A crossing enters each of some disjoint chains, and any further entry is spare. The best
    crossing seldom has many, and few corners can be reached with few. The limit hides no better
    walk, since a better one would be within the limit too.
    """
    bits = {v: 1 << k for k, chain in enumerate(chains) for v in chain}
    gates = [Gate(len(same), sum({bits.get(v, 0) for v in same})) for same in sensors]
    searches = (_fewest_entries(arrangement, disks, gates, 4**k // 3) for k in count())
    return next(walk for walk in searches if walk)


def _fewest_entries(
    arrangement: Arrangement, disks: DiskIndex, gates: list[Gate], spare: int
) -> list[Walk]:
    """Run Dijkstra's algorithm on the corners, and return the best walk's stages in order, if any.

    Going round a face's boundary reaches all of the face, but for islands, which are no use.
    """
    queue: list[tuple[int, float, int, Corner, int, int, Walk]] = []
    done, order = set(), count()

    def offer(
        entries: int, length: float, corner: Corner, depth: int, met: int, walk: Walk
    ) -> None:
        if corner not in done and entries - met.bit_count() <= spare:
            heapq.heappush(queue, (entries, length, next(order), corner, depth, met, walk))

    for bank in arrangement.along_start():
        around = [gates[disk] for disk in disks.around(arrangement.beside(bank))]
        depth, met = sum(gate.copies for gate in around), reduce(or_, (g.chains for g in around), 0)
        for leg in Leg(bank, True), Leg(bank, False):
            offer(depth, 0.0, arrangement.end_of(leg), depth, met, Walk(leg, depth, None))
    while queue:
        entries, length, _, corner, depth, met, walk = heapq.heappop(queue)
        if corner in done:
            continue
        done.add(corner)
        for leg in arrangement.legs_from(corner):
            if leg.bank.curve in arrangement.finish:
                return _stages(Walk(leg, entries, walk))
            # Length only breaks ties. Deeper is cheaper, so that a walk which has to enter two
            # almost equal disks does not creep along the sliver between their circles.
            farther = length + arrangement.effort(leg.bank) / (1 + max(depth, 0))
            offer(entries, farther, arrangement.end_of(leg), depth, met, Walk(leg, entries, walk))
        for beyond, disk, enters in across(corner):
            copies, chains = gates[disk]
            if enters:
                offer(entries + copies, length, beyond, depth + copies, met | chains, walk)
            else:
                offer(entries, length, beyond, depth - copies, met, walk)
    return []


def _stages(walk: Walk) -> list[Walk]:
    stages = [walk]
    while before := stages[-1].before:
        stages.append(before)
    return stages[::-1]


def _stops(
    walk: list[Walk], arrangement: Arrangement, disks: DiskIndex, copies: list[int]
) -> Iterator[Stop]:
    """Turn a walk along curved banks into chords, by halving any that enters a disk too many."""
    point = arrangement.beside(walk[0].leg.bank)
    yield Stop(point, walk[0].entries)
    for before, after in pairwise(walk):
        curve = _round_corner(arrangement, before.leg, after.leg)
        time, pending = 0.0, [(1.0, curve(1.0))]
        while pending:
            goal, target = pending[-1]
            allowed = after.entries - before.entries if time < _CORNER < goal else 0
            made = sum(copies[disk] for disk in disks.entered(point, target))
            if made > allowed and goal - time > 1e-12:
                pending.append(((time + goal) / 2, curve((time + goal) / 2)))
            else:
                time, point = pending.pop()
                yield Stop(point, before.entries if time < _CORNER else after.entries)


def _round_corner(arrangement: Arrangement, first: Leg, second: Leg) -> Callable[[float], Point]:
    """Return a curve from the middle of a leg, through its end, to the middle of the next."""

    def curve(time: float) -> Point:
        if time < _CORNER:
            leg, share = first, (1 + time / _CORNER) / 2
        else:
            leg, share = second, (time - _CORNER) / (1 - _CORNER) / 2
        return arrangement.beside(leg.bank, share if leg.forwards else 1 - share)

    return curve


def _entered(path: list[Point], disks: DiskIndex) -> Iterator[int]:
    yield from sorted(disks.around(path[0]))
    for p, q in pairwise(path):
        yield from sorted(disks.entered(p, q), key=lambda disk: _entry(p, q, disk, disks))


def _entry(p: Point, q: Point, disk: int, disks: DiskIndex) -> float:
    """Return how far from p the segment to q enters a disk."""
    (x, y), length = disks.centers[disk], math.dist(p, q)
    along = ((x - p[0]) * (q[0] - p[0]) + (y - p[1]) * (q[1] - p[1])) / length
    half_chord_squared = disks.radii[disk] ** 2 - math.dist(p, (x, y)) ** 2 + along**2
    return along - math.sqrt(max(0.0, half_chord_squared))
