"""Free orders that decide who plays which part, and not the order within one list."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from reductions.base.reduction import Order
from reductions.definitions.target import Given
from smti.logic.evaluation import Compiled
from smti.logic.language import in_order, those
from smti.logic.syntax import BOOL, Row, Symbol
from smti.logic.tracing import Value, as_item, record, trace
from smti.problem import Problem


class Swaps:
    """For each index, two people in any order. ``swaps(index)`` says whether they changed places.

    Logic knows nothing of that relation, so a proof holds for every order.
    """

    def __init__(self, indices: Iterable[Any], people: Callable[[Any], Any]) -> None:
        self._indices, self._people = those(indices), people
        self.symbol = Symbol("is_swapped", BOOL)

    def __call__(self, index: object) -> Value:
        return Value(self.symbol(as_item(index)))

    def draw(self, problem: Problem, names: Given, order: Order) -> Callable[[Any], bool]:
        """The relation for a real problem."""
        rows = [] if order.changes_nothing else self._run_rows(problem, names)
        return {index for _, index, people in rows if order(people) != people}.__contains__

    @cached_property
    def _run_rows(self) -> Compiled:
        def write_rows() -> None:
            for index in self._indices:
                record(Row("swaps", as_item(index), in_order(self._people(index)).block))

        return Compiled(trace(write_rows))
