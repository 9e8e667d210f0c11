"""Graphs in first-order logic. A proof trusts this module."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from itertools import combinations
from typing import Any, ClassVar

import networkx as nx

from smti.logic.formulas import all_of, any_of, same
from smti.logic.language import InputSequence, count
from smti.logic.statement import SEQUENCE, Model, UnknownInput
from smti.logic.syntax import BOOL, INT, Sort, Symbol, Term
from smti.logic.tracing import Collection, Value, as_element
from smti.problems.graphs.simple_graph import Edge, Graph, OrderedGraph

VERTEX = Sort("vertex")


def _edges_by_end(problem: OrderedGraph) -> Callable[[Hashable], list[Edge]]:
    edges_at: dict[Hashable, list[Edge]] = {vertex: [] for vertex in problem.graph}
    for edge in problem.edges:
        for end in edge:
            edges_at[end].append(edge)
    return edges_at.__getitem__


def _order_of(values: Iterable[Hashable]) -> Callable[[Hashable, Hashable], bool]:
    position = {value: i for i, value in enumerate(values)}
    return lambda one, other: position[one] < position[other]


def _vertex_count(problem: Any) -> int:
    """The dimensions take longer, but are all that the outline of a problem has."""
    return len(problem.graph) if hasattr(problem, "graph") else problem.dimensions[1]


_K = Symbol("K", INT, lambda problem: problem.k)
_IS_VERTEX = Symbol("is_vertex", BOOL, lambda problem: problem.graph.has_node)
_ADJACENT = Symbol("adjacent", BOOL, lambda problem: problem.graph.has_edge)
_EARLIER_VERTEX = Symbol("earlier_vertex", BOOL, lambda problem: _order_of(problem.graph))
_EARLIER_EDGE = Symbol("earlier_edge", BOOL, lambda problem: _order_of(problem.edges))
_VERTICES = Symbol("vertices", SEQUENCE, lambda problem: problem.graph)
_EDGES = Symbol("edges", SEQUENCE, lambda problem: problem.edges)
_NEIGHBOURS = Symbol("neighbours", SEQUENCE, lambda problem: problem.neighbours)
_EDGES_AT = Symbol("edges_at", SEQUENCE, _edges_by_end)
# A graph's dimensions are those of its subdivision: edges, vertices, and ends of edges.
_EDGE_COUNT = Symbol("edge_count", INT, lambda problem: problem.dimensions[0])
_VERTEX_COUNT = Symbol("vertex_count", INT, _vertex_count)
_END_COUNT = Symbol("end_count", INT, lambda problem: problem.dimensions[2])


def _is_edge(u: Term, v: Term) -> Term:
    return all_of([_IS_VERTEX(u), _IS_VERTEX(v), _ADJACENT(u, v), _EARLIER_VERTEX(u, v)])


class UnknownGraph(UnknownInput):
    """Any simple graph, with any K. An edge is the pair of its ends, the earlier one first."""

    part_kinds: ClassVar = {VERTEX: "vertex", (VERTEX, VERTEX): "edge"}

    vertices = InputSequence(
        _VERTICES(), [VERTEX], _IS_VERTEX, _EARLIER_VERTEX(), length=_VERTEX_COUNT()
    )
    edges = InputSequence(
        _EDGES(), [VERTEX, VERTEX], _is_edge, _EARLIER_EDGE(), length=_EDGE_COUNT()
    )

    def adjacent(self, u: Value, v: Value) -> Value:
        return Value(_ADJACENT(as_element(u, VERTEX), as_element(v, VERTEX)))

    def earlier(self, u: Value, v: Value) -> Value:
        """Whether u comes before v in the graph, so that a loop can take each pair once."""
        return Value(_EARLIER_VERTEX(as_element(u, VERTEX), as_element(v, VERTEX)))

    def neighbours(self, vertex: Value) -> Collection:
        v = as_element(vertex, VERTEX)

        def is_neighbour(u: Term) -> Term:
            return all_of([_IS_VERTEX(u), _ADJACENT(u, v)])

        return InputSequence(
            _NEIGHBOURS(v), [VERTEX], is_neighbour, _EARLIER_VERTEX(), sum_of_lengths=_END_COUNT()
        )

    def edges_at(self, vertex: Value) -> Collection:
        end = as_element(vertex, VERTEX)

        def has_end(u: Term, v: Term) -> Term:
            return all_of([_is_edge(u, v), any_of([same(u, end), same(v, end)])])

        return InputSequence(
            _EDGES_AT(end), [VERTEX, VERTEX], has_end, _EARLIER_EDGE(), sum_of_lengths=_END_COUNT()
        )

    @property
    def k(self) -> Value:
        return Value(_K())

    def elements(self) -> Mapping[Sort, Collection]:
        return {VERTEX: self.vertices}

    def side_sizes(self) -> tuple[Value, Value]:
        return count(self.edges), count(self.vertices)

    def impossibilities(self) -> Iterator[str]:
        yield from super().impossibilities()
        for u in self.vertices:
            if self.adjacent(u, u):
                yield "a vertex is its own neighbour"
            if self.earlier(u, u):
                yield "a vertex is earlier than itself"
            for v in self.vertices:
                if self.adjacent(u, v) and not self.adjacent(v, u):
                    yield "an edge has a direction"
                if u != v and self.earlier(u, v) == self.earlier(v, u):
                    yield "of two vertices, both or neither is the earlier"

    def data_in(self, model: Model) -> Graph:
        vertices = [v for v in model.elements(VERTEX) if model.holds(_IS_VERTEX(v))]
        vertices = model.sorted(vertices, _EARLIER_VERTEX())
        graph: Graph = nx.empty_graph(len(vertices))
        for (i, u), (j, v) in combinations(enumerate(vertices), 2):
            if model.holds(_ADJACENT(u, v)):
                graph.add_edge(i, j)
        return graph
