"""Chapter 7: the rounds of `solve`."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

import networkx as nx

import mspec
from mspec import draw
from mspec._base import counted
from mspec.draw import WIDTH, canvas
from mspec.widgets._example import Example, Setup, Weights
from mspec.widgets._runtime import Frame, Reading, Slider, Widget, show

MOST_ROUNDS = 40
ROOM_FOR_BOTH = 4  # vertices


def rounds(
    G: nx.Graph | None = None, s: Hashable = "s", t: Hashable = "t", *, weight: Hashable = "weight"
) -> Widget:
    """Step through the rounds of `mspec.rounds` as the two bounds meet.

    The controls are ``round``, ``weights`` and ``graph``. At most 40 rounds are shown.

    Returns
    -------
    Widget

    Examples
    --------
    >>> rounds().frame(round=3).status
    'Round 3: the flow equals the best cut, so 7 is optimal.'
    """
    return Example.read(G, s, t, weight).widget("rounds", _setup)


def _setup(example: Example) -> Setup:
    @lru_cache(maxsize=1)  # stepping through the rounds does not run them again
    def run(weights: tuple[Any, ...]) -> list[Any]:
        return list(islice(mspec.rounds(*example.problem(dict(weights))), MOST_ROUNDS))

    def frame(round: int, weights: Weights) -> Frame:
        every = run(tuple(weights.items()))
        so_far = every[:round]
        now, finished = so_far[-1], every[-1].lower == every[-1].upper
        graph = example.picture(weights, now.power, side=now.source_side)
        picture = draw.row(graph, _draw_bounds(so_far, max(r.upper for r in every)), columns=1)
        aside = _draw_rulers(now, example.inner)
        readings = [
            Reading("lower", "Lower bound", now.lower),
            Reading("upper", "Upper bound", now.upper),
            Reading("gap", "Gap", now.upper - now.lower),
            Reading(
                "levels", "Levels", sum(len(now.rulers[key]) for key in _rulers(example.inner))
            ),
            Reading(
                "rounds", "Rounds needed", len(every), f"{len(every)}{'' if finished else '+'}"
            ),
        ]
        spots = example.spots(picture)
        return Frame(picture, _status(now), readings, aside, spots, {"round": len(every)})

    stepper = Slider("round", "Round", 1, range(1, MOST_ROUNDS + 1), stepped=True)
    hint = "Step through the rounds. New levels on the in-rulers and out-rulers are purple."
    return example.setup("The bounds meet", hint, frame, stepper)


def _status(now: Any) -> str:
    if now.lower == now.upper:
        return f"Round {now.number}: the flow equals the best cut, so {show(now.upper)} is optimal."
    added = sum(map(len, now.asked.values()))
    return (
        f"Round {now.number}: the optimum is between {show(now.lower)} and {show(now.upper)}. "
        f"These powers leave a crossing edge in place, which adds {counted(added, 'level')}."
    )


def _rulers(vertices: Sequence[str]) -> list[tuple[str, str]]:
    return [(v, kind) for v in vertices for kind in ("in", "out")]


def _draw_rulers(now: mspec.Round, vertices: Sequence[str]) -> draw.Scene:
    """Draw both rulers of each vertex if there is room, and else the one that holds its power."""
    holding = {(v, "out" if v in now.source_side else "in") for v in vertices}
    keys = [key for key in _rulers(vertices) if key in holding or len(vertices) <= ROOM_FOR_BOTH]
    named = {" ".join(key): key for key in keys}
    return draw.levels(
        {name: now.rulers[key] for name, key in named.items()},
        {name: now.power[key[0]] for name, key in named.items() if key in holding},
        added={name: now.asked.get(key, ()) for name, key in named.items()},
        side=[name for name, (v, _) in named.items() if v in now.source_side],
    )


def _draw_bounds(so_far: Sequence[Any], most: Any) -> draw.Scene:
    """Draw a number line on which the optimum is hemmed in from both ends."""
    now, left, right, y = so_far[-1], 24, WIDTH - 24, 30
    scene = canvas(WIDTH, 60, f"The optimum is between {show(now.lower)} and {show(now.upper)}.")

    def x(value: Any) -> float:
        return left + 0.85 * (right - left) * float(value / (most or 1))

    scene.rect((left, y - 5, right, y + 5), fill="faint")
    scene.rect((left, y - 5, x(now.lower), y + 5), fill="green")
    scene.rect((x(now.upper), y - 5, right, y + 5), fill="orange")
    for earlier in so_far[:-1]:
        for bound in (earlier.lower, earlier.upper):
            if bound not in (now.lower, now.upper):
                scene.line([(x(bound), y - 5), (x(bound), y + 5)], stroke="paper")
    for bound, text, color, dy in (
        (now.lower, "best flow", "green", 1),
        (now.upper, "best cut", "orange", -1),
    ):
        scene.line([(x(bound), y - 5 * dy), (x(bound), y + 10 * dy)], stroke=color, width=2)
        scene.text(
            (max(x(bound), 50), y + 19 * dy), f"{text} {show(bound)}", color=color, bold=True
        )
    return scene
