"""What every widget is made of. docs/widgets.md tells how a move travels.

controls, sensors, controls.js   each kind of control: its values and markup, and what a touch does
frame, experiment                a function from the controls' values to a picture and numbers
view, view.js, view.css          the markup, and what keeps it up to date
jupyter, jupyter.js              the traits, and the view's line to a kernel
page.js, python.js, worker.js    the view's line to Pyodide
link, link.js                    the controls in the page's address
graph.js, board.js, graph.css    the editor of the reader's own graph
"""

from mspec.widgets._runtime.controls import Choice, Control, Slider, Sliders, Subset, Toggle
from mspec.widgets._runtime.experiment import Experiment, GraphControl, or_error
from mspec.widgets._runtime.frame import Frame, Reading, Spot, spot
from mspec.widgets._runtime.link import graph_in_link, read_link
from mspec.widgets._runtime.sensors import SensorControl
from mspec.widgets._runtime.text import in_full, percent, route, show
from mspec.widgets._runtime.view import asset
from mspec.widgets._runtime.widget import Widget
