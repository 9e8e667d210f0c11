"""Recovering a graph G' from its subdivision G."""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from smti.errors import InputError
from smti.matching import as_pairs
from smti.problems.graphs.maximal_matching import Edge, Halves, MaximalMatchingProblem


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

    def __init__(self, graph: "nx.Graph[Any]") -> None:
        # As a problem, the graph is checked to be simple, and finds vertices by their spelling.
        self._whole = MaximalMatchingProblem(graph, 0, exact=False)
        graph, position = self._whole.graph, self._whole.position
        middles = _middles(graph)
        self.original: nx.Graph[Any] = nx.empty_graph([v for v in graph if v not in middles])
        self._middle: dict[Edge, Hashable] = {}
        self._half: dict[Edge, Edge] = {}
        for middle in filter(middles.__contains__, graph):
            u, v = sorted(graph[middle], key=position.__getitem__)
            if (u, v) in self._middle:
                raise InputError(
                    f"the graph is not a subdivision of a simple graph: both "
                    f"{self._middle[u, v]} and {middle} lie between {u} and {v}"
                )
            self.original.add_edge(u, v)
            for half in (u, v), (v, u):
                self._middle[half] = middle
                self._half[half[0], middle] = self._half[middle, half[0]] = half

    def halves(self, edges: Iterable[Any]) -> Halves:
        """Edges of G, with their ends in any order, as halves of edges of G'."""
        return frozenset(self._half[edge] for edge in self._whole.read(edges))

    def edges(self, halves: Iterable[Any]) -> list[Edge]:
        """Halves of edges of G' as edges (vertex of G', middle) of G, in the order of G."""
        found = set()
        for u, v in as_pairs(halves):
            if (u, v) not in self._middle:
                raise InputError(f"the graph before subdivision has no edge {u}-{v}")
            found.add((u, self._middle[u, v]))
        return self._whole.ordered(frozenset(found))


def _middles(graph: "nx.Graph[Any]") -> set[Hashable]:
    """Vertices alternate with middles along every path, and a middle has two neighbours."""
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
    return {vertex for vertex, middle in is_middle.items() if middle}
