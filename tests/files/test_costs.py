"""A graph that was read with costs is solved with them."""

from math import inf

import networkx as nx
import pytest

import mspec


@pytest.fixture
def priced(graph, tmp_path):
    def read(cost):
        (tmp_path / "costs.csv").write_text(f"vertex,cost\na,{cost}")
        return graph("u,v,weight\ns,a,5\na,t,5", costs=tmp_path / "costs.csv")

    return read


def test_the_costs_are_used_unless_others_are_given(priced):
    G = priced(10)
    cut = mspec.solve(G, "s", "t")
    assert cut.value == mspec.verify(G, "s", "t", cut).lower_bound == 50
    assert mspec.solve(G.copy(), "s", "t").value == 50
    assert mspec.solve(G, "s", "t", cost={"a": 2}).value == 10
    free = mspec.solve(G, "s", "t", cost={})
    assert free.value == mspec.verify(G, "s", "t", free).value == 5
    with pytest.raises(mspec.FalseClaim, match="costs"):
        mspec.verify(G, "s", "t", mspec.solve(priced(1), "s", "t"))
    with pytest.raises(mspec.Infeasible):
        mspec.solve(priced(inf), "s", "t")


@pytest.mark.parametrize("solver", [mspec.polynomial, mspec.integer_weights])
def test_a_solver_without_costs_takes_only_costs_of_1(priced, solver):
    assert solver(priced(1), "s", "t").value == 5
    with pytest.raises(mspec.InvalidInput, match="'a' costs 10, and this takes no costs"):
        solver(priced(10), "s", "t")


def test_an_attribute_of_ones_own_is_used_only_when_named(graph):
    own = mspec.examples.from_text("s-a 5, a-t 5")
    nx.set_node_attributes(own, 10, "cost")
    for G in own, graph("\n".join(nx.generate_graphml(own))):
        assert mspec.solve(G, "s", "t").value == 5
    assert mspec.solve(own, "s", "t", cost="cost").value == 50
