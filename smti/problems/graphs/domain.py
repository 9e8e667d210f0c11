"""Graphs as inputs."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import takewhile
from random import Random
from typing import Any, ClassVar

import networkx as nx

from smti.domain import awkward_names, sampling
from smti.domain.base import Domain, runs
from smti.errors import InputError
from smti.instance import Size
from smti.problems.graphs import enumeration, shapes
from smti.problems.graphs.shapes import Graph as Graph
from smti.support.chance import Chance
from smti.support.machine import collector_paused

_KEEPS_ATTRIBUTES = "_hardties_keeps_attributes"
_SIZES = 12, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 21, 28

# Inputs are counted beforehand, for the progress bar, only while that is quick.
_COUNTED_VERTICES = 8


class Graphs(Domain):
    noun, plural = "a graph", "graphs"
    format, suffix = "edges", "edges"
    lacks_k = is_endless = True
    _shapes: ClassVar[Sequence[shapes.Shape]] = shapes.SHAPES
    _growing = shapes.GROWING

    def holds(self, data: object) -> bool:
        return isinstance(data, nx.Graph)

    def counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        return [(size.women, "vertex", "vertices"), (size.men, "edge", "edges")]

    def examples(self, chance: Chance) -> Iterator[Graph]:
        """All graphs on 2 to 4 vertices, then a few with larger gaps between matching sizes."""
        yield from map(nx.graph_atlas, range(2, 19))
        yield from (nx.cycle_graph(5), nx.bull_graph(), nx.path_graph(6), nx.wheel_graph(5))
        yield from (nx.complete_bipartite_graph(2, 3), nx.circular_ladder_graph(3))

    def tiny(self) -> Sequence[Graph]:
        """A path, a triangle, and an edge beside an isolated vertex."""
        return nx.path_graph(3), nx.cycle_graph(3), nx.graph_atlas(5)

    def up_to(self, size: int) -> tuple[Iterable[Graph], str]:
        return self.selected_up_to(size, connected=False, max_degree=None)

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Graph], str]:
        graphs = enumeration.graphs(size, connected, max_degree)
        words = "connected " * connected + f"graphs of {'2 to ' * (size > 2)}{size} vertices"
        words += f" of maximum degree at most {max_degree}" * (max_degree is not None)
        return list(graphs) if size <= _COUNTED_VERTICES else graphs, words

    def strategies(self) -> Sequence[Any]:
        return [sampling.shaped(partial(_labelled, shape), _SIZES) for shape in self._shapes]

    def names(self, data: Graph) -> Iterable[Hashable]:
        return list(data)

    def with_text_names(self, data: Graph) -> Graph:
        return nx.relabel_nodes(data, {v: v if isinstance(v, str) else f"v{v}" for v in data})

    def renamed(self, data: Graph, names: Sequence[str], chance: Chance) -> Graph:
        return nx.relabel_nodes(data, dict(zip(chance.shuffled(data), names, strict=False)))

    def lookalike(self, data: Graph, chance: Chance) -> Graph:
        other, edges = data.copy(), chance.shuffled(data.edges)
        for (a, b), (c, d) in zip(edges[::2], edges[1::2], strict=False):
            if len({a, b, c, d}) == 4 and not (other.has_edge(a, d) or other.has_edge(c, b)):
                other.remove_edges_from([(a, b), (c, d)])
                other.add_edges_from([(a, d), (c, b)])
        return _in_file_order(other, other.edges)

    def _smallest(self, data: Graph) -> Iterable[Graph]:
        size = len(data), data.number_of_edges()
        return takewhile(lambda g: (len(g), g.number_of_edges()) <= size, enumeration.graphs(5))

    def _cuts(self, data: Graph) -> Iterator[Callable[[], Graph]]:
        def without(vertices: Sequence[Hashable], edges: Sequence[Any]) -> Graph:
            rest = data.copy()
            rest.remove_nodes_from(vertices)
            rest.remove_edges_from(edges)
            return rest

        if list(data) != list(range(len(data))):
            yield partial(nx.convert_node_labels_to_integers, data)
        yield from (partial(without, run, ()) for run in runs(list(data), spared=2))
        yield from (partial(without, (), run) for run in runs(list(data.edges)))


def _labelled(shape: shapes.Shape, n: int, random: Random) -> Graph:
    """With awkward names, and perhaps with its vertices in another order."""
    plain = shape(n, random)
    name = dict(zip(plain, awkward_names.awkward(len(plain), random), strict=True))
    vertices = list(name.values())
    bare: Graph = nx.empty_graph(
        vertices if random.random() < 0.5 else random.sample(vertices, len(name))
    )
    nx.set_node_attributes(bare, {name[v]: own for v, own in plain.nodes.data()})
    return _in_file_order(bare, ((name[u], name[v]) for u, v in plain.edges))


def _in_file_order(vertices_of: Graph, edges: Iterable[tuple[Hashable, Hashable]]) -> Graph:
    """With its edges in the order in which a saved file gives them back."""
    graph: Graph = nx.create_empty_copy(vertices_of)
    vertices, place = list(graph), {vertex: i for i, vertex in enumerate(graph)}
    numbered = sorted(sorted((place[u], place[v])) for u, v in edges)
    graph.add_edges_from((vertices[i], vertices[j]) for i, j in numbered)
    return graph


GRAPHS = Graphs()


def frozen_simple(graph: Graph, keep_attributes: bool = False) -> Graph:
    """A copy that cannot change. Refuses loops, repeated edges and directions."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("the graph is directed; the reductions take undirected graphs")
    # The questions about one graph, a K each, share one copy.
    if vars(graph).get(_KEEPS_ATTRIBUTES) is keep_attributes:
        return graph
    for vertex in nx.nodes_with_selfloops(graph):
        raise InputError(f"the graph has a loop at vertex {vertex}")
    for u, v in graph.edges() if graph.is_multigraph() else ():
        if graph.number_of_edges(u, v) > 1:
            raise InputError(f"the graph has more than one edge {u}-{v}")
    simple: Graph = nx.Graph()
    with collector_paused():
        simple.add_nodes_from(graph.nodes.data() if keep_attributes else graph)
        simple.add_edges_from(graph.edges(data=True) if keep_attributes else graph.edges())
    vars(nx.freeze(simple))[_KEEPS_ATTRIBUTES] = keep_attributes
    return simple
