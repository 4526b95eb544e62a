"""From a file to its text."""

import gzip
import io
import json
import logging
import os
import re
import zlib
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from bs4 import UnicodeDammit

from mspec._base import printable, quoted
from mspec._columns import Notify, Origin
from mspec._io.options import TextOptions
from mspec.errors import InvalidInput

MAX_BYTES = 250_000_000
MAX_DEPTH = 100
MAX_VERTICES = 2_000_000  # or sensors
MAX_EDGES = 5_000_000  # or lines of a table
MAX_TAGS = 10_000_000

FilePath = str | os.PathLike[str]

_NOT_TEXT = {
    b"PK\x03\x04": "this is a workbook or a zip archive; save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "this is a workbook; save the sheet as CSV",
    b"SQLite format 3\0": "this is a GeoPackage or another SQLite database; export the layer as"
    " GeoJSON or CSV, as 'ogr2ogr points.geojson FILE' does",
    b"\0\0\x27\x0a": "this is a shapefile; export it as 'ogr2ogr points.geojson FILE' does",
    b"PAR1\x15": "this is a Parquet file; export it as CSV",
}
_ENCODINGS = ("utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be", "windows-1252")
_NAME_IT = "save it as UTF-8, or name its encoding, as in --encoding cp1250"
# A declaration that can be read as ASCII is not in UTF-16, whatever it says.
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,40}encoding=["'](?!(?i:utf-?16))([\w-]{1,30})""")
_JSON_BRACKET = re.compile(r'((?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)*+)(.?)', re.DOTALL)
_JSON_KEY = re.compile(r'"(nodes|links|edges|elements)"\s*+:\s*+$')

logging.getLogger("bs4.dammit").addHandler(logging.NullHandler())  # the refusal below says more


@dataclass(frozen=True)
class Source(Origin):
    """A file's text, with "\\n" for every kind of line end."""

    text: str
    options: TextOptions

    def limit_depth(self, depth: int) -> None:
        self.limit(depth, MAX_DEPTH, "levels of nesting")

    def lines(self, most: int = MAX_EDGES) -> list[str]:
        self.limit(self.text.count("\n"), most, "lines")
        return self.text.split("\n")

    @property
    def ending(self) -> str:
        return os.path.splitext(self.name.lower().removesuffix(".gz"))[1][1:]

    def json(self, parse_float: Callable[[str], Any] = Decimal) -> Any:
        self._measure_json()
        try:
            return json.loads(self.text, parse_float=parse_float, object_pairs_hook=_object)
        except json.JSONDecodeError as error:
            cause = f"{error.msg.removesuffix(' at')} at column {error.colno}"
            raise self.error(f"this is not valid JSON: {cause}", error.lineno) from None
        except _Repeated as error:
            raise self.error(f"the field {quoted(error.args[0])} is given twice") from None
        except (ValueError, ArithmeticError):
            raise self.error("a number is too long") from None

    def _measure_json(self) -> None:
        """Check the limits on the text, since its objects take twenty times the memory."""
        lists: list[str | None] = []  # for each open bracket, its name if it is a list of a graph
        entries: Counter[str | None] = Counter()
        objects = 0
        for before, bracket in map(re.Match.groups, _JSON_BRACKET.finditer(self.text)):
            if bracket in ("[", "{"):
                if bracket == "{":
                    objects += 1
                entries[lists[-1] if lists else None] += 1
                key = _JSON_KEY.search(before[-100:]) if bracket == "[" else None
                lists.append(key[1] if key else None)
                if len(lists) > MAX_DEPTH:
                    self.limit_depth(len(lists))
            elif lists:
                entries[lists.pop()] += before.count(",")  # plain numbers or names
            if entries["nodes"] > MAX_VERTICES or objects > MAX_VERTICES + MAX_EDGES:
                break
        mixed = entries["elements"] - self.text.count('"source"')  # Cytoscape's one list of both
        self.limit(max(entries["nodes"], mixed), MAX_VERTICES, "vertices")
        self.limit(entries["links"] + entries["edges"], MAX_EDGES, "edges")
        self.limit(objects, MAX_VERTICES + MAX_EDGES, "objects")


class _Repeated(Exception):
    """A JSON object has a field twice, and `json` would keep the last without a word."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise _Repeated(Counter(name for name, _ in pairs).most_common(1)[0][0])
    return fields


def open_source(path: FilePath, notify: Notify, options: TextOptions) -> Source:
    if not isinstance(path, str | os.PathLike):
        raise InvalidInput(f"expected the path of a file, not {type(path).__name__}")
    file = Origin(printable(os.fsdecode(path)), notify)
    text = _decoded(file, _content(file, path), options.encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a")  # old Windows programs end a file with Ctrl-Z
    if skip_rows := options.skip_rows:
        # They stay as blank lines, so that the others keep their numbers.
        rest = text.split("\n", min(skip_rows, MAX_EDGES))[skip_rows:]
        if not "".join(rest).strip():
            raise file.error(f"nothing is left after --skip-rows {skip_rows}")
        text = "\n" * skip_rows + rest[0]
    if not text or text.isspace():
        raise file.error("the file is empty", 1)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        cause = "this is not text; export it as CSV, or give an --encoding such as utf-16le"
        raise file.error(cause, line)
    return Source(file.name, notify, text, options)


def _content(file: Origin, path: FilePath) -> bytes:
    try:
        with open(path, "rb") as stream:
            file.limit(os.fstat(stream.fileno()).st_size, MAX_BYTES, "bytes")
            content = _to_the_limit(stream)  # a pipe does not tell its size
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "no file can have that name")
        raise InvalidInput(f"cannot read {file.name}: {cause}") from None
    if content.startswith(b"\x1f\x8b"):
        try:
            content = _to_the_limit(gzip.GzipFile(fileobj=io.BytesIO(content)))
        except (OSError, EOFError, zlib.error):
            raise file.error("the compressed file is damaged, or cut short") from None
    file.limit(len(content), MAX_BYTES, "bytes")
    for start, cause in _NOT_TEXT.items():
        if content.startswith(start):
            raise file.error(cause)
    return content


def _to_the_limit(stream: io.BufferedIOBase) -> bytes:
    """Read in pieces, since one call would reserve the whole limit for any file."""
    pieces = iter(lambda: stream.read(2**16), b"")
    return b"".join(islice(pieces, MAX_BYTES // 2**16 + 1))


def _decoded(file: Origin, content: bytes, encoding: str | None) -> str:
    if encoding is None and (xml := _XML_ENCODING.match(content)):
        encoding = xml[1].decode()
    if encoding is not None:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            raise file.error(f"this is not valid {encoding}; {_NAME_IT}", line) from None
        except (LookupError, TypeError, ValueError):
            raise file.error(f"the encoding {quoted(encoding)} is unknown; {_NAME_IT}") from None
    decoded = UnicodeDammit(content, user_encodings=["utf-8", "windows-1252"])
    text, found = decoded.unicode_markup or "", decoded.original_encoding
    if text and (found not in _ENCODINGS or decoded.contains_replacement_characters):
        # Anything else is a guess that could turn two names into one.
        raise file.error(f"this is not text in Unicode or Windows-1252; {_NAME_IT}")
    if found == "windows-1252":
        file.note(f"it was read as Windows-1252; if names are garbled, {_NAME_IT}")
    return text
