"""Turn the state of a graph into shapes. A small graph is labelled in full, a large one sparely."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

from mspec._base import Point, bounds
from mspec.draw._labels import Room
from mspec.draw._scene import WIDTH, Scene, canvas
from mspec.draw._shapes import Viewport
from mspec.draw._state import DrawnEdge, State
from mspec.draw._text import exact, number, shortened, text_width

MAX_LABELS = 8  # on a large graph, the vertices with the most power get them


class Painter:
    def __init__(self, state: State, pos: Mapping[Hashable, Point], keys: bool, alt: str) -> None:
        n = len(state.vertices)
        self.state, self.keys = state, keys
        self.small = state.small
        self.names_inside = n <= 32 and all(len(str(v)) <= 2 for v in state.vertices)
        self.radius = (13 if n <= 10 else 10) if self.names_inside else _dot_radius(n)
        self.thickness = 1.6 if self.small else max(0.3, min(1.0, 14 / math.sqrt(n + 1)))
        self.viewport, height = _fit(pos, margin=(24, 34) if self.small else (20, 24))
        self.at = {v: self.viewport.to_pixel(point) for v, point in pos.items()}
        self.scene = canvas(WIDTH, height, alt)

    def paint(
        self,
        labels: Mapping[frozenset[Hashable], str],
        notes: Mapping[Hashable, object],
        only_cut: bool = False,
    ) -> Scene:
        """Paint from back to front. `only_cut` fades every edge that is not in the cut."""
        state = self.state
        for edge in state.edges:
            if self.small and (edge.ends in state.cut or not only_cut):
                self._shares(edge)
        looks = [(edge, self._look(edge, only_cut)) for edge in state.edges]
        for edge, look in sorted(looks, key=lambda item: (item[1]["width"], item[1]["dashed"])):
            self.scene.line([self.at[edge.u], self.at[edge.v]], **look)
        for i, v in enumerate(state.vertices):
            self._vertex(v, f"v{i}" if self.keys else None)
        room = self._room()
        self._label_vertices(room, notes)
        self._label_edges(room, labels, only_cut)
        return self.scene

    def _look(self, edge: DrawnEdge, only_cut: bool) -> dict[str, Any]:
        state, width = self.state, self.thickness
        if edge.ends in state.green:
            return {"stroke": "green", "width": max(2, 2.5 * width), "dashed": False}
        if edge.ends in state.cut:
            boost = 1.3 if len(state.cut) <= 25 else 1
            return {"stroke": "red", "width": max(0.8, boost * width), "dashed": True}
        if only_cut:  # few edges are there to be read, and many are only a backdrop
            stroke = "muted" if len(state.edges) <= 40 else "faint"
            return {"stroke": stroke, "width": width, "dashed": False}
        if edge.ends in state.removed:
            return {"stroke": "muted" if self.small else "faint", "width": width, "dashed": True}
        if self.small:
            return {"stroke": "ink", "width": width, "dashed": False}
        return {"stroke": "muted", "width": width, "dashed": False, "opacity": 0.45}

    def _shares(self, edge: DrawnEdge) -> None:
        """Lay each end's bar along its own side of the edge, so that an overlap can be seen."""
        width = 6
        for u, v in ((edge.u, edge.v), (edge.v, edge.u)):
            p, q = complex(*self.at[u]), complex(*self.at[v])
            share = _share(self.state.power[u], edge.weight)
            if share and abs(q - p) > 2 * self.radius:
                way = (q - p) / abs(q - p)
                start = p - 1j * way * width / 2
                end = start + way * (self.radius + share * (abs(q - p) - 2 * self.radius))
                bar = [(start.real, start.imag), (end.real, end.imag)]
                self.scene.line(bar, stroke="pale_orange", width=width)

    def _vertex(self, v: Hashable, key: str | None) -> None:
        (x, y), r, inside = self.at[v], self.radius, v in self.state.side
        look: dict[str, Any] = {"fill": "paper", "stroke": "ink", "width": self.thickness}
        if inside:
            look |= {"fill": "pale_blue" if self.names_inside else "blue", "stroke": "blue"}
        if not self.small and len(self.at) <= 300:
            look["tip"] = str(v)
        if self.state.power[v] and not self.small:
            self.scene.dot((x, y), r + max(2, 0.9 * r), fill="pale_orange")
        if v in self.state.terminals:
            r = max(r, 5)
            self.scene.rect((x - r, y - r, x + r, y + r), key=key, **look)
        elif v in self.state.powerless:
            r *= 1.3
            self.scene.polygon([(x - r, y), (x, y - r), (x + r, y), (x, y + r)], key=key, **look)
        else:
            self.scene.dot((x, y), r, key=key, **look)
        if self.names_inside:
            size = 15 if self.radius > 10 else 12
            self.scene.text((x, y - 1), v, size=size, italic=str(v).isalpha(), key=key)

    def _room(self) -> Room:
        edges = [e for e in self.state.edges if self.small or e.ends in self.state.cut]
        lines = [(self.at[e.u], self.at[e.v]) for e in edges[:100]]
        room = Room(self.scene.width, self.scene.height, lines)
        in_the_way = self.at if len(self.at) <= 300 else self.state.terminals
        for v in in_the_way:
            room.take(self.at[v], (2 * self.radius, 2 * self.radius))
        return room

    def _label_vertices(self, room: Room, notes: Mapping[Hashable, object]) -> None:
        state, size = self.state, 14 if self.small and self.names_inside else 12
        chosen = state.vertices
        if not self.small:
            powered = sorted((v for v in chosen if state.power[v]), key=lambda v: -state.power[v])
            ends = state.sources[:MAX_LABELS] + state.targets[:MAX_LABELS]
            noted = [v for v in chosen if v in notes]
            chosen = list(dict.fromkeys(ends + powered[:MAX_LABELS] + noted))
        labels = []
        for v in chosen:
            power = state.power[v]
            name = "" if self.names_inside else shortened(v)
            amounts = filter(None, (number(power) if power else "", str(notes.get(v, ""))))
            text = ": ".join(filter(None, (name, " ".join(amounts))))
            color = "purple" if v in notes else "ink"
            if power:
                color = "orange"
            # An empty label keeps its place, so that others stay put as powers change.
            box = (max(20, text_width(text, 1.15 * size)), size + 2)
            if self.small:
                spot = room.beside_vertex(self.at[v], self.radius, box)
            else:
                spot, near = room.away_from(self.at[v], self.radius + 2, box)
                self._pointer(self.at[v], near, color)
            if text:
                labels.append((spot, text, color, bool(power) or v in state.terminals))
        for spot, text, color, bold in labels:
            self.scene.text(spot, text, size=size, color=color, bold=bold, halo=True)

    def _pointer(self, vertex: Point, label: Point, color: str) -> None:
        if (length := math.dist(vertex, label)) > self.radius + 10:
            start = [a + (b - a) * self.radius / length for a, b in zip(vertex, label, strict=True)]
            self.scene.line([start, label], stroke=color, width=1)

    def _label_edges(
        self, room: Room, labels: Mapping[frozenset[Hashable], str], only_cut: bool
    ) -> None:
        state, size = self.state, 14 if len(self.state.edges) <= 14 else 12
        for edge in state.edges:
            if not (self.small or edge.ends in labels or (self.keys and len(state.edges) <= 100)):
                continue
            text = labels.get(edge.ends, number(edge.weight))
            if not text:
                continue
            box = (max(12, text_width(text, size)), size - 2)
            spot = room.beside_edge(self.at[edge.u], self.at[edge.v], 8.5 if self.small else 1, box)
            if edge.ends in state.green:
                color = "green"
            elif edge.ends in state.cut:
                color = "red"
            else:
                color = "muted" if only_cut else "ink"
            key = f"e{edge.number}" if self.keys else None
            self.scene.text(spot, text, size=size, color=color, halo=True, key=key)


def _dot_radius(n: int) -> float:
    return max(1.0, min(7.0, 34 / math.sqrt(n)))


def _share(power: Any, weight: Any) -> float:
    """Return the fraction of an edge that one end's power pays for."""
    if not power or weight == math.inf:
        return 0
    return 1 if power >= weight else float(exact(power) / exact(weight))


def _fit(pos: Mapping[Hashable, Point], margin: Point) -> tuple[Viewport, float]:
    """Scale positions to the page, keeping their shape. Also return the page's height."""
    left, bottom, right, top = bounds(pos.values())
    scale = (WIDTH - 2 * margin[0]) / (max(right - left, top - bottom) or 1)
    viewport = Viewport(((left + right) / 2, top), (WIDTH / 2, margin[1]), scale, scale)
    return viewport, round((top - bottom) * scale + 2 * margin[1])
