"""The book's mathematics, on the standard library and networkx alone. Read it in this order.

Chapter 1, the problem
    rules          when two powers remove an edge
    instance       the caller's graph, checked once and numbered from 0
    cut            the result
Chapter 2, two reformulations
    hungarian      the cheapest cover of a bipartite graph, and its matching
    cover          the cheapest powers for one side
    brute_force    every side in turn
    ilp            the path program
Chapter 3
    bottleneck     the least power for all
Chapters 4 to 6, copies of a vertex
    flow           maximum flow
    network        the level network
    fptas          even levels
    copies         the paper's G', written out
    domains        given levels, and the 2-approximation
Chapter 7, proving an answer optimal
    intervals      the network in which every flow is a lower bound
    search         the loop, and `solve`
    certificate    the proof, and its checker
    verify         all the claims of a result
Chapter 10
    polynomial     the exact algorithm in polynomial time

Look these up when you meet them.
    answer         powers, in the caller's labels and numbers
    terminals      one vertex or several, by name
    connectivity   union-find and paths
    engine         plain Python, or `mspec._fast`
    clock          time limits
"""

from mspec._core.bottleneck import bottleneck
from mspec._core.brute_force import brute_force
from mspec._core.certificate import Certificate, LevelRows, intervals_of, may_join, proven_bound
from mspec._core.connectivity import reachable, search_tree, shortest_path
from mspec._core.copies import Copy, Plan, copy_graph, fptas_plan
from mspec._core.cover import Cover, cover
from mspec._core.cut import PowerCut, Problem, renamed
from mspec._core.domains import (
    from_domains,
    incident_weights,
    integer_weights,
    two_approximation,
    uniform_weights,
)
from mspec._core.engine import Engine, metered, nearest_cut
from mspec._core.flow import Flow, Network
from mspec._core.fptas import fptas
from mspec._core.ilp import Relaxation, ilp, lp_relaxation
from mspec._core.instance import OWN_COSTS, Instance
from mspec._core.network import level_network
from mspec._core.polynomial import Phase, anchor, halving, phases, polynomial, windows
from mspec._core.rules import Rule, removal_test
from mspec._core.search import Round, rounds, solve
from mspec._core.terminals import check_vertex, one_or_several
from mspec._core.verify import Verified, is_cut, verify, with_labels
