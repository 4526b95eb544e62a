"""`rounds`: the search of `solve`, one round at a time, for study."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from mspec._base import FrozenDict, Number, checked, short
from mspec._core.cut import PowerCut
from mspec._core.engine import Engine
from mspec._core.instance import Costs, Instance
from mspec._core.intervals import Bound
from mspec._core.search.refine import Search
from mspec._core.search.solve import best_cut, start
from mspec._core.search.units import Units
from mspec.errors import InvalidInput, TooLarge

#: The most intervals that `rounds` starts a vertex with.
MAX_INTERVALS = 1_000

NamedLevels = Mapping[Any, tuple[Number, ...]]


@dataclass(frozen=True, repr=False)
class Round:
    """One round of `rounds`.

    Attributes
    ----------
    number : int
        Counted from 1.
    lower, upper : number
        The best bounds after this round.
    rulers : mapping
        The levels of this round's network, for each (vertex, "in") and (vertex, "out").
    asked : mapping
        The levels that the next round has besides, for the rulers that gain any.
    levels, added : mapping
        The same two, with each vertex's rulers taken together.
    flow : number
        That network's maximum flow. Finer levels can lower it, so it may be below `lower`.
    power, source_side
        The network's minimum cut nearest s. These powers cost `flow`, and need not be a cut.
    best : PowerCut
        The best cut so far, with the certificate of `lower`.
    """

    number: int
    lower: Number
    upper: Number
    levels: NamedLevels
    flow: Number
    power: Mapping[Any, Number]
    source_side: frozenset[Any]
    added: NamedLevels
    best: PowerCut
    rulers: NamedLevels
    asked: NamedLevels

    def __repr__(self) -> str:
        return f"Round({self.number}, lower={short(self.lower)}, upper={short(self.upper)})"


def rounds(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    weight: Hashable = "weight",
    epsilon: Any = 0,
    cost: Costs = None,
    intervals: int | None = 1,
    shortcuts: bool = False,
) -> Iterator[Round]:
    """Yield the rounds of `solve` one by one, for study.

    Parameters
    ----------
    intervals : int or None
        A typical ruler starts with this many even intervals. None lets `solve` choose.
    shortcuts : bool
        Without them, this is the bare loop that the book proves correct. With them, and with
        ``intervals=None``, it is `solve`.

    Returns
    -------
    iterator of Round

    References
    ----------
    Chapter 7 of this book.

    Examples
    --------
    >>> list(mspec.rounds(mspec.examples.running_example(), "s", "t"))[-1].lower
    7
    """
    if intervals is not None:
        if isinstance(intervals, bool) or not isinstance(intervals, int) or intervals < 1:
            raise InvalidInput(f"intervals must be a whole number from 1 up, not {intervals!r}")
        if intervals > MAX_INTERVALS:
            raise TooLarge(f"intervals is {intervals:,}, over {MAX_INTERVALS:,}; use fewer")
    instance, engine = Instance.from_graph(G, s, t, weight, cost), Engine("auto")
    return _play(*start(instance, checked(epsilon, "epsilon"), engine, intervals, shortcuts))


def _play(units: Units, search: Search) -> Iterator[Round]:
    with search.engine:
        for number, bound in enumerate(search.run(), 1):
            yield _describe(number, bound, search, units)


def _describe(number: int, bound: Bound, search: Search, units: Units) -> Round:
    labels, cut, best = units.instance.labels, bound.cut(largest=False), best_cut(search, units)
    names = [(label, kind) for label in labels for kind in ("in", "out")]
    now = [set(ruler) for ruler in bound.rulers]
    coming = (
        bound.rulers
        if search.is_enough(search.lower)
        else search.rulers.levels(range(len(labels)), search.engine.watch)
    )
    then = [set(ruler) for ruler in coming]

    def together(rulers: list[set[int]]) -> list[set[int]]:
        return [a | b for a, b in zip(rulers[0::2], rulers[1::2], strict=True)]

    def named(keys: Sequence[Any], rows: list[set[int]], less: Any = None) -> NamedLevels:
        new = map(set.difference, rows, less) if less else rows
        pairs = zip(keys, new, strict=True)
        return FrozenDict((k, tuple(map(units.as_power, sorted(row)))) for k, row in pairs if row)

    return Round(
        number=number,
        lower=best.lower_bound,
        upper=best.value,
        rulers=named(names, now),
        asked=named(names, then, less=now),
        levels=named(labels, together(now)),
        added=named(labels, together(then), less=together(now)),
        flow=units.as_value(bound.value),
        power=FrozenDict((label, units.as_power(cut.power(v))) for v, label in enumerate(labels)),
        source_side=frozenset(x for x, near in zip(labels, cut.side, strict=True) if near),
        best=best,
    )
