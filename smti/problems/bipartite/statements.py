"""Bipartite graphs, and the problems about them, in first-order logic. A proof trusts this."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar

import networkx as nx

from smti.logic.formulas import all_of
from smti.logic.language import InputSequence, UnknownSet, count, exists
from smti.logic.statement import SEQUENCE, Model, Statement, UnknownInput
from smti.logic.syntax import BOOL, INT, Sort, Symbol, Term, shape_of
from smti.logic.tracing import Collection, Value, as_element
from smti.problems.graphs.simple_graph import Graph

FIRST, SECOND = Sort("vertex of A"), Sort("vertex of B")

_K = Symbol("K", INT, lambda problem: problem.k)
_ADJACENT = Symbol("adjacent", BOOL, lambda problem: problem.graph.has_edge)
_NEIGHBOURS = Symbol("neighbours", SEQUENCE, lambda problem: problem.neighbours)
_EDGE_COUNT = Symbol("edge_count", INT, lambda problem: problem.graph.number_of_edges())
_EARLIER = Symbol("earlier_vertex", BOOL)
# At run time a vertex never has the other side's sort, so this need not look at the side.
_IS_VERTEX = Symbol("is_vertex", BOOL, lambda problem: problem.graph.has_node)


def _side(number: int, sort: Sort) -> InputSequence:
    vertices = Symbol("side", SEQUENCE, lambda problem: problem.sides[number])
    length = Symbol("side_count", INT, lambda problem: len(problem.sides[number]))
    return InputSequence(vertices(), [sort], _IS_VERTEX, _EARLIER(), length=length())


class UnknownBipartiteGraph(UnknownInput):
    """Any bipartite graph, with any K. Its sides are ``first`` and ``second``, or A and B."""

    part_kinds: ClassVar = {FIRST: "vertex", SECOND: "vertex"}

    first, second = _side(0, FIRST), _side(1, SECOND)

    @property
    def k(self) -> Value:
        return Value(_K())

    def adjacent(self, a: Value, b: Value) -> Value:
        """Whether a vertex of the first side and one of the second are adjacent."""
        return Value(_ADJACENT(as_element(a, FIRST), as_element(b, SECOND)))

    def neighbours(self, vertex: Value) -> Collection:
        is_first = shape_of(vertex.item) == FIRST
        v = as_element(vertex, FIRST if is_first else SECOND)

        def is_neighbour(u: Term) -> Term:
            return all_of([_IS_VERTEX(u), _ADJACENT(v, u) if is_first else _ADJACENT(u, v)])

        sorts = [SECOND if is_first else FIRST]
        return InputSequence(
            _NEIGHBOURS(v), sorts, is_neighbour, _EARLIER(), sum_of_lengths=_EDGE_COUNT()
        )

    def elements(self) -> Mapping[Sort, Collection]:
        return {FIRST: self.first, SECOND: self.second}

    def side_sizes(self) -> tuple[Value, Value]:
        edges = count(b for a in self.first for b in self.neighbours(a))
        return edges, count(self.first) + count(self.second)

    def data_in(self, model: Model) -> Graph:
        first, second = (
            [v for v in model.elements(sort) if model.holds(_IS_VERTEX(v))]
            for sort in (FIRST, SECOND)
        )
        number = {vertex: i for i, vertex in enumerate(first + second)}
        graph: Graph = nx.Graph()
        graph.add_nodes_from(map(number.get, first), bipartite=0)
        graph.add_nodes_from(map(number.get, second), bipartite=1)
        edges = ((a, b) for a in first for b in second if model.holds(_ADJACENT(a, b)))
        graph.add_edges_from((number[a], number[b]) for a, b in edges)
        return graph


@dataclass(frozen=True)
class BipartiteMatchingStatement(Statement):
    """A maximal matching, of exactly or at most K edges."""

    exact: bool
    unknown_input = UnknownBipartiteGraph()

    def parts(self, question: UnknownBipartiteGraph) -> Iterable[tuple[Value, Value]]:
        return ((a, b) for a in question.first for b in question.neighbours(a))

    def flaws(self, question: UnknownBipartiteGraph, solution: UnknownSet) -> Iterator[str]:
        A, B = question.first, question.second
        for a, b in self.parts(question):
            a_has_another = exists((a, other) in solution and other != b for other in B)
            b_has_another = exists((other, b) in solution and other != a for other in A)
            if (a, b) in solution and (a_has_another or b_has_another):
                yield "a vertex is matched twice"
            if (a, b) not in solution and not a_has_another and not b_has_another:
                yield "both ends of an edge are free"
        size = count(a for a in A if exists((a, b) in solution for b in B))
        if size > question.k:
            yield "the matching is larger than K"
        if self.exact and size < question.k:
            yield "the matching is smaller than K"

    def correspondences(
        self, question: UnknownBipartiteGraph, solution: UnknownSet
    ) -> Iterable[tuple[Value, Value]]:
        """The two ends of each edge of the matching."""
        return (edge for edge in self.parts(question) if edge in solution)


class BiholeStatement(Statement):
    unknown_input = UnknownBipartiteGraph()

    def parts(self, question: UnknownBipartiteGraph) -> Iterator[Value]:
        yield from question.first
        yield from question.second

    def flaws(self, question: UnknownBipartiteGraph, solution: UnknownSet) -> Iterator[str]:
        for a in question.first:
            for b in question.neighbours(a):
                if a in solution and b in solution:
                    yield "two vertices of the hole are adjacent"
        for side in question.first, question.second:
            if count(v for v in side if v in solution) < question.k:
                yield "the hole has fewer than K vertices on one side"
