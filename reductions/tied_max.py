"""Exact maximal matching in a bipartite graph to complete stable matching.

The sides A and B are the men and the women. There are |B| - K more men X, and
|A| - K more women Z, for the vertices that stay free:

    a: (N(a)) (Z)    b: (N(b)) (X)
    x: (B)           z: (A)

Forward: marry along a maximal matching of K edges, and give the free vertices to
X and Z. Only a free a and a free b want anybody else, and they are not adjacent.

Backward: in a complete matching Z takes |A| - K of the men A, so exactly K are
married along edges. If an a with Z and a b with X were adjacent they would block,
so those K edges are a maximal matching.

If K exceeds a side the answer is no, and the target is two strangers.
"""

from collections.abc import Iterable

from reductions.base.from_bipartite import TwoSides
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order, Reduction
from reductions.max_smti import no_instance
from smti.instance import Instance, Size
from smti.matching import Pair
from smti.problem import Solution
from smti.problems.bipartite.problems import BipartiteExactMaximalProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class TiedMax(Reduction[BipartiteExactMaximalProblem]):
    name = "tied-max"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has a maximal matching of size exactly K iff "
        "a complete stable matching exists."
    )
    accepts = ("bipartite-exact-maximal",)
    produces = "complete"

    def promises(self, source: BipartiteExactMaximalProblem) -> Iterable[Restriction]:
        return [Restriction.EQUAL_SIDES]

    def size(self, source: BipartiteExactMaximalProblem) -> Size:
        a, b = map(len, source.sides)
        k = source.k
        if k > min(a, b):
            return Size(1, 1, 0)
        pairs = source.graph.number_of_edges() + a * (a - k) + b * (b - k)
        return Size(a + b - k, a + b - k, pairs)

    def build(self, source: BipartiteExactMaximalProblem, order: Order) -> Construction:
        if source.k > source.largest_k:
            return no_instance()
        cast = Cast()
        people = TwoSides(source, cast)
        A, B, N = people.A, people.B, people.N
        X = list(cast.men("x", range(1, len(B) - source.k + 1)).values())
        Z = list(cast.women("z", range(1, len(A) - source.k + 1)).values())

        men = {a: [N[a], Z] for a in A} | {x: [B] for x in X}
        women = {b: [N[b], X] for b in B} | {z: [A] for z in Z}

        def forward(edges: Solution) -> list[Pair]:
            pairs = people.pairs(edges)
            married = {person for pair in pairs for person in pair}
            free_a = [a for a in A if a not in married]
            free_b = [b for b in B if b not in married]
            return [*pairs, *zip(free_a, Z, strict=True), *zip(X, free_b, strict=True)]

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, people.edges, cast=cast)
