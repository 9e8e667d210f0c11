"""The cost of a matching to each hospital, as the end of the paper's section 4 defines it."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from smti.errors import NotASolutionError
from smti.instance import Instance
from smti.matching import Rank, as_matching, matching_flaw, ranks, require_known_rank


def hospital_costs(
    instance: Instance, matching: Iterable[Any], rank: Rank = "joint"
) -> dict[str, Fraction]:
    """The sum of the ranks that each hospital gives its residents, over its capacity.

    The matching need not be stable. A hospital without residents has the cost 0.

    >>> instance = Instance({"a": ["h"], "b": ["h"], "c": ["h"]},
    ...                     {"h": ["a", ("b", "c")]}, {"h": 2})
    >>> hospital_costs(instance, {"a": "h", "c": "h"})
    {'h': Fraction(3, 2)}
    """
    require_known_rank(rank)
    pairs = as_matching(instance, matching)
    flaw = matching_flaw(instance, pairs)
    if flaw:
        raise NotASolutionError(flaw)
    costs = {}
    for hospital, ties in instance.women.items():
        total = 0
        for tie, tie_rank in zip(ties, ranks(ties, rank), strict=True):
            for resident in tie:
                if (resident, hospital) in pairs:
                    total += tie_rank
        # A hospital without posts has the total 0, which is divided by 1 instead.
        costs[hospital] = Fraction(total, instance.capacity(hospital) or 1)
    return costs
