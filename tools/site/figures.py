"""Turn a code cell and the caption cell below it into a numbered figure.

MyST-NB wants a caption in the cell's metadata, where a reader in JupyterLab never sees it. So the
notebooks keep it in a Markdown cell tagged ``caption``, and it moves while the site is built.
"""

import html
import json
import re
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from mspec.draw import embedded

CAPTION_PREFIX = "**Figure.** "
# A notebook stores matplotlib's usual PNG. The site runs it with this cell first, to stay sharp.
VECTOR_CHARTS = nbformat.v4.new_code_cell(
    '%config InlineBackend.figure_formats = ["svg"]', metadata={"tags": ["remove-cell"]}
)


def attach_captions(app: Sphinx, docname: str, source: list[str]) -> None:
    """Move each caption cell's text into the metadata of the cell above it."""
    if not str(app.env.doc2path(docname)).endswith(".ipynb"):
        return
    notebook = json.loads(source[0])
    cells: list[dict[str, Any]] = [VECTOR_CHARTS]
    for cell in notebook["cells"]:
        if "caption" in cell["metadata"].get("tags", []):
            figure = cells[-1]["metadata"].setdefault("mystnb", {}).setdefault("figure", {})
            figure["caption"] = "".join(cell["source"]).removeprefix(CAPTION_PREFIX)
        else:
            cells.append(cell)
    source[0] = json.dumps({**notebook, "cells": cells})


class InlineDrawings(SphinxPostTransform):
    """Put SVG outputs into the page itself; inside an ``<img>`` they cannot follow its theme."""

    default_priority = 50  # after MyST-NB has chosen one format for each output
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for image in list(self.document.findall(nodes.image)):
            if image["uri"].endswith(".svg"):
                svg = Path(self.app.srcdir, image["uri"]).read_text(encoding="utf-8")
                image.replace_self(nodes.raw("", _labelled(svg, image.get("alt")), format="html"))


def _labelled(svg: str, alt: str | None) -> str:
    label = f' role="img" aria-label="{html.escape(alt)}"' if alt else ""
    inline = svg[svg.index("<svg") :] if 'class="mspec-scene' in svg else _plot(svg)
    return f'<div class="drawing"{label}>{inline}</div>'


def _plot(svg: str) -> str:
    """Wrap a figure of matplotlib's, which book.css turns light on dark in the dark theme."""
    width, height = map(float, re.findall(r'viewBox="0 0 (\S+) (\S+)"', svg)[0])
    return (
        f'<svg class="plot" viewBox="0 0 {width} {height}" width="{width}pt" height="{height}pt" '
        f'style="max-width:100%;height:auto">{embedded(svg.encode(), width, height)}</svg>'
    )
