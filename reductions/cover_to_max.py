"""Vertex cover to a large stable matching, which keeps the distance from the optimum.

Each of the n vertices v has three men and three women. All lists of neighbours
follow one common order of the vertices:

    A_v: a_v                           a_v: B_v, C_u for u in N(v), A_v
    B_v: (a_v b_v)                     b_v: B_v C_v
    C_v: b_v, a_u for u in N(v), c_v   c_v: C_v

Only B_v has a tie. A cover of size s and a stable matching of size 3n - s map to
each other, so the largest stable matching has 3n - tau pairs for a smallest cover tau.

Forward: a vertex in the cover has the two pairs B_v a_v and C_v b_v, and any other
the three pairs A_v a_v, B_v b_v and C_v c_v. Such a C_v prefers b_v and the a_u, but
each of them has her first choice, because all neighbours of v are in the cover.

Backward, from any stable matching: B_v is the first choice of a_v, and C_v of c_v, so
both are matched. The size is thus 3n less the number of single A_v, and we take their
vertices. To see that they are a cover, note that b_v is the first choice of C_v and
so is matched. Either B_v a_v and C_v b_v are pairs, or B_v b_v is. Among the vertices
of the second sort, the first one that has a neighbour there and its first such
neighbour must marry crosswise, C_v a_u and C_u a_v, since the common order makes them
each other's best choices left; and so on. So if A_v has a_v, then C_v has c_v. If
that held at both ends of an edge uv, then C_v and a_u would block.
"""

from collections.abc import Iterator

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.lists.shared import Couples
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, count, in_order, tie
from smti.logic.tracing import Collection, Value
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.problems.graphs.vertex_sets import VertexCoverProblem
from smti.restrictions import Restriction


class CoverToMax(DefinedReduction[VertexCoverProblem]):
    name = "cover-to-max"
    theorem = "later result"
    claim = (
        "A vertex cover of size at most K exists iff a stable matching of size at least "
        "3n - K does, so the largest has 3n less the size of a smallest cover."
    )
    accepts = ("vertex-cover",)
    produces = "max"
    ensures = (
        Restriction.EQUAL_SIDES,
        Restriction.MEN_TIES_ONLY,
        Restriction.TIES_OF_TWO,
        Restriction.TIES_AT_TAILS,
    )

    def define(self, source: UnknownGraph) -> Definition:
        V, K = source.vertices, source.k
        table = Table()
        men, women = table.men, table.women
        A, B, C = (men.family(letter, V) for letter in "ABC")
        a, b, c = (women.family(letter, V) for letter in "abc")
        in_common_order = table.common_order(V)

        def N(v: Value) -> Collection:
            return in_common_order(source.neighbours(v))

        for v in V:
            men[A[v]] = a[v]
        for v in V:
            men[B[v]] = tie(a[v], b[v])
        for v in V:
            men[C[v]] = b[v], in_order(a[u] for u in N(v)), c[v]
        for v in V:
            women[a[v]] = B[v], in_order(C[u] for u in N(v)), A[v]
        for v in V:
            women[b[v]] = B[v], C[v]
        for v in V:
            women[c[v]] = C[v]

        def forward(cover: UnknownSet) -> Couples:
            for v in V:
                if v in cover:
                    yield from ((B[v], a[v]), (C[v], b[v]))
                else:
                    yield from ((A[v], a[v]), (B[v], b[v]), (C[v], c[v]))

        def backward(matching: UnknownSet) -> Iterator[Value]:
            return (v for v in V if (A[v], a[v]) not in matching)

        def lemmas(matching: UnknownSet) -> Iterator[str]:
            for v in V:
                for u in N(v):
                    if (C[v], a[u]) in matching and (C[u], a[v]) not in matching:
                        yield "C and a of two vertices do not marry crosswise"

        size = 3 * count(V) - K
        question = table.question("max", 0 if size < 0 else size)
        return Definition(question, forward, backward, backward_lemmas=lemmas)
