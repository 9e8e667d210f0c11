"""Bipartite matching with capacities, grown one augmenting path at a time. It ignores stability."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from oracles.stable.market import Market


class Assignment:
    """Applicants who hold places, where each place has a capacity.

    Nothing stops an applicant from holding one place twice. So either every applicant must want
    one place only, or every place must have the capacity 1.
    """

    def __init__(self, places_of: Callable[[int], Iterable[int]], capacity: Sequence[int]) -> None:
        self._places_of = places_of
        self._capacity = capacity
        #: The applicants who hold each place.
        self.holders: dict[int, list[int]] = defaultdict(list)

    def assign(self, applicant: int, count: int = 1) -> bool:
        """Give the applicant ``count`` more places, moving others if need be. False if it fails."""
        if count == 0:
            return True
        holders, capacity = self.holders, self._capacity
        for place in self._places_of(applicant):
            if len(holders[place]) < capacity[place]:
                holders[place].append(applicant)
                count -= 1
                if count == 0:
                    return True
        return all(self._augment(applicant) for _ in range(count))

    def _augment(self, start: int) -> bool:
        """Search breadth first for a path from ``start`` to a place that is not full."""
        holders, capacity = self.holders, self._capacity
        # The tree of the search: who would move into each place, and what each would leave.
        entered_by: dict[int, int] = {}
        leaves: dict[int, int | None] = {start: None}
        queue = [start]
        for applicant in queue:
            for place in self._places_of(applicant):
                if place in entered_by:
                    continue
                entered_by[place] = applicant
                if len(holders[place]) < capacity[place]:
                    self._move_along(place, entered_by, leaves)
                    return True
                for holder in holders[place]:
                    if holder not in leaves:
                        leaves[holder] = place
                        queue.append(holder)
        return False

    def _move_along(
        self, end: int, entered_by: dict[int, int], leaves: dict[int, int | None]
    ) -> None:
        """Move each applicant on the path to ``end`` into the next place, the last one first."""
        place: int | None = end
        while place is not None:
            applicant = entered_by[place]
            self.holders[place].append(applicant)
            place = leaves[applicant]
            if place is not None:
                self.holders[place].remove(applicant)


def maximum_matching_size(market: Market, start: Iterable[tuple[int, int]]) -> int:
    """The size of a maximum matching of the options, which no solution exceeds.

    ``start`` is any matching, from which the search begins.
    """
    assignment = Assignment(market.options.__getitem__, market.capacity)
    matched_men = set()
    for man, woman in start:
        if woman in market.options[man]:
            assignment.holders[woman].append(man)
            matched_men.add(man)
    for man in market.men:
        if man not in matched_men:
            market.deadline.check()
            assignment.assign(man)
    return sum(map(len, assignment.holders.values()))
