"""What a definition writes its preference lists with."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from reductions.base.gap import Gap
from reductions.definitions.family import Family
from reductions.definitions.lists.building import TableBuilder
from reductions.definitions.lists.contents import CommonOrder, Contents
from reductions.definitions.lists.logic import TableLogic
from reductions.definitions.lists.swaps import Swaps
from reductions.definitions.target import Question
from smti.goals import GOALS, GoalName
from smti.instance import Side
from smti.logic.language import in_order
from smti.logic.statement import UnknownInput
from smti.logic.syntax import Block, Row
from smti.logic.tracing import (
    Collection,
    DefinitionError,
    Number,
    Value,
    as_item,
    as_number,
    record,
)
from smti.problem import Kind
from smti.problems.lists.stable_matching import StableMatchingProblem


class Section:
    """The men's or the women's half of a table. ``section[person] = entries`` writes a row.

    The person is a member of one of the section's families, or somebody of the source who stays.
    """

    def __init__(self, side: Side, all_families: list[Family]) -> None:
        self.side = side
        self._all_families = all_families

    def family(
        self,
        letter: str,
        indices: Iterable[Any],
        *,
        subscripts: Callable[[Any], Any] | None = None,
        superscript: Callable[[Any], Any] | None = None,
        stands_for: Callable[[Any], Any] | None = None,
        starred_apart: bool = False,
    ) -> Family:
        """New people, one for each index.

        They are numbered from 1, unless ``subscripts`` gives the number or numbers for an index.
        Pages show each beside the part of the source that ``stands_for`` gives for its index, or
        else beside the index itself. Neither this nor the names matter to a proof.

        If a name is taken by somebody who stays, the letter of the whole family gains a star, or
        with ``starred_apart`` only that of the members with the same first subscript.
        """
        family = Family(
            self.side, letter, indices, subscripts, superscript, stands_for, starred_apart
        )
        self._all_families.append(family)
        return family

    def person(self, letter: str, subscript: int) -> Value:
        """One new person, such as m_0."""
        return self.family(letter, [()], subscripts=lambda _: subscript)[()]

    def __setitem__(self, person: Value, entries: Any) -> None:
        parts = entries if isinstance(entries, tuple | list) else [entries]
        record(Row(self.side, as_item(person), in_order(*parts).block))


class Table:
    """The preference lists that a reduction builds.

    With ``complete``, every list must name the whole other side. The lists of a large instance are
    then built only when they are looked up, and each person's random orders are drawn separately.
    """

    def __init__(self, *, complete: bool = False) -> None:
        self.families: list[Family] = []
        self.men, self.women = Section("man", self.families), Section("woman", self.families)
        self.is_complete = complete
        self.common_orders: list[CommonOrder] = []
        self._swaps: list[Swaps] = []

    def common_order(self, elements: Collection) -> CommonOrder:
        self.common_orders.append(CommonOrder(elements))
        return self.common_orders[-1]

    def swaps(self, indices: Iterable[Any], people: Callable[[Any], Any]) -> Swaps:
        """For each index, whether its two ``people`` change places. Either way will do."""
        self._swaps.append(Swaps(indices, people))
        return self._swaps[-1]

    def question(
        self,
        goal: GoalName,
        k: Number | Gap | None = None,
        *,
        man: Value | None = None,
        woman: Value | None = None,
    ) -> Question:
        """Ask for a stable matching that meets the goal, with its number or its people.

        A goal with a least value may be given a gap in place of K.
        """
        if goal not in GOALS:
            raise DefinitionError(f"unknown goal {goal!r}: use {', '.join(GOALS)}")
        if (k is None) != (GOALS[goal].parameter is None):
            raise DefinitionError(f"the goal {goal} {'needs a' if k is None else 'takes no'} K")
        named = {side: p for side, p in (("man", man), ("woman", woman)) if p is not None}
        if len(named) != GOALS[goal].named_people:
            raise DefinitionError(f"the goal {goal} names {GOALS[goal].named_people} people")
        people = {side: as_item(person) for side, person in named.items()}
        orders = tuple(self.common_orders), tuple(self._swaps)
        declared = tuple(self.families), *orders, self.is_complete
        if not isinstance(k, Gap):
            return _Question(Contents(*declared, goal, None if k is None else as_number(k), people))
        if GOALS[goal].sign <= 0 or type(k) is not Gap:
            raise DefinitionError("a definition can have a gap only in a value that is to be low")
        bound, no_above = as_number(k.yes_at_most), as_number(k.no_above)
        return _Question(Contents(*declared, goal, bound, people, no_above, k.epsilon))


@dataclass(frozen=True)
class _Question(Question):
    contents: Contents

    @property
    def trees(self) -> tuple[object, ...]:
        table = self.contents
        return *(family.block for family in table.families), table.k, table.no_above

    @property
    def across_gap(self) -> Question:
        no_above = self.contents.no_above
        return self if no_above is None else _Question(replace(self.contents, k=no_above))

    def kind(self, source: Kind) -> Kind:
        kinds = StableMatchingProblem.question_kinds()
        return next(kind for kind in kinds if kind.name == self.contents.goal)

    def builder(self, source: UnknownInput, rows: Block) -> TableBuilder:
        return TableBuilder(source, self.contents, rows)

    def logic(self, source: UnknownInput, rows: Block) -> TableLogic:
        return TableLogic(self.contents, rows)
