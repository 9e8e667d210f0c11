"""GraphML, through networkx."""

from collections.abc import Iterator

import networkx as nx

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.markup import XML_OPENING, bare, parsed, xml_graph
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.problems.bipartite.domain import SIDE


def claim(document: Document) -> Claim:
    return marked(document.below_title(XML_OPENING.match))


def render_graphml(graph: Graph) -> Iterator[str]:
    copy = bare(graph)
    for label in copy:
        if not label.isprintable():
            raise InputError(f"GraphML cannot hold the name {label!a}: use edges or gml")
    yield from (line + "\n" for line in nx.generate_graphml(copy))


def parse_graphml(document: Document) -> Graph:
    text, element = xml_graph(document, "GraphML")
    graph = parsed(document, "GraphML", lambda: nx.parse_graphml(text))
    # networkx would merge repeated nodes, and invent those that only an edge names.
    ids = [node.get("id", "") for node in element.findall(".//{*}node")]
    draft = GraphDraft(document, ids, directed=graph.is_directed())
    for edge in element.findall(".//{*}edge"):
        draft.add_edge(None, edge.get("source", ""), edge.get("target", ""))
    if "" in draft.vertices:
        raise document.error(None, "a node has no id")
    return draft.graph({vertex: own.get(SIDE) for vertex, own in graph.nodes.data()})
