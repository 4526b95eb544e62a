"""Widgets in real JupyterLab, answered by a real kernel."""

import io
from base64 import b64decode

import nbformat
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from mspec import widgets
from mspec.barrier import examples
from tests.browser.lab import opened_in_lab
from tests.browser.reader import OnPage
from tests.browser.test_own_graph import Drawing
from tools import ROOT

LINKED = """
import ipywidgets
from mspec import widgets

scheme = widgets.scheme()
scheme.weights = {("a", "c"): 7.3}  # before it has a view
slider = ipywidgets.FloatSlider(min=0.1, max=2, step=0.01)
ipywidgets.link((scheme, "epsilon"), (slider, "value"))
label = ipywidgets.Label()
ipywidgets.dlink((scheme, "numbers"), (label, "value"), lambda n: f"value {n['value']}")
ipywidgets.VBox([slider, label, scheme])
"""
CELLS = [LINKED, "widgets.way_through()", "scheme"]
DARK = {"@jupyterlab/apputils-extension/themes.jupyterlab-settings": {"theme": "JupyterLab Dark"}}


def connected(lab):
    lab.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        "?.connectionStatus === 'connected'"
    )


@pytest.fixture
def lab(browser, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS])
    stored = widgets.scheme()._repr_mimebundle_()
    del stored["application/vnd.jupyter.widget-view+json"]
    notebook.cells[0].outputs = [nbformat.v4.new_output("execute_result", stored)]
    notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "try.ipynb")
    with opened_in_lab(browser, tmp_path / "try.ipynb", DARK) as page:
        yield page


def test_links_sliders_and_a_drag(lab):
    connected(lab)
    # Until it is run, this notebook is like any download: not trusted, but with its picture.
    lab.wait_for_function("document.querySelector('.jp-OutputArea img')?.naturalWidth > 0")
    lab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(lab.locator(".mspec-widget")).to_have_count(3)
    scheme, field, twin = (OnPage(lab, root) for root in lab.locator(".mspec-widget").all())

    readout = lab.locator(".widget-vbox .widget-readout")

    def all_show(epsilon, weights):
        frame = widgets.scheme().frame(epsilon=epsilon, weights={("a", "c"): 7.3} | weights)
        expect(readout).to_have_text(f"{epsilon:.2f}")
        expect(lab.locator(".widget-vbox > .widget-label")).to_have_text(
            f"value {frame.numbers['value']}"
        )
        for view in scheme, twin:
            expect(view.part("status")).to_have_text(frame.status)
            expect(view.slider("Tolerance ε")).to_have_attribute("aria-valuetext", f"{epsilon:g}")
            view.shows(frame)

    all_show(2, {})
    scheme.slider("Tolerance ε").press("ArrowLeft")
    all_show(1.5, {})
    lab.locator(".widget-vbox .noUi-handle").press("ArrowLeft")  # to a value between two stops
    all_show(1.49, {})
    twin.set_weight("a–d", "6")  # which leaves both of the values between stops as they are
    all_show(1.49, {("a", "d"): 6})
    scheme.button("Reset").click()
    all_show(2, {("a", "c"): 7})

    # A graph typed in one view reaches the other, and the linked slider still works.
    Drawing(scheme).text.fill("s-a 9, a-b 2, b-t 5")
    expect(twin.root.get_by_label("Weight of a–b")).to_be_attached()
    twin.slider("Tolerance ε").press("ArrowLeft")
    expect(readout).to_have_text("1.50")
    frame = widgets.scheme().frame(graph="s-a 9, a-b 2, b-t 5", epsilon=1.5)
    for view in scheme, twin:
        expect(view.part("status")).to_have_text(frame.status)
        view.shows(frame)

    # A drag far past a corner ends exactly in that corner.
    centers = list(examples.welcome().centers)
    field.drag(field.button("Sensor 2:"), -200, 200)
    centers[1] = (0, 0)
    field.shows(widgets.way_through().frame(sensors=centers))
    lab.keyboard.press("ArrowUp")  # which JupyterLab would take to mean the cell above
    centers[1] = (0, 0.1)
    field.shows(widgets.way_through().frame(sensors=centers))
    assert lab.locator(".mspec-widget").count() == 3


# The second sensor alone loses ground, so its dot is the only orange one.
OVER_A_FIELD = """
from mspec import barrier

field = barrier.Field([(102, -18), (107, -16)], box=(100, -20, 110, -15))
for plotted in field.centers:
    draw.field(field, [0, 0.5], ax=plt.gca()).plot(*plotted, "o", color="magenta", ms=9)
    plt.show()
"""


def test_chapter_4s_own_slider_and_a_point_over_a_field(browser, tmp_path):
    notebook = nbformat.read(ROOT / "chapters" / "04-approximation-scheme.ipynb", as_version=4)
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    sources = [code[0], *(c for c in code if "coins(" in c or "interact(" in c), OVER_A_FIELD]
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(notebook, tmp_path / "own.ipynb")
    with opened_in_lab(browser, tmp_path / "own.ipynb", {}) as lab:
        connected(lab)
        lab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        pictures = lab.locator(".jp-OutputArea img")
        expect(pictures).to_have_count(4)
        still, live, *fields = (picture.get_attribute("src") for picture in pictures.all())
        assert live == still
        lab.locator(".noUi-handle").press("ArrowRight")
        expect(lab.locator(".widget-readout")).to_have_text("0.75")
        expect(lab.locator(".widget-output img")).not_to_have_attribute("src", still)

    images = [Image.open(io.BytesIO(b64decode(src.partition(",")[2]))) for src in fields]
    orange, magenta = (168, 98, 0), (255, 0, 255)
    first, second = (np.asarray(image.convert("RGB")) for image in images)
    covered = (second == magenta).all(axis=2)
    assert (first[covered] == orange).all(axis=1).any(), "the point is not on the sensor's dot"
