"""What the graph formats that a library parses have in common."""

import re
import warnings
from collections.abc import Callable, Hashable, Mapping
from typing import TypeVar
from xml.etree import ElementTree

import networkx as nx

from hardties.readers.graphs.draft import Graph, labels, sides_to_write
from hardties.readers.text.document import Document
from smti.problems.bipartite.domain import SIDE

T = TypeVar("T")

XML_OPENING = re.compile(r"<(?:\?xml|graphml|gexf|!--|!DOCTYPE)")

_PLACE = re.compile(r"(?: at \(|: line )([0-9]+), (?:column )?[0-9]+\)?$|^Line ([0-9]+): ")


def bare(graph: Graph) -> Graph:
    """With text for vertices, and no attribute but a side that could not be inferred."""
    name = labels(graph)
    copy: Graph = nx.empty_graph(name.values())
    copy.add_edges_from((name[u], name[v]) for u, v in graph.edges())
    for vertex, side in sides_to_write(graph).items():
        copy.nodes[name[vertex]][SIDE] = side
    return copy


def parsed(document: Document, language: str, parse: Callable[[], T]) -> T:
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    except Exception as error:
        # On damaged input these parsers raise errors of many kinds besides their own.
        cause = str(error).partition("\n")[0]
        place = _PLACE.search(cause)
        line = min(int(place[1] or place[2]), document.lines[-1].number) if place else None
        raise document.error(line, f"bad {language}: {_PLACE.sub('', cause)[:200]}") from None


def xml_graph(document: Document, language: str) -> tuple[str, ElementTree.Element]:
    """The XML as a parser takes it, and its only element ``graph``."""
    text = document.text_below_title(XML_OPENING.match)
    # A declaration is allowed only at the very start, and the text is decoded already.
    text = re.sub(r"<\?xml[^<>\n]*>", "", text, count=1)
    if "<!ENTITY" in text:
        raise document.error(
            document.line_at(document.text.find("<!ENTITY")), "XML entities are not read"
        )
    root = parsed(document, language, lambda: ElementTree.fromstring(text))
    if len(graphs := root.findall(".//{*}graph")) != 1:
        raise document.error(None, f"expected one graph in the {language}, found {len(graphs)}")
    return text, graphs[0]


def names_or_ids(names: Mapping[Hashable, object]) -> dict[Hashable, str]:
    """Each vertex's label if all have one of their own, and otherwise its id."""
    spelled = {vertex: "" if name is None else str(name) for vertex, name in names.items()}
    if all(spelled.values()) and len(set(spelled.values())) == len(spelled):
        return spelled
    return {vertex: str(vertex) for vertex in names}
