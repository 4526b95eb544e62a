"""Run notebooks and store their outputs: ``python -m tools.refresh [NOTEBOOK ...]``."""

import os
import sys
from pathlib import Path

import matplotlib.font_manager  # noqa: F401  (a kernel that had to list the fonts would say so)
import nbformat
from nbclient import NotebookClient

from tools import ROOT

CHAPTERS = ROOT / "chapters"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    """Run one notebook in its own folder. If a cell raises, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        coalesce_streams=True,
        extra_arguments=["--ext=tools.fallback"],
        resources={"metadata": {"path": str(path.parent)}},
    ).execute(env=os.environ | {"PYTHONPATH": str(ROOT)})
    _drop_what_varies(notebook)
    draft = path.with_suffix(".tmp")
    nbformat.write(notebook, draft)
    draft.replace(path)


def _drop_what_varies(notebook: nbformat.NotebookNode) -> None:
    """Remove widget identifiers and version numbers, so that an unchanged run makes no diff."""
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        if "remove-output" in cell.metadata.get("tags", []):  # a slider, which needs its kernel
            cell.outputs = []
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


if __name__ == "__main__":
    named = [Path(name) for name in sys.argv[1:]]
    for path in named or sorted(CHAPTERS.glob("*.ipynb")):
        print(f"Running {path.name}", flush=True)
        refresh(path)
