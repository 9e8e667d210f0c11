"""Gale and Shapley's algorithm.

By the paper's Theorem 2.5, its matching has at least half the pairs of the largest stable one.
"""

from collections.abc import Iterator, Mapping
from typing import Literal

from smti.errors import InputError
from smti.instance import Instance, Preferences, length, listed
from smti.matching import Matching, Pair


def gale_shapley(instance: Instance, proposers: Literal["men", "women"] = "men") -> Matching:
    """A stable matching, in time linear in the lists.

    Ties are broken in the order in which they are written. The result is the
    best for the proposers among the stable matchings of those strict lists.

    >>> instance = Instance({"m1": ["w1", "w2"], "m2": ["w2", "w1"]},
    ...                     {"w1": ["m2", "m1"], "w2": ["m1", "m2"]})
    >>> sorted(gale_shapley(instance)), sorted(gale_shapley(instance, "women"))
    ([('m1', 'w1'), ('m2', 'w2')], [('m1', 'w2'), ('m2', 'w1')])
    """
    men, women, capacities = instance.men, instance.women, instance.capacities
    if proposers == "men":
        return frozenset(_deferred_acceptance(men, {}, women, capacities))
    if proposers == "women":
        engagements = _deferred_acceptance(women, capacities, men, {})
        return frozenset((man, woman) for woman, man in engagements)
    raise InputError(f"the proposers are men or women, not {proposers!r}")


def _deferred_acceptance(
    proposers: Mapping[str, Preferences],
    proposer_capacities: Mapping[str, int],
    receivers: Mapping[str, Preferences],
    receiver_capacities: Mapping[str, int],
) -> Iterator[Pair]:
    """The (proposer, receiver) pairs that are engaged when nobody is left to propose.

    A capacity that is not given is 1.
    """
    untried = {proposer: listed(ties) for proposer, ties in proposers.items()}
    # For each receiver: the proposers who are not yet struck off her list, best first, each with
    # whether he is engaged to her now.
    candidates = {name: dict.fromkeys(listed(ties), False) for name, ties in receivers.items()}
    vacancies = {name: receiver_capacities.get(name, 1) for name in receivers}

    def propose(proposer: str) -> str | None:
        """Propose to the next receiver who still lists him, and return whom she rejects for it."""
        for receiver in untried[proposer]:
            her_candidates = candidates[receiver]
            if proposer not in her_candidates:
                continue
            her_candidates[proposer] = True
            if vacancies[receiver]:
                vacancies[receiver] -= 1
                return None
            # She strikes off the end of her list, up to and including her worst fiancé. No entry
            # is struck off twice, so this takes linear time in all and needs no table of ranks.
            while True:
                worst, is_engaged = her_candidates.popitem()
                if is_engaged:
                    return worst
        return None

    for proposer, ties in proposers.items():
        posts = 1
        if proposer in proposer_capacities:
            # A capacity may be far larger than the list is long.
            posts = min(proposer_capacities[proposer], length(ties))
        for _ in range(posts):
            free: str | None = proposer
            while free is not None:
                free = propose(free)
    for receiver, her_candidates in candidates.items():
        for proposer, is_engaged in her_candidates.items():
            if is_engaged:
                yield proposer, receiver
