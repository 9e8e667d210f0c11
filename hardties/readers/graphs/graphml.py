"""GraphML, an XML format, read and written with the help of networkx::

    <graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">
      <node id="a"/> <node id="b"/> <edge source="a" target="b"/>
    </graph></graphml>

Vertices go by their ids. Of their attributes, only the side in a bipartite graph is kept.
"""

from collections.abc import Iterator

import networkx as nx

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.graphs.library_parsers import XML_OPENING, graph_element, run_parser, xml_text
from hardties.readers.graphs.writing import copy_to_write
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.simple_graph import Graph


def claim(document: Document) -> Claim:
    """Any XML is taken for GraphML. The catalogue asks GEXF, the other XML format, first."""
    return certain_if(document.below_title(XML_OPENING.match))


def parse_graphml(document: Document) -> Graph:
    xml = xml_text(document)
    element = graph_element(document, "GraphML", xml)
    parsed = run_parser(document, "GraphML", lambda: nx.parse_graphml(xml))
    # The nodes and edges come from the XML itself, because networkx merges repeated nodes and
    # invents those that only an edge names.
    ids = [node.get("id", "") for node in element.findall(".//{*}node")]
    builder = GraphBuilder(document, ids, directed=parsed.is_directed())
    for edge in element.findall(".//{*}edge"):
        builder.add_edge(None, edge.get("source", ""), edge.get("target", ""))
    if "" in builder.vertices:
        raise document.error(None, "a node has no id")
    sides = {vertex: attributes.get(SIDE) for vertex, attributes in parsed.nodes.data()}
    return builder.graph(sides)


def render_graphml(graph: Graph) -> Iterator[str]:
    copy = copy_to_write(graph)
    for name in copy:
        if not name.isprintable():
            raise InputError(f"GraphML cannot hold the name {name!a}: use edges or gml")
    yield from (line + "\n" for line in nx.generate_graphml(copy))
