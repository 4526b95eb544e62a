"""What a column's heading says: its name, its unit, and its role."""

import re
import unicodedata

# The plain names of each role. Where a table has several, the earliest counts.
X = ("x", "xcoord", "pointx", "easting", "westing")
Y = ("y", "ycoord", "pointy", "northing", "southing")
LONGITUDE = ("longitude", "lon", "lng", "long")
LATITUDE = ("latitude", "lat")
POINT = ("wkt", "wktgeom", "geometry", "geom", "thegeom", "stastext")
NAME = ("name", "label", "sensor", "sensorid", "station", "id")
COST = ("cost",)

#: Any heading that may be about the radius.
ABOUT_RADIUS = re.compile(r"^r$|radi(?:us|i)|range|reach|diam|coverage|units?$|uom$")
#: A heading that may say when a row was measured.
ABOUT_TIME = re.compile(
    r"(?:.*(?:date|time|timestamp)|utc|epoch|year|month|day|hour|.*edat)(?:utc)?$"
)

# Those of an edge list
WEIGHT = {"weight", "w", "value", "count", "dist", "distance", "length", "capacity", "cost"}
ROW_NUMBERS = {"", "id", "index", "key", "edgeid", "fid", "osmid", "suid", "unnamed0"}
TIMES = {"year", "yr", "month", "date", "datetime", "timestamp", "ts", "unixts", "epoch"}

_LABELS = {"name", "sharedname", "type", "class", "category", "group", "layer", "zip", "edge"}
_LABELS |= {"no", "nr", "idx", "row", *ROW_NUMBERS, *TIMES}
_IDENTIFIER = re.compile(  # but not "paid", "bid" or "number"
    r"(?:(?i:(?<!pa)(?<!\bb)(?<!_b)id|(?<![a-z])(?:code|date|timestamp)|[\W_](?:no|nr|number|idx|at))"
    r"|[a-z](?:Code|Date|No|Number))\W*$"
)

#: The length of each unit. "nm" is the nautical mile, since headings are read in any case.
METRES = {"mm": 0.001, "cm": 0.01, "m": 1, "km": 1000, "nmi": 1852, "nm": 1852}
METRES |= {"ft": 0.3048, "yd": 0.9144, "mi": 1609.344}

_SPELLINGS = {
    "nmi": r"nmi|nautical[ _]?miles?",
    "mm": r"mm|millimet(?:er|re)s?",
    "cm": r"cm|centimet(?:er|re)s?",
    "km": r"kms?|kilomet(?:er|re)s?",
    "m": r"m|met(?:er|re)s?",
    "nm": r"nm",
    "ft": r"ft|feet|foot",
    "yd": r"yds?|yards?",
    "mi": r"mi|miles?",
    "deg": r"deg|degrees?|dd|dms|°",
}
_UNIT = re.compile(
    r"[(\[](?:in )?([^(\[]*)[)\]]$"
    rf"|(?:[ _./-](?:in[ _])?|(?<=[a-z])(?=[A-Z]))((?i:{'|'.join(_SPELLINGS.values())}))$"
)


def name_and_unit(heading: str) -> tuple[str, str]:
    """Reduce "Sensor Radius (km)" or "sensor_radius_kilometres" to ("sensorradius", "km")."""
    text = unicodedata.normalize("NFKC", heading).strip()
    unit = _UNIT.search(text)
    name = re.sub(r"[\W_]", "", text[: unit.start()] if unit else text)
    name = name or text.strip("#_")  # "€" is a name, and "#" or "_" is none
    return name.casefold(), symbol((unit[1] or unit[2] or "").strip()) if unit else ""


def plain(heading: str) -> str:
    return name_and_unit(heading)[0]


def is_label(heading: str) -> bool:
    """Tell whether the numbers under a heading name things or dates, and measure nothing."""
    return plain(heading) in _LABELS or bool(_IDENTIFIER.search(heading))


def symbol(unit: str) -> str:
    """Write "Miles" as "mi". A unit that is not known stays as it is."""
    known = (short for short, words in _SPELLINGS.items() if re.fullmatch(words, unit, re.I))
    return next(known, unit)
