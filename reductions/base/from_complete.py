"""A base for reductions like those of sections 3 and 4 of the paper, written with ``build``.

No built-in reduction uses this module. It stays for the users' reductions that import it.
"""

from collections.abc import Iterable, Sequence

from reductions.base.reduction import Order, Reduction
from smti.instance import Preferences, listed
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met


class FromComplete(Reduction[StableMatchingProblem]):
    """Starts from "is there a complete stable matching?" with equal sides, and adds no tie."""

    accepts = ("complete",)
    follows = "swap-sides"
    takes_input_directly = True

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        unequal = Restriction.EQUAL_SIDES.breach(source)
        return f"it needs as many men as women, and {unequal}" if unequal else None

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        kept = Restriction.WOMEN_TIES_ONLY, Restriction.MEN_TIES_ONLY, Restriction.TIES_OF_TWO
        return restrictions_met(source, *kept) | {Restriction.EQUAL_SIDES}


def ties_at_tails_promise(source: StableMatchingProblem) -> list[Restriction]:
    """The promise of ties at tails, or nothing, for a reduction that appends to the men's lists.

    Appending would move a man's tie away from the tail, so only the women may have ties.
    """
    needed = Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS
    return [Restriction.TIES_AT_TAILS] if restrictions_met(source, *needed) == set(needed) else []


def rest(everybody: Sequence[str], preferences: Preferences, order: Order) -> list[str]:
    """The paper's "...": those not on the list, in any order."""
    named = set(listed(preferences))
    return order([person for person in everybody if person not in named])
