"""What the solvers return."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from mspec._base import (
    FrozenDict,
    Number,
    exact_text,
    float_below,
    for_json,
    html_table,
    is_optimal,
    nearest_float,
    power_for_json,
    short,
)
from mspec._core.certificate import Certificate
from mspec._core.rules import Rule
from mspec._core.terminals import each_of, one_or_several


@dataclass(frozen=True)
class Problem:
    """The question that a `PowerCut` answers.

    Attributes
    ----------
    source, target
        The terminals s and t: each a vertex, or a frozenset if it is several.
    weight
        The edge attribute that holds the weights, or None if all are 1.
    cost : mapping or None
        What one unit of power costs at each vertex other than the terminals.
    rule : str or callable
        When two powers remove an edge.
    domains : mapping or None
        The powers allowed at each vertex, if not all are.
    objective : str
        "sum" minimises the total of cost times power, and "bottleneck" its largest term.
    read_options : mapping
        How the graph was read from its file, if `save_certificate` was told.
    by_index : bool
        Whether vertices are positions in the graph's own order instead of labels.
    labels : tuple or None
        The label that each of those positions had, if a saved file holds them.
    """

    source: Hashable
    target: Hashable
    weight: Hashable = "weight"
    cost: Mapping[Any, Number] | None = None
    rule: Rule = "sum"
    domains: Mapping[Any, tuple[Number, ...]] | None = None
    objective: str = "sum"
    read_options: Mapping[str, Any] = field(default_factory=FrozenDict)
    by_index: bool = False
    labels: tuple[Hashable, ...] | None = None

    @property
    def sources(self) -> tuple[Hashable, ...]:
        """The vertices of `source`, be they one or several."""
        return each_of(self.source)

    @property
    def targets(self) -> tuple[Hashable, ...]:
        """The vertices of `target`, be they one or several."""
        return each_of(self.target)


@dataclass(frozen=True, repr=False)
class PowerCut:
    """Powers that separate s from t, and how far from the best they can be.

    Attributes
    ----------
    power : mapping
        Every vertex's power, in the graph's order. The terminals have 0.
    value : number
        The objective of `problem` at these powers.
    lower_bound : number
        No solution of `problem` has a smaller value.
    source_side : frozenset
        The vertices on s's side of the cut.
    edges : tuple of pairs
        The edges that leave `source_side`, that end first. The powers remove them all. In a
        MultiGraph a pair stands for every edge between its ends, and ``G.remove_edges_from`` takes
        only one for each pair. Give it ``[(u, v, key) for u, v in cut.edges for key in G[u][v]]``.
    problem : Problem
        The terminals, weight, costs, rule, domains and objective.
    certificate : Certificate or None
        A proof of `lower_bound` that `verify` can check. `solve` gives one.
    """

    power: Mapping[Any, Number]
    value: Number
    lower_bound: Number
    source_side: frozenset[Any]
    edges: tuple[tuple[Any, Any], ...]
    problem: Problem
    certificate: Certificate | None = None

    def to_dict(self) -> dict[str, Any]:
        """Give the answer in JSON's types, as ``mspec solve --json`` prints it.

        Returns
        -------
        dict
            Its "power" has only the positive entries. A fraction becomes a float, and
            "exact_value" keeps the value in full, as text. Labels stay as they are.

        Examples
        --------
        >>> answer = mspec.solve(mspec.examples.from_text("s-a 7/2, a-t 9"), "s", "t").to_dict()
        >>> answer["value"], answer["exact_value"], answer["power"], answer["optimal"]
        (3.5, '7/2', {'a': 3.5}, True)
        """
        value, lower, problem = self.value, self.lower_bound, self.problem
        return {
            "value": for_json(value),
            "lower_bound": for_json(lower, nearest_float if lower == value else float_below),
            "optimal": is_optimal(value, lower),
            "exact_value": None if isinstance(value, float) else exact_text(Fraction(value)),
            "source": list(problem.sources) if len(problem.sources) > 1 else problem.source,
            "target": list(problem.targets) if len(problem.targets) > 1 else problem.target,
            "power": power_for_json(self.power, self.edges),
            "edges": [list(edge) for edge in self.edges],
            "source_side": [v for v in self.power if v in self.source_side],
        }

    def __repr__(self) -> str:
        return (
            f"PowerCut(value={short(self.value)}, lower_bound={short(self.lower_bound)},"
            f" powered={sum(p > 0 for p in self.power.values())}, edges={len(self.edges)})"
        )

    def _repr_html_(self) -> str:
        totals = {"value": self.value, "lower bound": self.lower_bound}
        return html_table(totals | {"edges cut": len(self.edges)}, self.power)


def renamed(cut: PowerCut, name: Callable[[Any], Hashable], *, by_index: bool) -> PowerCut:
    """Give every vertex of a result another name."""

    def rekey(mapping: Mapping[Any, Any] | None) -> Any:
        return None if mapping is None else FrozenDict((name(v), x) for v, x in mapping.items())

    problem, proof = cut.problem, cut.certificate
    if proof is not None:
        proof = replace(proof, vertices=tuple(map(name, proof.vertices)))
    return replace(
        cut,
        power=rekey(cut.power),
        source_side=frozenset(map(name, cut.source_side)),
        edges=tuple((name(u), name(v)) for u, v in cut.edges),
        problem=replace(
            problem,
            source=one_or_several(map(name, problem.sources)),
            target=one_or_several(map(name, problem.targets)),
            cost=rekey(problem.cost),
            domains=rekey(problem.domains),
            by_index=by_index,
            labels=None,
        ),
        certificate=proof,
    )
