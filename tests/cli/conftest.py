"""Run the command in this process."""

import json
import shlex
from importlib.resources import files
from pathlib import Path

import pytest

from mspec._cli.running import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in a folder with the samples, and check its exit status."""
    monkeypatch.chdir(tmp_path)
    for name in "network.csv", "sensors.csv", "shores.geojson":
        Path(name).write_bytes((files("mspec") / "data" / name).read_bytes())

    def command(line, status=0):
        try:
            found = main(shlex.split(line))
        except SystemExit as stop:
            found = stop.code
        out, command.err = capsys.readouterr()
        assert found == status, command.err
        return json.loads(out) if "--json" in line and out else out

    return command
