"""What the table of any sort of target is made of."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from typing import ClassVar

from hardties.course.tables.paths import Path
from hardties.course.tables.wording import Wording
from reductions.definitions.family import Family
from smti.logic.syntax import Symbol

ONE_FOR_EACH = "One for each"
JUST_ONE = "(just one)"


class TargetTable(ABC):
    """The target of one case of a definition. All words are in the markup of a lesson file."""

    #: The last is ``ONE_FOR_EACH``.
    headings: ClassVar[tuple[str, ...]]
    families: Sequence[Family]
    common_orders: Sequence[Symbol] = ()

    @abstractmethod
    def carried_over(self) -> set[Hashable]:
        """The shapes of the source's elements that stand in the target as they are."""

    def opening(self) -> str:
        """What to do before the first row."""
        return ""

    @abstractmethod
    def rows(self, wording: Wording) -> Iterator[tuple[str, ...]]: ...

    @abstractmethod
    def question(self, wording: Wording) -> str:
        """As in "ask: is there a complete stable matching?"."""

    @abstractmethod
    def remarks(self) -> Iterator[str]:
        """Sentences on how to read the rows, and on names."""


def one_for_each(inside: Wording, path: Path) -> str:
    """The last cell of a row."""
    if path.loops:
        return inside.choices(path.loops, path.condition)
    if path.condition is True:
        return JUST_ONE
    return f"(just one, if {inside.condition(path.condition)})"
