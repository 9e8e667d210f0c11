"""DOT, the language of Graphviz, parsed by pydot::

    graph { a -- b -- c; d -- {a b} }

An end of an edge may be a subgraph, and then stands for all its vertices. Vertices go by their
ids, unless the ids are all numbers and the labels all differ. networkx's use of pydot would lose
``d -- {a b}`` and the order of the file, so the statements are followed here.
"""

import re
from collections.abc import Hashable, Mapping
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

from hardties.readers.claims import NO, Claim, certain_if
from hardties.readers.graphs.builder import GraphBuilder, labels_or_ids
from hardties.readers.graphs.library_parsers import run_parser
from hardties.readers.text.document import Document
from hardties.readers.text.words import QUOTED
from smti.problems.graphs.simple_graph import Graph

# pydot is slow to import, so the functions that need it import it, once a file is known to be DOT.
if TYPE_CHECKING:
    import pydot

_KEYWORD = re.compile(r"(?:strict\s+)?(?:di)?graph\b", re.IGNORECASE)
_SPACE_OR_COMMENTS = r"(?:\s|(?://|#).*+|/\*(?s:.*?)(?:\*/|\Z))*+"
# The keyword, perhaps the graph's name, and the opening brace.
_OPENING = re.compile(
    rf"{_SPACE_OR_COMMENTS}{_KEYWORD.pattern}{_SPACE_OR_COMMENTS}"
    rf"(?:{QUOTED}|[\w.]++)?{_SPACE_OR_COMMENTS}\{{",
    re.IGNORECASE,
)
# In an edge list by networkx, the line `graph b {}` is an edge at a vertex called graph.
_NETWORKX_EDGE = re.compile(r"graph \S+ \{(?:'.*)?\}")
_STRING_OR_BRACE = re.compile(rf"{QUOTED}|[{{}}]")
# A node's id without the port that may follow it after a colon.
_NODE_ID = re.compile(rf"{QUOTED}|<.*>|[^:]*", re.DOTALL)
# pydot fails on attributes that are named like its own arguments, and on negative node ids.
# Strings are matched too, so that nothing inside them is taken for either.
_BREAKS_PYDOT = re.compile(
    r'(?P<quote>"?)\b(?P<attribute>self|name|src|dst|obj_dict)(?P=quote)(?=\s*=)'
    r"|(?<=[\s{;])(?P<negative_id>-[0-9.]+)(?!\w)"
    rf"|{QUOTED}"
)
# pydot's time doubles with each level of braces.
_MAX_DEPTH = 8

_Attributes = Mapping[str, Any]


def claim(document: Document) -> Claim:
    if len(document.content) > 1 and _NETWORKX_EDGE.fullmatch(document.content[0].text):
        return NO
    return certain_if(_OPENING.match(_without_title(document)))


def parse_dot(document: Document) -> Graph:
    dot = _only_graph(document)
    contents = _Contents(document, is_directed=dot.get_type() == "digraph")
    contents.add_graph(dot, edge_defaults={})
    names = contents.vertex_names()
    if "" in names:
        raise document.error(None, "a node has an empty name")
    builder = GraphBuilder(document, names.values())
    # In a strict graph, to repeat an edge is allowed and adds nothing.
    edges = dict.fromkeys(contents.edges) if dot.get_strict() else contents.edges
    for tail, head, is_arc in edges:
        builder.add_edge(None, names[tail], names[head], is_arc)
    return builder.graph()


class _Edge(NamedTuple):
    tail: str
    head: str
    is_arc: bool


