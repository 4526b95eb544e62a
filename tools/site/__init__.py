"""The Sphinx extension for the pages. static/ has their style, and the repairs to the theme."""

import shutil
from pathlib import Path
from typing import Any

import matplotlib.font_manager  # noqa: F401  (a kernel that had to list the fonts would say so)
from sphinx.application import Sphinx
from sphinx.config import Config

from tools import NODE_MODULES
from tools.site import figures, licences, solutions, typography

STATIC = Path(__file__).parent / "static"
MATHJAX_FILES = ["LICENSE", "es5/tex-chtml-full.js", "es5/a11y", "es5/output/chtml", "es5/sre"]


def add_static_folder(app: Sphinx, config: Config) -> None:
    config.html_static_path.append(str(STATIC))


def copy_mathjax(app: Sphinx) -> None:
    """Copy the renderer, its fonts and its screen-reader support into the site."""
    if app.builder.format != "html":
        return
    for name in MATHJAX_FILES:
        source = NODE_MODULES / "mathjax" / name
        target = Path(app.outdir, "_static", "mathjax", name.removeprefix("es5/"))
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target, dirs_exist_ok=True)
        else:
            shutil.copy(source, target)


def drop_unused_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Remove Thebe, the toggle buttons and saved widget state, which Jupyter Book always adds."""

    def is_unused(script: Any) -> bool:
        description = f"{script.filename} {script.attributes}".lower()
        return any(name in description for name in ("thebe", "toggle", "widget-state+json"))

    for files in context["script_files"], context["css_files"]:
        files[:] = [file for file in files if not is_unused(file)]


def empty_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme loads its icons twice: as a font, which is enough, and as 0.5 MB of script."""
    script = Path(app.outdir, "_static", "scripts", "fontawesome.js")
    if script.exists():
        script.write_text("")


def list_sources(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Give the bibliography's entries the role that their list requires of them."""
    if "body" in context:
        context["body"] = context["body"].replace('role="doc-biblioentry"', 'role="listitem"')


def name_front_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Otherwise the sidebar gives the book's title twice, one below the other."""
    context["root_title"] = "Welcome"


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("tools.site.api")
    app.setup_extension("tools.site.search")
    app.add_css_file("book.css", priority=900)
    app.add_js_file("book.js", loading_method="defer")
    app.connect("config-inited", add_static_folder)
    app.connect("builder-inited", copy_mathjax)
    app.connect("builder-inited", licences.write)
    app.connect("html-page-context", drop_unused_scripts, priority=900)
    app.connect("html-page-context", list_sources)
    app.connect("html-page-context", name_front_page, priority=900)
    app.connect("build-finished", empty_icon_script)
    app.connect("source-read", figures.attach_captions)
    app.add_post_transform(figures.InlineDrawings)
    app.add_post_transform(typography.Typeset)
    app.add_transform(solutions.FoldSolutionCode)
    app.add_post_transform(solutions.MoveGrades)
    app.add_post_transform(solutions.FoldSolutions)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
