"""What `solve` adds to its answer: rounds, a time limit, Ctrl-C and progress."""

import io
import itertools
import sys

import pytest
from jupyter_client.manager import run_kernel

import mspec
from benchmarks import families
from mspec._base import progress as _progress
from mspec._core import clock, hungarian
from mspec.examples import grid_graph, running_example
from tests.oracles import exact_optimum, passes_plain_test, random_problem


def test_rounds_of_the_running_example():
    played = list(mspec.rounds(running_example(), "s", "t"))
    assert [(r.number, r.lower, r.upper) for r in played] == [(1, 0, 7), (2, 5, 7), (3, 7, 7)]
    assert played[1].added == {"a": (5,), "c": (4,)}


@pytest.mark.parametrize("shortcuts", [False, True])
@pytest.mark.parametrize(
    ("weights", "costs"), [("int", "none"), ("infinite", "int"), ("int", "powerless")]
)
@pytest.mark.parametrize("seed", range(12))
def test_each_round_is_proved_and_adds_a_level(seed, weights, costs, shortcuts):
    G, cost = random_problem(seed, weights, costs)
    played = list(mspec.rounds(G, "s", "t", cost=cost, shortcuts=shortcuts))
    assert played[-1].lower == played[-1].upper == exact_optimum(G, cost)
    for r in played:
        assert mspec.verify(G, "s", "t", r.best) == mspec.Verified(r.upper, r.lower)
        assert r.flow == sum((cost or {}).get(v, 1) * p for v, p in r.power.items() if p)
    for r, following in itertools.pairwise(played):
        assert r.asked
        assert r.lower <= following.lower and r.upper >= following.upper
        for now, new, then in (
            (r.levels, r.added, following.levels),
            (r.rulers, r.asked, following.rulers),
        ):
            assert all(set(then[k]) - set(now[k]) == set(new.get(k, ())) for k in now)
            assert shortcuts or all(set(now[k]) <= set(then[k]) for k in now)


def stop_after(monkeypatch, looks):
    """Let the clock stand still for so many looks, and then race."""
    ticks = itertools.chain([0] * looks, itertools.count(100, 100))
    monkeypatch.setattr(clock, "monotonic", ticks.__next__)


@pytest.mark.parametrize("engine", ["plain", "compiled"])
@pytest.mark.parametrize("G", [grid_graph(6, 40, seed=2), families.products(24)])
def test_a_time_limit_at_any_moment_leaves_a_proved_answer(monkeypatch, engine, G):
    ticks = itertools.count()
    monkeypatch.setattr(clock, "monotonic", ticks.__next__)
    optimum, every_look = mspec.solve(G, "s", "t", engine=engine), next(ticks)
    gaps = set()
    for looks in sorted({1, 2, 3, *(1 + every_look * k // 10 for k in range(11))}):
        stop_after(monkeypatch, looks)
        cut = mspec.solve(G, "s", "t", time_limit=10, engine=engine)
        assert passes_plain_test(G, cut.power)
        assert 0 < mspec.verify(G, "s", "t", cut).lower_bound <= optimum.value
        gaps.add(cut.value / cut.lower_bound)
    assert len(gaps) > 2 and min(gaps) == pytest.approx(1)


def test_no_cover_runs_on_after_the_limit(monkeypatch):
    G, steps = families.clusters(60), []
    step = hungarian._Hungarian._augment
    monkeypatch.setattr(hungarian._Hungarian, "_augment", lambda *a: steps.append(step(*a)))
    stop_after(monkeypatch, 1)
    cut = mspec.solve(G, "s", "t", time_limit=0)
    assert not steps
    assert cut.value < 5 * mspec.verify(G, "s", "t", cut).lower_bound


def test_ilp_with_a_time_limit_brackets_the_optimum(monkeypatch):
    G = grid_graph(4, 4, max_weight=50)
    optimum = mspec.solve(G, "s", "t").value
    stop_after(monkeypatch, 1)
    cut = mspec.ilp(G, "s", "t", time_limit=10)
    assert 0 < cut.lower_bound < optimum <= mspec.verify(G, "s", "t", cut).value


def test_a_progress_function_sees_the_bounds_meet():
    seen = []
    cut = mspec.solve(grid_graph(6, 30), "s", "t", progress=lambda *bounds: seen.append(bounds))
    lowers, uppers = zip(*seen, strict=True)
    assert len(seen) > 1
    assert list(lowers) == sorted(lowers) and list(uppers) == sorted(uppers, reverse=True)
    assert seen[-1] == pytest.approx((cut.lower_bound, cut.value))


@pytest.mark.parametrize(
    ("progress", "terminal", "long", "shown"),
    [
        (None, True, True, True),
        (None, True, False, False),
        (None, False, True, False),
        (False, True, True, False),
        (True, False, False, True),
    ],
)
def test_when_the_bar_shows(monkeypatch, progress, terminal, long, shown):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0 if long else 10**6)
    mspec.solve(running_example(), "s", "t", progress=progress)
    assert "7 <= optimum <= 7" in stream.getvalue() if shown else not stream.getvalue()


def test_a_float_sum_that_rounds_up_to_a_weight_is_not_leaned_on():
    G = mspec.examples.from_text(
        "a-b 471404519.4576992, a-t 8.333333333333332e-07, b-c 471404520.07027245,"
        " b-s 471404520.79103166, b-t 471404519.45769835"
    )
    cut = mspec.solve(G, "s", "t")
    assert mspec.verify(G, "s", "t", cut).lower_bound == pytest.approx(cut.value, rel=1e-9)


def test_the_bar_writes_fractions_in_decimal(capsys):
    mspec.solve(mspec.examples.from_text("s-a 7/4, a-t 9"), "s", "t", progress=True)
    assert "1.75 <= optimum <= 1.75" in capsys.readouterr().err


@pytest.mark.parametrize("live", [True, False])
def test_a_long_run_shows_its_bar_in_a_live_notebook_only(live):
    code = "import mspec; mspec._base.progress.QUIET_SECONDS = 0\n"
    code += "_ = mspec.solve(mspec.examples.running_example(), 's', 't')"
    seen = []
    with run_kernel() as kernel:
        reply = kernel.execute_interactive(code, allow_stdin=live, output_hook=seen.append)
    shown = [m["content"]["data"] for m in seen if m["msg_type"] == "display_data"]
    assert reply["content"]["status"] == "ok"
    assert ["application/vnd.jupyter.widget-view+json" in data for data in shown] == [True] * live
    assert ("optimum" in str(seen[2:])) == live
