"""Graphs in JSON: ours, a list of pairs, and the three forms that networkx writes."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from hardties.readers.graphs.draft import Graph, GraphDraft, labels, sides_to_write
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.literals import VERSION, name_from
from smti.problems.bipartite.domain import SIDE


def is_graph(fields: Mapping[Any, Any]) -> bool:
    is_cytoscape = isinstance(fields.get("elements"), dict)
    return is_cytoscape or any(key in fields for key in ("edges", "links", "adjacency"))


def render_graph_json(graph: Graph) -> Iterator[str]:
    name = {v: v if type(v) is int else label for v, label in labels(graph).items()}
    edges = [[name[u], name[v]] for u, v in graph.edges]
    fields = {"format": VERSION, "vertices": list(name.values()), "edges": edges}
    if sides := sides_to_write(graph):
        fields[SIDE] = [sides[vertex] for vertex in graph]
    yield json.dumps(fields) + "\n"


def graph_of_fields(document: Document, fields: Mapping[Any, Any]) -> Graph:
    if isinstance(elements := fields.get("elements"), dict):
        fields = {**fields, **elements}
    vertices = fields.get("vertices", fields.get("nodes", []))
    edges = fields.get("edges", fields.get("links", fields.get("adjacency")))
    if not isinstance(vertices, list) or not isinstance(edges, list):
        raise document.error(None, "the vertices and the edges must be lists")

    def own(item: dict[str, Any], key: str) -> Any:
        # Cytoscape wraps every node and edge.
        inner = item.get("data")
        return item.get(key, inner.get(key) if isinstance(inner, dict) else None)

    def vertex(item: Any) -> str:
        return name_from(document, None, own(item, "id") if isinstance(item, dict) else item)

    names = list(map(vertex, vertices))
    if "adjacency" in fields and all(isinstance(around, list) for around in edges):
        edges = [(u, v) for u, around in zip(names, edges, strict=False) for v in around]
    is_declared = "vertices" in fields or "nodes" in fields
    draft = GraphDraft(document, names if is_declared else None, bool(fields.get("directed")))
    for edge in edges:
        ends = [own(edge, "source"), own(edge, "target")] if isinstance(edge, dict) else edge
        # networkx lists an edge with a dictionary of its attributes.
        if (
            not isinstance(ends, list | tuple)
            or len(ends) < 2
            or not all(isinstance(more, dict) for more in ends[2:])
        ):
            raise document.error(None, f"{excerpt(str(edge))} is not an edge with two ends")
        draft.add_edge(None, vertex(ends[0]), vertex(ends[1]))
    sides = fields.get(SIDE, [own(v, SIDE) if isinstance(v, dict) else None for v in vertices])
    if not isinstance(sides, list) or len(sides) != len(names):
        raise document.error(None, f'"{SIDE}" must be a list with a side for each vertex')
    return draft.graph(dict(zip(names, sides, strict=True)))
