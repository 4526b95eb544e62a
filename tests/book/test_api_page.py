"""What the package's overview page says is what the package does."""

import doctest
from pathlib import Path

import networkx as nx
import pytest

import mspec

PAGE = Path(__file__).resolve().parents[2] / "chapters" / "api.md"
SMALL, LONG = (mspec.examples.running_example(), "s", "t"), (nx.path_graph(6_000), 0, 5_999)


def test_the_examples_run_as_shown():
    result = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert result.attempted > 0 and result.failed == 0


@pytest.mark.parametrize(
    ("subject", "too_much"),
    [
        ("level network", lambda: mspec.fptas(*SMALL, epsilon=1e-9)),
        ("copy_graph", lambda: mspec.copy_graph(*SMALL, epsilon=0.001)),
        ("domain", lambda: mspec.from_domains(*SMALL, domains=range(10**9))),
        ("lp_relaxation", lambda: mspec.lp_relaxation(*LONG)),
        ("polynomial", lambda: mspec.polynomial(*LONG)),
        ("brute_force", lambda: mspec.brute_force(*LONG)),
    ],
)
def test_the_stated_limits_are_the_real_ones(subject, too_much):
    table = PAGE.read_text(encoding="utf-8").split("| Limit |")[1]
    [row] = [row for row in table.splitlines() if subject in row]
    with pytest.raises(mspec.TooLarge, match=rf" {row.split()[-2]}[ ;]"):
        too_much()
