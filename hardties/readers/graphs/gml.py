"""GML, through networkx."""

import re
from collections.abc import Iterator

import networkx as nx

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.markup import bare, names_or_ids, parsed
from hardties.readers.text.document import Document
from smti.problems.bipartite.domain import SIDE

_OPENING = re.compile(r'graph\s*\[|graph$|Creator\s+"')
_BODY = re.compile(r'(?:"[^"]*+"|#.*+|(?!graph\s*+\[)[^"#])*+graph\s*+\[')


def claim(document: Document) -> Claim:
    return marked(document.below_title(_OPENING.match) and "[" in document.text)


def render_gml(graph: Graph) -> Iterator[str]:
    return (line + "\n" for line in nx.generate_gml(bare(graph)))


def parse_gml(document: Document) -> Graph:
    text = document.text_below_title(_OPENING.match)
    # GML is ASCII, and networkx reads anything else only as a character reference.
    text = re.sub(r"[^\0-\x7f]", lambda c: " " if c[0].isspace() else f"&#{ord(c[0])};", text)
    start = found.end() if (found := _BODY.match(text)) else 0

    def read_as(keys: str) -> Graph:
        whole = f"{text[:start]} {keys} {text[start:]}"
        return parsed(document, "GML", lambda: nx.parse_gml(whole, label="id"))

    graph = read_as("multigraph 1")
    is_directed = graph.is_directed()
    if any(len(keys) > 1 for _, around in graph.adjacency() for keys in around.values()):
        # Only as arcs does an edge in both directions differ from one that is repeated.
        graph = read_as("multigraph 1 directed 1")
    names = names_or_ids({vertex: own.get("label") for vertex, own in graph.nodes.data()})
    draft = GraphDraft(document, names.values(), directed=is_directed)
    for u, v in graph.edges():
        draft.add_edge(None, names[u], names[v])
    return draft.graph({names[v]: own.get(SIDE) for v, own in graph.nodes.data()})
