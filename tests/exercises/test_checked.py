"""Every checked exercise in the notebooks: its solution passes, and its blank and mistakes fail."""

import ast
import re
import runpy
from contextlib import suppress
from operator import attrgetter
from pathlib import Path
from unittest.mock import Mock

import pytest

import mspec
from mspec.exercises import Attempt, Verdict, check, run_cell
from tools.site.solutions import checked_exercises

ROOT = Path(__file__).resolve().parents[2]
EXERCISES = [
    exercise
    for path in sorted((ROOT / "chapters").glob("[0-9]*.ipynb"))
    for exercise in checked_exercises(path)
]
every_exercise = pytest.mark.parametrize("exercise", EXERCISES, ids=lambda e: e.name)


MISTAKES = {
    name: functions
    for path in Path(__file__).with_name("wrong").glob("*.py")
    for name, functions in runpy.run_path(str(path))["WRONG"].items()
}


def shown(answer):
    """Write an answer as a verdict does."""
    attempt = Attempt([answer].pop)
    attempt()
    return attempt.answer


def test_the_checkers_are_those_of_the_notebooks():
    sources = [path.read_text("utf-8") for path in ROOT.glob("mspec/exercises/chapters/*.py")]
    checkers = re.findall(r'^@checker\(\s*"(.*?)"', "".join(sources), re.M)
    assert sorted(checkers) == sorted(exercise.name for exercise in EXERCISES)


def test_released_exercises_keep_the_names_that_notebooks_and_saved_attempts_know():
    released = """1-convex 1-paths 1-program 1-side 2-hungarian 2-local 2-uncross 3-halve 3-polish
    3-union 3-witnesses 4-copies 4-flow 4-tight 5-energy 5-network 5-rounding 6-doubling 6-levels
    6-loose 7-certificate 7-finer 7-midpoints 7-verifier 8-chains 8-depths 8-graph 8-stronger 9-fog
    9-reach 9-spare 10-gap 10-short"""
    assert {f"ex-{name}" for name in released.split()} <= {e.name for e in EXERCISES}


@every_exercise
def test_both_cells_end_in_the_same_check(exercise):
    call = ast.unparse(ast.parse(exercise.attempt).body[-1])
    assert re.fullmatch(rf"check\('{exercise.name}', \w+\)", call)
    assert ast.unparse(ast.parse(exercise.solution).body[-1]) == call


@every_exercise
def test_the_solution_passes(exercise):
    verdict = run_cell(exercise.solution, {})
    assert isinstance(verdict, Verdict) and verdict, verdict


@every_exercise
def test_the_blank_fails_and_is_called_blank(exercise):
    verdict = run_cell(exercise.attempt, {})
    assert not verdict and "returns nothing so far" in verdict.message


@every_exercise
def test_each_mistake_fails_on_an_input_that_is_shown(exercise, nothing_forbidden):
    assert MISTAKES[exercise.name]
    for mistake in MISTAKES[exercise.name]:
        verdict = check(exercise.name, mistake)
        assert not verdict, mistake
        assert verdict.answer, f"a plausible attempt returns something: {verdict}"
        assert "not of the form" not in verdict.message
        assert len(verdict.example) < 600, "the input is not small"
        name = verdict.example.splitlines()[-1].removeprefix("list(").partition("(")[0]
        assert shown(run_cell(verdict.example, {name: mistake})) == verdict.answer


GIVEAWAYS = {
    "ex-2-hungarian": "cover",
    "ex-3-union": "bottleneck",
    "ex-6-levels": "solve",
    "ex-6-doubling": "two_approximation",
    "ex-8-graph": "barrier.to_graph",
    "ex-8-chains": "barrier.resilience",
    "ex-10-nearest": "solve",
}


@pytest.mark.parametrize(("name", "function"), GIVEAWAYS.items())
def test_a_right_answer_fails_if_it_calls_what_gives_it_away(name, function):
    [exercise] = (exercise for exercise in EXERCISES if exercise.name == name)
    names, alias = {}, attrgetter(function)(mspec)
    run_cell(exercise.solution, names)
    solution = names[ast.parse(exercise.solution).body[-1].value.args[1].id]

    def peeking(*args):
        with suppress(Exception):
            alias(*args[: alias.__code__.co_argcount])
        return solution(*args)

    assert check(name, peeking).message.startswith(f"It calls {alias.__name__}, ")


@every_exercise
def test_junk_is_read_and_refused_in_the_checkers_own_words(exercise):
    for junk in None, "junk", -1, float("nan"), object, [[]], {"x": "y"}, (None, None):
        verdict = check(exercise.name, Mock(return_value=junk, __name__="junk"))
        assert not verdict and verdict.answer == shown(junk), verdict
        assert not re.search(r"\wError\b", verdict.message), verdict
