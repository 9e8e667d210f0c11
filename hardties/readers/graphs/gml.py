"""GML, the Graph Modelling Language, read and written by networkx::

    graph [
      node [ id 0 label "a" ]
      node [ id 1 label "b" ]
      edge [ source 0 target 1 ]
    ]

Vertices go by their labels if these all differ, and otherwise by their ids.
"""

import re
from collections.abc import Iterator

import networkx as nx

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.builder import GraphBuilder, labels_or_ids
from hardties.readers.graphs.library_parsers import run_parser
from hardties.readers.graphs.writing import copy_to_write
from hardties.readers.text.document import Document
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.simple_graph import Graph

_FIRST_LINE = re.compile(r'graph\s*\[|graph$|Creator\s+"')
# Everything up to the first `graph [` that stands outside strings and comments.
_THROUGH_GRAPH_BRACKET = re.compile(r'(?:"[^"]*+"|#.*+|(?!graph\s*+\[)[^"#])*+graph\s*+\[')
_NOT_ASCII = re.compile(r"[^\0-\x7f]")


def claim(document: Document) -> Claim:
    return certain_if(document.below_title(_FIRST_LINE.match) and "[" in document.text)


def parse_gml(document: Document) -> Graph:
    text = _NOT_ASCII.sub(_as_ascii, document.text_below_title(_FIRST_LINE.match))
    # Unless it is told to expect a multigraph, networkx refuses an edge given in both directions.
    parsed = _parse_with_keys(document, text, "multigraph 1")
    is_directed = parsed.is_directed()
    if _has_parallel_edges(parsed):
        # Only as arcs does an edge in both directions differ from one that is repeated.
        parsed = _parse_with_keys(document, text, "multigraph 1 directed 1")
    nodes = parsed.nodes.data()
    names = labels_or_ids({vertex: attributes.get("label") for vertex, attributes in nodes})
    builder = GraphBuilder(document, names.values(), directed=is_directed)
    for u, v in parsed.edges():
        builder.add_edge(None, names[u], names[v])
    return builder.graph({names[vertex]: attributes.get(SIDE) for vertex, attributes in nodes})


def render_gml(graph: Graph) -> Iterator[str]:
    return (line + "\n" for line in nx.generate_gml(copy_to_write(graph)))


def _as_ascii(match: re.Match[str]) -> str:
    """GML is ASCII, and networkx reads any other character only as a reference such as &#233;."""
    character = match[0]
    return " " if character.isspace() else f"&#{ord(character)};"


def _parse_with_keys(document: Document, text: str, keys: str) -> Graph:
    """What networkx reads once ``keys`` are put in just after the ``graph [``."""
    head = _THROUGH_GRAPH_BRACKET.match(text)
    position = head.end() if head else 0
    with_keys = f"{text[:position]} {keys} {text[position:]}"
    return run_parser(document, "GML", lambda: nx.parse_gml(with_keys, label="id"))


def _has_parallel_edges(multigraph: Graph) -> bool:
    return any(
        len(parallel) > 1
        for _, neighbours in multigraph.adjacency()
        for parallel in neighbours.values()
    )
