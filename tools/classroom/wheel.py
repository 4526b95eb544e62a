"""Build the package's wheel, so that a student needs nothing but the pack."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tools import ROOT
from tools.classroom import PackError


def build(folder: Path) -> Path:
    """Write the wheel into `folder`, with no network."""
    with TemporaryDirectory() as scratch:
        # From a copy: setuptools leaves a build folder, whose stale files the next wheel gets.
        source = Path(scratch, "source")
        shutil.copytree(ROOT / "mspec", source / "mspec", ignore=lambda *_: ["__pycache__"])
        for pattern in ("pyproject.toml", "README*", "LICEN[CS]E*"):
            for file in ROOT.glob(pattern):
                shutil.copy(file, source)
        options = ["--no-deps", "--no-build-isolation", "--no-index", "--wheel-dir", scratch]
        command = [sys.executable, "-m", "pip", "wheel", *options, str(source)]
        result = subprocess.run(command, capture_output=True, text=True)
        if result.returncode != 0:
            raise PackError(f"Could not build the wheel:\n{result.stdout}{result.stderr}")
        [wheel] = Path(scratch).glob("*.whl")
        for old in folder.glob("*.whl"):
            old.unlink()
        return Path(shutil.copy(wheel, folder))
