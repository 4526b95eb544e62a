"""Disks, boxes and land on a plane. It is all plain Python, so that the browser can run it.

index         which disks or segments are near a place
outline       a box with its walls, and the unit frame
land          shores and islands
diagram       the power diagram, along which a way through runs
roadmap       that diagram together with the coasts
passage       the way through a channel
straighten    shortcuts
arrangement   the arcs that circles cut each other into
"""

from mspec.barrier._geometry.arrangement import Arrangement, Corner, Leg, across
from mspec.barrier._geometry.diagram import PowerDiagram
from mspec.barrier._geometry.index import Coasts, DiskIndex, Node
from mspec.barrier._geometry.land import PERIMETER, Contact, Land, Landform, Part, Sighting, tuples
from mspec.barrier._geometry.outline import Disk, Outline, Rectangle, UnitFrame
from mspec.barrier._geometry.passage import passage
from mspec.barrier._geometry.straighten import Stop, straighten
