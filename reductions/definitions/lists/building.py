"""Running a table on a real input. A proof trusts that this agrees with ``logic``."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any

from reductions.base.people import DeferredCast
from reductions.base.reduction import Gap, Order
from reductions.definitions.lists.contents import Contents, rows_of
from reductions.definitions.target import Builder, Built, Given
from smti.goals import GOALS
from smti.instance import Instance, Side, Size
from smti.logic.evaluation import ORDER, Compiled
from smti.logic.statement import UnknownInput
from smti.logic.syntax import (
    NOTHING,
    AnyOrder,
    Block,
    Member,
    Row,
    Total,
    Yield,
    shape_of,
    walk,
)
from smti.logic.tracing import DefinitionError, leaves
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.machine import collector_paused
from smti.unknown_lists import MAN, WOMAN

SIDES: tuple[Side, Side] = "man", "woman"
_Row = tuple[Side, str, Any]


class TableBuilder(Builder):
    """Each part of the table is compiled when it is first needed."""

    def __init__(self, source: UnknownInput, table: Contents, rows: Block) -> None:
        self._source, self._table, self._rows = source, table, rows
        self._staying = [self._who_stays(side) for side in SIDES]

    @collector_paused()
    def build(self, problem: Problem, order: Order) -> Built:
        men, women = (set(people(problem)) for people in self._staying)
        cast = DeferredCast(men, women)
        given = self._names(problem, cast) | self._common_orders(problem, order)
        given |= {each.symbol: each.draw(problem, given, order) for each in self._table.swaps}
        if self._table.is_complete:
            instance = self._complete_instance(problem, given, order)
        else:
            instance = Instance(*_by_side(self._written_rows(problem, given, order)))
        arguments = {name: value(problem, given) for name, value in self._run_arguments.items()}
        target = StableMatchingProblem(instance, self._table.goal, **arguments)
        if self._run_no_above is None:
            return Built(target, cast, given)
        gap = Gap(arguments["bound"], self._run_no_above(problem, given), self._table.epsilon)
        return Built(target, cast, given, gap)

    def size(self, problem: Any) -> Size:
        # No count depends on an order.
        given: Given = {common.sort: list for common in self._table.common_orders}
        men, women = (count(problem, given) for count in self._count_people)
        pairs = men * women if self._table.is_complete else self._count_pairs(problem, given)
        return Size(men, women, pairs)

    def _who_stays(self, side: Side) -> Compiled:
        """The people of the source from whose names those of the new people must differ."""
        owners = (row.owner for row in leaves(rows_of(side, self._rows)) if isinstance(row, Row))
        sorts = {shape_of(owner) for owner in owners if not isinstance(owner, Member)}
        if sorts not in (set(), {MAN}, {WOMAN}):
            raise DefinitionError(
                "rows belong to members of families, and to the source's men or its women"
            )
        everybody = self._source.elements()
        return Compiled(next((everybody[s].block for s in everybody if s in sorts), NOTHING))

    def _names(self, problem: Problem, cast: DeferredCast) -> Given:
        return {
            each.symbol: each.names(self._source, problem, cast) for each in self._table.families
        }

    def _common_orders(self, problem: Problem, order: Order) -> Given:
        sorters: Given = {}
        for common, elements in zip(self._table.common_orders, self._run_ordered, strict=True):
            position = {element: i for i, element in enumerate(order(elements(problem)))}
            sorters[common.sort] = lambda some, key=position.__getitem__: sorted(some, key=key)
        return sorters

    def _written_rows(self, problem: Problem, given: Given, order: Order) -> list[_Row]:
        def run(shuffle: Callable[[list[str], tuple[int, ...]], list[Any]]) -> list[_Row]:
            rows: list[_Row] = self._run_rows(problem, given | {ORDER: shuffle})
            return rows

        if order.changes_nothing:
            return run(lambda people, turn: people)
        if not self._has_turns:
            return run(lambda people, turn: order(people))

        # The number of a stretch holds its place until all can be drawn in turn.
        stretches: list[tuple[tuple[int, ...], int, list[str]]] = []

        def hold_place(people: list[str], turn: tuple[int, ...]) -> list[int]:
            stretches.append((turn, len(stretches), people))
            return [len(stretches) - 1]

        rows = run(hold_place)
        drawn = {number: order(people) for _, number, people in sorted(stretches)}
        return [
            (side, person, [e for x in entries for e in (drawn[x] if type(x) is int else (x,))])
            for side, person, entries in rows
        ]

    def _complete_instance(self, problem: Problem, given: Given, order: Order) -> Instance:
        men, women = _by_side(self._run_rows(problem, given | {ORDER: None}))

        def lookup(side: Side, rows: Mapping[str, Any]) -> Callable[[str], Any]:
            def list_of(person: str) -> Any:
                own_order = order.of(side, person)
                return rows[person](lambda people, turn: own_order(people))

            return list_of

        return Instance.complete([*men], [*women], lookup("man", men), lookup("woman", women))

    @cached_property
    def _run_rows(self) -> Compiled:
        return Compiled(self._rows, lazy_rows=self._table.is_complete)

    @cached_property
    def _has_turns(self) -> bool:
        return any(isinstance(node, AnyOrder) and node.turn for node in walk(self._rows))

    @cached_property
    def _run_ordered(self) -> list[Compiled]:
        return [Compiled(common.elements.block) for common in self._table.common_orders]

    @cached_property
    def _run_arguments(self) -> dict[str, Compiled]:
        """The keyword arguments of the target problem."""
        arguments = dict(self._table.people)
        parameter = GOALS[self._table.goal].parameter
        if parameter and self._table.k is not None:
            arguments[parameter] = self._table.k
        return {name: Compiled(item) for name, item in arguments.items()}

    @cached_property
    def _run_no_above(self) -> Compiled | None:
        return None if self._table.no_above is None else Compiled(self._table.no_above)

    @cached_property
    def _count_people(self) -> list[Compiled]:
        return [Compiled(Total(rows_of(side, self._rows, lambda _: Yield(0)))) for side in SIDES]

    @cached_property
    def _count_pairs(self) -> Compiled:
        """Either side lists each pair once, so the side that is quicker to count will do."""
        entries = (rows_of(side, self._rows, lambda row: row.entries) for side in SIDES)
        return min((Compiled(Total(block)) for block in entries), key=lambda code: code.loops)


def _by_side(rows: Iterable[_Row]) -> tuple[dict[str, Any], dict[str, Any]]:
    lists: dict[Side, dict[str, Any]] = {"man": {}, "woman": {}}
    for side, person, entries in rows:
        if person in lists[side]:
            raise DefinitionError(f"{side} {person} has two rows, or shares that name with another")
        lists[side][person] = entries
    return lists["man"], lists["woman"]
