"""Graphviz's DOT, through pydot. networkx's use of it loses ``a -- {b c}`` and the file's order."""

import re
from collections.abc import Hashable, Iterator, Mapping
from itertools import accumulate, chain, product
from typing import Any

from hardties.readers.claims import NO, Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.markup import names_or_ids, parsed
from hardties.readers.text.document import Document
from hardties.readers.text.words import QUOTED

_KEYWORD = re.compile(r"(?:strict\s+)?(?:di)?graph\b", re.IGNORECASE)
_GAP = r"(?:\s|(?://|#).*+|/\*(?s:.*?)(?:\*/|\Z))*+"
_OPENING = re.compile(rf"{_GAP}{_KEYWORD.pattern}{_GAP}(?:{QUOTED}|[\w.]++)?{_GAP}\{{", re.I)
# networkx's line for an edge at a vertex called graph.
_EDGE = re.compile(r"graph \S+ \{(?:'.*)?\}")
_BRACE = re.compile(rf"{QUOTED}|[{{}}]")
# A node's name may be followed by a port.
_NAME = re.compile(rf"{QUOTED}|<.*>|[^:]*", re.DOTALL)
# pydot fails on attributes that are named like its own arguments, and on negative node ids.
_RESERVED = re.compile(
    rf'"?\b(name|src|dst|obj_dict)\b"?(?=\s*=)|(?<=[\s{{;])(-[0-9.]+)(?!\w)|{QUOTED}'
)
# pydot's time doubles with each level.
_MOST_NESTED = 8

_Statement = Mapping[str, Any]


def claim(document: Document) -> Claim:
    if len(document.content) > 1 and _EDGE.fullmatch(document.content[0].text):
        return NO
    return marked(_OPENING.match(_text(document)))


def _text(document: Document) -> str:
    is_untitled = _OPENING.match(document.text)
    return document.text if is_untitled else document.text_below_title(_KEYWORD.match)


def parse_dot(document: Document) -> Graph:
    top = _only_graph(document)
    is_directed = top["type"] == "digraph"
    labels: dict[Hashable, str | None] = {}
    edges: list[tuple[str, str, bool]] = []

    def visit(part: str | _Statement, defaults: Mapping[str, Any]) -> list[str]:
        """Note the vertices and edges of a node or a subgraph, and return the vertices."""
        if isinstance(part, str):
            labels.setdefault(_name(part))
            return [_name(part)]
        inside: list[str] = []
        for statement in _statements(part):
            own = statement["attributes"]
            if statement["type"] == "edge":
                tails, heads = (visit(end, defaults) for end in statement["points"])
                document.require_modest(None, len(edges) + len(tails) * len(heads), "edges")
                way = _name(str({**defaults, **own}.get("dir")))
                is_arc = is_directed and way not in ("none", "both")
                edges.extend((u, v, is_arc) for u, v in product(tails, heads))
                inside += tails + heads
            elif statement["type"] != "node":
                inside += visit(statement, defaults)
            elif statement["name"].lower() == "edge":
                defaults = {**defaults, **own}
            elif statement["name"].lower() not in ("node", "graph"):
                inside += visit(statement["name"], defaults)
                if label := own.get("name_", own.get("label")):
                    labels[inside[-1]] = _unquoted(label)
        return list(dict.fromkeys(inside))

    visit(top, {})
    # igraph numbers the nodes and gives their names as attributes.
    is_numbered = all(str(vertex).isdigit() for vertex in labels)
    names = names_or_ids(labels if is_numbered else dict.fromkeys(labels))
    if "" in names:
        raise document.error(None, "a node has an empty name")
    draft = GraphDraft(document, names.values())
    for u, v, is_arc in dict.fromkeys(edges) if top["strict"] else edges:
        draft.add_edge(None, names[u], names[v], is_arc)
    return draft.graph()


def _only_graph(document: Document) -> _Statement:
    text = _text(document)
    depths = accumulate((mark == "{") - (mark == "}") for mark in _BRACE.findall(text))
    if max(depths, default=0) > _MOST_NESTED:
        raise document.error(None, f"subgraphs are nested past the limit of {_MOST_NESTED} levels")

    def renamed(found: re.Match[str]) -> str:
        return f"{found[1]}_" if found[1] else f'"{found[2]}"' if found[2] else found[0]

    def parse() -> Any:
        from pydot.dot_parser import GraphParser
        from pyparsing import ParseBaseException

        try:
            # pydot's own entry point prints its errors, and ignores what follows a graph.
            return GraphParser.parser.parse_string(_RESERVED.sub(renamed, text), parse_all=True)
        except ParseBaseException as error:
            found = f"cannot read {error.found}" if error.loc < len(text) else "it is cut off"
            raise ValueError(f"Line {error.lineno}: {found}") from None

    if len(graphs := parsed(document, "DOT", parse)) != 1:
        raise document.error(None, f"expected one graph in the DOT, found {len(graphs)}")
    top: _Statement = graphs[0].obj_dict
    return top


def _statements(graph: _Statement) -> Iterator[_Statement]:
    groups = (group for key in ("nodes", "edges", "subgraphs") for group in graph[key].values())
    return iter(sorted(chain.from_iterable(groups), key=lambda each: each["sequence"]))


def _name(node: str) -> str:
    return _unquoted(found[0] if (found := _NAME.match(node)) else node)


def _unquoted(word: str) -> str:
    return word[1:-1].replace('\\"', '"') if word.startswith(('"', "<")) else word
