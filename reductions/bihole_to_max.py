"""A hole in a bipartite graph to complete stable matching, with ties for the women only.

A hole of size K is K vertices of each side, A and B, with no edge between them.
Each b_j gets a man p_j of her own. There are K men X, K women Z, K women T and
|A| - K women G. A set without brackets stands in any strict order:

    a:   G N(a) Z    b_j:  (p_j N(b_j)) (X)
    p_j: T b_j       g, z: (A)
    x:   B           t:    (all p)

Backward: G and Z accept only A and together need all of it, so a complete matching
uses no edge of the graph. Z takes K men of A, and X takes K women of B. Each of
these would rather have any neighbour, so an edge between the two sets would block.
They are a hole.

Forward: marry the hole to Z and X, the rest of A to G, each other b_j to p_j, and
the K remaining p_j to T. Only a b_j with X prefers anybody to her husband. Her p_j
prefers T, and her neighbours lie outside the hole and prefer G.

If K exceeds a side the answer is no, and the target is two strangers.
"""

from collections.abc import Hashable, Iterable, Iterator

from reductions.base.from_bipartite import TwoSides
from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Reduction
from reductions.max_smti import no_instance
from smti.instance import Entries, Instance, Size
from smti.matching import Matching, Pair
from smti.problem import Solution
from smti.problems.bipartite.problems import BiholeProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class BiholeToMax(Reduction[BiholeProblem]):
    name = "bihole-to-max"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has K vertices a side with no edge between them iff "
        "a complete stable matching exists."
    )
    accepts = ("bihole",)
    produces = "complete"

    def promises(self, source: BiholeProblem) -> Iterable[Restriction]:
        return Restriction.WOMEN_TIES_ONLY, Restriction.EQUAL_SIDES

    def size(self, source: BiholeProblem) -> Size:
        a, b = map(len, source.sides)
        k = source.k
        if k > min(a, b):
            return Size(1, 1, 0)
        return Size(a + b + k, a + b + k, source.graph.number_of_edges() + a * a + b + 2 * b * k)

    def build(self, source: BiholeProblem, order: Order) -> Construction:
        k = source.k
        if k > source.largest_k:
            return no_instance()
        cast = Cast()
        people = TwoSides(source, cast)
        A, B, N, vertex = people.A, people.B, people.N, people.vertex
        own = cast.men("p", {j: Part("vertex", vertex[b]) for j, b in enumerate(B, 1)})
        p = dict(zip(B, own.values(), strict=True))
        X = list(cast.men("x", range(1, k + 1)).values())
        G = list(cast.women("g", range(1, len(A) - k + 1)).values())
        Z = list(cast.women("z", range(1, k + 1)).values())
        T = list(cast.women("t", range(1, k + 1)).values())

        men: dict[str, Entries] = {}
        women: dict[str, Entries] = {}
        men |= {a: [*order(G), *order(N[a]), *order(Z)] for a in A}
        men |= {p[b]: [*order(T), b] for b in B}
        men |= {x: order(B) for x in X}
        women |= {b: [[p[b], *N[b]], X] for b in B}
        women |= {woman: [A] for woman in G + Z}
        women |= {t: [p.values()] for t in T}

        def forward(hole: Solution) -> Iterator[Pair]:
            in_a = [a for a in A if vertex[a] in hole][:k]
            in_b = [b for b in B if vertex[b] in hole][:k]
            chosen = {*in_a, *in_b}
            yield from zip(in_a, Z, strict=True)
            yield from zip([a for a in A if a not in chosen], G, strict=True)
            yield from zip(X, in_b, strict=True)
            yield from zip([p[b] for b in in_b], T, strict=True)
            yield from ((p[b], b) for b in B if b not in chosen)

        def backward(matching: Matching) -> list[Hashable]:
            wife = dict(matching)
            husband = {woman: man for man, woman in matching}
            return [vertex[husband[z]] for z in Z] + [vertex[wife[x]] for x in X]

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, backward, cast=cast)
