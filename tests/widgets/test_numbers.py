"""What the widgets say is true: against brute force, and against cases worked by hand."""

import itertools
import random
import re
from fractions import Fraction

import networkx as nx
import pytest

import mspec
from mspec import barrier, draw, examples, widgets
from tests.widgets.page import stops

TWO_CHAINS = barrier.Field([(0.5, 1), (2, 1), (0.5, 4), (1.75, 4)], box=(0, 0, 2.5, 5))


def reweighted(seed):
    """Return weights that a reader could set, and the running example with them."""
    G, rng = examples.running_example(), random.Random(seed)
    weights = {edge: rng.randint(0, 12) for edge in G.edges}
    nx.set_edge_attributes(G, weights, "weight")
    return weights, G


def separates(G, power, combine=sum):
    kept = nx.Graph()
    kept.add_nodes_from(G)
    edges = G.edges(data="weight")
    kept.add_edges_from((u, v) for u, v, w in edges if combine(power.get(x, 0) for x in (u, v)) < w)
    return not nx.has_path(kept, "s", "t")


@pytest.mark.parametrize("seed", range(8))
def test_every_graph_widget_knows_the_optimum(seed):
    weights, G = reweighted(seed)
    optimum = mspec.brute_force(G, "s", "t").value
    for name in ["powers", "partition", "bottleneck", "scheme", "variants", "faster_scheme"]:
        assert getattr(widgets, name)().frame(weights=weights).numbers["optimum"] == optimum
    last = widgets.rounds().frame(weights=weights, round=40).numbers
    assert last["lower"] == last["upper"] == optimum


@pytest.mark.parametrize(
    ("powers", "separated", "words"),
    [
        ({}, False, "s–a–c–t still stands"),
        ({"a": 5, "c": 1.5}, False, "still stands"),
        ({"a": 8, "b": 5}, True, "6 more"),
        ({"a": 4.5, "c": 2.5}, True, "no cut is cheaper"),
    ],
)
def test_powers_judges_an_attempt(powers, separated, words):
    frame = widgets.powers().frame(powers=powers)
    assert frame.numbers["separated"] is separated
    assert frame.numbers["value"] == sum(powers.values())
    assert words in frame.status


def test_the_optimum_of_any_graph_is_within_the_readers_reach():
    widget = widgets.powers(examples.from_text("s-a 9.1, a-b 2.37, b-t 8"))
    assert "no cut is cheaper" in widget.frame(powers={"a": 2.37}).status
    widget = widgets.bottleneck(examples.from_text("s-a 9.1, a-b 2.37, b-t 8"))
    assert "this is the bottleneck" in widget.frame(power=1.185).status


def test_the_best_partition_is_the_optimum_and_the_lightest_is_the_ordinary_cut():
    widget = widgets.partition()
    sides = [side for k in range(5) for side in itertools.combinations("abcd", k)]
    numbers = [widget.frame(source_side=side).numbers for side in sides]
    assert all(n["matching"] == n["value"] <= n["crossing"] for n in numbers)
    assert min(n["value"] for n in numbers) == 7
    assert min(n["crossing"] for n in numbers) == 10


@pytest.mark.parametrize("seed", range(4))
def test_the_graph_falls_apart_exactly_at_the_bottleneck(seed):
    (weights, G), widget = reweighted(seed), widgets.bottleneck()
    for power in (Fraction(k, 2) for k in range(25)):
        n = widget.frame(power=power, weights=weights).numbers
        assert n["separated"] == separates(G, dict.fromkeys("abcd", power))
        assert n["separated"] == (power >= n["bottleneck"])
        assert n["bottleneck"] <= n["optimum"] <= n["upper"]


