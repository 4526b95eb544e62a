"""A call or a command that worked in a release is still accepted, and means the same."""

import inspect
import json
import pkgutil
import shutil
from functools import partial
from importlib.resources import files
from pathlib import Path

import pytest

import mspec
from mspec._cli.running import main

CALLS = (Path(__file__).parent / "data" / "released-calls.txt").read_text("utf-8").splitlines()
FIELDS = (Path(__file__).parent / "data" / "released-fields.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.split()[0])
def test_a_released_call_still_binds(call):
    name, *words = call.split()
    bind = inspect.signature(pkgutil.resolve_name(name)).bind
    names = [word.rstrip("=") for word in words if word != "*"]
    in_order = names[: words.index("*")] if "*" in words else names

    by_keyword = {name: name for name in names}
    assert bind(**by_keyword).arguments == by_keyword
    assert bind(*in_order, **{n: n for n in names[len(in_order) :]}).arguments == by_keyword
    required = {name: name for name in names if name in words}
    assert bind(**required).arguments == required


@pytest.mark.parametrize("line", FIELDS, ids=lambda line: line.partition(" |")[0])
def test_a_released_result_keeps_its_fields(line):
    call, _, listed = line.partition(" | ")
    public = [*mspec.__all__, "barrier", "draw", "exercises", "widgets"]
    names = {name: getattr(mspec, name) for name in public}
    names["P"] = mspec.examples.running_example(), "s", "t"
    names["F"] = mspec.barrier.examples.four_gates()
    result, fields = eval(call, names), listed.split()
    has = result.__contains__ if isinstance(result, dict) else partial(hasattr, result)
    assert [field for field in fields if not has(field)] == []
    if isinstance(result, tuple):  # a program may unpack it
        assert list(result._fields) == fields[: len(result)]


def test_released_commands_give_the_same_values_under_the_same_keys(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in "network.csv", "sensors.csv":
        shutil.copy(files("mspec") / "data" / name, name)
    Path("costs.csv").write_text("vertex,cost\na,2")
    Path("places.csv").write_text("lon,lat\n-70.1,-33\n-70,-33")
    records = (Path(__file__).parent / "data" / "released-commands.jsonl").read_text("utf-8")
    for released in map(json.loads, records.splitlines()):  # in order: one verifies another's file
        line = released["line"]
        assert main([*line.split(), "--json"]) == 0, line
        answer = json.loads(capsys.readouterr().out)
        assert answer["value"] == pytest.approx(released["value"]), line
        kinds = {key: type(value).__name__ for key, value in answer.items()}
        assert kinds.items() >= released["keys"].items(), line
