"""Random graphs on the vertices 0 to n - 1, whose numbers do not show how they were built."""

from collections.abc import Iterable
from itertools import combinations

import networkx as nx

from smti.support.chance import Chance

Edge = tuple[int, int]

# This many random switches are attempted for each edge, so that no trace of the start remains.
_SWITCHES_PER_EDGE = 20


def regular(n: int, degree: int, chance: Chance) -> "nx.Graph[int]":
    """A random regular graph: a circulant one, mixed by many switches.

    A switch replaces the edges a-b and c-d by a-c and b-d, which keeps all degrees.
    """
    edges = _circulant_edges(n, degree)
    present = set(map(frozenset, edges))
    for _ in range(_SWITCHES_PER_EDGE * len(edges)):
        i = chance.below(len(edges))
        j = chance.below(len(edges))
        a, b = edges[i]
        c, d = edges[j]
        if chance.below(2) == 0:
            c, d = d, c
        new_edges = {frozenset((a, c)), frozenset((b, d))}
        if len({a, b, c, d}) == 4 and present.isdisjoint(new_edges):
            present -= {frozenset((a, b)), frozenset((c, d))}
            present |= new_edges
            edges[i] = a, c
            edges[j] = b, d
    return renumbered(edges, chance.shuffled(range(n)))


def _circulant_edges(n: int, degree: int) -> list[Edge]:
    """Each vertex on a circle is joined to its nearest, and at an odd degree to its opposite."""
    edges = []
    for step in range(1, degree // 2 + 1):
        edges += [(v, (v + step) % n) for v in range(n)]
    if degree % 2:
        edges += [(v, v + n // 2) for v in range(n // 2)]
    return edges


def bounded_degree(n: int, degree: int, chance: Chance) -> "nx.Graph[int]":
    """Each vertex gets from 2 to ``degree`` ends of edges, and all ends are paired at random.

    Loops and repeated edges are dropped. If no edge is left, the graph gets the edge 0-1.
    """
    ends = []
    for v in range(n):
        ends += [v] * (2 + chance.below(degree - 1))
    ends = chance.shuffled(ends)
    pairs = zip(ends[::2], ends[1::2], strict=False)
    edges = [(u, v) for u, v in pairs if u != v]
    return from_edges(n, edges or [(0, 1)])


def lift(n: int, degree: int, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
    """A random lift of the complete graph on ``degree + 1`` vertices, and one of its fibres.

    The fibres are ``degree + 1`` equal groups, and a random perfect matching joins every two. So
    each vertex is in the fibre that is returned, or has exactly one neighbour there.

    >>> graph, fibre = lift(12, 3, Chance(1))
    >>> sorted(v for f in fibre for v in [f, *graph[f]]) == list(graph)
    True
    """
    fibres = [range(start, n, degree + 1) for start in range(degree + 1)]
    edges: list[Edge] = []
    for one, other in combinations(fibres, 2):
        edges += zip(one, chance.shuffled(other), strict=True)
    new_numbers = chance.shuffled(range(n))
    return renumbered(edges, new_numbers), sorted(new_numbers[v] for v in fibres[0])


def renumbered(edges: Iterable[Edge], new_numbers: list[int]) -> "nx.Graph[int]":
    """The graph with these edges, in which each vertex v is called ``new_numbers[v]``."""
    return from_edges(len(new_numbers), ((new_numbers[u], new_numbers[v]) for u, v in edges))


def from_edges(n: int, edges: Iterable[Edge]) -> "nx.Graph[int]":
    """The graph with these edges, whose vertices are 0 to n - 1 in that order."""
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return graph
