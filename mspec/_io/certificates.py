"""Results as versioned JSON. docs/certificate-format.md describes the fields."""

import json
import os
import re
from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from math import inf
from numbers import Integral
from typing import Any

import networkx as nx

from mspec._base import FrozenDict, Number, replacing, tidy
from mspec._core import (
    Certificate,
    LevelRows,
    PowerCut,
    Problem,
    one_or_several,
    renamed,
    with_labels,
)
from mspec._io.options import TextOptions
from mspec.errors import InvalidInput, TooLarge

FORMAT = "mspec-certificate"
CERTIFICATE_VERSION = 2
_DIGITS = "0x[0-9a-f]+|[0-9]{1,4300}"


def save_certificate(
    cut: PowerCut, path: str | os.PathLike[str], *, read_options: Mapping[str, Any] | None = None
) -> None:
    """Write a result and its certificate to a JSON file, whole or not at all.

    Labels that are text, integers or tuples of those are saved, so that the order of the graph's
    vertices does not matter. With any other label, check the file against a graph whose vertices
    are in the same order. `read_options` notes how the graph was read from its own file.

    Returns
    -------
    None

    Examples
    --------
    >>> import pathlib, tempfile
    >>> cut = mspec.solve(mspec.examples.running_example(), "s", "t")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     mspec.save_certificate(cut, path := pathlib.Path(folder, "proof.json"))
    ...     path.read_text()[:42]
    '{"format":"mspec-certificate","version":2,'
    """
    from mspec._io.source import MAX_BYTES  # the widgets import this module, and write no file

    if not isinstance(cut, PowerCut):
        raise InvalidInput("save_certificate takes a PowerCut and then a path")
    if callable(cut.problem.rule):
        raise InvalidInput("a result whose rule is a function cannot be saved")
    index = {label: v for v, label in enumerate(cut.power)}
    labels = cut.problem.labels if cut.problem.by_index else tuple(cut.power)
    document = _to_json(renamed(cut, index.__getitem__, by_index=True), labels)
    if read_options is not None:
        document["read_options"] = dict(read_options)
    try:
        text = json.dumps(document, separators=(",", ":"), allow_nan=False)
    except (TypeError, ValueError):
        raise InvalidInput("read_options must hold only what can be written as JSON") from None
    if len(text) >= MAX_BYTES:
        raise TooLarge(
            f"the certificate would take {len(text):,} bytes, and none over {MAX_BYTES:,} can be"
            " loaded; use floats, or a larger epsilon"
        )
    with replacing(path) as draft:
        draft.write_text(text + "\n", encoding="utf-8")


def load_certificate(path: str | os.PathLike[str], G: nx.Graph | None = None) -> PowerCut:
    """Read a file of `save_certificate`. Nothing in it is believed until `verify` has checked it.

    With `G`, the result has that graph's labels. Without it, vertices are the positions 0, 1, ...,
    which `verify` matches to the graph that it is given: by their saved labels, if it can.

    Returns
    -------
    PowerCut

    Examples
    --------
    >>> import pathlib, tempfile
    >>> G = mspec.examples.running_example()
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "proof.json")
    ...     mspec.save_certificate(mspec.solve(G, "s", "t"), path)
    ...     mspec.verify(G, "s", "t", mspec.load_certificate(path))
    Verified(value=7, lower_bound=7)
    """
    from mspec._io.source import open_source  # the widgets import this module, and read no file

    document = open_source(path, lambda remark: None, TextOptions()).json(parse_float=float)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InvalidInput(f"{path} is not a certificate: its 'format' is not {FORMAT!r}")
    if type(version := document.get("version")) is not int:
        raise InvalidInput(
            f"{path} is damaged: its version, {json.dumps(version):.40}, is not an integer"
        )
    if not 1 <= version <= CERTIFICATE_VERSION:
        raise InvalidInput(
            f"{path} has format version {version}, and this release reads"
            f" versions 1 to {CERTIFICATE_VERSION}; a newer file needs a newer release"
        )
    try:
        cut = _from_json(document if version > 1 else _from_version_1(document))
    except KeyError as error:
        raise InvalidInput(f"{path} is damaged: the field {error} is missing") from None
    except InvalidInput as error:
        raise InvalidInput(f"{path} is damaged: {error}") from None
    return cut if G is None else with_labels(cut, G)


