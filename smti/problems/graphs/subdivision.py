"""Recovering a graph G' from its subdivision G, for a user whose input is G.

The problems are stated in terms of G'. A *middle* is a vertex of G that subdivides an edge of G'.
"""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from smti.errors import InputError
from smti.matching import as_pairs
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem
from smti.problems.graphs.simple_graph import Edge, Graph


class Subdivision:
    """A graph G in which a vertex sits in the middle of each edge of ``original``, G'.

    G' keeps the names and the order of G's vertices. In a cycle either half of the
    vertices could be the middles; there the first vertex is taken to belong to G'.

    >>> path = Subdivision(nx.path_graph("abcde"))
    >>> list(path.original.edges)
    [('a', 'c'), ('c', 'e')]
    >>> path.halves([("b", "c")]), path.edges([("c", "a")])
    (frozenset({('c', 'a')}), [('c', 'b')])
    """

    def __init__(self, graph: Graph) -> None:
        # This problem is never solved. It checks that G is simple, and reads and orders its edges.
        self._subdivided = MaximalMatchingProblem(graph, 0, exact=False)
        graph = self._subdivided.graph
        middles = _middles(graph)
        self.original: Graph = nx.empty_graph([vertex for vertex in graph if vertex not in middles])
        # The middle of each edge of G', and the half that each edge of G is. Both have each edge
        # in both directions.
        self._middle_of: dict[Edge, Hashable] = {}
        self._half_of: dict[Edge, Edge] = {}
        for vertex in graph:
            if vertex in middles:
                self._add_edge_through(vertex)

    def _add_edge_through(self, middle: Hashable) -> None:
        u, v = self._subdivided.neighbours(middle)
        if (u, v) in self._middle_of:
            raise InputError(
                f"the graph is not a subdivision of a simple graph: both "
                f"{self._middle_of[u, v]} and {middle} lie between {u} and {v}"
            )
        self.original.add_edge(u, v)
        for near, far in (u, v), (v, u):
            self._middle_of[near, far] = middle
            self._half_of[near, middle] = near, far
            self._half_of[middle, near] = near, far

    def halves(self, edges: Iterable[Any]) -> Halves:
        """Edges of G, with their ends in any order, as halves of edges of G'."""
        return frozenset(self._half_of[edge] for edge in self._subdivided.read(edges))

    def edges(self, halves: Iterable[Any]) -> list[Edge]:
        """Halves of edges of G' as edges (vertex of G', middle) of G, in the order of G."""
        edges = set()
        for u, v in as_pairs(halves):
            if (u, v) not in self._middle_of:
                raise InputError(f"the graph before subdivision has no edge {u}-{v}")
            edges.add((u, self._middle_of[u, v]))
        return self._subdivided.ordered(frozenset(edges))


def _middles(graph: Graph) -> set[Hashable]:
    """The middles of a subdivision. Raises InputError if the graph is no subdivision."""
    # Along every path, middles alternate with other vertices. A vertex whose degree is not 2 is
    # no middle, so the search of a component starts from such a vertex if it has one.
    is_middle: dict[Hashable, bool] = {}
    for start in sorted(graph, key=lambda vertex: len(graph[vertex]) == 2):
        if start in is_middle:
            continue
        is_middle[start] = False
        for u, v in nx.bfs_edges(graph, start):
            is_middle[v] = not is_middle[u]
    for u, v in graph.edges:
        if is_middle[u] == is_middle[v]:
            raise InputError(f"the graph is not a subdivision: the edge {u}-{v} is on an odd cycle")
    for vertex in graph:
        if is_middle[vertex] and len(graph[vertex]) != 2:
            raise InputError(
                f"the graph is not a subdivision: vertex {vertex} would be the middle "
                f"of an edge, but its degree is {len(graph[vertex])}, not 2"
            )
    return {vertex for vertex in graph if is_middle[vertex]}
