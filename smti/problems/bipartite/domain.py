"""Bipartite graphs as inputs, and how their two sides are known."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement, permutations
from random import Random

import networkx as nx

from smti.errors import InputError
from smti.problems.graphs import enumeration, shapes
from smti.problems.graphs.domain import Graph, Graphs
from smti.support.chance import Chance

#: The node attribute in which networkx keeps a vertex's side, 0 or 1.
SIDE = "bipartite"

# Six a side would mean looking at 10^8 matrices.
_MOST_VERTICES = 11
_COUNTED_VERTICES = 9
_GROWING = "random graphs", "stars", "paths", "separate edges", "complete bipartite graphs"


def sides(graph: Graph) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
    """The two sides, each in the order of the graph.

    The attribute ``bipartite`` decides. In a component without it, the earliest
    vertex is on the first side.

    >>> sides(nx.Graph([("a", "b"), ("c", "b"), ("d", "e")]))
    (('a', 'c', 'd'), ('b', 'e'))
    """
    stated = {v: _stated(v, own[SIDE]) for v, own in graph.nodes.data() if SIDE in own}
    side: dict[Hashable, int] = dict(stated)
    for start in *stated, *graph:
        side.setdefault(start, 0)
        for u in (queue := [start]):
            for v in graph[u]:
                if v not in side:
                    side[v] = 1 - side[u]
                    queue.append(v)
                elif side[v] == side[u]:
                    raise InputError(
                        f"the attribute {SIDE} puts both ends of the edge {u}-{v} on one side"
                        if stated and nx.is_bipartite(graph)
                        else "the graph is not bipartite: it has a cycle of odd length"
                    )
    return tuple(v for v in graph if not side[v]), tuple(v for v in graph if side[v])


def _stated(vertex: Hashable, side: object) -> int:
    if side not in (0, 1, "0", "1"):
        raise InputError(f"the attribute {SIDE} of vertex {vertex} is {side!r:.40}, not 0 or 1")
    return int(side in (1, "1"))


def _cut(shape: shapes.Shape, n: int, random: Random) -> Graph:
    """The shape without its edges inside a side. A bipartite shape loses none."""
    whole = shape(n, random)
    graph: Graph = nx.empty_graph(list(whole))
    for component in nx.connected_components(whole):
        start = next(v for v in whole if v in component)
        depth = nx.single_source_shortest_path_length(whole, start)
        graph.add_edges_from((u, v) for u, v in whole.edges(depth) if depth[u] != depth[v])
    return graph


def _two_sides(n: int, random: Random) -> Graph:
    """With stated sides, which may be far from equal and have isolated vertices."""
    n = min(n, 14)
    width, density = random.choice([n // 2, random.randint(1, n - 1)]), random.uniform(0.2, 1)
    rows = [
        sum((random.random() < density) << bit for bit in range(width)) for _ in range(width, n)
    ]
    return _from_rows(rows, width)


class BipartiteGraphs(Graphs):
    """Which side is the first counts, so a graph may be here once for each way to choose."""

    noun = "a bipartite graph"
    _shapes = (*[_two_sides] * 4, *(partial(_cut, shape) for shape in shapes.SHAPES))
    _growing = {name: partial(_cut, shapes.GROWING[name]) for name in _GROWING}  # noqa: RUF012

    def examples(self, chance: Chance) -> Iterator[Graph]:
        """All on 2 to 4 vertices, then a few whose maximal matchings differ more in size."""
        yield from _all_up_to(4)
        yield from (nx.path_graph(6), nx.cycle_graph(6), nx.path_graph(7), nx.cycle_graph(8))
        yield _from_rows([0b001, 0b010, 0b100, 0b111, 0], 4)
        yield _from_rows([0b1101, 0b1110, 0b0001, 0b0010], 4)

    def tiny(self) -> Sequence[Graph]:
        return nx.path_graph(4), nx.empty_graph(2)

    def _smallest(self, data: Graph) -> Iterable[Graph]:
        return filter(nx.is_bipartite, super()._smallest(data))

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Graph], str]:
        if not 2 <= size <= _MOST_VERTICES:
            raise InputError(
                f"bipartite graphs go from 2 to {_MOST_VERTICES} vertices, not up to {size}"
            )
        graphs = (g for g in _all_up_to(size) if enumeration.fits(g, connected, max_degree))
        words = "connected " * connected + f"bipartite graphs of 2 to {size} vertices"
        words += f" of maximum degree at most {max_degree}" * (max_degree is not None)
        return list(graphs) if size <= _COUNTED_VERTICES else graphs, words


BIPARTITE_GRAPHS = BipartiteGraphs()


def _all_up_to(size: int) -> Iterator[Graph]:
    """One graph for each way of renaming vertices within their sides. A side may be empty."""
    for vertices in range(2, size + 1):
        for width in range(vertices // 2 + 1):
            for rows in _matrices(vertices - width, width):
                yield _from_rows(rows, width)
                if 2 * width < vertices:
                    yield _from_rows(rows, width, side_of_rows=1)


def _matrices(height: int, width: int) -> Iterator[list[int]]:
    """Rows as bit masks: the least matrix among those that differ in the order of their lines."""
    masks = range(2**width)
    renamings = [
        [sum((mask >> old & 1) << new for new, old in enumerate(order)) for mask in masks]
        for order in permutations(range(width))
    ]
    for rows in map(list, combinations_with_replacement(masks, height)):
        if all(rows <= sorted(renamed[row] for row in rows) for renamed in renamings):
            yield rows


def _from_rows(rows: Sequence[int], width: int, side_of_rows: int = 0) -> Graph:
    graph: Graph = nx.Graph()
    columns = range(len(rows), len(rows) + width)
    graph.add_nodes_from((v, {SIDE: side_of_rows}) for v in range(len(rows)))
    graph.add_nodes_from((v, {SIDE: 1 - side_of_rows}) for v in columns)
    graph.add_edges_from(
        (u, v) for u, row in enumerate(rows) for bit, v in enumerate(columns) if row >> bit & 1
    )
    return graph
