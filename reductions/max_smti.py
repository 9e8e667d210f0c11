"""Lemma 2.1: exact maximal matching to complete stable matching.

The graph has the edges U and the vertices W, and ``base.edge_gadget`` gives each its people.
The men X absorb the |W| - K free vertices and the women Z the |U| - K free edges.
A free edge beside a free vertex would make m_i and w_j a blocking pair.
"""

from collections import Counter
from collections.abc import Iterable

from reductions.base.edge_gadget import EdgeGadgets
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order, Outline, Reduction
from smti.instance import Entries, Instance, Size
from smti.matching import Matching
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class MaxSmti(Reduction[MaximalMatchingProblem]):
    name = "max-smti"
    theorem = "Lemma 2.1"
    claim = "A maximal matching of size exactly K exists iff a complete stable matching does."
    accepts = ("exact-maximal",)
    produces = "complete"
    follows = "balance"

    def promises(self, source: MaximalMatchingProblem) -> Iterable[Restriction]:
        return Restriction.WOMEN_TIES_ONLY, Restriction.EQUAL_SIDES

    def size(self, source: MaximalMatchingProblem) -> Size:
        u, w, _ = source.dimensions
        k = source.k
        if k > min(u, w):
            return Size(1, 1, 0)
        return Size(2 * u + w - k, 2 * u + w - k, 5 * u + u * (u - k) + w * (w - k))

    def outline(self, source: Outline) -> Outline:
        """The shapes of the lists assume that a vertex is the later end of half its edges."""
        u, w, _ = source.dimensions
        k = source.k
        shapes = Counter[tuple[int, ...]]({(2,): u}) + Counter({(u,): u - k})
        for (degree,), count in source.list_shapes.items():
            shapes[3 * degree // 2, w - k] += count // 2
            shapes[(3 * degree + 1) // 2, w - k] += count - count // 2
        return super().outline(source)._replace(list_shapes=shapes)

    def build(self, source: MaximalMatchingProblem, order: Order) -> Construction:
        edge_count, vertex_count, _ = source.dimensions
        if source.k > min(edge_count, vertex_count):
            return no_instance()
        cast = Cast()
        gadgets = EdgeGadgets(source, cast)
        m, m_prime, w, y = gadgets.m, gadgets.m_prime, gadgets.w, gadgets.y
        ends = gadgets.ends
        X = list(cast.men("x", range(1, vertex_count - source.k + 1)).values())
        Z = list(cast.women("z", range(1, edge_count - source.k + 1)).values())
        M = {j: [m[i] for i in edges] for j, edges in gadgets.incident.items()}
        M_prime = {j: [m_prime[i] for i in gadgets.incident[j] if ends[i][1] == j] for j in w}

        men: dict[str, Entries] = {}
        women: dict[str, Entries] = {}
        men |= {m[i]: [y[i], w[j], w[k], *order(Z)] for i, (j, k) in ends.items()}
        men |= {m_prime[i]: [y[i], w[k]] for i, (_, k) in ends.items()}
        men |= {x: order(w.values()) for x in X}
        women |= {w[j]: [M[j] + M_prime[j], X] for j in w}
        women |= {y[i]: [(m[i], m_prime[i])] for i in y}
        women |= {z: [m.values()] for z in Z}

        def forward(halves: Halves) -> Matching:
            wife = dict(gadgets.pairs(halves))
            married = set(wife.values())
            free_edges = [man for man in m.values() if man not in wife]
            free_vertices = [woman for woman in w.values() if woman not in married]
            wife.update(zip(free_edges, Z, strict=True))
            wife.update(zip(X, free_vertices, strict=True))
            return frozenset(wife.items())

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, gadgets.halves, cast=cast)


def no_instance() -> Construction:
    """The target for a K that is too large: a man and a woman who do not list each other.

    Both problems then have the answer no, so the maps are never called.
    """
    cast = Cast()
    strangers = Instance({cast.men("x", [1])[1]: []}, {cast.women("z", [1])[1]: []})
    return Construction(
        StableMatchingProblem(strangers, "complete"), frozenset, frozenset, cast=cast
    )