@pytest.mark.parametrize("epsilon", stops(widgets.scheme(), "epsilon"), ids=str)
def test_the_schemes_keep_their_guarantee(epsilon):
    weights, _ = reweighted(int(100 * epsilon))
    n = widgets.scheme().frame(epsilon=epsilon, weights=weights).numbers
    assert n["optimum"] <= n["value"] <= n["guarantee"] == (1 + epsilon) * n["optimum"]
    assert n["value"] == (1 + n["error"]) * n["optimum"]
    both = widgets.faster_scheme().frame(epsilon=epsilon, weights=weights).numbers
    assert (both["value_5"], both["alpha_5"]) == (n["value"], n["alpha"])
    assert n["optimum"] <= both["value_7"] <= n["guarantee"]


@pytest.mark.parametrize("seed", range(6))
def test_the_outline_of_a_large_copy_graph_draws_as_the_whole_does(seed):
    (weights, G), epsilon = reweighted(seed), [0.7, 0.4][seed % 2]
    options = {"epsilon": epsilon, "bound": "bottleneck"}
    shown = widgets.scheme().frame(epsilon=epsilon, weights=weights).aside
    H, cut = mspec.copy_graph(G, "s", "t", **options), mspec.fptas(G, "s", "t", **options)
    whole = draw.copies(H, cut, pos=G, alt=shown.alt)
    assert sorted(re.findall("<[^>]*>", shown.svg())) == sorted(re.findall("<[^>]*>", whole.svg()))


@pytest.mark.parametrize(("rule", "combine"), [("sum", sum), ("max", max), ("min", min)])
@pytest.mark.parametrize("domain", ["0, 2, 5", "0, 3, 9", "0, 1"])
def test_variants_against_trying_every_power(domain, rule, combine):
    (weights, G), costs = reweighted(len(domain)), {"a": 3, "b": 0, "c": 0.5, "d": 1}
    tries = itertools.product(map(int, domain.split(",")), repeat=4)
    powers = (dict(zip("abcd", attempt, strict=True)) for attempt in tries)
    prices = [sum(costs[v] * p[v] for v in p) for p in powers if separates(G, p, combine)]
    frame = widgets.variants().frame(domain=domain, rule=rule, costs=costs, weights=weights)
    assert frame.numbers["value"] == min(prices, default=None)
    assert ("There is no cut" in frame.status) == (not prices)


def test_the_bounds_close_in():
    widget = widgets.rounds(examples.grid_graph(3, 3, seed=2))
    last = widget.frame().numbers["rounds"]
    numbers = [widget.frame(round=k).numbers for k in range(1, last + 1)]
    gaps = [n["gap"] for n in numbers]
    assert gaps == sorted(gaps, reverse=True) and gaps[0] > gaps[-1] == 0
    assert widget.frame(round=last + 1).numbers == numbers[-1]
    assert widget.frame().limits == {"round": last}


def test_the_measures_of_two_chains():
    numbers = widgets.barrier(TWO_CHAINS).frame().numbers
    expected = {"shrinkage": 0.75, "lower_bound": 0.75, "breach": 0.25, "resilience": 2}
    assert numbers == pytest.approx(expected | {"thickness": 2})
    assert widgets.barrier(TWO_CHAINS).frame(radius=0.5).numbers["shrinkage"] == 0
    assert widgets.strait(TWO_CHAINS).frame(scale=0.8).numbers["shrinkage"] == pytest.approx(0.15)


def test_moving_adding_and_removing_sensors():
    widget = widgets.way_through(TWO_CHAINS)
    for sensors, value in [([], 0), ([(0.5, 1), (2, 1)], 0.5), ([(1.25, 2, 2)], 0.75)]:
        assert widget.frame(sensors=sensors).numbers["value"] == pytest.approx(value)


@pytest.mark.parametrize("name", barrier.examples.STRAITS)
def test_longer_ranges_need_more_dimming(name):
    frames = [widgets.strait().frame(strait=name, scale=scale) for scale in (0.5, 1, 1.5)]
    low, middle, high = (frame.numbers["shrinkage"] for frame in frames)
    assert low < middle < high
    assert middle == pytest.approx(barrier.minimum_shrinkage(barrier.examples.strait(name)).value)
