"""The book's colours, as a drawing's SVG gives them: for a light page, and for a dark one."""

import re

from mspec import draw


def shades(name):
    scene = draw.Scene((0, 0, 1, 1))
    scene.dot((0, 0), stroke=name)
    return re.search(r'\[stroke="(#\w+)"\]\{stroke:(#\w+)', scene.svg()).groups()


NAMED = re.search(r"The colours are (.*?)\.", draw.Scene.__doc__, re.S)[1]
COLORS = {name: shades(name) for name in re.split(r",\s+|\s+and\s+", NAMED)}
