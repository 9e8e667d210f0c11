"""A user's own problem as the Python call that makes it, or as a JSON object of its fields."""

import ast
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import networkx as nx

from hardties.readers.claims import NO, Claim, marked
from hardties.readers.text.document import Document
from smti.instance import Instance
from smti.problem import Problem
from smti.problems.records.domain import Record

_HEADER = "# hardties record 1"
_OTHER_VERSION = re.compile(r"^# hardties record (?!1$)(.+)", re.MULTILINE)
_OPENING = re.compile(r"[^\W\d]\w*\( *[^\W\d]\w* *=")
_CALL = re.compile(r"[A-Z]\w*\([^:]*\)")


def claim(document: Document) -> Claim:
    if not (content := document.content):
        return NO
    has_header = any(line.text.startswith(_HEADER[:-1]) for line in document.lines[:10])
    is_one_call = len(content) == 1 and _CALL.fullmatch(content[0].text)
    return marked(has_header or is_one_call or _OPENING.match(content[0].text))


def parse_record(document: Document) -> Record:
    """Nothing in the text is run."""
    if other := _OTHER_VERSION.search(document.text):
        raise document.error(None, f"this is a record of format {other[1]}, not 1")
    text = document.text_below_title(bool).strip()
    try:
        if text.startswith("{"):
            return Record(None, (), {key: _frozen(v) for key, v in json.loads(text).items()})
        if isinstance(record := _value(ast.parse(text, mode="eval").body), Record):
            return record
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError, nx.NetworkXError):
        pass
    raise document.error(None, "expected a problem with plain values, such as Sum(numbers=(1, 2))")


def render_record(problem: object) -> Iterator[str]:
    yield f"{_HEADER}\n{spelled(problem)}\n"


def _graph(vertices: Any, edges: Any) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


_MAKERS: dict[str, Any] = {
    "frozenset": frozenset,
    "set": set,
    "Graph": _graph,
    "Instance": Instance,
}


def _value(node: ast.expr | None) -> Any:
    match node:
        case ast.Call(ast.Name(name), values, keywords):
            given = tuple(map(_value, values))
            named = {str(keyword.arg): _value(keyword.value) for keyword in keywords}
            return _MAKERS[name](*given, **named) if name in _MAKERS else Record(name, given, named)
        case ast.Tuple(items):
            return tuple(map(_value, items))
        case ast.List(items):
            return list(map(_value, items))
        case ast.Set(items):
            return set(map(_value, items))
        case ast.Dict(keys, values):
            return dict(zip(map(_value, keys), map(_value, values), strict=True))
    return ast.literal_eval(node or "")


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def spelled(value: Any) -> str:
    """Like ``repr``, but whole for graphs and instances, and with sets in a fixed order."""
    if isinstance(value, Record):
        given = [
            *map(spelled, value.values),
            *(f"{k}={spelled(v)}" for k, v in value.fields.items()),
        ]
        return f"{value.name or 'Problem'}({', '.join(given)})"
    if is_dataclass(value):
        own = {field.name: getattr(value, field.name) for field in fields(value) if field.init}
        return spelled(Record(type(value).__name__, (), own))
    if isinstance(value, Problem):
        own = {name: held for name, held in vars(value).items() if not name.startswith("_")}
        return spelled(Record(type(value).__name__, (), own))
    if isinstance(value, nx.Graph):
        vertices = list(value.nodes.data()) if any(value.nodes.values()) else list(value)
        edges = [(u, v, more) if more else (u, v) for u, v, more in value.edges.data()]
        return f"Graph({spelled(vertices)}, {spelled(edges)})"
    if isinstance(value, Instance):
        return "Instance" + spelled((value.men, value.women, value.capacities))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{spelled(k)}: {spelled(v)}" for k, v in value.items()) + "}"
    if isinstance(value, set | frozenset):
        return f"{type(value).__name__}([{', '.join(sorted(map(spelled, value)))}])"
    if isinstance(value, list):
        return f"[{', '.join(map(spelled, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(spelled, value))}{',' * (len(value) == 1)})"
    return repr(value)