def _from_version_1(document: dict[str, Any]) -> dict[str, Any]:
    """Version 1 has no labels, and the same levels on both rulers."""
    proof = document["certificate"]
    if proof is not None:
        proof = _object(proof) | {"in_levels": None, "out_levels": None}
    return document | {"labels": None, "certificate": proof}


def _to_json(cut: PowerCut, labels: tuple[Hashable, ...] | None) -> dict[str, Any]:
    def by_vertex(mapping: Mapping[Any, Any] | None, write: Callable[[Any], Any]) -> Any:
        return None if mapping is None else [[v, write(x)] for v, x in mapping.items()]

    problem, proof = cut.problem, cut.certificate
    if not isinstance(problem.weight, str | int | None):
        raise InvalidInput(f"the weight's name {problem.weight!r} must be text to be saved")
    return {
        "format": FORMAT,
        "version": CERTIFICATE_VERSION,
        "labels": _label_to_json(labels) if _can_save(labels) else None,
        "source": problem.sources if len(problem.sources) > 1 else problem.source,
        "target": problem.targets if len(problem.targets) > 1 else problem.target,
        "weight": problem.weight,
        "rule": problem.rule,
        "objective": problem.objective,
        "cost": by_vertex(problem.cost, _written),
        "domains": by_vertex(problem.domains, lambda domain: [_written(p) for p in domain]),
        "read_options": dict(problem.read_options),
        "value": _written(cut.value),
        "lower_bound": _written(cut.lower_bound),
        "power": [_written(p) for p in cut.power.values()],
        "source_side": sorted(cut.source_side),
        "edges": cut.edges,
        "certificate": None if proof is None else _proof_to_json(proof),
    }


def _proof_to_json(proof: Certificate) -> dict[str, Any]:
    def unless_usual(rows: LevelRows | None) -> list[Any] | None:
        if rows is None:
            return None
        pairs = zip(rows, proof.levels, strict=True)
        return [None if row == usual else list(map(_written, row)) for row, usual in pairs]

    return {
        "level_unit": _text(proof.level_unit),
        "flow_unit": _text(proof.flow_unit),
        "vertices": proof.vertices,
        "levels": [list(map(_written, row)) for row in proof.levels],
        "in_levels": unless_usual(proof.in_levels),
        "out_levels": unless_usual(proof.out_levels),
        "flow": [[tail, head, _written(amount)] for tail, head, amount in proof.flow],
    }


def _written(x: Number) -> Any:
    """Many JSON tools round long integers, so those are text, as fractions are."""
    if isinstance(x, float):
        return "inf" if x == inf else x
    return x if isinstance(x, int) and abs(x) < 2**53 else _text(x)


def _text(x: int | Fraction) -> str:
    """Python refuses to write or read over 4,300 decimal digits, so the longest are hexadecimal."""
    parts = [x.numerator] if x.denominator == 1 else [x.numerator, x.denominator]
    return "/".join(str(part) if part.bit_length() < 2_000 else hex(part) for part in parts)


def _can_save(label: Any) -> bool:
    if isinstance(label, tuple):
        return all(map(_can_save, label))
    return isinstance(label, str) or (isinstance(label, Integral) and abs(int(label)) < 2**63)


def _label_to_json(label: Any) -> Any:
    if isinstance(label, tuple):
        return [_label_to_json(part) for part in label]
    return label if isinstance(label, str) else int(label)


def _label(x: Any) -> Any:
    if not isinstance(x, list | str | int):
        raise InvalidInput(f"{json.dumps(x):.40} is not a label")
    return tuple(map(_label, x)) if isinstance(x, list) else x


