"""The domain of simple graphs; see ``smti.domain.base``."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import takewhile
from random import Random
from typing import Any, ClassVar

import networkx as nx

from smti.display.values import Count
from smti.domain import sampling
from smti.domain.awkward_names import awkward_names
from smti.domain.base import Domain, removable_runs
from smti.instance import Size
from smti.problems.graphs import enumeration, shapes
from smti.problems.graphs.simple_graph import Edge, Graph
from smti.support.chance import Chance

# The numbers of vertices in random graphs. Every shape is first drawn with the first.
_RANDOM_SIZES = 12, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 21, 28
# Graphs of up to so many vertices are quickly put in a list, whose length a progress bar can show.
_MOST_VERTICES_IN_LIST = 8
# Shrinking first tries every graph of up to so many vertices.
_MOST_VERTICES_OF_SMALLEST = 5
# Where some graphs stand in the atlas of networkx.
_ATLAS_2_TO_4_VERTICES = range(2, 19)
_ATLAS_EDGE_AND_ISOLATED_VERTEX = 5


class Graphs(Domain):
    """Simple undirected graphs from networkx, with any hashable names for their vertices."""

    noun = "a graph"
    plural = "graphs"
    format = "edges"
    suffix = "edges"
    needs_k = True
    makes_any_size = True
    _random_shapes: ClassVar[Sequence[shapes.Shape]] = shapes.SHAPES
    _growing_shapes = shapes.GROWING

    def holds(self, data: object) -> bool:
        return isinstance(data, nx.Graph)

    def with_nouns(self, size: Size) -> Sequence[Count]:
        return [(size.women, "vertex", "vertices"), (size.men, "edge", "edges")]

    def names(self, data: Graph) -> Iterable[Hashable]:
        return list(data)

    def examples(self, chance: Chance) -> Iterator[Graph]:
        """All graphs on 2 to 4 vertices, then a few with larger gaps between matching sizes."""
        yield from map(nx.graph_atlas, _ATLAS_2_TO_4_VERTICES)
        yield nx.cycle_graph(5)
        yield nx.bull_graph()
        yield nx.path_graph(6)
        yield nx.wheel_graph(5)
        yield nx.complete_bipartite_graph(2, 3)
        yield nx.circular_ladder_graph(3)

    def tiny_examples(self) -> Sequence[Graph]:
        return nx.path_graph(3), nx.cycle_graph(3), nx.graph_atlas(_ATLAS_EDGE_AND_ISOLATED_VERTEX)

    def up_to(self, size: int) -> tuple[Iterable[Graph], str]:
        return self.selected_up_to(size, connected=False, max_degree=None)

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Graph], str]:
        graphs: Iterable[Graph] = enumeration.graphs(size, connected, max_degree)
        if size <= _MOST_VERTICES_IN_LIST:
            graphs = list(graphs)
        sizes = f"2 to {size}" if size > 2 else str(size)
        return graphs, selection_in_words(f"graphs of {sizes} vertices", connected, max_degree)

    def strategies(self) -> Sequence[Any]:
        makers = [partial(_graph_of_shape, shape) for shape in self._random_shapes]
        return [sampling.strategy_of(make, _RANDOM_SIZES) for make in makers]

    def with_text_names(self, data: Graph) -> Graph:
        names = {vertex: vertex if isinstance(vertex, str) else f"v{vertex}" for vertex in data}
        return nx.relabel_nodes(data, names)

    def renamed(self, data: Graph, names: Sequence[str], chance: Chance) -> Graph:
        new_names = dict(zip(chance.shuffled(data), names, strict=False))
        return nx.relabel_nodes(data, new_names)

    def lookalike(self, data: Graph, chance: Chance) -> Graph:
        """The graph in which random pairs of edges have swapped ends, which keeps the degrees."""
        other = data.copy()
        edges = chance.shuffled(data.edges)
        for (a, b), (c, d) in zip(edges[::2], edges[1::2], strict=False):
            are_disjoint = len({a, b, c, d}) == 4
            if are_disjoint and not other.has_edge(a, d) and not other.has_edge(c, b):
                other.remove_edges_from([(a, b), (c, d)])
                other.add_edges_from([(a, d), (c, b)])
        return _with_edges_in_file_order(other, other.edges)

    def _smallest_inputs(self, data: Graph) -> Iterable[Graph]:
        limit = _vertex_and_edge_counts(data)
        smallest = enumeration.graphs(_MOST_VERTICES_OF_SMALLEST)
        return takewhile(lambda graph: _vertex_and_edge_counts(graph) <= limit, smallest)

    def _simplifications(self, data: Graph) -> Iterator[Callable[[], Graph]]:
        if list(data) != list(range(len(data))):
            yield partial(nx.convert_node_labels_to_integers, data)
        for vertices in removable_runs(list(data), least_kept=2):
            yield partial(_without, data, vertices=vertices)
        for edges in removable_runs(list(data.edges)):
            yield partial(_without, data, edges=edges)


GRAPHS = Graphs()


def selection_in_words(graphs: str, connected: bool, max_degree: int | None) -> str:
    """A description of some graphs, with the conditions by which they were selected.

    >>> selection_in_words("graphs of 2 vertices", True, 3)
    'connected graphs of 2 vertices of maximum degree at most 3'
    """
    if connected:
        graphs = f"connected {graphs}"
    if max_degree is not None:
        graphs += f" of maximum degree at most {max_degree}"
    return graphs


def _vertex_and_edge_counts(graph: Graph) -> tuple[int, int]:
    return len(graph), graph.number_of_edges()


def _without(graph: Graph, vertices: Iterable[Hashable] = (), edges: Iterable[Edge] = ()) -> Graph:
    rest = graph.copy()
    rest.remove_nodes_from(vertices)
    rest.remove_edges_from(edges)
    return rest


def _graph_of_shape(shape: shapes.Shape, n: int, random: Random) -> Graph:
    """A random graph with awkward names, and half of the time with its vertices shuffled."""
    original = shape(n, random)
    name_of = dict(zip(original, awkward_names(len(original), random), strict=True))
    vertices = list(name_of.values())
    if random.random() >= 0.5:
        vertices = random.sample(vertices, len(vertices))
    edgeless: Graph = nx.empty_graph(vertices)
    attributes = {name_of[vertex]: data for vertex, data in original.nodes.data()}
    nx.set_node_attributes(edgeless, attributes)
    edges = [(name_of[u], name_of[v]) for u, v in original.edges]
    return _with_edges_in_file_order(edgeless, edges)


def _with_edges_in_file_order(template: Graph, edges: Iterable[Edge]) -> Graph:
    """A graph with the template's vertices and these edges, in the order of a saved file.

    A counterexample that is saved and read back is then the very same input.
    """
    graph: Graph = nx.create_empty_copy(template)
    vertices = list(graph)
    position = {vertex: i for i, vertex in enumerate(vertices)}
    numbered_edges = [sorted((position[u], position[v])) for u, v in edges]
    graph.add_edges_from((vertices[i], vertices[j]) for i, j in sorted(numbered_edges))
    return graph
