"""Chapter 7's loop, which proves an answer optimal.

solve      from the caller's graph to the loop, and back
refine     the loop
spacing    the levels that it starts with
rulers     the levels that it adds
bands      the loop on a part of the graph
units      the integers that it works in
certify    its flow, written as a certificate
rounds     the loop, shown round by round
"""

from mspec._core.search.rounds import Round, rounds
from mspec._core.search.solve import solve
