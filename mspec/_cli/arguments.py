"""The command's options and its help."""

import argparse
import math
import re
from collections.abc import Sequence
from importlib import metadata
from typing import Any, NoReturn

from mspec._columns.origin import printable

MEASURES = ("shrinkage", "breach", "resilience", "thickness", "exposure")
#: The options that go to the readers as they are.
TABLE_OPTIONS = ("columns", "decimal", "encoding", "skip_rows")
FIELD_OPTIONS = ("radius", "box", "crossing", "shores", "crs", "max_distortion", *TABLE_OPTIONS)

_SOLVE = """\
  mspec solve network.csv --source s --target t
  mspec solve flights.csv --source LGA --target LAX --merge sum --certificate proof.json
  mspec solve flights.csv --source LGA --source JFK --target LAX --target SFO
  mspec solve roads.graphml --source 1 --target 9 --weight length --epsilon 0.01 --plot cut.svg
"""
_VERIFY = """\
  mspec verify flights.csv proof.json
  mspec verify counted.txt proof.json --skip-rows 1
"""
_BARRIER = """\
  mspec barrier sensors.csv --plot field.png
  mspec barrier positions.txt --columns x,y,radius --measure resilience
  mspec barrier airports.csv --radius 40 --box -109 37 -102 41 --json
  mspec barrier sensors.csv --shores shores.geojson --critical 3 --geojson answer.geojson
"""
_STATUS = """
exit status: 0 for an answer, 1 for an infeasible problem or a false certificate,
2 for bad input, 3 for a fault in mspec. Notes on what was merged or left out go
to standard error.
"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"mspec: error: {printable(message)}\nSee '{self.prog} --help'.\n")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="mspec",
        **_help(
            "Minimum shared-power edge cuts of graphs, and barrier coverage of sensor fields.",
            _SOLVE + _VERIFY + _BARRIER,
        ),
    )
    parser.add_argument("--version", action="version", version=f"mspec {_version()}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary, examples, add_options in (
        ("solve", "separate two vertices with the least total power", _SOLVE, _solve),
        ("verify", "check a certificate against its graph", _VERIFY, _verify),
        ("barrier", "measure how hard a field of sensors is to cross", _BARRIER, _barrier),
    ):
        command = commands.add_parser(
            name, help=summary, **_help(f"{summary.capitalize()}.", examples)
        )
        add_options(command)
        command.add_argument("--json", action="store_true", help="print one JSON object")
    if not argv:
        parser.exit(2, parser.format_help())
    return parser.parse_args(_with_negative_corners(argv))


def _help(description: str, examples: str) -> dict[str, Any]:
    return {
        "description": description,
        "epilog": f"examples:\n{examples}{_STATUS}",
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,  # or a new option could break someone's script
    }


def _version() -> str:
    try:
        return metadata.version("mspec-book")
    except metadata.PackageNotFoundError:
        return "(not installed)"


def _solve(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add(
        "graph",
        metavar="GRAPH",
        help="edge list, DIMACS, GraphML, GML, GEXF, Pajek, Matrix Market, SIF or JSON",
    )
    add(
        "--source",
        metavar="A",
        action="append",
        help="a terminal; repeat it for several (a DIMACS max-flow file names its own)",
    )
    add("--target", metavar="B", action="append", help="a terminal on the other side, likewise")
    weights = command.add_mutually_exclusive_group().add_argument
    weights(
        "--weight",
        metavar="NAME",
        help="the column or attribute that holds the weights",
    )
    weights("--unweighted", action="store_true", help="make every weight 1")
    add("--merge", choices=["max", "sum"], default="max", help="for repeated edges (default: max)")
    add("--exact-labels", action="store_true", help="keep Paris and paris, or 7 and 7.0, apart")
    add("--costs", metavar="FILE", help="a table of vertex and cost (or inf); others cost 1")
    add("--certificate", metavar="FILE", help="write a proof for 'mspec verify'")
    _shared(command, "source,target,weight")


def _verify(command: argparse.ArgumentParser) -> None:
    command.add_argument("graph", metavar="GRAPH", help="the file that was solved")
    command.add_argument("certificate", metavar="CERTIFICATE", help="from 'solve --certificate'")
    _reading(command, "source,target,weight")


def _barrier(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("sensors", metavar="SENSORS", help="a table of x, y or longitude, latitude; or GeoJSON")
    add("--radius", metavar="R", type=_amount, help="of every sensor; in km with longitudes")
    add(
        "--box",
        nargs=4,
        metavar=("XMIN", "YMIN", "XMAX", "YMAX"),
        type=_number,
        help="the area to cross, in the positions' coordinates (default: around the centres)",
    )
    add(
        "--crossing",
        choices=["vertical", "horizontal"],
        default="vertical",
        help="bottom to top, or left to right (default: vertical)",
    )
    add(
        "--measure",
        metavar="NAME",
        choices=[*MEASURES, "all"],
        type=lambda name: re.sub(r"^(minimum|maximum)[-_]", "", name),
        default="shrinkage",
        help=f"{', '.join(MEASURES)} or all (default: shrinkage)",
    )
    add(
        "--shores",
        metavar="FILE",
        help="GeoJSON land to pass between: side=left, side=right, and islands. A closed "
        "perimeter round a site is a different problem, and is not solved",
    )
    add("--critical", metavar="K", type=_some, help="list the K sensors whose failure hurts most")
    add("--geojson", metavar="FILE", help="write the path and the shrunken sensors for a map")
    add("--crs", metavar="CODE", help="the positions' coordinate system, such as EPSG:32633")
    add(
        "--max-distortion",
        metavar="D",
        type=_share,
        help="how far a map may stretch lengths, such as 0.05 or 5%% (default: 1%%)",
    )
    _shared(command, "x,y,radius")


def _reading(command: argparse.ArgumentParser, example: str) -> None:
    add = command.add_argument
    add("--columns", metavar="NAMES", help=f"a table's columns in order, such as {example}")
    add("--decimal", metavar="MARK", choices=[".", ","], help="a table's decimal mark, . or ,")
    add("--encoding", metavar="NAME", help="such as cp1250, if not Unicode or Windows-1252")
    add("--skip-rows", metavar="N", type=_count, help="leave out the first N lines")


def _shared(command: argparse.ArgumentParser, example: str) -> None:
    _reading(command, example)
    add = command.add_argument
    add("--epsilon", metavar="E", type=_amount, default=0, help="stop within a factor 1 + E")
    add("--time-limit", metavar="S", type=_amount, help="stop after S seconds, with a proven bound")
    add("--plot", metavar="FILE", help="draw the answer as .png, .svg or .pdf")


def _number(text: str) -> float:
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a number such as 2.5")


def _amount(text: str) -> float:
    if (number := _number(text)) < 0:
        raise argparse.ArgumentTypeError(f"{text} is negative")
    return number


def _share(text: str) -> float:
    return _amount(text[:-1]) / 100 if text.endswith("%") else _amount(text)


def _count(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of lines")
    return int(text)


def _some(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text) or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of sensors, from 1 up")
    return int(text)


def _with_negative_corners(argv: Sequence[str]) -> list[str]:
    """argparse takes -1e3 for an option, unless a space comes first."""
    return [
        f" {word}" if "--box" in argv[max(0, i - 4) : i] and re.match(r"-[\d.]", word) else word
        for i, word in enumerate(argv)
    ]
