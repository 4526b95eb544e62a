"""Imports point one way between the package's folders, and enter each by its `__init__`."""

import ast
import sys
from importlib.util import resolve_name
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import mspec

# From the bottom up. A file may import from its own folder, and from those before it.
LAYERS = """errors _base _fast _core _core.search examples _listing _columns barrier._geometry
barrier._earth barrier._table barrier barrier._measures _io _io.tables _io.graphs _io.places mspec
draw widgets._runtime widgets exercises exercises.chapters _cli __main__""".split()  # noqa: SIM905
STRANGERS = [("widgets", "exercises"), ("_io.graphs", "_io.places")]  # neither uses the other
EVERYWHERE = {*sys.stdlib_module_names, "networkx"}
LIBRARIES = {
    "_base": {"tqdm"},
    "_fast": {"numpy", "ortools", "scipy"},
    "barrier._earth": {"numpy", "pyproj", "shapely"},
    "barrier._measures": {"numpy", "scipy"},
    "_io": {"bs4"},
    "draw": {"matplotlib"},
    "widgets._runtime": {"anywidget", "traitlets"},
    "_cli": {"click", "tabulate"},
}

ROOT = Path(mspec.__file__).parents[1]
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in [*ROOT.glob("mspec/**/*.py"), *ROOT.glob("tools/**/*.py")]
}
FOLDERS = {module for module, path in FILES.items() if path.name == "__init__.py"}
PACKAGE = [module for module in FILES if module.startswith("mspec")]


def folder(module):
    return module if module in FOLDERS else module.rpartition(".")[0]


def layer(module):
    """Name the folder of a module, or the module itself if it lies at the top."""
    return (module if folder(module) == "mspec" else folder(module)).removeprefix("mspec.")


def within(module, outer):
    return f"{module}.".startswith(f"{outer}.")


def imports(module, code):
    """Yield all that some code imports, in functions and for annotations too."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), folder(module))
            for alias in node.names:
                named = f"{origin}.{alias.name}"
                yield named if named in FILES and not offers(origin, alias.name) else origin
        elif isinstance(node, ast.Attribute) and ast.unparse(node) in FOLDERS:
            yield ast.unparse(node)  # `mspec.draw` loads when it is first used


def offers(module, name):
    """Tell the function `_core.cover` from the file of that name."""
    body = ast.parse(FILES[module].read_text("utf-8")).body
    lines = [node for node in body if isinstance(node, ast.ImportFrom) and node.module != module]
    return any(alias.name == name for node in lines for alias in node.names)


def goes_the_wrong_way(user, used):
    if user in FOLDERS and within(used, user) and user != "mspec":
        return False  # an `__init__` gathers what its folder offers
    ours, theirs = layer(user), layer(used)
    if any(within(ours, b) and within(theirs, a) for a, b in STRANGERS):
        return True
    return LAYERS.index(theirs) > LAYERS.index(ours)


def skips_a_door(user, used):
    """From outside, one may name a folder, and the folders in it whose names have no underscore."""
    if layer(used) != folder(used).removeprefix("mspec.") or within(user, folder(used)):
        return False
    if used not in FOLDERS:
        return used not in ("mspec.barrier.deploy", "mspec.barrier.examples")
    parent, _, name = used.rpartition(".")
    return name.startswith("_") and not within(user, parent)


def faults(user, code):
    for used in imports(user, code):
        library = used.partition(".")[0]
        if library == "mspec":
            if user in PACKAGE and goes_the_wrong_way(user, used):
                yield f"{used} is above it"
            if skips_a_door(user, used):
                yield f"{used} is private"
        elif user in PACKAGE and library not in EVERYWHERE | LIBRARIES.get(layer(user), set()):
            yield f"{library} belongs elsewhere"


def test_every_folder_has_its_place():
    assert {layer(module) for module in PACKAGE} == set(LAYERS)


def test_every_import_keeps_the_rules():
    found = {user: list(faults(user, path.read_text("utf-8"))) for user, path in FILES.items()}
    assert {user: faults for user, faults in found.items() if faults} == {}


def test_no_files_import_each_other_round_a_cycle():
    uses = {user: list(imports(user, FILES[user].read_text("utf-8"))) for user in PACKAGE}
    assert next(nx.simple_cycles(nx.DiGraph(uses)), None) is None


def test_an_import_upwards_between_any_two_folders_is_a_fault():
    one_file = {layer(module): module for module in sorted(PACKAGE)}
    for lower, upper in combinations(LAYERS, 2):
        user, used = one_file[lower], "mspec" if upper == "mspec" else f"mspec.{upper}"
        assert f"{used} is above it" in faults(user, f"def f():\n    import {used}")


@pytest.mark.parametrize(
    ("user", "code", "fault"),
    [
        ("barrier._field", "from mspec import draw", "above"),
        ("barrier._field", "from .. import _io", "above"),
        ("barrier", "if TYPE_CHECKING:\n    from mspec.widgets import Widget", "above"),
        ("draw._graph", "import mspec\nmspec.widgets.powers()", "above"),
        ("exercises._check", "from mspec import widgets", "above"),
        ("draw._field", "from mspec.barrier._field import Field", "private"),
        ("draw._field", "from mspec.barrier import _geometry", "private"),
        ("barrier._way", "from mspec._core.cover import cover", "private"),
        ("_core.cover", "import numpy", "elsewhere"),
    ],
)
def test_each_way_round_the_rules_is_a_fault(user, code, fault):
    assert any(found.endswith((f"{fault} it", fault)) for found in faults(f"mspec.{user}", code))


def test_a_folder_that_lists_its_files_lists_them_all():
    for name in "_core", "_core.search", "_columns", "barrier._geometry", "barrier._table":
        listed = ast.get_docstring(ast.parse(FILES[f"mspec.{name}"].read_text("utf-8"))).split()
        inside = [module for module in PACKAGE if module.rpartition(".")[0] == f"mspec.{name}"]
        assert [module for module in inside if module.rpartition(".")[2] not in listed] == []
