"""Men and women exchanged.

Theorem 2.2 leaves its ties with the men, and sections 3 and 4 expect them with
the women. Stability treats both sides alike, so every question carries over.
"""

from reductions.definitions.defined import DefinedReduction, Definition, Provided, kept
from reductions.definitions.lists.shared import Couples
from reductions.definitions.lists.swapped import Swapped
from smti.goals import GOALS
from smti.logic.language import UnknownSet
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists


class SwapSides(DefinedReduction[StableMatchingProblem]):
    name = "swap-sides"
    theorem = "implicit"
    claim = "Exchanging men and women changes no answer."
    accepts = ("complete", *(goal for goal in GOALS if goal != "complete"))
    follows = "max-short-ties"
    ensures = (
        Provided(Restriction.WOMEN_TIES_ONLY, (Restriction.MEN_TIES_ONLY,)),
        Provided(Restriction.MEN_TIES_ONLY, (Restriction.WOMEN_TIES_ONLY,)),
        *kept(Restriction.EQUAL_SIDES, Restriction.COMPLETE_LISTS, Restriction.LISTS_OF_THREE),
        *kept(Restriction.TIES_AT_TAILS, Restriction.TIES_OF_TWO),
    )

    def define(self, source: UnknownLists) -> Definition:
        P = source.men

        def forward(matching: UnknownSet) -> Couples:
            return ((w, m) for m in P for w in P[m] if (m, w) in matching)

        def backward(matching: UnknownSet) -> Couples:
            return ((m, w) for m in P for w in P[m] if (w, m) in matching)

        return Definition(Swapped(), forward, backward)
