"""A widget as an ipywidget. tests/browser/test_jupyterlab.py drives one in JupyterLab."""

import json
import sys
from fractions import Fraction
from unittest.mock import Mock

import ipywidgets
import networkx as nx
import pytest
import traitlets
from IPython.core.formatters import DisplayFormatter

import mspec
from mspec import examples, widgets

NAMES = [name for name in widgets.__all__ if name.islower()]


def move(widget, **values):
    """Do what a view does, and return what it is told."""
    moves = {name: widget._state(**values)[name] for name in values}
    widget._handle_custom_msg(json.loads(json.dumps({"id": "mine", "moves": moves})), [])
    assert widget._shown["question"] == "mine"
    return widget._shown


@pytest.mark.parametrize("name", NAMES)
def test_each_control_is_a_trait_that_frame_takes_back(name):
    widget = getattr(widgets, name)()
    assert ipywidgets.VBox([widget]).children == (widget,)
    assert not any(hasattr(ipywidgets.DOMWidget, control) for control in widget._controls)
    values = {control: getattr(widget, control) for control in widget._controls}
    assert widget._state(**values) == widget._state()
    assert widget.numbers == widget.frame().numbers
    with pytest.raises(traitlets.TraitError, match="read-only"):
        widget.numbers = {}


def test_values_between_the_stops_give_the_solvers_answer():
    widget, G = widgets.scheme(), examples.running_example()
    widget.epsilon, widget.weights = 0.33, {("c", "a"): Fraction(22, 3)}
    G["a"]["c"]["weight"] = Fraction(22, 3)
    cut = mspec.fptas(G, "s", "t", epsilon=Fraction(33, 100), bound="bottleneck")
    assert widget.numbers["value"] == cut.value
    assert (widget.epsilon, widget.weights["a", "c"]) == (0.33, Fraction(22, 3))
    assert widget.frame().numbers == widgets.scheme().numbers  # `frame` starts afresh
    widget.epsilon = 0.1 + 0.2
    assert widget.epsilon == 0.3
    widget.epsilon = 1.4899999999999998
    assert widget.epsilon == 1.49


def test_a_move_reaches_links_and_observers_with_its_numbers():
    widget, slider, seen = widgets.scheme(), ipywidgets.FloatSlider(), []
    ipywidgets.link((widget, "epsilon"), (slider, "value"))
    widget.observe(lambda change: seen.append((change.new, widget.numbers["guarantee"])), "epsilon")
    move(widget, epsilon=0.5)
    assert slider.value == 0.5
    slider.value = 1
    assert seen == [(0.5, 10.5), (1, 14)]


def test_traits_use_the_callers_labels():
    G = nx.path_graph([9, 0, "0", (1, 2)])
    powers, partition = widgets.powers(G, 9, (1, 2)), widgets.partition(G, 9, (1, 2))
    move(powers, powers={"0": 1})
    move(partition, source_side={0})
    assert powers.powers == {0: 0, "0": 1} and set(powers.weights) == set(G.edges)
    assert partition.source_side == {0}
    with pytest.raises(TypeError, match="cannot be changed"):  # it would go unnoticed
        powers.powers[0] = 1


@pytest.mark.parametrize("epsilon", [0, -1, "1", None, 1e-9])
def test_a_refused_value_changes_nothing(epsilon):
    widget = widgets.scheme()
    with pytest.raises(mspec.InvalidInput, match="epsilon"):
        widget.epsilon = epsilon
    with pytest.raises(traitlets.TraitError), widget.hold_trait_notifications():
        widget.epsilon = epsilon
    assert (widget.epsilon, widget.numbers) == (2, widget.frame().numbers)


def test_a_move_that_gives_no_frame_is_answered_and_changes_nothing():
    widget = widgets.scheme()
    assert "epsilon" in move(widget, epsilon=0)["error"] and widget.epsilon == 2


def test_a_move_is_answered_though_an_observer_raises():
    widget = widgets.bottleneck()
    widget.observe(lambda _: 1 / 0, "power")
    assert "this is the bottleneck" in move(widget, power=3.5)["status"]


def test_a_network_too_large_for_both_schemes_is_only_measured():
    frame = widgets.faster_scheme().frame(epsilon=1e-5)
    assert frame.numbers["value_7"] is None and "too large" in frame.status


def test_in_colab_a_widget_names_the_manager_that_can_show_it(monkeypatch):
    colab = Mock(**{"_widgets._installed_url": "manager.js"})
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    # Colab's ipywidgets 7 has this method, which IPython tries first.
    monkeypatch.setattr(ipywidgets.Widget, "_ipython_display_", lambda self: None, raising=False)
    data, metadata = DisplayFormatter().format(widgets.powers())
    view = "application/vnd.jupyter.widget-view+json"
    assert view in data and "text/html" in data
    assert metadata[view] == {"colab": {"custom_widget_manager": {"url": "manager.js"}}}
