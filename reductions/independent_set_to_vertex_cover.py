"""Independent set to vertex cover, as in the textbooks.

A set has no edge inside it just if every edge has an end outside it. So the graph
stays, K becomes n - K for n vertices, and both maps take the complement.

If K exceeds n the answer is no, and the target asks to cover one edge with no vertex.
"""

from collections.abc import Hashable

import networkx as nx

from reductions.base.people import Cast, Part, Role
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Size
from smti.problem import Solution
from smti.problems.graphs.vertex_sets import IndependentSetProblem, VertexCoverProblem


class IndependentSetToVertexCover(Reduction[IndependentSetProblem]):
    name = "independent-set-to-vertex-cover"
    theorem = "textbook"
    claim = (
        "An independent set of size at least K exists iff "
        "a vertex cover of size at most n - K does."
    )
    accepts = ("independent-set",)
    produces = "vertex-cover"

    def size(self, source: IndependentSetProblem) -> Size:
        _, vertices, _ = source.dimensions
        return Size(1, 2, 2) if source.k > vertices else source.dimensions

    def build(self, source: IndependentSetProblem, order: Order) -> Construction:
        n = len(source.graph)
        if source.k > n:
            return _uncovered_edge()

        def complement(vertices: Solution) -> list[Hashable]:
            return [vertex for vertex in source.graph if vertex not in vertices]

        target = VertexCoverProblem(source.graph, n - source.k)
        return Construction(target, complement, complement)


def _uncovered_edge() -> Construction:
    cast = Cast()
    edge = "v1", "v2"
    cast.roles[Part("edge", edge)] = Role("e", (1,), None, None)
    for i, vertex in enumerate(edge, 1):
        cast.roles[Part("vertex", vertex)] = Role("v", (i,), None, None)
    return Construction(VertexCoverProblem(nx.Graph([edge]), 0), frozenset, frozenset, cast=cast)
