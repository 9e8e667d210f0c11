"""Equal sides by padding (inside the proof of Lemma 2.1).

U is the set of the graph's edges, and W that of its vertices. They are the two sides of
its subdivision. If |U| = |W| + r, add r paths b_i - a_i - c_i. Each is the subdivision
of one new edge b_i c_i, and every maximal matching takes exactly one of its halves.
"""

from collections import Counter
from collections.abc import Iterator

from reductions.base.reduction import Outline
from reductions.definitions.defined import DefinedReduction, Definition, Provided
from reductions.definitions.graphs.table import GraphTable
from smti.logic.language import UnknownSet, count, numbers
from smti.logic.tracing import Value
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.restrictions import Restriction


def _has_enough_edges(source: UnknownGraph) -> Value:
    return count(source.edges) >= count(source.vertices)


class Balance(DefinedReduction[MaximalMatchingProblem]):
    name = "balance"
    theorem = "proof of Lemma 2.1"
    claim = "Adding r separate edges turns maximal matchings of size K into those of size K + r."
    accepts = ("exact-maximal", "minimum-maximal")
    ensures = (Provided(Restriction.EQUAL_SIDES, holds=_has_enough_edges),)

    def define(self, source: UnknownGraph) -> Definition:
        U, W, K = source.edges, source.vertices, source.k
        paths = numbers(count(U) - count(W))
        table = GraphTable(source)
        b, c = table.families("bc", paths)
        for i in paths:
            table.edge(b[i], c[i], letter="a")

        def old_halves(halves: UnknownSet) -> Iterator[tuple[Value, Value]]:
            return ((u, v) for u in W for v in source.neighbours(u) if (u, v) in halves)

        def forward(halves: UnknownSet) -> Iterator[tuple[Value, Value]]:
            yield from old_halves(halves)
            yield from ((b[i], c[i]) for i in paths)

        question = table.question(MaximalMatchingProblem, K + count(paths))
        return Definition(question, forward, old_halves)

    def outline(self, source: Outline) -> Outline:
        size = super().outline(source).dimensions
        r = size.men - source.dimensions.men
        return Outline(size, source.k + r, Counter(source.list_shapes) + Counter({(1,): 2 * r}))
