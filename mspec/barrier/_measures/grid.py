"""Shortest paths on a grid whose edges weigh their exposure."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mspec._base import Point
from mspec.barrier._geometry import Outline
from mspec.errors import InvalidInput, TooLarge

MAX_GRID_EDGES = 25_000_000
MAX_SAMPLES = 2_000_000_000
_CORRECTIONS = 8
_ON_CENTER = 1e-12  # a segment this near to a centre goes through it
_BLOCKED = 1e290  # stands for an infinite intensity, and can still be added up
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


class Intensity:
    """The function that sums (radius / distance)^k over some sensors."""

    def __init__(self, centers: Sequence[Point], radii: Sequence[float], k: float) -> None:
        self.centers, self.radii, self.k = np.array(centers), np.array(radii), k

    def at(self, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        total = np.zeros_like(xs)
        with np.errstate(divide="ignore", over="ignore"):
            for (x, y), radius in zip(self.centers, self.radii, strict=True):
                squared = ((xs - x) / radius) ** 2 + ((ys - y) / radius) ** 2
                total += squared ** (-self.k / 2)
        return np.minimum(total, _BLOCKED)

    def along(self, p: Point, q: Point) -> float:
        """Integrate along a segment.

        At distance h from its line, a sensor sees a spike. Putting the distance along the line
        equal to h·sinh(t) flattens the spike, and Gauss's rule does the rest.
        """
        length = math.dist(p, q)
        (dx, dy), offset = np.subtract(q, p) / length, p - self.centers
        start, h = offset @ (dx, dy), np.maximum(abs(offset @ (-dy, dx)), _ON_CENTER)
        nearest = np.clip(0, start, start + length)
        if self.k >= 1 and np.hypot(nearest, h).min() < 2 * _ON_CENTER:
            return math.inf
        total = 0.0
        for a, b in pairwise(np.arcsinh(u / h) for u in (start, nearest, start + length)):
            distance = h * np.cosh((a + b) / 2 + np.outer(_NODES, (b - a) / 2))
            with np.errstate(over="ignore"):
                values = np.minimum((self.radii / distance) ** self.k, _BLOCKED) * distance
            total += float(_WEIGHTS @ values @ (b - a)) / 2
        return total


def least_exposure(
    intensity: Intensity, outline: Outline, resolution: int
) -> tuple[float, list[Point]]:
    """Cross an outline that is about 1 long; return the exposure and the path.

    The grid's weights come from samples, which can miss a sensor between two grid points. So
    each path found is integrated properly, and if that shows a bad miss the search is repeated.
    """
    columns, rows, reach = _size(outline, resolution, len(intensity.radii))
    xs, ys = _mesh(outline, columns, rows)
    graph = _graph(intensity.at(xs, ys), xs, ys, reach)

    def point(node: int) -> Point:
        return float(xs.flat[node]), float(ys.flat[node])

    @cache
    def true_weight(u: int, v: int) -> float:
        return intensity.along(point(u), point(v))

    found = []
    for _ in range(_CORRECTIONS):
        nodes = _shortest(graph, rows)
        edges = [(min(edge), max(edge)) for edge in pairwise(nodes)]
        found.append((math.fsum(true_weight(*edge) for edge in edges), nodes))
        missed = [edge for edge in edges if true_weight(*edge) > 1.25 * graph[edge]]
        if not missed:
            break
        for edge in missed:
            graph[edge] = min(true_weight(*edge), _BLOCKED)
    value, nodes = min(found)
    if value > _BLOCKED * _ON_CENTER:
        raise InvalidInput(
            f"At resolution {resolution}, every path found meets a sensor's centre or an intensity "
            "too large for a float. Change the resolution, or lower k."
        )
    return value, [point(node) for node in nodes]


def _size(outline: Outline, resolution: int, sensors: int) -> tuple[int, int, int]:
    """Return the numbers of columns and rows, and how many steps an edge may span."""
    width, height = (math.dist(line[0], line[-1]) for line in (outline.start, outline.s))
    steps = min(resolution, MAX_GRID_EDGES)
    columns, rows = (max(2, round(steps * side)) + 1 for side in (width, height))
    # With a fixed set of directions a slanting path stays too long, however fine the grid.
    reach = math.ceil(math.sqrt(steps) / 3)
    edges, samples = columns * rows * round(1.3 * reach**2 + 3), columns * rows * sensors
    if edges > MAX_GRID_EDGES or samples > MAX_SAMPLES:
        raise TooLarge(
            f"resolution={resolution} needs at least {edges:,} edges and {samples:,} samples; the "
            f"limits are {MAX_GRID_EDGES:,} and {MAX_SAMPLES:,}. Use a lower resolution."
        )
    return columns, rows, reach


def _mesh(outline: Outline, columns: int, rows: int) -> np.ndarray:
    """Spread grid points evenly between four sides, which may be curved (a Coons patch)."""

    def spaced(line: Sequence[Point], count: int) -> np.ndarray:
        places, steps = np.linspace(0, len(line) - 1, count), np.arange(len(line))
        return np.array([np.interp(places, steps, values) for values in np.transpose(line)])

    across, along = np.linspace(0, 1, columns)[:, None], np.linspace(0, 1, rows)
    start, finish = (spaced(line, columns)[:, :, None] for line in (outline.start, outline.finish))
    s, t = (spaced(line, rows)[:, None, :] for line in (outline.s, outline.t))
    straight = (1 - along) * start + along * finish
    return straight + (1 - across) * (s - straight[:, :1]) + across * (t - straight[:, -1:])


def _graph(samples: np.ndarray, xs: np.ndarray, ys: np.ndarray, reach: int) -> csr_array:
    """Join each grid point to those it sees within `reach` steps, from lower number to higher."""
    number = np.arange(samples.size, dtype=np.int32).reshape(samples.shape)
    columns, rows = samples.shape
    tails, heads, weights = [], [], []
    for a in range(min(reach, columns - 1) + 1):
        for b in range(-min(reach, rows - 1), min(reach, rows - 1) + 1):
            if math.gcd(a, b) == 1 and (a, b) > (0, 0):
                tails.append(_window(number, (a, b), 0, 0).ravel())
                heads.append(_window(number, (a, b), a, b).ravel())
                u, v = tails[-1], heads[-1]
                length = np.hypot(xs.flat[u] - xs.flat[v], ys.flat[u] - ys.flat[v])
                weights.append(length * _mean_along(samples, a, b).ravel())
    ends = np.concatenate(tails), np.concatenate(heads)
    return csr_array((np.concatenate(weights), ends), shape=(samples.size,) * 2)


def _window(grid: np.ndarray, step: tuple[int, int], i: int, j: int) -> np.ndarray:
    """Return the values at offset (i, j) from each point that can take the step."""
    (columns, rows), (a, b) = grid.shape, step
    return grid[i : columns - a + i, max(0, -b) + j : rows - max(0, b) + j]


def _mean_along(samples: np.ndarray, a: int, b: int) -> np.ndarray:
    """Average the samples along each edge of direction (a, b), by the trapezium rule."""
    parts = max(a, abs(b))
    total = np.zeros_like(_window(samples, (a, b), 0, 0))
    for part in range(parts + 1):
        (i, past_i), (j, past_j) = divmod(a * part, parts), divmod(b * part, parts)
        share = (past_i + past_j) / parts  # the point is on a grid line, so one of these is 0
        before = _window(samples, (a, b), i, j)
        after = _window(samples, (a, b), i + min(past_i, 1), j + min(past_j, 1))
        total += ((1 - share) * before + share * after) * (1 if 0 < part < parts else 0.5)
    return total / parts


def _shortest(graph: csr_array, rows: int) -> list[int]:
    bottom = np.arange(0, graph.shape[0], rows)
    distance, previous, _ = dijkstra(
        graph, directed=False, indices=bottom, return_predecessors=True, min_only=True
    )
    top = bottom + rows - 1
    nodes = [int(top[distance[top].argmin()])]
    while previous[nodes[-1]] >= 0:
        nodes.append(int(previous[nodes[-1]]))
    return nodes[::-1]
