"""Complete stable matching to "has m_0 a stable partner?" (the remark after Theorem 3.1).

m_0 accepts only w_0, who is every other man's last resort and prefers them all
to m_0. She is left for him only if every other man is matched.
"""

from collections.abc import Iterable

from reductions.base.from_complete import FromComplete, ties_at_tails_promise
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order
from smti.instance import Entries, Instance, Size
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class StablePerson(FromComplete):
    name = "stable-person"
    theorem = "after Theorem 3.1"
    claim = "A complete stable matching exists iff m0 has a partner in some stable matching."
    produces = "person"

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        return *super().promises(source), *ties_at_tails_promise(source)

    def size(self, source: StableMatchingProblem) -> Size:
        n, _, pairs = source.dimensions
        return Size(n + 1, n + 1, pairs + n + 1)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        # P and Q are the lists of the men and of the women.
        P, Q = source.instance.men, source.instance.women
        cast = Cast(P, Q)
        m0, w0 = cast.men("m", [0])[0], cast.women("w", [0])[0]

        men: dict[str, Entries] = {m0: [w0], **{m: [*P[m], w0] for m in P}}
        women: dict[str, Entries] = {w0: [*order(P), m0], **Q}

        return Construction(
            StableMatchingProblem(Instance(men, women), "person", man=m0),
            forward=lambda matching: matching | {(m0, w0)},
            backward=lambda matching: matching - {(m0, w0)},
            cast=cast,
        )
