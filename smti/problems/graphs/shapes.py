"""Graphs beyond the built-in range, each shape with about n vertices."""

from collections.abc import Callable
from itertools import combinations
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx

if TYPE_CHECKING:
    Graph: TypeAlias = nx.Graph[Any]
else:
    Graph = nx.Graph

Shape = Callable[[int, Random], Graph]


def sparse(n: int, random: Random) -> Graph:
    graph: Graph = nx.gnm_random_graph(n, random.randint(n // 2, 2 * n), seed=random)
    return graph


def _binomial(n: int, density: float, random: Random) -> Graph:
    graph: Graph = nx.gnp_random_graph(n, density, seed=random)
    return graph


def _dense(n: int, random: Random) -> Graph:
    return _binomial(min(n, 4 + n // 2, 11), random.uniform(0.5, 0.9), random)


def tree(n: int, random: Random) -> Graph:
    return nx.Graph([(random.randrange(v), v) for v in range(1, n)])


def _hub(n: int, random: Random) -> Graph:
    """One vertex of high degree, with a few other edges."""
    graph: Graph = nx.star_graph(n - 1)
    graph.add_edges_from(random.sample(list(combinations(range(1, n), 2)), random.randint(0, 3)))
    return graph


def _spider(n: int, random: Random) -> Graph:
    """A hub whose every neighbour matters, because it has a leaf of its own."""
    graph: Graph = nx.star_graph(legs := n // 2)
    graph.add_edges_from((v, v + legs) for v in range(1, legs + 1))
    return graph


def clique(n: int, random: Random) -> Graph:
    graph: Graph = nx.complete_graph(min(3 + n // 3, 9))
    return graph


def _planted_clique(n: int, random: Random) -> Graph:
    graph = tree(n, random)
    graph.add_edges_from(combinations(random.sample(range(n), min(random.randint(4, 7), n)), 2))
    return graph


def regular(n: int, random: Random) -> Graph:
    graph: Graph = nx.random_regular_graph(random.choice([3, 3, 4]), n + n % 2, seed=random)
    return graph


def _bipartite(n: int, random: Random) -> Graph:
    left, density = random.randint(2, n // 2), random.choice([0.25, 0.4, 0.6, 1])
    graph: Graph = nx.empty_graph(n := min(n, 16))
    pairs = ((u, v) for u in range(left) for v in range(left, n))
    graph.add_edges_from(pair for pair in pairs if random.random() < density)
    return graph


def _components(n: int, random: Random) -> Graph:
    small = [nx.path_graph(2), nx.path_graph(3), nx.cycle_graph(3), nx.empty_graph(1)]
    small += nx.cycle_graph(5), nx.complete_graph(4), nx.star_graph(3), nx.path_graph(4)
    kinds = random.sample(small, random.choice([1, 2, 8]))
    pieces: list[Graph] = []
    while sum(map(len, pieces)) < n:
        pieces.append(random.choice(kinds))
    graph: Graph = nx.disjoint_union_all(pieces)
    return graph


def _two_shapes(n: int, random: Random) -> Graph:
    halves = (random.choice(SHAPES[:8])(max(n // 2, 5), random) for _ in range(2))
    graph: Graph = nx.disjoint_union_all(halves)
    return graph


def _with_isolated(n: int, random: Random) -> Graph:
    graph = sparse(random.randint(2, n - 2), random)
    graph.add_nodes_from(range(n))
    return graph


def _named(n: int, random: Random) -> Graph:
    named: list[Graph] = [nx.petersen_graph(), nx.wheel_graph(n), nx.cubical_graph()]
    named += nx.ladder_graph(n // 2), nx.grid_2d_graph(3, n // 3), nx.barbell_graph(4, n // 4)
    named += nx.complement(nx.cycle_graph(7)), nx.mycielski_graph(4)
    return nx.Graph(random.choice(named).edges)


def _tiny(n: int, random: Random) -> Graph:
    """Small enough for the largest targets, where only the names are new."""
    return _binomial(random.randint(1, 6), random.uniform(0.3, 0.9), random)


SHAPES: list[Shape] = [
    sparse,
    lambda n, random: nx.path_graph(n),
    lambda n, random: nx.cycle_graph(n),
    _hub,
    clique,
    tree,
    regular,
    _spider,
    _components,
    _dense,
    _bipartite,
    _with_isolated,
    _planted_clique,
    _two_shapes,
    _named,
    _tiny,
]

# Graphs with about m vertices and edges together, for any m.
GROWING: dict[str, Shape] = {
    "random graphs": lambda m, random: nx.gnm_random_graph(m // 3 + 1, 2 * m // 3, seed=random),
    "cliques": lambda m, random: nx.complete_graph(round((2 * m) ** 0.5)),
    "stars": lambda m, random: nx.star_graph(m // 2),
    "paths": lambda m, random: nx.path_graph(m // 2 + 1),
    "cycles": lambda m, random: nx.cycle_graph(m // 2 | 1),
    "separate edges": lambda m, random: nx.Graph([(2 * i, 2 * i + 1) for i in range(m // 3 + 1)]),
    "cubic graphs": lambda m, random: nx.random_regular_graph(3, max(m // 5, 2) * 2, seed=random),
    "complete bipartite graphs": lambda m, random: nx.complete_bipartite_graph(
        round(m**0.5), round(m**0.5)
    ),
}
