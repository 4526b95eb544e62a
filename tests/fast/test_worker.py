"""The second process can always be stopped, never outlives the first, and may be done without."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from types import SimpleNamespace

import psutil
import pytest

import mspec
from mspec._fast import compiled
from mspec._fast.worker import Worker
from mspec.examples import disk_graph

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

# `sum` keeps the interpreter to itself, as a compiled routine does.
ENDLESS = "import os\ndef run(mark, *_):\n    open(mark, 'w').close()\n    sum(range(10**18))"
CALLER = """
import signal, sys, types
from mspec._fast.worker import Worker
signal.signal(signal.SIGINT, signal.default_int_handler)
Worker(types.SimpleNamespace(__file__=sys.argv[1])).run((sys.argv[2],), lambda: None)
"""


def routine(tmp_path, source):
    (tmp_path / "routine.py").write_text(source)
    return SimpleNamespace(__file__=tmp_path / "routine.py", run=lambda *job: "here")


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_it_ends_with_its_caller(tmp_path, name):
    command = [sys.executable, "-c", CALLER, routine(tmp_path, ENDLESS).__file__, tmp_path / "busy"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as caller:
        wait_until((tmp_path / "busy").exists)
        family = psutil.Process(caller.pid).children(recursive=True)
        caller.send_signal(getattr(signal, name))
    assert family
    wait_until(lambda: all(map(ended, family)))


def test_a_time_limit_stops_a_flow_under_way(tmp_path, monkeypatch):
    endless = routine(tmp_path, "def run(*job): sum(range(10**18))")
    monkeypatch.setattr(compiled, "Worker", lambda _: Worker(endless))
    monkeypatch.setattr(compiled, "IN_PROCESS_ARCS", 600)  # above the network of the quick bound
    G, before = disk_graph(30, degree=12, seed=1), psutil.Process().children(recursive=True)
    cut = mspec.solve(G, "s", "t", time_limit=1)
    assert 0 < mspec.verify(G, "s", "t", cut).lower_bound < cut.value
    assert set(psutil.Process().children(recursive=True)) <= set(before)


def test_what_a_library_prints_is_neither_seen_nor_mistaken_for_the_answer(tmp_path, capfd):
    worker = Worker(routine(tmp_path, "import os\ndef run(x): os.write(1, b'noise'); return 2 * x"))
    assert [worker.run((x,), lambda: None) for x in (1, 2)] == [2, 4]
    worker.close()
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("python", ["", "missing", "there"])
def test_if_it_cannot_start_the_work_is_done_here(tmp_path, monkeypatch, python):
    if python != "there":
        monkeypatch.setattr(sys, "executable", python and str(tmp_path / python))
    assert Worker(routine(tmp_path, "raise ImportError")).run((1,), lambda: None) == "here"


@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_signal_while_it_is_idle_costs_no_answer(tmp_path, name):
    before = set(psutil.Process().children(recursive=True))
    worker = Worker(routine(tmp_path, "def run(x): return 2 * x"))
    assert worker.run((1,), lambda: None) == 2
    family = set(psutil.Process().children(recursive=True)) - before
    for process in family:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(getattr(signal, name))
    wait_until(lambda: name == "SIGINT" or all(map(ended, family)))
    assert worker.run((2,), lambda: None) == 4
    worker.close()


def test_if_it_dies_at_work_the_error_says_so(tmp_path, monkeypatch):
    launcher = tmp_path / "python"  # as in a venv on Windows, it stays and holds the pipes
    launcher.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit\n')
    launcher.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(launcher))
    worker = Worker(routine(tmp_path, "import os\ndef run(x): os._exit(9)"))
    with pytest.raises(mspec.MspecError, match="is memory short"):
        worker.run((1,), lambda: None)


def test_a_thread_can_solve_while_python_shuts_down():
    program = """
import threading, mspec
from mspec._fast import compiled
compiled.IN_PROCESS_ARCS = 0
def late():
    threading.main_thread().join()
    print(mspec.solve(mspec.examples.running_example(), "s", "t").value)
threading.Thread(target=late).start()
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "7\n"


def test_a_pool_forked_after_ilp_neither_shares_its_process_nor_blocks_the_exit():
    program = """
import multiprocessing.pool, mspec
def best(seed):
    G = mspec.examples.random_graph(6, seed=seed, max_weight=9)
    return mspec.ilp(G, "s", "t").value == mspec.brute_force(G, "s", "t").value
first = best(0)
pool = multiprocessing.get_context("fork").Pool(2)
print(first, pool.map(best, range(4)))
"""
    printed = subprocess.check_output([sys.executable, "-c", program], text=True, timeout=300)
    assert printed == "True [True, True, True, True]\n"
