"""The problems about graphs in first-order logic. A proof trusts this module."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from smti.logic.language import UnknownSet, count, exists
from smti.logic.statement import Statement
from smti.logic.tracing import Value
from smti.problems.graphs.unknown_graph import UnknownGraph


@dataclass(frozen=True)
class MaximalMatchingStatement(Statement):
    """A maximal matching in the subdivision. ``(u, v)`` is the half of the edge uv at u."""

    exact: bool
    unknown_input = UnknownGraph()

    def parts(self, question: UnknownGraph) -> Iterable[tuple[Value, Value]]:
        vertices = question.vertices
        return ((u, v) for u in vertices for v in vertices if question.adjacent(u, v))

    def flaws(self, question: UnknownGraph, solution: UnknownSet) -> Iterator[str]:
        vertices = question.vertices

        def is_matched(u: Value) -> Value:
            return exists((u, v) in solution for v in vertices)

        for u, v in self.parts(question):
            if (u, v) in solution and (v, u) in solution:
                yield "both halves of an edge are taken"
        for u, v in self.parts(question):
            if (u, v) in solution and exists((u, w) in solution and w != v for w in vertices):
                yield f"{u} is matched twice"
        for u, v in self.parts(question):
            if (u, v) not in solution and (v, u) not in solution and not is_matched(u):
                yield f"{u} and one of its edges are both free"
        size = count(u for u in vertices if is_matched(u))
        if size > question.k:
            yield "the matching is larger than K"
        if self.exact and size < question.k:
            yield "the matching is smaller than K"

    def correspondences(
        self, question: UnknownGraph, solution: UnknownSet
    ) -> Iterator[tuple[Value, tuple[Value, Value]]]:
        """Each matched vertex with its edge."""
        for u, v in question.edges:
            if (u, v) in solution:
                yield u, (u, v)
            if (v, u) in solution:
                yield v, (u, v)


class VertexCoverStatement(Statement):
    unknown_input = UnknownGraph()

    def parts(self, question: UnknownGraph) -> Iterable[Value]:
        return question.vertices

    def flaws(self, question: UnknownGraph, solution: UnknownSet) -> Iterator[str]:
        for u in question.vertices:
            for v in question.vertices:
                if question.adjacent(u, v) and u not in solution and v not in solution:
                    yield "an edge is not covered"
        if count(v for v in question.vertices if v in solution) > question.k:
            yield "the cover is larger than K"


class IndependentSetStatement(Statement):
    unknown_input = UnknownGraph()

    def parts(self, question: UnknownGraph) -> Iterable[Value]:
        return question.vertices

    def flaws(self, question: UnknownGraph, solution: UnknownSet) -> Iterator[str]:
        for u in question.vertices:
            for v in question.neighbours(u):
                if u in solution and v in solution:
                    yield "two vertices of the set are adjacent"
        if count(v for v in question.vertices if v in solution) < question.k:
            yield "the set is smaller than K"
