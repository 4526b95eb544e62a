"""A chapter's cell in the page: it runs after just those statements above it that it needs."""

import json

import pytest

from mspec.exercises import _page, needed


def run(*cells):
    printed = []
    job = json.dumps({"earlier": cells[:-1], "code": cells[-1]})
    return json.loads(_page.run(job, printed.append)), printed[-1]


@pytest.mark.parametrize(
    ("cells", "text"),
    [
        (["x = 1\n1 / 0\nprint(x)", "import nowhere", "x"], "1"),
        (["x = 1 / 0", "x = 2", "x += 1", "x"], "3"),
        (["d = {}\nfor k in 'ab':\n    d[k] = 1", "d.pop('a')", "d"], "{'b': 1}"),
        (["def f():\n    return y", "y = 1", "z = f()", "y = 2", "z, f()"], "(1, 2)"),
        (["x = 1", "if False:\n    x = 2", "x"], "1"),
        (["v = 1", "w = [v for v in 'ab']", "v, w"], "(1, ['a', 'b'])"),
        (["def grow(x):\n    x.append(1)\na = []", "grow(a)", "a"], "[1]"),
        (["x = 1 / 0", "x = 5\nx"], "5"),
    ],
)
def test_the_value_is_that_of_a_notebook(cells, text):
    assert run(*cells) == ({"text": text}, "")


def test_a_local_name_needs_no_global_one():
    assert needed(["v = 1"], "def f(v):\n    return v") == []


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["\nx = 1 / 0", "x"], "A cell above failed. Line 2 raised ZeroDivisionError"),
        (["x = (", "1"], "A cell above failed. Line 1 is not valid Python"),
        (["x = 1", "\n\ny"], "Line 3 raised NameError"),
        (["x = 1", "\n)"], "Line 2 is not valid Python"),
    ],
)
def test_an_error_says_where_it_is(cells, message):
    assert run(*cells)[0]["message"].startswith(message)
