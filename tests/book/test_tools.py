"""The machinery that the book relies on to notice its own mistakes."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from mspec import listing
from tools import ROOT
from tools.refresh import refresh


def test_the_lock_file_pins_every_package_and_names_no_registry():
    packages = json.loads((ROOT / "package-lock.json").read_text("utf-8"))["packages"]
    del packages[""]
    assert packages and all("integrity" in p and "resolved" not in p for p in packages.values())


def write_notebook(path, source):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), path)
    return path


def run_pytest(folder, *arguments, **variables):
    command = [sys.executable, "-m", "pytest", "--disable-plugin-autoload", *arguments]
    environment = os.environ | variables
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_refreshing_twice_changes_nothing(tmp_path):
    path = write_notebook(tmp_path / "slider.ipynb", "import ipywidgets\nipywidgets.IntSlider()")
    refresh(path)
    first = path.read_text()
    refresh(path)
    assert "IntSlider(value=0)" in first
    assert path.read_text() == first


def test_a_notebook_that_raises_is_left_as_it_was(tmp_path):
    path = write_notebook(tmp_path / "broken.ipynb", "assert 3 + 4 == 8")
    before = path.read_text()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_text() == before
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "source",
    [
        "def test_it(): pytest.skip('no browser')",
        "@pytest.mark.skipif(True, reason='no browser')\ndef test_it(): pass",
        "pytest.skip('no browser', allow_module_level=True)",
    ],
)
def test_a_skip_fails_where_skips_are_forbidden(tmp_path, source):
    shutil.copy(Path(__file__).parents[1] / "conftest.py", tmp_path)
    (tmp_path / "test_skipping.py").write_text(f"import pytest\n{source}\n")
    assert "1 skipped" in run_pytest(tmp_path, MSPEC_NO_SKIP="0").stdout
    strict = run_pytest(tmp_path, MSPEC_NO_SKIP="1")
    assert strict.returncode in (pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.INTERRUPTED)
    assert "allows no skip" in strict.stdout


class Documented:
    """A class.

    More about it.
    """

    def double(self, x):
        """Double x.

        More about it.
        """
        return 2 * x  # a comment stays


def test_a_listing_is_the_source_with_short_docstrings():
    assert listing(Documented).code.splitlines() == [
        "class Documented:",
        '    """A class."""',
        "",
        "    def double(self, x):",
        '        """Double x."""',
        "        return 2 * x  # a comment stays",
    ]
