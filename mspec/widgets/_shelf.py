"""The book's own graphs, which the editor of every graph widget offers."""

from fractions import Fraction
from itertools import permutations

import networkx as nx

from mspec.examples import from_text, running_example


def shelf() -> dict[str, nx.Graph]:
    heavier = running_example()
    heavier["a"]["c"]["weight"] = 20
    slow = "s-a 30, s-b 30, a-d 30, b-c 30, d-t 30, a-c 28, b-d 29, c-t 29"
    kite = "s-b 1, s-d 1, b-c 1, d-c 1, c-t 1"
    return {
        "The running example": running_example(),
        "The slow graph": _placed(slow, s=(0, 1), a=(1, 2), b=(1, 0), c=(3, 2), d=(3, 0), t=(4, 1)),
        "The graph of the gap": _gap(),
        "Exercise 3.1, a heavier diagonal": heavier,
        "Exercise 7.1, the path": from_text("s-a 9, a-c 7, c-t 9"),
        "Exercise 7.3, a certificate by hand": from_text("s-a 2, s-b 2, a-c 4, b-c 3, c-t 9"),
        "Exercise 11.2, the kite": _placed(kite, s=(0, 1), b=(1, 2), d=(1, 0), c=(2, 1), t=(3, 1)),
    }


def _placed(text: str, **places: tuple[float, float]) -> nx.Graph:
    G = from_text(text)
    nx.set_node_attributes(G, places, "pos")
    return G


def _gap() -> nx.Graph:
    """Chapter 2's three hubs, with a link from each to each other."""
    edges = ["s-0 3", "2-t 3"]
    places: dict[str, tuple[float, float]] = {"s": (-1.5, 0), "t": (7.5, 0)}
    for i, j in permutations(range(3), 2):
        edges += [f"{i}-{i}{j} {Fraction(1, abs(i - j))}", f"{i}{j}-{j} 3"]
        places[f"{i}"] = 3 * i, 0
        places[f"{i}{j}"] = 3 + 1.2 * (i + j - 2), (j - i) * abs(j - i) * 0.7
    return _placed(", ".join(edges), **places)
