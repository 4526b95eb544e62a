"""`Widget`: an ipywidget where anywidget is installed, and elsewhere the experiment alone."""

import warnings
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING or find_spec("anywidget"):
    from mspec.widgets._runtime.jupyter import LiveExperiment as Base
else:
    from mspec.widgets._runtime.experiment import Experiment

    class Base(Experiment):
        @property
        def graph(self) -> Any:
            return self._graph and self._graph.value

        def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
            advice = "this is a still picture; for the controls, install anywidget"
            warnings.warn(advice, stacklevel=2)
            return self._still(self.frame())


class Widget(Base):
    """An experiment that is live in Jupyter and in the online book.

    End a notebook cell with one to show it. The functions of `mspec.widgets` make them.

    With the package's ``notebook`` extra installed it is an ``ipywidgets.DOMWidget``, which can go
    in a box. Each control is then a trait of its own name, to read, set, link or observe. It
    takes whatever `frame` takes. The read-only trait ``numbers`` is `Frame.numbers` for the
    present values. Setting ``graph`` puts the other controls back where they start.

    Examples
    --------
    >>> import ipywidgets
    >>> from mspec import widgets
    >>> widget, slider = widgets.bottleneck(), ipywidgets.FloatSlider(max=9)
    >>> link = ipywidgets.link((widget, "power"), (slider, "value"))
    >>> box = ipywidgets.VBox([slider, widget])
    >>> slider.value = 3.7
    >>> widget.power, widget.numbers["separated"]
    (3.7, True)
    """
