"""How a problem holds its graph: simple, frozen, and with one order of vertices and edges."""

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx

from smti.errors import InputError
from smti.support.machine import collector_paused

# Only the type stubs of networkx let ``nx.Graph`` take the type of its vertices.
if TYPE_CHECKING:
    Graph: TypeAlias = nx.Graph[Any]
else:
    Graph = nx.Graph

Edge = tuple[Hashable, Hashable]

# The attribute that marks a copy made by ``frozen_simple``. Its value is ``keep_attributes``.
_KEEPS_ATTRIBUTES = "_hardties_keeps_attributes"


def frozen_simple(graph: Graph, keep_attributes: bool = False) -> Graph:
    """A copy that cannot change. Raises InputError for loops, repeated edges and directions."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("the graph is directed; the reductions take undirected graphs")
    # Such a copy is not copied again, so that the problems about one graph share it for all K.
    if vars(graph).get(_KEEPS_ATTRIBUTES) is keep_attributes:
        return graph
    for vertex in nx.nodes_with_selfloops(graph):
        raise InputError(f"the graph has a loop at vertex {vertex}")
    if graph.is_multigraph():
        for u, v in graph.edges():
            if graph.number_of_edges(u, v) > 1:
                raise InputError(f"the graph has more than one edge {u}-{v}")
    simple: Graph = nx.Graph()
    with collector_paused():
        if keep_attributes:
            simple.add_nodes_from(graph.nodes.data())
            simple.add_edges_from(graph.edges(data=True))
        else:
            simple.add_nodes_from(graph)
            simple.add_edges_from(graph.edges())
    nx.freeze(simple)
    vars(simple)[_KEEPS_ATTRIBUTES] = keep_attributes
    return simple


class OrderedGraph:
    """A mixin for a problem with a ``graph``, which orders the edges by the order of the vertices.

    A reduction names what it builds after this order. So its output does not depend on the order
    in which the edges were added.
    """

    graph: "nx.Graph[Any]"

    @cached_property
    def position(self) -> dict[Hashable, int]:
        """The place of each vertex in the graph's own order, from 0."""
        return {vertex: i for i, vertex in enumerate(self.graph)}

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The edges in order, each with its earlier end first."""
        position = self.position
        edges = []
        for u in self.graph:
            for v in self.neighbours(u):
                if position[u] < position[v]:
                    edges.append((u, v))
        return tuple(edges)

    def neighbours(self, vertex: Hashable) -> list[Hashable]:
        """The neighbours of a vertex, in the order of the graph."""
        return sorted(self.graph[vertex], key=self.position.__getitem__)
