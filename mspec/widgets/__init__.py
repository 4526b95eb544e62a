"""The book's experiments, live in Jupyter and in the online book.

With no argument each widget shows the book's own example, and each also takes your graph or your
field. A graph may have up to 30 vertices besides s and t, and 80 edges; it is drawn at its ``pos``
attributes if it has them. A field that can be dragged may have up to 30 sensors.

>>> from mspec import examples, widgets
>>> mine = widgets.partition(examples.from_text("s-a 4, a-b 3, b-t 5"))
>>> mine.frame(source_side={"a"}).numbers["value"]
3
"""

from mspec.widgets._barrier import barrier
from mspec.widgets._bottleneck import bottleneck
from mspec.widgets._faster_scheme import faster_scheme
from mspec.widgets._laboratory import laboratory
from mspec.widgets._partition import partition
from mspec.widgets._powers import powers
from mspec.widgets._remote import rebuild
from mspec.widgets._rounds import rounds
from mspec.widgets._runtime import Frame, Widget, asset
from mspec.widgets._scheme import scheme
from mspec.widgets._strait import strait
from mspec.widgets._uncross import uncross
from mspec.widgets._variants import variants
from mspec.widgets._way_through import way_through

__all__ = [
    "way_through",
    "powers",
    "partition",
    "bottleneck",
    "scheme",
    "variants",
    "faster_scheme",
    "rounds",
    "barrier",
    "strait",
    "uncross",
    "laboratory",
    "Widget",
    "Frame",
]
