"""Gephi's GEXF. networkx reads only its versions up to 1.2, and Gephi writes 1.3."""

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.markup import XML_OPENING, names_or_ids, xml_graph
from hardties.readers.text.document import Document


def claim(document: Document) -> Claim:
    return marked(document.below_title(XML_OPENING.match) and "<gexf" in document.text[:2000])


def parse_gexf(document: Document) -> Graph:
    _, element = xml_graph(document, "GEXF")
    nodes = element.findall(".//{*}node")
    names = names_or_ids({node.get("id", ""): node.get("label") for node in nodes})
    if "" in names:
        raise document.error(None, "a node has no id")
    draft = GraphDraft(document, [names[node.get("id", "")] for node in nodes])
    for edge in element.findall(".//{*}edge"):
        u, v = ends = edge.get("source", ""), edge.get("target", "")
        for end in ends:
            if end not in names:
                raise document.error(None, f"the graph declares no vertex {end}")
        kind = edge.get("type", element.get("defaultedgetype"))
        draft.add_edge(None, names[u], names[v], is_arc=kind == "directed")
    return draft.graph()
