"""Theorem 2.2: complete stable matching with ties of length 2.

Woman w_j becomes one copy w_{j,r} for each man on her list. Each copy has a
guard x_{j,r}, and y_j calls away exactly one guard, so exactly one copy marries
outside. The copies for her tail also list her head, which keeps her preference.
"""

import math
from collections.abc import Iterable

from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Entries, Instance, Size, listed
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met


class MaxShortTies(Reduction[StableMatchingProblem]):
    name = "max-short-ties"
    theorem = "Theorem 2.2"
    claim = "Complete stable matching stays hard with ties of length 2, at tails, on one side."
    accepts = ("complete",)
    produces = "complete"
    follows = "two-ties"
    needs_earlier_steps = True

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        return Restriction.WOMEN_TIES_ONLY.breach(source) or Restriction.TWO_TIES.breach(source)

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        always = {Restriction.MEN_TIES_ONLY, Restriction.TIES_AT_TAILS, Restriction.TIES_OF_TWO}
        return always | restrictions_met(source, Restriction.EQUAL_SIDES)

    def size(self, source: StableMatchingProblem) -> Size:
        men, women, pairs = source.dimensions
        # Each copy for a woman's tail lists every man of her head.
        head_to_tail = sum(math.prod(shape) * count for shape, count in source.list_shapes.items())
        return Size(men + pairs, women + pairs, 3 * pairs + head_to_tail)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        old = source.instance
        original = dict(enumerate(old.women, 1))
        suitor = {
            (j, r): man
            for j, woman in original.items()
            for r, man in enumerate(listed(old.women[woman]), 1)
        }
        copies = {(j, r): Part("woman", original[j]) for j, r in suitor}
        cast = Cast(men=old.men)
        x, w = cast.men("x", copies), cast.women("w", copies)
        y = cast.women("y", {j: Part("woman", woman) for j, woman in original.items()})

        women: dict[str, Entries] = {}
        # For each (man, woman) of the source, the copies that replace her on his list.
        stand_ins: dict[tuple[str, str], list[str]] = {}
        for j, woman in original.items():
            head, tail = old.women[woman]
            heads = range(1, len(head) + 1)
            tails = range(len(head) + 1, len(head) + len(tail) + 1)
            women |= {w[j, r]: [x[j, r], suitor[j, r]] for r in heads}
            women |= {w[j, r]: [x[j, r], *order(head), suitor[j, r]] for r in tails}
            women[y[j]] = order(x[j, r] for r in [*heads, *tails])
            stand_ins |= {(suitor[j, a], woman): order(w[j, r] for r in [a, *tails]) for a in heads}
            stand_ins |= {(suitor[j, r], woman): [w[j, r]] for r in tails}
        men: dict[str, Entries] = {
            man: [copy for woman in listed(ties) for copy in stand_ins[man, woman]]
            for man, ties in old.men.items()
        }
        men |= {x[j, r]: [(w[j, r], y[j])] for j, r in x}
        copy_of = {copy: original[j] for (j, _), copy in w.items()}

        def forward(matching: Matching) -> Iterable[tuple[str, str]]:
            for (j, r), man in suitor.items():
                if (man, original[j]) in matching:
                    yield man, w[j, r]
                    yield x[j, r], y[j]
                else:
                    yield x[j, r], w[j, r]

        def backward(matching: Matching) -> Matching:
            return frozenset((man, copy_of[copy]) for man, copy in matching if man in old.men)

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, backward, cast=cast)
