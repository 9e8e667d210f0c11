"""The domain of bipartite graphs (see ``smti.domain.base``), and how their two sides are known."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from random import Random
from typing import ClassVar

import networkx as nx

from smti.errors import InputError
from smti.problems.bipartite.enumeration import SIDE as SIDE
from smti.problems.bipartite.enumeration import bipartite_graphs, graph_of_matrix
from smti.problems.graphs import shapes
from smti.problems.graphs.domain import Graphs, selection_in_words
from smti.problems.graphs.enumeration import fits
from smti.problems.graphs.simple_graph import Graph
from smti.support.chance import Chance

# Listing all graphs with six vertices a side would mean looking at 10^8 matrices.
_MOST_VERTICES = 11
# Graphs of up to so many vertices are quickly put in a list, whose length a progress bar can show.
_MOST_VERTICES_IN_LIST = 9
_GROWING_SHAPES = "random graphs", "stars", "paths", "separate edges", "complete bipartite graphs"


def sides(graph: Graph) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
    """The two sides, each in the order of the graph. Raises InputError if it is not bipartite.

    The attribute ``bipartite`` decides. In a component without it, the earliest
    vertex is on the first side.

    >>> sides(nx.Graph([("a", "b"), ("c", "b"), ("d", "e")]))
    (('a', 'c', 'd'), ('b', 'e'))
    """
    stated: dict[Hashable, int] = {}
    for vertex, attributes in graph.nodes.data():
        if SIDE in attributes:
            stated[vertex] = _checked_side(vertex, attributes[SIDE])
    side = dict(stated)
    # The searches from the stated vertices come first, so that no arbitrary side contradicts them.
    for start in [*stated, *graph]:
        side.setdefault(start, 0)
        queue = [start]
        for u in queue:
            for v in graph[u]:
                if v not in side:
                    side[v] = 1 - side[u]
                    queue.append(v)
                elif side[v] == side[u]:
                    if stated and nx.is_bipartite(graph):
                        raise InputError(
                            f"the attribute {SIDE} puts both ends of the edge {u}-{v} on one side"
                        )
                    raise InputError("the graph is not bipartite: it has a cycle of odd length")
    first = tuple(vertex for vertex in graph if side[vertex] == 0)
    second = tuple(vertex for vertex in graph if side[vertex] == 1)
    return first, second


def _checked_side(vertex: Hashable, side: object) -> int:
    """The value of a vertex's attribute as 0 or 1. A file may have given it as text."""
    if side in (0, "0"):
        return 0
    if side in (1, "1"):
        return 1
    raise InputError(f"the attribute {SIDE} of vertex {vertex} is {side!r:.40}, not 0 or 1")


def _made_bipartite(shape: shapes.Shape, n: int, random: Random) -> Graph:
    """A graph of this shape, without the edges within a level of a breadth-first search.

    A graph that is bipartite already has no such edges.
    """
    whole = shape(n, random)
    graph: Graph = nx.empty_graph(list(whole))
    for component in nx.connected_components(whole):
        start = next(vertex for vertex in whole if vertex in component)
        level = nx.single_source_shortest_path_length(whole, start)
        graph.add_edges_from((u, v) for u, v in whole.edges(level) if level[u] != level[v])
    return graph


def _with_stated_sides(n: int, random: Random) -> Graph:
    """A random graph with the attribute of sides, which may be far from equal in size."""
    vertices = min(n, 14)
    width = random.choice([vertices // 2, random.randint(1, vertices - 1)])
    density = random.uniform(0.2, 1)
    rows = []
    for _ in range(vertices - width):
        rows.append(sum(1 << bit for bit in range(width) if random.random() < density))
    return graph_of_matrix(rows, width)


class BipartiteGraphs(Graphs):
    """Bipartite graphs. Two that differ only in which side is the first are different inputs."""

    noun = "a bipartite graph"
    # The first shape is listed four times, so that it is drawn that much more often.
    _random_shapes = (
        *[_with_stated_sides] * 4,
        *(partial(_made_bipartite, shape) for shape in shapes.SHAPES),
    )
    _growing_shapes: ClassVar[dict[str, shapes.Shape]] = {
        name: partial(_made_bipartite, shapes.GROWING[name]) for name in _GROWING_SHAPES
    }

    def examples(self, chance: Chance) -> Iterator[Graph]:
        """All on 2 to 4 vertices, then a few whose maximal matchings differ more in size."""
        yield from bipartite_graphs(4)
        yield nx.path_graph(6)
        yield nx.cycle_graph(6)
        yield nx.path_graph(7)
        yield nx.cycle_graph(8)
        yield graph_of_matrix([0b001, 0b010, 0b100, 0b111, 0], width=4)
        yield graph_of_matrix([0b1101, 0b1110, 0b0001, 0b0010], width=4)

    def tiny_examples(self) -> Sequence[Graph]:
        return nx.path_graph(4), nx.empty_graph(2)

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Graph], str]:
        if not 2 <= size <= _MOST_VERTICES:
            raise InputError(
                f"bipartite graphs go from 2 to {_MOST_VERTICES} vertices, not up to {size}"
            )
        graphs: Iterable[Graph]
        graphs = (graph for graph in bipartite_graphs(size) if fits(graph, connected, max_degree))
        if size <= _MOST_VERTICES_IN_LIST:
            graphs = list(graphs)
        all_graphs = f"bipartite graphs of 2 to {size} vertices"
        return graphs, selection_in_words(all_graphs, connected, max_degree)

    def _smallest_inputs(self, data: Graph) -> Iterable[Graph]:
        return filter(nx.is_bipartite, super()._smallest_inputs(data))


BIPARTITE_GRAPHS = BipartiteGraphs()
