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

from collections.abc import Hashable, Iterable, Iterator

from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Entries, Instance, Size
from smti.matching import Matching, Pair
from smti.problem import Solution
from smti.problems.graphs.vertex_sets import VertexCoverProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class CoverToMax(Reduction[VertexCoverProblem]):
    name = "cover-to-max"
    theorem = "later result"
    claim = (
        "A vertex cover of size at most K exists iff a stable matching of size at least "
        "3n - K does, so the largest has 3n less the size of a smallest cover."
    )
    accepts = ("vertex-cover",)
    produces = "max"

    def promises(self, source: VertexCoverProblem) -> Iterable[Restriction]:
        ties = Restriction.MEN_TIES_ONLY, Restriction.TIES_OF_TWO, Restriction.TIES_AT_TAILS
        return Restriction.EQUAL_SIDES, *ties

    def size(self, source: VertexCoverProblem) -> Size:
        edges, n, _ = source.dimensions
        return Size(3 * n, 3 * n, 5 * n + 2 * edges)

    def build(self, source: VertexCoverProblem, order: Order) -> Construction:
        cast = Cast()
        vertices = dict(enumerate(source.graph, 1))
        parts = {v: Part("vertex", vertex) for v, vertex in vertices.items()}
        A, B, C = (cast.men(letter, parts) for letter in "ABC")
        a, b, c = (cast.women(letter, parts) for letter in "abc")
        N: dict[int, list[int]] = {v: [] for v in vertices}
        for u in order(vertices):
            for neighbour in source.graph[vertices[u]]:
                N[source.position[neighbour] + 1].append(u)

        men: dict[str, Entries] = {}
        women: dict[str, Entries] = {}
        men |= {A[v]: [a[v]] for v in N}
        men |= {B[v]: [(a[v], b[v])] for v in N}
        men |= {C[v]: [b[v], *(a[u] for u in N[v]), c[v]] for v in N}
        women |= {a[v]: [B[v], *(C[u] for u in N[v]), A[v]] for v in N}
        women |= {b[v]: [B[v], C[v]] for v in N}
        women |= {c[v]: [C[v]] for v in N}

        def forward(cover: Solution) -> Iterator[Pair]:
            for v, vertex in vertices.items():
                if vertex in cover:
                    yield from ((B[v], a[v]), (C[v], b[v]))
                else:
                    yield from ((A[v], a[v]), (B[v], b[v]), (C[v], c[v]))

        def backward(matching: Matching) -> list[Hashable]:
            return [vertex for v, vertex in vertices.items() if (A[v], a[v]) not in matching]

        bound = max(len(men) - source.k, 0)
        target = StableMatchingProblem(Instance(men, women), "max", bound=bound)
        return Construction(target, forward, backward, cast=cast)
