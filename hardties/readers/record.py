"""The format ``record``: a user's own problem, as the Python call that makes it.

::

    # hardties record 1
    SubsetSum(numbers=(1, 2, 5), target=6)

The first line is optional. The arguments are literals, or further calls. A JSON object of the
fields, such as ``{"numbers": [1, 2, 5], "target": 6}``, is read too.

The text is parsed and never run. It gives a ``Record``, which holds the name and the arguments of
the call, because the class itself is known only to the user's reduction.
"""

import ast
import json
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import networkx as nx

from hardties.readers.claims import NO, Claim, certain_if
from hardties.readers.text.document import Document
from smti.display.values import COLLECTIONS, collection_text
from smti.instance import Instance
from smti.problem import Problem
from smti.problems.records.domain import Record

_HEADER_START = "# hardties record "
_VERSION = 1
_OTHER_VERSION = re.compile(rf"^{_HEADER_START}(?!{_VERSION}$)(.+)", re.MULTILINE)
# The header is looked for in this many lines.
_OPENING_LINES = 10
# The start of "SubsetSum(numbers=".
_CALL_WITH_KEYWORD = re.compile(r"[^\W\d]\w*\( *[^\W\d]\w* *=")
# With a colon, "H(2): a (b c)" would be a list in the paper's notation.
_CALL_OF_CLASS = re.compile(r"[A-Z]\w*\([^:]*\)")


def claim(document: Document) -> Claim:
    content = document.content
    if not content:
        return NO
    opening = document.lines[:_OPENING_LINES]
    has_header = any(line.text.startswith(_HEADER_START) for line in opening)
    is_one_call = len(content) == 1 and _CALL_OF_CLASS.fullmatch(content[0].text)
    return certain_if(has_header or is_one_call or _CALL_WITH_KEYWORD.match(content[0].text))


def parse_record(document: Document) -> Record:
    other_version = _OTHER_VERSION.search(document.text)
    if other_version:
        raise document.error(None, f"this is a record of format {other_version[1]}, not {_VERSION}")
    # Every line counts as data here, so this drops only the comments at the top.
    text = document.text_below_title(lambda _: True).strip()
    try:
        if text.startswith("{"):
            return _record_from_json(text)
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval")
        value = _evaluate(tree.body)
        if isinstance(value, Record):
            return value
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError, nx.NetworkXError):
        pass
    raise document.error(None, "expected a problem with plain values, such as Sum(numbers=(1, 2))")


def _record_from_json(text: str) -> Record:
    return Record(None, (), {key: _with_tuples(value) for key, value in json.loads(text).items()})


def _with_tuples(value: Any) -> Any:
    """The value with its lists made tuples, which JSON does not have."""
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value


def _graph(vertices: Any, edges: Any) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


# These are the only calls that are really made. Any other becomes a Record.
_CONSTRUCTORS: dict[str, Callable[..., Any]] = {
    "frozenset": frozenset,
    "set": set,
    "Graph": _graph,
    "Instance": Instance,
}


def _evaluate(node: ast.expr | None) -> Any:
    """The value of a literal that may hold calls. Raises ValueError at anything else."""
    match node:
        case None:
            raise ValueError("a dictionary unpacks another with **")
        case ast.Call(ast.Name(name), arguments, keywords):
            positional = tuple(map(_evaluate, arguments))
            named = {str(keyword.arg): _evaluate(keyword.value) for keyword in keywords}
            if name in _CONSTRUCTORS:
                return _CONSTRUCTORS[name](*positional, **named)
            return Record(name, positional, named)
        case ast.Tuple(items):
            return tuple(map(_evaluate, items))
        case ast.List(items):
            return list(map(_evaluate, items))
        case ast.Set(items):
            return set(map(_evaluate, items))
        case ast.Dict(keys, values):
            return dict(zip(map(_evaluate, keys), map(_evaluate, values), strict=True))
        case _:
            return ast.literal_eval(node)


def render_record(problem: object) -> Iterator[str]:
    yield f"{_HEADER_START}{_VERSION}\n{python_text(problem)}\n"


def python_text(value: Any) -> str:
    """The value as the Python text that ``parse_record`` reads.

    Unlike ``repr``, this writes graphs and instances in full, and sets in a fixed order.

    >>> python_text([frozenset("ba"), nx.path_graph(2), (1,)])
    "[frozenset(['a', 'b']), Graph([0, 1], [(0, 1)]), (1,)]"
    """
    if isinstance(value, Record):
        return _call_text(value.name or "Problem", value.values, value.fields)
    if is_dataclass(value):
        named = {field.name: getattr(value, field.name) for field in fields(value) if field.init}
        return _call_text(type(value).__name__, (), named)
    if isinstance(value, Problem):
        named = {name: held for name, held in vars(value).items() if not name.startswith("_")}
        return _call_text(type(value).__name__, (), named)
    if isinstance(value, nx.Graph):
        has_attributes = any(value.nodes.values())
        vertices = list(value.nodes.data()) if has_attributes else list(value)
        edges = [(u, v, data) if data else (u, v) for u, v, data in value.edges.data()]
        return _call_text("Graph", (vertices, edges), {})
    if isinstance(value, Instance):
        return _call_text("Instance", (value.men, value.women, value.capacities), {})
    if isinstance(value, COLLECTIONS):
        return collection_text(value, python_text, as_python=True)
    return repr(value)


def _call_text(name: str, positional: Iterable[Any], named: Mapping[str, Any]) -> str:
    arguments = [python_text(value) for value in positional]
    arguments += [f"{keyword}={python_text(value)}" for keyword, value in named.items()]
    return f"{name}({', '.join(arguments)})"
