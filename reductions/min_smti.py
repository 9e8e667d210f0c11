"""Lemma 2.3: minimum maximal matching to a small stable matching.

The graph has the edges U, and ``base.edge_gadget`` gives each edge and vertex its people.
Every y_i is matched in any stable matching, which accounts for |U| pairs. The
other pairs are the edges of a maximal matching.
"""

from collections.abc import Iterable

from reductions.base.edge_gadget import EdgeGadgets
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order, Outline, Reduction
from smti.instance import Entries, Instance, Size
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met


class MinSmti(Reduction[MaximalMatchingProblem]):
    name = "min-smti"
    theorem = "Lemma 2.3"
    claim = (
        "A maximal matching of size at most K exists iff "
        "a stable matching of size at most |U| + K does."
    )
    accepts = ("minimum-maximal",)
    produces = "min"
    follows = "balance"

    def promises(self, source: MaximalMatchingProblem) -> Iterable[Restriction]:
        always = {Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS}
        return always | restrictions_met(source, Restriction.EQUAL_SIDES)

    def size(self, source: MaximalMatchingProblem) -> Size:
        u, w, _ = source.dimensions
        return Size(2 * u, u + w, 6 * u)

    def outline(self, source: Outline) -> Outline:
        """The shapes leave out the women y_i, whose ties are too short to change a later size."""
        shapes = [((2 * degree,), count) for (degree,), count in source.list_shapes.items()]
        return super().outline(source)._replace(list_shapes=dict(shapes))

    def build(self, source: MaximalMatchingProblem, order: Order) -> Construction:
        cast = Cast()
        gadgets = EdgeGadgets(source, cast)
        m, m_prime, w, y = gadgets.m, gadgets.m_prime, gadgets.w, gadgets.y
        ends, incident = gadgets.ends, gadgets.incident
        M = {j: [m[i] for i in incident[j]] for j in w}
        M_prime = {j: [m_prime[i] for i in incident[j]] for j in w}

        men: dict[str, Entries] = {}
        women: dict[str, Entries] = {}
        men |= {m[i]: [y[i], w[j], w[k]] for i, (j, k) in ends.items()}
        men |= {m_prime[i]: [y[i], w[k], w[j]] for i, (j, k) in ends.items()}
        women |= {w[j]: [M[j] + M_prime[j]] for j in w}
        women |= {y[i]: [(m[i], m_prime[i])] for i in y}

        target = StableMatchingProblem(Instance(men, women), "min", bound=len(m) + source.k)
        return Construction(target, gadgets.pairs, gadgets.halves, cast=cast)
