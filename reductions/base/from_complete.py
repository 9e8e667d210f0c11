"""What the reductions of sections 3 and 4 share."""

from collections.abc import Iterable, Sequence

from reductions.base.reduction import Order, Reduction
from smti.instance import Preferences, listed
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, held


class FromComplete(Reduction[StableMatchingProblem]):
    """Starts from "is there a complete stable matching?" with equal sides, and adds no tie."""

    accepts = ("complete",)
    follows = "swap-sides"

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        unequal = Restriction.EQUAL_SIDES.breach(source)
        return unequal and f"it needs as many men as women, and {unequal}"

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        kept = Restriction.WOMEN_TIES_ONLY, Restriction.MEN_TIES_ONLY, Restriction.TIES_OF_TWO
        return held(source, *kept) | {Restriction.EQUAL_SIDES}


def women_tails(source: StableMatchingProblem) -> list[Restriction]:
    """Ties stay at tails if they are the women's, since only the men's lists grow at the end."""
    needed = Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS
    return [Restriction.TIES_AT_TAILS] if len(held(source, *needed)) == len(needed) else []


def rest(everybody: Sequence[str], preferences: Preferences, order: Order) -> list[str]:
    """The paper's "...": those not on the list, in any order."""
    named = set(listed(preferences))
    return order([person for person in everybody if person not in named])
