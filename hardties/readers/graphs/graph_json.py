"""Graphs in JSON. The form that we write is::

    {"format": 1, "vertices": ["a", "b"], "edges": [["a", "b"]]}

The vertices may be left out, and a list ``bipartite`` may give the side of each. The three forms
that networkx writes are read too::

    node-link   {"nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}]}
    adjacency   {"nodes": [{"id": "a"}, ...], "adjacency": [[{"id": "b"}], ...]}
    Cytoscape   {"elements": {"nodes": [{"data": {"id": "a"}}, ...], "edges": [{"data": ...}]}}

Preference lists come in JSON as well, so the reader of dictionaries parses the text and passes
the *fields* of its outer object here.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.graphs.writing import sides_to_write, vertex_names
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.literals import JSON_VERSION, name_from
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.simple_graph import Graph


def is_graph(fields: Mapping[Any, Any]) -> bool:
    is_cytoscape = isinstance(fields.get("elements"), dict)
    return is_cytoscape or any(key in fields for key in ("edges", "links", "adjacency"))


def graph_of_fields(document: Document, fields: Mapping[Any, Any]) -> Graph:
    cytoscape_elements = fields.get("elements")
    if isinstance(cytoscape_elements, dict):
        fields = {**fields, **cytoscape_elements}
    vertices = fields.get("vertices", fields.get("nodes", []))
    edges = fields.get("edges", fields.get("links", fields.get("adjacency")))
    if not isinstance(vertices, list) or not isinstance(edges, list):
        raise document.error(None, "the vertices and the edges must be lists")

    names = [_vertex_name(document, vertex) for vertex in vertices]
    if "adjacency" in fields and all(isinstance(neighbours, list) for neighbours in edges):
        neighbour_lists = zip(names, edges, strict=False)
        edges = [(u, v) for u, neighbours in neighbour_lists for v in neighbours]
    declared = names if "vertices" in fields or "nodes" in fields else None
    builder = GraphBuilder(document, declared, directed=bool(fields.get("directed")))
    for edge in edges:
        u, v = _ends(document, edge)
        builder.add_edge(None, _vertex_name(document, u), _vertex_name(document, v))

    sides = fields[SIDE] if SIDE in fields else [_attribute(vertex, SIDE) for vertex in vertices]
    if not isinstance(sides, list) or len(sides) != len(names):
        raise document.error(None, f'"{SIDE}" must be a list with a side for each vertex')
    return builder.graph(dict(zip(names, sides, strict=True)))


def render_graph_json(graph: Graph) -> Iterator[str]:
    # Integers stay numbers, and every other vertex becomes a string.
    written = {
        vertex: vertex if type(vertex) is int else name
        for vertex, name in vertex_names(graph).items()
    }
    edges = [[written[u], written[v]] for u, v in graph.edges]
    fields = {"format": JSON_VERSION, "vertices": list(written.values()), "edges": edges}
    if sides := sides_to_write(graph):
        fields[SIDE] = [sides[vertex] for vertex in graph]
    yield json.dumps(fields) + "\n"


def _attribute(item: Any, key: str) -> Any:
    """An attribute of a node or an edge, or None. Cytoscape keeps them all under ``data``."""
    if not isinstance(item, dict):
        return None
    if key in item:
        return item[key]
    data = item.get("data")
    return data.get(key) if isinstance(data, dict) else None


def _vertex_name(document: Document, vertex: Any) -> str:
    vertex_id = _attribute(vertex, "id") if isinstance(vertex, dict) else vertex
    return name_from(document, None, vertex_id)


def _ends(document: Document, edge: Any) -> tuple[Any, Any]:
    if isinstance(edge, dict):
        return _attribute(edge, "source"), _attribute(edge, "target")
    is_pair = isinstance(edge, list | tuple) and len(edge) >= 2
    # networkx lists a dictionary of the edge's attributes after the two ends.
    if not is_pair or not all(isinstance(extra, dict) for extra in edge[2:]):
        raise document.error(None, f"{excerpt(str(edge))} is not an edge with two ends")
    return edge[0], edge[1]
