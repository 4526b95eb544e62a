"""What only a real process shows: pipes, signals and the terminal's encoding."""

import errno
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from unittest.mock import Mock

import pytest

from mspec._cli import output

ROOT = Path(__file__).resolve().parents[2]
MSPEC = [sys.executable, "-m", "mspec"]
SOLVE = [*MSPEC, "solve", "--source", "s", "--target", "t"]


def test_a_closed_pipe_is_not_an_error_message():
    reading, writing = os.pipe()
    os.close(reading)
    command = [*SOLVE, "mspec/data/network.csv"]
    result = subprocess.run(command, cwd=ROOT, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


def test_ctrl_c_leaves_one_line_and_no_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    process = subprocess.Popen(
        [*SOLVE, tmp_path / "pipe", "--certificate", tmp_path / "c.json"],
        cwd=ROOT,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # ignored in the background
    )
    pipe = None
    while pipe is None:  # it opens once the command is reading
        assert process.poll() is None
        time.sleep(0.05)
        with suppress(OSError):
            pipe = os.open(tmp_path / "pipe", os.O_WRONLY | os.O_NONBLOCK)
    process.send_signal(signal.SIGINT)
    os.close(pipe)
    error = process.communicate(timeout=60)[1]
    assert process.returncode == 130 and error.startswith("mspec: interrupted")
    assert os.listdir(tmp_path) == ["pipe"]


def test_input_from_a_pipe_and_a_terminal_without_accents():
    result = subprocess.run(
        [*SOLVE, "/dev/stdin"],
        input="source,target,weight\ns,São,1\nSão,t,2".encode(),
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        cwd=ROOT,
        capture_output=True,
    )
    assert (result.returncode, result.stderr) == (0, b"") and b"S\\xe3o" in result.stdout


def shell(rest, folder):
    """Solve a file that gives a note, with the shell's redirections."""
    (folder / "g.txt").write_text("s a 1\na t 2")
    line = f"{shlex.join(SOLVE)} g.txt {rest}"
    return subprocess.run(["sh", "-c", line], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_the_answer_needs_no_standard_error(tmp_path, redirection):
    result = shell(f"--json --certificate c.json {redirection}", tmp_path)
    assert (result.returncode, json.loads(result.stdout)["value"]) == (0, 1)
    assert json.loads((tmp_path / "c.json").read_text())["value"] == 1
    result = shell(f"--epsilon much {redirection}", tmp_path)
    assert (result.returncode, result.stdout) == (2, "")


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("--certificate /dev/stdout", "the answer or the notes go there"),
        ("--certificate /dev/stdout > answer.txt", "the answer or the notes go there"),
        (">&-", "standard output is closed"),
        (">/dev/full", "No space"),
    ],
)
def test_an_answer_that_would_be_lost_is_an_error(tmp_path, rest, cause):
    result = shell(rest, tmp_path)
    assert result.returncode == 2 and cause in result.stderr


def test_a_closed_pipe_as_windows_reports_it(run, monkeypatch):
    monkeypatch.setattr(output, "publish", Mock(side_effect=OSError(errno.EINVAL, "Invalid")))
    run("solve network.csv --source s --target t", 141)
    assert run.err == ""
