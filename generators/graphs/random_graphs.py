"""Random source graphs on the vertices 0 to n - 1, numbered in a random order."""

from collections.abc import Iterable
from itertools import combinations

import networkx as nx

from smti.support.chance import Chance

Edge = tuple[int, int]

# Attempted switches for each edge: enough that no trace of the start remains.
_SWITCHES = 20


def regular(n: int, degree: int, chance: Chance) -> "nx.Graph[int]":
    """A circulant graph mixed by switching the ends of two edges, again and again."""
    edges = [(v, (v + step) % n) for step in range(1, degree // 2 + 1) for v in range(n)]
    edges += [(v, v + n // 2) for v in range(n // 2 * (degree % 2))]
    present = set(map(frozenset, edges))
    for _ in range(_SWITCHES * len(edges)):
        i, j = chance.below(len(edges)), chance.below(len(edges))
        (a, b), (c, d) = edges[i], edges[j][:: 1 if chance.below(2) else -1]
        new = {frozenset((a, c)), frozenset((b, d))}
        if len({a, b, c, d}) == 4 and present.isdisjoint(new):
            present -= {frozenset((a, b)), frozenset((c, d))}
            present |= new
            edges[i], edges[j] = (a, c), (b, d)
    return renumbered(edges, chance.shuffled(range(n)))


def bounded_degree(n: int, degree: int, chance: Chance) -> "nx.Graph[int]":
    """Each vertex offers from 2 to ``degree`` ends, paired at random. Loops and repeats go."""
    ends = chance.shuffled(v for v in range(n) for _ in range(2 + chance.below(degree - 1)))
    edges = [(u, v) for u, v in zip(ends[::2], ends[1::2], strict=False) if u != v]
    return from_edges(n, edges or [(0, 1)])


def lift(n: int, degree: int, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
    """A random lift of the complete graph on ``degree + 1`` vertices, and one of its fibres.

    Every vertex is in the fibre or has exactly one neighbour there. So the fibre is
    a 2-packing, and by counting no 2-packing is larger.

    >>> graph, fibre = lift(12, 3, Chance(1))
    >>> sorted(v for f in fibre for v in [f, *graph[f]]) == list(graph)
    True
    """
    fibres = [range(start, n, degree + 1) for start in range(degree + 1)]
    edges = [
        edge
        for one, other in combinations(fibres, 2)
        for edge in zip(one, chance.shuffled(other), strict=True)
    ]
    number = chance.shuffled(range(n))
    return renumbered(edges, number), sorted(number[v] for v in fibres[0])


def renumbered(edges: Iterable[Edge], number: list[int]) -> "nx.Graph[int]":
    return from_edges(len(number), ((number[u], number[v]) for u, v in edges))


def from_edges(n: int, edges: Iterable[Edge]) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return graph
