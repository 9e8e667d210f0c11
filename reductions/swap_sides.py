"""Men and women exchanged.

Theorem 2.2 leaves its ties with the men, and sections 3 and 4 expect them with
the women. Stability treats both sides alike, so every question carries over.
"""

from collections.abc import Iterable
from dataclasses import replace

from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order, Reduction
from smti.goals import GOALS
from smti.instance import Size
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met

_MIRRORED = {
    Restriction.MEN_TIES_ONLY: Restriction.WOMEN_TIES_ONLY,
    Restriction.WOMEN_TIES_ONLY: Restriction.MEN_TIES_ONLY,
}


class SwapSides(Reduction[StableMatchingProblem]):
    name = "swap-sides"
    theorem = "implicit"
    claim = "Exchanging men and women changes no answer."
    accepts = ("complete", *(goal for goal in GOALS if goal != "complete"))
    follows = "max-short-ties"

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        symmetric = (r for r in Restriction if r is not Restriction.TWO_TIES)
        return {_MIRRORED.get(r, r) for r in restrictions_met(source, *symmetric)}

    def size(self, source: StableMatchingProblem) -> Size:
        men, women, pairs = source.dimensions
        return Size(women, men, pairs)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        def mirror(matching: Matching) -> Matching:
            return frozenset((woman, man) for man, woman in matching)

        target = replace(
            source, instance=source.instance.swapped(), man=source.woman, woman=source.man
        )
        return Construction(target, mirror, mirror, cast=Cast(swaps_sides=True))
