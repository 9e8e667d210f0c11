"""What the table of any sort of target is made of."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from typing import ClassVar, NamedTuple

from hardties.course.tables.paths import Path
from hardties.course.tables.wording import Wording
from reductions.definitions.family import Family
from smti.logic.formulas import all_of, operands
from smti.logic.syntax import Symbol, free_variables

ONE_FOR_EACH = "One for each"
JUST_ONE = "(just one)"


class Section(NamedTuple):
    """Rows that are shown together."""

    #: The loops that they share, as in "For each edge e_i:". It is empty if they share none.
    caption: str
    rows: tuple[tuple[str, ...], ...]

    @property
    def has_loops(self) -> bool:
        return any(row[-1] != JUST_ONE for row in self.rows)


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
    def sections(self, wording: Wording) -> Iterator[Section]: ...

    @abstractmethod
    def question(self, wording: Wording) -> str:
        """As in "ask: is there a complete stable matching?"."""

    @abstractmethod
    def remarks(self) -> Iterator[str]:
        """Sentences on how to read the rows, and on names."""


def one_for_each(inside: Wording, path: Path) -> str:
    """The last cell of a row."""
    if path.loops:
        own = {variable for loop in path.loops for variable in loop.variables}
        parts = operands("and", path.condition)
        outer = all_of(part for part in parts if own.isdisjoint(free_variables(part)))
        inner = all_of(part for part in parts if not own.isdisjoint(free_variables(part)))
        if_so = "" if outer is True else f", if {inside.condition(outer)}"
        return inside.choices(path.loops, inner) + if_so
    if path.condition is True:
        return JUST_ONE
    return f"(just one, if {inside.condition(path.condition)})"
