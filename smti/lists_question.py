"""What first-order logic can ask of preference lists, whether they are a source or a table.

A proof trusts this module.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial

from smti.logic.language import UnknownSet, count, exists
from smti.logic.tracing import Collection, Truth, Value


class Side(Collection, ABC):
    """The men or the women of an instance, with their preferences."""

    #: Those of them whom the question names, which are one or none.
    named: Collection

    @abstractmethod
    def lists(self, person: Value, other: Value) -> Value:
        """Whether the other is on the person's list."""

    @abstractmethod
    def prefers(self, person: Value, better: Value, worse: Value) -> Value:
        """Whether both are on the person's list, and the first in an earlier tie."""

    @abstractmethod
    def ties(self, person: Value, one: Value, other: Value) -> Value:
        """Whether they are two people in one tie of the person's list."""

    def adds_to_ranks(self, person: Value, other: Value) -> Truth:
        """Whether the other raises the rank of those who come later on the person's list."""
        return True


class ListsQuestion(ABC):
    """What a statement asks of an unknown instance, or of a table of preference lists."""

    men: Side
    women: Side

    @property
    @abstractmethod
    def k(self) -> Value: ...

    def side_sizes(self) -> tuple[Value, Value]:
        return count(self.men), count(self.women)

    def size_of(self, matching: UnknownSet) -> Value:
        return count(m for m in self.men if exists((m, w) in matching for w in self.women))

    def ranks(self, matching: UnknownSet) -> Iterator[Value]:
        """The rank that each person gives a partner, which is 0 without one."""
        for side, others, is_counted in self._counted_in_ranks(matching):
            for person in side:
                yield count(other for other in others if is_counted(person, other))

    def rank_sums(self, matching: UnknownSet) -> Iterator[Value]:
        """The sum of the men's ranks, and that of the women's."""
        for side, others, is_counted in self._counted_in_ranks(matching):
            yield count(other for p in side for other in others if is_counted(p, other))

    def _counted_in_ranks(
        self, matching: UnknownSet
    ) -> Iterator[tuple[Side, Side, Callable[[Value, Value], Value]]]:
        """A rank counts the partner, and those who are preferred to the partner."""

        def is_counted(side: Side, others: Side, person: Value, other: Value) -> Value:
            return exists(
                other == partner
                or (side.prefers(person, other, partner) and side.adds_to_ranks(person, other))
                for partner in others
                if ((person, partner) if side is self.men else (partner, person)) in matching
            )

        for side, others in (self.men, self.women), (self.women, self.men):
            yield side, others, partial(is_counted, side, others)

    def unmatched(self, matching: UnknownSet, men: Collection, women: Collection) -> Iterator[str]:
        """A flaw for each of these people who has no partner."""
        for man in men:
            if not exists((man, woman) in matching for woman in self.women):
                yield f"{man} is unmatched"
        for woman in women:
            if not exists((man, woman) in matching for man in self.men):
                yield f"{woman} is unmatched"
