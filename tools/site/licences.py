"""Gather the licences of what the site and the course pack carry into ``_static/licences.txt``."""

import json
import re
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from sphinx.application import Sphinx

from tools import NODE_MODULES

KEPT_HERE = Path(__file__).with_name("licence_texts")  # of what arrives without its licence
DISTRIBUTIONS = [
    "networkx",
    "myst-nb",
    "pydata-sphinx-theme",
    "sphinx",
    "sphinx-book-theme",
    "sphinx-copybutton",
    "sphinx-design",
    "sphinx-exercise",
    "sphinx-proof",
    "sphinx-thebe",
    "sphinx-togglebutton",
]


def texts() -> Iterator[tuple[str, str]]:
    """Yield each name with its licence."""
    for path in sorted(KEPT_HERE.glob("*.txt")):
        yield path.stem, path.read_text("utf-8")
    lock = json.loads(NODE_MODULES.with_name("package-lock.json").read_text("utf-8"))
    for folder, package in lock["packages"].items():
        if folder and not package.get("dev"):
            for path in NODE_MODULES.parent.joinpath(folder).glob("LICENSE*"):
                yield folder.removeprefix("node_modules/"), path.read_text("utf-8")
    for name in DISTRIBUTIONS:
        yield name, _installed(name, r"dist-info/.*LICENSE")
    yield "DejaVu, the typeface of the charts", _installed("matplotlib", "LICENSE_DEJAVU")


def _installed(distribution: str, pattern: str) -> str:
    files = metadata.files(distribution) or []
    return next(file for file in files if re.search(pattern, file.as_posix())).read_text("utf-8")


def write(app: Sphinx) -> None:
    parts = [f"{name}\n{'=' * len(name)}\n\n{text.strip()}\n" for name, text in texts()]
    target = Path(app.outdir, "_static", "licences.txt")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text("\n\n".join(parts), encoding="utf-8-sig")  # servers name no encoding
