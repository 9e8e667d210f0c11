"""What the writers of graphs share: a name for each vertex, and the sides of a bipartite graph."""

from collections.abc import Hashable

import networkx as nx

from smti.errors import InputError
from smti.problems.bipartite import domain
from smti.problems.graphs.simple_graph import Graph


def vertex_names(graph: Graph) -> dict[Hashable, str]:
    """Each vertex as text. Refuses a graph in which a name would be empty, or two alike."""
    by_name: dict[str, Hashable] = {}
    for vertex in graph:
        name = str(vertex)
        if not name or name in by_name:
            raise InputError(f"the vertex {vertex!r} has no name of its own as text")
        by_name[name] = vertex
    return {vertex: name for name, vertex in by_name.items()}


def sides_to_write(graph: Graph) -> dict[Hashable, int]:
    """The side of each vertex of a bipartite graph, 0 or 1, if a file has to state them.

    Without stated sides, the earliest vertex of each component is on side 0. The result is empty
    if that rule gives the same sides as the graph's attributes, or if those give no valid sides.
    """
    if not any(domain.SIDE in attributes for attributes in graph.nodes.values()):
        return {}
    without_attributes: Graph = nx.empty_graph(graph.nodes)
    without_attributes.add_edges_from(graph.edges())
    try:
        stated = domain.sides(graph)
    except InputError:
        return {}
    if stated == domain.sides(without_attributes):
        return {}
    return {vertex: side for side, vertices in enumerate(stated) for vertex in vertices}


def copy_to_write(graph: Graph) -> Graph:
    """A copy for networkx's writers, with text for vertices and no attributes but needed sides."""
    names = vertex_names(graph)
    copy: Graph = nx.empty_graph(names.values())
    copy.add_edges_from((names[u], names[v]) for u, v in graph.edges())
    for vertex, side in sides_to_write(graph).items():
        copy.nodes[names[vertex]][domain.SIDE] = side
    return copy
