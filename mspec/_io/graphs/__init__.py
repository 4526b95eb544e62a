"""Graphs from files. Each format is read into a `RawGraph`, and `load` does the rest once."""

from mspec._io.graphs.load import GraphFile, load_graph
from mspec._io.graphs.vertices import Finder
