"""An instructor's own exercise, written with the public names only."""

import re
import sys
from pathlib import Path

import pytest

import mspec
from mspec.exercises import as_number, check, checker, require, small_graphs


def heaviest(G):
    return max(w for _, _, w in G.edges(data="weight"))


def test_the_example_in_the_manual_runs():
    manual = (Path(__file__).parents[2] / "docs" / "exercises.md").read_text("utf-8")
    [example] = re.findall(r"```python\n([^`]*@checker[^`]*)```", manual)
    exec(example, {"__name__": "manual"})


def test_an_own_exercise_passes_only_the_right_answer_and_can_be_written_again():
    @checker("heaviest")
    def judge(attempt):
        for G in small_graphs(20):
            require(as_number(attempt(G)) == heaviest(G), "An edge is heavier.")

    assert check("heaviest", heaviest)
    assert check("heaviest", lambda G: 0).message == "An edge is heavier."
    assert "is text" in check("heaviest", lambda G: "9").message

    @checker("heaviest")
    def with_assert(attempt):
        assert attempt(1) == 2, "Add one."

    verdict = check("heaviest", lambda n: n)
    assert verdict.message.startswith("Add one.") and verdict.example == "attempt(1)"


@pytest.mark.parametrize("judge", [lambda attempt: attempt() == 7, lambda attempt: None])
def test_a_checker_that_could_fail_nobody_is_refused(judge):
    checker("toothless")(judge)
    with pytest.raises(mspec.InvalidInput, match="fail it with require"):
        check("toothless", lambda: 0)


def test_a_checker_needs_a_name_of_its_own():
    with pytest.raises(mspec.InvalidInput, match="choose another name"):
        checker("ex-8-graph")(heaviest)
    with pytest.raises(mspec.InvalidInput, match="needs its exercise's name"):
        checker(heaviest)


@pytest.mark.parametrize(
    "limits", [{"max_vertices": 1, "max_weight": 2}, {"max_vertices": 19}, {"max_weight": 0}]
)
def test_more_graphs_than_there_are_is_refused(limits):
    with pytest.raises(mspec.InvalidInput):
        small_graphs(5, **limits)


def test_a_forbidden_function_is_named_as_the_student_called_it_and_the_checker_may_use_it():
    @checker("by-hand", forbid=[mspec.solve])
    def judge(attempt):
        field = mspec.barrier.examples.welcome()
        require(attempt(field) == mspec.barrier.minimum_shrinkage(field).value, "No.")

    value = mspec.barrier.minimum_shrinkage(mspec.barrier.examples.welcome()).value
    assert check("by-hand", lambda field: value)
    verdict = check("by-hand", lambda field: mspec.barrier.minimum_shrinkage(field).value)
    assert verdict.message.startswith("It calls minimum_shrinkage, ") and sys.getprofile() is None
