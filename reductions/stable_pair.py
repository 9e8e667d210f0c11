"""Theorem 3.1: complete stable matching to "is (m_0, w_0) a stable pair?".

w_0 prefers every man to m_0, and each man ranks her just after his own list. She
can stay with m_0 only if every man has a wife from that list.
"""

from collections.abc import Iterable

from reductions.base.from_complete import FromComplete, rest, ties_at_tails_promise
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order
from smti.instance import Entries, Instance, Size
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class StablePair(FromComplete):
    name = "stable-pair"
    theorem = "Theorem 3.1"
    claim = "A complete stable matching exists iff (m0, w0) is a stable pair, with complete lists."
    produces = "pair"

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        kept = *super().promises(source), *ties_at_tails_promise(source)
        return *kept, Restriction.COMPLETE_LISTS

    def size(self, source: StableMatchingProblem) -> Size:
        n = source.dimensions.men + 1
        return Size(n, n, n * n)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        # As in the paper, U and W are the men and the women, and P and Q are their lists.
        P, Q = source.instance.men, source.instance.women
        U, W = list(P), list(Q)
        cast = Cast(P, Q)
        m0, w0 = cast.men("m", [0])[0], cast.women("w", [0])[0]

        def list_of_man(m: str) -> Entries:
            his_order = order.of("man", m)
            if m == m0:
                return [w0, *his_order(W)]
            return [*P[m], w0, *rest(W, P[m], his_order)]

        def list_of_woman(w: str) -> Entries:
            her_order = order.of("woman", w)
            if w == w0:
                return [*her_order(U), m0]
            return [*rest([m0, *U], Q[w], her_order), *Q[w]]

        instance = Instance.complete([m0, *U], [w0, *W], list_of_man, list_of_woman)
        return Construction(
            StableMatchingProblem(instance, "pair", man=m0, woman=w0),
            forward=lambda matching: matching | {(m0, w0)},
            backward=lambda matching: matching - {(m0, w0)},
            cast=cast,
        )