def _from_json(document: dict[str, Any]) -> PowerCut:
    power = FrozenDict(enumerate(map(_number, _list(document["power"]))))

    def vertex(x: Any) -> int:
        if _whole(x) not in power:
            raise InvalidInput(f"there is no vertex {x}")
        return _whole(x)

    def by_vertex(pairs: Any, read: Callable[[Any], Any]) -> Any:
        if pairs is None:
            return None
        mapping = FrozenDict((vertex(v), read(x)) for v, x in _rows(pairs, 2))
        if len(mapping) < len(pairs):
            raise InvalidInput("a vertex is given twice")
        return mapping

    def terminals(field: str) -> Hashable:
        given = document[field]
        several = given if given and isinstance(given, list) else [given]
        return one_or_several(dict.fromkeys(map(vertex, several)))

    def rulers(rows: Any) -> Any:
        if len(_list(rows)) != len(proof["vertices"]):
            raise InvalidInput("the levels must have one row for each vertex")
        given = (
            both if row is None else row for row, both in zip(rows, proof["levels"], strict=True)
        )
        return tuple(tuple(map(_whole, _list(row))) for row in given)

    labels = None if document["labels"] is None else _label(_list(document["labels"]))
    if labels is not None and not len(labels) == len(set(labels)) == len(power):
        raise InvalidInput("'labels' must name each vertex once")
    for field, kind in ("rule", str), ("objective", str), ("weight", str | int | None):
        if not isinstance(document[field], kind):  # type: ignore[arg-type]
            raise InvalidInput(f"the field {field!r} must be text")
    problem = Problem(
        source=terminals("source"),
        target=terminals("target"),
        weight=document["weight"],
        cost=by_vertex(document["cost"], lambda c: inf if c == "inf" else _number(c)),
        rule=document["rule"],
        domains=by_vertex(document["domains"], lambda domain: tuple(map(_number, _list(domain)))),
        objective=document["objective"],
        read_options=FrozenDict(_object(document["read_options"])),
        by_index=True,
        labels=labels,
    )
    proof = document["certificate"]
    if proof is not None:
        proof = Certificate(
            vertices=tuple(map(vertex, _list(_object(proof)["vertices"]))),
            levels=rulers(proof["levels"]),
            in_levels=None if proof["in_levels"] is None else rulers(proof["in_levels"]),
            out_levels=None if proof["out_levels"] is None else rulers(proof["out_levels"]),
            flow=tuple((_whole(a), _whole(b), _whole(x)) for a, b, x in _rows(proof["flow"], 3)),
            level_unit=Fraction(_number(proof["level_unit"])),
            flow_unit=Fraction(_number(proof["flow_unit"])),
        )
    return PowerCut(
        power=power,
        value=_number(document["value"]),
        lower_bound=_number(document["lower_bound"]),
        source_side=frozenset(map(vertex, _list(document["source_side"]))),
        edges=tuple((vertex(u), vertex(v)) for u, v in _rows(document["edges"], 2)),
        problem=problem,
        certificate=proof,
    )


def _number(x: Any) -> Number:
    if type(x) is int or (type(x) is float and abs(x) < float("inf")):
        return x
    if isinstance(x, str) and re.fullmatch(rf"-?({_DIGITS})(/({_DIGITS}))?", x):
        parts = [int(part, 16 if "x" in part else 10) for part in x.split("/")]
        if all(parts[1:]):
            return tidy(Fraction(*parts))
    raise InvalidInput(f"{json.dumps(x):.40} is not a number")


def _whole(x: Any) -> int:
    if not isinstance(number := _number(x), int):
        raise InvalidInput(f"{json.dumps(x):.40} is not an integer")
    return number


def _list(x: Any) -> list[Any]:
    if not isinstance(x, list):
        raise InvalidInput(f"{json.dumps(x):.40} is not a list")
    return x


def _rows(x: Any, length: int) -> list[list[Any]]:
    for row in _list(x):
        if len(_list(row)) != length:
            raise InvalidInput(f"{json.dumps(row):.40} is not a list of {length}")
    return _list(x)


def _object(x: Any) -> dict[str, Any]:
    if not isinstance(x, dict):
        raise InvalidInput(f"{json.dumps(x):.40} is not an object")
    return x