class _Contents:
    """The vertices and edges of a graph's statements, in the order of the file.

    Each ``add_`` method returns the ids of the vertices that its statement names.
    ``edge_defaults`` holds the attributes that statements ``edge [...]`` have set so far.
    """

    def __init__(self, document: Document, is_directed: bool) -> None:
        self._document = document
        self._is_directed = is_directed
        self._labels: dict[Hashable, str | None] = {}
        self.edges: list[_Edge] = []

    def vertex_names(self) -> dict[Hashable, str]:
        """The name for each id. igraph numbers the nodes, and gives their names as attributes."""
        if all(str(vertex).isdigit() for vertex in self._labels):
            return labels_or_ids(self._labels)
        return {vertex: str(vertex) for vertex in self._labels}

    def add_graph(self, graph: "pydot.Graph", edge_defaults: _Attributes) -> list[str]:
        import pydot

        statements = [*graph.get_nodes(), *graph.get_edges(), *graph.get_subgraphs()]
        statements.sort(key=lambda statement: statement.get_sequence() or 0)
        vertices: list[str] = []
        for statement in statements:
            if isinstance(statement, pydot.Edge):
                vertices += self._add_edges(statement, edge_defaults)
            elif isinstance(statement, pydot.Graph):
                vertices += self.add_graph(statement, edge_defaults)
            elif isinstance(statement, pydot.Node):
                # pydot gives `edge [...]`, `node [...]` and `graph [...]` as nodes of these names.
                name = statement.get_name()
                if name.lower() == "edge":
                    edge_defaults = {**edge_defaults, **statement.get_attributes()}
                elif name.lower() not in ("node", "graph"):
                    vertices += self._add_node(name, statement.get_attributes())
        return list(dict.fromkeys(vertices))

    def _add_node(self, node: str, attributes: _Attributes) -> list[str]:
        vertex = _id_of(node)
        self._labels.setdefault(vertex)
        # The attribute `name` was renamed by _safe_for_pydot.
        label = attributes.get("name_", attributes.get("label"))
        if label:
            self._labels[vertex] = _unquoted(label)
        return [vertex]

    def _add_edges(self, edge: "pydot.Edge", edge_defaults: _Attributes) -> list[str]:
        tails = self._add_end(edge.get_source(), edge_defaults)
        heads = self._add_end(edge.get_destination(), edge_defaults)
        self._document.require_within_limit(
            None, len(self.edges) + len(tails) * len(heads), "edges"
        )
        attributes = {**edge_defaults, **edge.get_attributes()}
        arrowheads = _id_of(str(attributes.get("dir")))
        is_arc = self._is_directed and arrowheads not in ("none", "both")
        self.edges.extend(_Edge(tail, head, is_arc) for tail, head in product(tails, heads))
        return tails + heads

    def _add_end(self, end: Any, edge_defaults: _Attributes) -> list[str]:
        """pydot gives an end as a node's id, or as the dictionary that a subgraph is made from."""
        if isinstance(end, str):
            return self._add_node(end, attributes={})
        import pydot

        return self.add_graph(pydot.Subgraph(obj_dict=end), edge_defaults)


def _without_title(document: Document) -> str:
    if _OPENING.match(document.text):
        return document.text
    return document.text_below_title(_KEYWORD.match)


def _only_graph(document: Document) -> "pydot.Dot":
    text = _without_title(document)
    if _deepest_nesting(text) > _MAX_DEPTH:
        raise document.error(None, f"subgraphs are nested past the limit of {_MAX_DEPTH} levels")
    graphs = run_parser(document, "DOT", lambda: _run_grammar(text))
    if len(graphs) != 1:
        raise document.error(None, f"expected one graph in the DOT, found {len(graphs)}")
    return graphs[0]


def _run_grammar(text: str) -> list["pydot.Dot"]:
    """The graphs in a text. Raises ValueError with the line if any of the text is not DOT.

    This is our only use of a part of pydot that it does not document, and the reason for the
    narrow range of versions that we allow. The documented ``graph_from_dot_data`` prints its
    errors instead of raising them, and silently drops whatever it cannot read after a graph.
    """
    from pydot.dot_parser import GraphParser
    from pyparsing import ParseBaseException

    safe_text = _BREAKS_PYDOT.sub(_safe_for_pydot, text)
    try:
        return list(GraphParser.parser.parse_string(safe_text, parse_all=True))
    except ParseBaseException as error:
        # The message ends in ", found 'x'  (at char 7), ...". pyparsing 3.1 gives that word in no
        # other way, while later versions also have it as the attribute `found`.
        found = str(error).rpartition(", found ")[2].partition("  (at char")[0]
        cause = f"cannot read {found}" if error.loc < len(text) else "it is cut off"
        raise ValueError(f"Line {error.lineno}: {cause}") from None


def _safe_for_pydot(match: re.Match[str]) -> str:
    if match["attribute"]:
        return f"{match['attribute']}_"
    if match["negative_id"]:
        return f'"{match["negative_id"]}"'
    return match[0]


def _deepest_nesting(text: str) -> int:
    depth = deepest = 0
    for token in _STRING_OR_BRACE.findall(text):
        if token == "{":
            depth += 1
            deepest = max(deepest, depth)
        elif token == "}":
            depth -= 1
    return deepest


def _id_of(node: str) -> str:
    """A node's id without its quotes and its port."""
    match = _NODE_ID.match(node)
    return _unquoted(match[0] if match else node)


def _unquoted(word: str) -> str:
    """DOT quotes with ``"..."``, or with ``<...>`` for HTML."""
    return word[1:-1].replace('\\"', '"') if word.startswith(('"', "<")) else word
