"""The notebooks run as they are handed out: alone, in a Python that has only the pack's wheel."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.classroom.test_notebooks import SOURCES, cells, every_notebook, tagged

CLEAN = os.environ | {"PYTHONPATH": "", "PYTEST_ADDOPTS": ""}


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, env=CLEAN, capture_output=True, text=True)


def python_without_the_package(folder):
    """Make an environment that borrows this one's libraries, but not its editable mspec."""
    venv.create(folder, symlinks=True)
    packages = sysconfig.get_path("purelib", "venv", {"base": folder})
    # Python does not follow the .pth files of a folder that is itself named in one.
    Path(packages, "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin" / "python"


@pytest.fixture(scope="module")
def python(pack, tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    python = python_without_the_package(folder)
    [wheel] = pack.glob("*.whl")
    options = ["--no-index", "--no-deps", "--ignore-installed"]
    result = run(
        sys.executable, "-m", "pip", "--python", python, "install", *options, wheel, cwd=folder
    )
    assert result.returncode == 0, result.stderr
    place = run(python, "-c", "import mspec; print(mspec.__file__)", cwd=folder).stdout
    assert Path(place).resolve().is_relative_to(folder.resolve())
    return python


def nbval(python, notebook, folder):
    folder.mkdir()
    shutil.copy(notebook, folder)
    options = "--disable-plugin-autoload -p nbval.plugin --nbval --nbval-current-env -xq"
    return run(python, "-m", "pytest", *options.split(), cwd=folder)


def code(some_cells):
    found = [cell for cell in some_cells if cell.cell_type == "code"]
    return [(c.source, [o.get("data") or o.get("text") for o in c.outputs]) for c in found]


@every_notebook
def test_the_editions_have_the_code_that_the_book_and_the_students_site_run(pack, source):
    for edition, left_out in (
        ("instructor", ["remove-cell"]),
        ("student", ["remove-cell", "solution"]),
    ):
        absent = [cell for tag in left_out for cell in tagged(tag, source)]
        kept = [cell for cell in cells(source) if cell not in absent]
        assert code(cells(pack / edition / source.name))[1:] == code(kept)


def test_no_solution_needs_a_name_from_a_hidden_cell(pack):
    notebooks = sorted(pack.glob("instructor/*.ipynb"))
    ruff = sys.executable, "-m", "ruff", "check", "--isolated", "--no-cache", "--select", "F821"
    result = run(*ruff, *notebooks, cwd=pack)
    assert len(notebooks) == len(SOURCES) and result.returncode == 0, result.stdout


@pytest.mark.parametrize(
    "name", ["student/04-approximation-scheme.ipynb", "instructor/09-real-barrier.ipynb"]
)
def test_a_notebook_runs_on_the_wheel_and_gives_its_stored_outputs(python, pack, name, tmp_path):
    """These two use the style sheet, the widgets' scripts and the package's data."""
    result = nbval(python, pack / name, tmp_path / "empty")
    assert result.returncode == 0, result.stdout
    assert f"{len(code(cells(pack / name)))} passed" in result.stdout


def test_without_the_package_the_first_cell_says_how_to_install_it(pack, tmp_path):
    python = python_without_the_package(tmp_path / "environment")
    result = nbval(python, pack / "student" / SOURCES[0].name, tmp_path / "empty")
    assert "1 failed" in result.stdout and "passed" not in result.stdout
    [wheel] = pack.glob("*.whl")
    assert f'pip install "{wheel.name}[notebook]"' in result.stdout
