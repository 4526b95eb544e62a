"""The Sphinx extension that makes the widgets and the exercises' editors live on the site.

A notebook stores a widget as a still picture with a recipe. Here the recipe becomes the widget's
controls and first frame, and the pages that have one get the script that starts Python.
"""

import html
import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from mspec.widgets import asset, rebuild
from tools.live import archive, cells, editor

STILL = re.compile(r'<div class="mspec-still" data-recipe="([^"]*)">')
PAGE_SCRIPTS = ["controls.js", "view.js", "link.js", "page.js"]
# No script is a module, which a page opened from a file could not load even to say what is wrong.
PARTS = [
    ('<div class="mspec-widget', "view.css", "page.js", "async", "worker.js"),
    ('<div class="mspec-editor| runs-here ', "editor.css", "editor.js", "defer", "runner.js"),
]
PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"]


class ReviveWidgets(SphinxPostTransform):
    """Replace each still picture by the whole widget."""

    default_priority = 50  # after MyST-NB has chosen one format for each output
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for raw in list(self.document.findall(nodes.raw)):
            if still := STILL.match(raw.astext()):
                markup = rebuild(html.unescape(still[1]))._html()
                raw.parent.replace(raw, nodes.raw("", markup, format="html"))


def add_assets(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Load each part's script and style only on the pages that have that part."""
    for marker, style, script, loading, worker in PARTS:
        if re.search(marker, context.get("body", "")):
            where: dict[str, Any] = {"data-worker": f"{worker}?v={archive.build().stem}"}
            app.add_css_file(f"live/{style}")
            app.add_js_file(f"live/{script}", loading_method=loading, **where)


def copy_runtime(app: Sphinx) -> None:
    """Write ``_static/live``: the scripts, Pyodide, and the Python that it runs."""
    if app.builder.format != "html":
        return
    folder = Path(app.outdir, "_static", "live")
    folder.mkdir(parents=True, exist_ok=True)
    texts = {
        "page.js": f'"use strict";\n{{\n{asset(*PAGE_SCRIPTS)}}}\n',
        "worker.js": asset("python.js", "worker.js"),
        "view.css": asset("view.css"),
        "graph.js": asset("board.js", "graph.js"),
        "graph.css": asset("graph.css"),
        **editor.assets(),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    for name in PYODIDE_FILES:
        # Many servers do not know that .mjs is JavaScript, and a browser then refuses to run it.
        shutil.copyfile(archive.PYODIDE / name, folder / name.replace(".mjs", ".js"))
    shutil.copytree(archive.build(), folder, dirs_exist_ok=True)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(cells.MarkCells)
    app.add_post_transform(editor.AddEditors)
    app.add_post_transform(ReviveWidgets)
    app.connect("builder-inited", copy_runtime)
    app.connect("html-page-context", add_assets)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
