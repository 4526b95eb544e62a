"""Which statements of the earlier cells a cell needs. Running them all could take minutes."""

import ast
import dis
from collections.abc import Iterator, Sequence
from types import CodeType
from typing import NamedTuple

#: A call that starts with one of these only shows something.
SHOWING = {"print", "draw", "plt", "ax", "widgets", "mspec", "barrier"}
_DEFINITIONS = ast.FunctionDef, ast.ClassDef, ast.Lambda
_SURE = ast.Assign, ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom


class Statement(NamedTuple):
    """One top-level statement, and the global names that it touches."""

    cell: int
    node: ast.stmt
    reads: set[str]
    binds: set[str]
    changes: set[str]  # in place, as `G.add_edge(...)` and `power[v] = 0` do


def needed(earlier: Sequence[str], code: str) -> list[Statement]:
    """List, in order, the statements of `earlier` on which the result of `code` may depend."""
    statements = [one for cell, text in enumerate(earlier) for one in _statements(text, cell)]
    own = _statements(code, len(earlier))
    # A function reads its globals when it is called, which may be in any later statement.
    late: set[str] = set()
    while True:
        wanted, chosen = set[str](), []
        for statement in reversed([*statements, *own]):
            is_own = statement.cell == len(earlier)
            if is_own or wanted & (statement.binds | statement.changes):
                chosen.append(statement)
                if isinstance(statement.node, _SURE):
                    wanted -= statement.binds
                wanted |= statement.reads | late
        functions = [one for one in chosen[len(own) :] if _defines_function(one.node)]
        found = late.union(*(one.reads for one in functions))
        if found == late:
            return chosen[len(own) :][::-1]
        late = found


def _defines_function(node: ast.AST) -> bool:
    if isinstance(node, ast.Assign):
        node = node.value
    return isinstance(node, _DEFINITIONS)


def _statements(text: str, cell: int) -> list[Statement]:
    found = []
    for node in ast.parse(text, filename(cell)).body:
        steps = list(_instructions(compile(ast.Module([node], []), filename(cell), "exec")))
        reads = {step.argval for step in steps if step.opname in ("LOAD_NAME", "LOAD_GLOBAL")}
        binds = {step.argval for step in steps if step.opname == "STORE_NAME"}
        found.append(Statement(cell, node, reads, binds, set(_changed(node))))
    return found


def filename(cell: int) -> str:
    return f"<cell {cell}>"


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Yield all the code's own steps, and those by which the code within it reads globals."""
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from (step for step in _instructions(inner) if step.opname != "STORE_NAME")


def _changed(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
        yield _root(node)
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        call = node.value
        if _root(call) not in SHOWING:
            if isinstance(call.func, ast.Attribute) and _root(call) != "nx":
                yield _root(call)
            yield from (argument.id for argument in call.args if isinstance(argument, ast.Name))
    if not isinstance(node, _DEFINITIONS):
        for child in ast.iter_child_nodes(node):
            yield from _changed(child)


def _root(node: ast.AST) -> str:
    """Name the variable that an expression such as `G[u].get(v)` starts with."""
    while isinstance(node, ast.Subscript | ast.Attribute | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""
