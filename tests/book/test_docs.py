"""What the README and docs/ show is what the project does."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
PAGES = [README, ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_example_runs_as_shown():
    result = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert result.attempted > 0 and result.failed == 0


def test_the_commands_print_what_is_shown():
    shown = re.findall(r"^\$ (mspec .*?)\n(.*?)^\.\.\.$", README.read_text("utf-8"), re.M | re.S)
    assert len(shown) == 2
    for command, start in shown:
        words = [sys.executable, "-m", *shlex.split(command)]
        assert subprocess.check_output(words, cwd=ROOT, text=True).startswith(start)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page == README or f"({page.relative_to(ROOT).as_posix()})" in README.read_text("utf-8")
