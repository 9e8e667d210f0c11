"""GEXF, the XML format of Gephi::

    <gexf><graph>
      <nodes> <node id="0" label="a"/> <node id="1" label="b"/> </nodes>
      <edges> <edge source="0" target="1"/> </edges>
    </graph></gexf>

Vertices go by their labels if these all differ, and otherwise by their ids. networkx's reader is
not used, because it knows the versions up to 1.2 and Gephi writes 1.3.
"""

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.builder import GraphBuilder, labels_or_ids
from hardties.readers.graphs.library_parsers import XML_OPENING, graph_element, xml_text
from hardties.readers.text.document import Document
from smti.problems.graphs.simple_graph import Graph

_ROOT_WITHIN_CHARACTERS = 2000


def claim(document: Document) -> Claim:
    is_xml = document.below_title(XML_OPENING.match)
    return certain_if(is_xml and "<gexf" in document.text[:_ROOT_WITHIN_CHARACTERS])


def parse_gexf(document: Document) -> Graph:
    element = graph_element(document, "GEXF", xml_text(document))
    nodes = element.findall(".//{*}node")
    names = labels_or_ids({node.get("id", ""): node.get("label") for node in nodes})
    if "" in names:
        raise document.error(None, "a node has no id")
    builder = GraphBuilder(document, [names[node.get("id", "")] for node in nodes])
    for edge in element.findall(".//{*}edge"):
        source, target = edge.get("source", ""), edge.get("target", "")
        for end in source, target:
            if end not in names:
                raise document.error(None, f"the graph declares no vertex {end}")
        edge_type = edge.get("type", element.get("defaultedgetype"))
        builder.add_edge(None, names[source], names[target], is_arc=edge_type == "directed")
    return builder.graph()
