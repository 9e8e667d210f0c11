"""Theorem 2.8: between two stable matchings there is one of every size.

The paper goes from one tie-breaking to the other a list at a time. Here a step
moves one man, in his own list and in the lists that name him. Without that man
the two instances are the same, and adding a man gains one pair or none, so the
size changes by at most 1 as in Lemma 2.6. Unlike a step that replaces a
hospital's whole list, this one is small with capacities too.
"""

from collections.abc import Iterable
from typing import Any

from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.tie_breaking import favouring
from smti.errors import InputError
from smti.instance import Instance
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_count


def interpolate(
    instance: Instance, first: Iterable[Any], second: Iterable[Any], size: int
) -> Matching:
    """A stable matching of a size between those of two others, which come in either order.

    Raises NotASolutionError, with the reason, if one of the two is not stable.
    """
    size = as_count("the size", size)
    first_matching = _checked_stable(instance, first, "first")
    second_matching = _checked_stable(instance, second, "second")
    small, large = sorted([first_matching, second_matching], key=len)
    if not len(small) <= size <= len(large):
        raise InputError(
            f"the size {size} is not between {len(small)} and {len(large)}, "
            "the sizes of the two matchings"
        )
    if size == len(small):
        return small
    if size == len(large):
        return large

    # At step i, the ties are broken as in the large matching for the first i of these men, and
    # as in the small matching for all others.
    men_to_move = sorted({man for man, _ in small ^ large})
    # Sizes may rise and fall along the way, but bisection still works: step `below` has too few
    # pairs and step `above` too many, so the two cannot be neighbours.
    below, above = 0, len(men_to_move)
    while above - below > 1:
        middle = (below + above) // 2
        moved = set(men_to_move[:middle])
        favoured = {(man, woman) for man, woman in large if man in moved}
        favoured |= {(man, woman) for man, woman in small if man not in moved}
        matching = gale_shapley(favouring(instance, favoured))
        if len(matching) == size:
            return matching
        if len(matching) < size:
            below = middle
        else:
            above = middle
    raise RuntimeError("one step changed the size by more than 1, which is a bug")


def _checked_stable(instance: Instance, proposal: Iterable[Any], which: str) -> Matching:
    """The proposal as a stable matching. An error says ``which`` of the two is at fault."""
    try:
        return StableMatchingProblem(instance).checked(proposal)
    except InputError as error:
        raise type(error)(f"the {which} matching: {error}") from None
