"""Random graphs that are larger than the verifier's examples.

A *shape* is a function that makes one sort of graph with about n vertices. The dense shapes have
fewer, so that the problems that reductions build from them stay small enough to solve.
``GROWING`` holds graphs of any size, on which a reduction's growth is measured.
"""

from collections.abc import Callable
from itertools import combinations, product
from random import Random

import networkx as nx

from smti.problems.graphs.simple_graph import Graph

Shape = Callable[[int, Random], Graph]


def _binomial(n: int, density: float, random: Random) -> Graph:
    graph: Graph = nx.gnp_random_graph(n, density, seed=random)
    return graph


def _sparse(n: int, random: Random) -> Graph:
    edge_count = random.randint(n // 2, 2 * n)
    graph: Graph = nx.gnm_random_graph(n, edge_count, seed=random)
    return graph


def _path(n: int, random: Random) -> Graph:
    graph: Graph = nx.path_graph(n)
    return graph


def _cycle(n: int, random: Random) -> Graph:
    graph: Graph = nx.cycle_graph(n)
    return graph


def _hub(n: int, random: Random) -> Graph:
    """One vertex that is adjacent to all others, and up to three more edges."""
    graph: Graph = nx.star_graph(n - 1)
    pairs_of_leaves = list(combinations(range(1, n), 2))
    graph.add_edges_from(random.sample(pairs_of_leaves, random.randint(0, 3)))
    return graph


def _clique(n: int, random: Random) -> Graph:
    graph: Graph = nx.complete_graph(min(3 + n // 3, 9))
    return graph


def _tree(n: int, random: Random) -> Graph:
    return nx.Graph([(random.randrange(vertex), vertex) for vertex in range(1, n)])


def _regular(n: int, random: Random) -> Graph:
    degree = random.choice([3, 3, 4])
    # An odd degree needs an even number of vertices.
    graph: Graph = nx.random_regular_graph(degree, n + n % 2, seed=random)
    return graph


def _spider(n: int, random: Random) -> Graph:
    """A hub whose every neighbour matters, because it has a leaf of its own."""
    legs = n // 2
    graph: Graph = nx.star_graph(legs)
    graph.add_edges_from((vertex, vertex + legs) for vertex in range(1, legs + 1))
    return graph


def _small_components(n: int, random: Random) -> Graph:
    """Many small components, which are copies of one, two or eight graphs."""
    small: list[Graph] = [
        nx.path_graph(2),
        nx.path_graph(3),
        nx.cycle_graph(3),
        nx.empty_graph(1),
        nx.cycle_graph(5),
        nx.complete_graph(4),
        nx.star_graph(3),
        nx.path_graph(4),
    ]
    chosen = random.sample(small, random.choice([1, 2, len(small)]))
    components: list[Graph] = []
    while sum(map(len, components)) < n:
        components.append(random.choice(chosen))
    graph: Graph = nx.disjoint_union_all(components)
    return graph


def _dense(n: int, random: Random) -> Graph:
    vertex_count = min(n, 4 + n // 2, 11)
    return _binomial(vertex_count, random.uniform(0.5, 0.9), random)


def _bipartite(n: int, random: Random) -> Graph:
    first_side = random.randint(2, n // 2)
    density = random.choice([0.25, 0.4, 0.6, 1])
    vertex_count = min(n, 16)
    graph: Graph = nx.empty_graph(vertex_count)
    pairs = product(range(first_side), range(first_side, vertex_count))
    graph.add_edges_from(pair for pair in pairs if random.random() < density)
    return graph


def _with_isolated_vertices(n: int, random: Random) -> Graph:
    graph = _sparse(random.randint(2, n - 2), random)
    graph.add_nodes_from(range(n))
    return graph


def _planted_clique(n: int, random: Random) -> Graph:
    graph = _tree(n, random)
    clique_size = min(random.randint(4, 7), n)
    clique = random.sample(range(n), clique_size)
    graph.add_edges_from(combinations(clique, 2))
    return graph


def _two_shapes(n: int, random: Random) -> Graph:
    """The disjoint union of two graphs of basic shapes."""
    halves = []
    for _ in range(2):
        shape = random.choice(_BASIC_SHAPES)
        halves.append(shape(max(n // 2, 5), random))
    graph: Graph = nx.disjoint_union_all(halves)
    return graph


def _well_known(n: int, random: Random) -> Graph:
    graphs: list[Graph] = [
        nx.petersen_graph(),
        nx.wheel_graph(n),
        nx.cubical_graph(),
        nx.ladder_graph(n // 2),
        nx.grid_2d_graph(3, n // 3),
        nx.barbell_graph(4, n // 4),
        nx.complement(nx.cycle_graph(7)),
        nx.mycielski_graph(4),
    ]
    return nx.Graph(random.choice(graphs).edges)


def _tiny(n: int, random: Random) -> Graph:
    """A graph that is small enough for any reduction. It is there to try awkward names."""
    vertex_count = random.randint(1, 6)
    return _binomial(vertex_count, random.uniform(0.3, 0.9), random)


_BASIC_SHAPES: list[Shape] = [_sparse, _path, _cycle, _hub, _clique, _tree, _regular, _spider]

SHAPES: list[Shape] = [
    *_BASIC_SHAPES,
    _small_components,
    _dense,
    _bipartite,
    _with_isolated_vertices,
    _planted_clique,
    _two_shapes,
    _well_known,
    _tiny,
]

# Each of these makes a graph with about m vertices and edges together.
GROWING: dict[str, Shape] = {
    "random graphs": lambda m, random: nx.gnm_random_graph(m // 3 + 1, 2 * m // 3, seed=random),
    "cliques": lambda m, random: nx.complete_graph(round((2 * m) ** 0.5)),
    "stars": lambda m, random: nx.star_graph(m // 2),
    "paths": lambda m, random: nx.path_graph(m // 2 + 1),
    # These cycles have odd lengths.
    "cycles": lambda m, random: nx.cycle_graph(2 * (m // 4) + 1),
    "separate edges": lambda m, random: nx.Graph([(2 * i, 2 * i + 1) for i in range(m // 3 + 1)]),
    "cubic graphs": lambda m, random: nx.random_regular_graph(3, max(m // 5, 2) * 2, seed=random),
    "complete bipartite graphs": lambda m, random: nx.complete_bipartite_graph(
        round(m**0.5), round(m**0.5)
    ),
}
