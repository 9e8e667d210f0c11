"""Király's 3/2-approximation of the largest stable matching, for ties on both sides.

Z. Király, "Linear Time Local Approximation Algorithm for Maximum Stable
Marriage", Algorithms 6(3), 2013, section 3. Men propose, with three new rules:

1. Within a tie a man tries the free women first.
2. While his tie still holds a free woman he is *uncertain*: his fiancée leaves
   him for any proposer, and he may come back to her later.
3. A man whom everybody has rejected goes through his list once more, and now
   wins a woman's ties against men who are in their first round.

A hospital behaves as its posts would if every resident ranked them in one tie.
That keeps the sizes of the stable matchings, and so the guarantee.
"""

from collections.abc import Iterator
from heapq import heappush, heappushpop

from smti.instance import Instance
from smti.matching import Matching

# How much a woman wants a man: first minus the position of his tie on her list, then his round.
_Priority = tuple[int, int]
# A man's priority with a woman, and his name.
_Offer = tuple[_Priority, str]


def kiraly(instance: Instance) -> Matching:
    """A stable matching with at least two thirds of the pairs of the largest.

    >>> instance = Instance({"m1": ["w1"], "m2": ["w1", "w2"]},
    ...                     {"w1": [("m2", "m1")], "w2": ["m2"]})
    >>> sorted(kiraly(instance))
    [('m1', 'w1'), ('m2', 'w2')]
    """
    engagements = _Engagements(instance)
    for man in instance.men:
        free: str | None = man
        while free is not None:
            free = engagements.propose(free)
    return engagements.matching()


class _Engagements:
    """The state of the algorithm: who is engaged to whom, and how far each man has come."""

    def __init__(self, instance: Instance) -> None:
        self._men = instance.men
        # For each woman, the position on her list of each man's tie.
        self._tie_position: dict[str, dict[str, int]] = {}
        for woman, ties in instance.women.items():
            self._tie_position[woman] = {man: i for i, tie in enumerate(ties) for man in tie}
        self._vacancies = {woman: instance.capacity(woman) for woman in instance.women}
        self._proposals = {man: self._proposals_of(man) for man in instance.men}
        # For each man, the women in his current tie who may still be free, last first.
        self._maybe_free: dict[str, list[str]] = {}
        # Each woman's fiancés are in two groups. Only a man who took a vacancy can be uncertain.
        # Those who are known to be certain form a heap, with the worst first.
        self._maybe_uncertain: dict[str, list[_Offer]] = {woman: [] for woman in instance.women}
        self._certain: dict[str, list[_Offer]] = {woman: [] for woman in instance.women}

    def propose(self, man: str) -> str | None:
        """Make the man's next proposal, if he has one, and return who is free after it."""
        proposal = next(self._proposals[man], None)
        if proposal is None:
            return None
        woman, round_number = proposal
        priority = -self._tie_position[woman][man], round_number
        offer = priority, man
        maybe_uncertain = self._maybe_uncertain[woman]
        certain = self._certain[woman]
        if self._vacancies[woman]:
            self._vacancies[woman] -= 1
            maybe_uncertain.append(offer)
            return None
        # She leaves an uncertain fiancé for any proposer.
        while maybe_uncertain:
            earlier_offer = maybe_uncertain.pop()
            _, fiance = earlier_offer
            if self._free_woman(fiance) is not None:
                heappush(certain, offer)
                return fiance
            heappush(certain, earlier_offer)
        # She leaves a certain fiancé only for a man whom she wants more.
        if certain:
            worst_priority, _ = certain[0]
            if priority > worst_priority:
                _, rejected = heappushpop(certain, offer)
                return rejected
        return man

    def matching(self) -> Matching:
        pairs = []
        for group in self._maybe_uncertain, self._certain:
            for woman, offers in group.items():
                for _, man in offers:
                    pairs.append((man, woman))
        return frozenset(pairs)

    def _proposals_of(self, man: str) -> Iterator[tuple[str, int]]:
        """Whom the man proposes to, and in which round, each time that he is free."""
        for round_number in (1, 2):
            for tie in self._men[man]:
                self._maybe_free[man] = list(reversed(tie))
                free_woman = self._free_woman(man)
                while free_woman is not None:
                    yield free_woman, round_number
                    free_woman = self._free_woman(man)
                for woman in tie:
                    yield woman, round_number

    def _free_woman(self, man: str) -> str | None:
        """A woman with a vacancy in the man's current tie, or None if there is none."""
        women = self._maybe_free[man]
        # A vacancy that is filled never comes back, so such a woman can be forgotten.
        while women and not self._vacancies[women[-1]]:
            women.pop()
        return women[-1] if women else None
