"""Independent set to vertex cover, as in the textbooks.

A set has no edge inside it just if every edge has an end outside it. So the graph
stays, K becomes n - K for n vertices, and both maps take the complement.

If K exceeds n the answer is no, and the target asks to cover one edge with no vertex.
"""

from collections.abc import Iterator

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.graphs.table import GraphTable
from smti.logic.language import UnknownSet, count
from smti.logic.tracing import Value
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.problems.graphs.vertex_sets import IndependentSetProblem


class IndependentSetToVertexCover(DefinedReduction[IndependentSetProblem]):
    name = "independent-set-to-vertex-cover"
    theorem = "textbook"
    claim = (
        "An independent set of size at least K exists iff "
        "a vertex cover of size at most n - K does."
    )
    accepts = ("independent-set",)
    produces = "vertex-cover"

    def define(self, source: UnknownGraph) -> Definition:
        n, K = count(source.vertices), source.k
        if n < K:
            return _uncovered_edge()

        def complement(vertices: UnknownSet) -> Iterator[Value]:
            return (v for v in source.vertices if v not in vertices)

        question = GraphTable(source).question("vertex-cover", n - K)
        return Definition(question, complement, complement)


def _uncovered_edge() -> Definition:
    """Both problems have the answer no, so the maps are never called."""
    table = GraphTable()
    table.edge(table.vertex("v", 1), table.vertex("v", 2))
    return Definition(table.question("vertex-cover", 0), lambda _: (), lambda _: ())
