"""Write the search's best flow as a `Certificate`, which has no middle nodes and no ties."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from mspec._core.certificate import Certificate
from mspec._core.connectivity import Pair
from mspec._core.intervals import Bound
from mspec._core.search.units import Units


def certify(bound: Bound, units: Units) -> Certificate:
    """Number the nodes as a certificate does, and lead the flow past the middle nodes."""
    instance, ins, outs = units.instance, tuple(bound.rulers[0::2]), tuple(bound.rulers[1::2])
    levels: list[tuple[int, ...]] = []
    number: list[int] = []  # a middle node is first numbered as the endless in-interval
    owner: list[int] = []
    start = 0
    for v, (one, other) in enumerate(zip(ins, outs, strict=True)):
        levels.append(one if one == other else tuple(sorted({*one, *other})))
        node = dict(zip(levels[v], count(start, 2)))
        number += [node[d] for d in one] + [node[d] + 1 for d in other]
        owner += [v] * (len(one) + len(other))
        start += 2 * len(node)

    middles = {first - 1 for first in bound.first[1::2]}
    group = dict.fromkeys(instance.sources, "s") | dict.fromkeys(instance.targets, "t")
    flow, entering, leaving = [], defaultdict(list), defaultdict(list)
    for tail, head, amount in bound.flow.arcs():
        if head == len(owner):  # the arc that drains t
            continue
        u, v, x, y = owner[tail], owner[head], number[tail], number[head]
        if tail not in middles and head not in middles:
            flow.append((x, y, amount))
        elif u == v and head in middles:
            entering[v].append((x, amount))
        elif u == v:
            leaving[v].append((y, amount))
        elif u not in group or group[u] != group.get(v):  # an edge, and not a tie
            if tail in middles:
                x += 1  # it leaves by the endless out-interval
                leaving[u].append((x, amount))
            if head in middles:
                entering[v].append((y, amount))
            flow.append((x, y, amount))
    for v in sorted(entering.keys() - group.keys()):
        flow += _paired(entering[v], leaving[v])
    labels, unit = tuple(instance.labels), units.value * 2**bound.shift
    return Certificate(labels, tuple(levels), tuple(flow), units.power, unit, ins, outs)


def _paired(entering: list[Pair], leaving: list[Pair]) -> Iterator[tuple[int, int, int]]:
    """Send what enters a middle node straight on to where it leaves."""
    exits, (head, room) = iter(leaving), (0, 0)
    for tail, amount in entering:
        while amount > room:
            if room:
                yield tail, head, room
            amount, (head, room) = amount - room, next(exits)
        yield tail, head, amount
        room -= amount
