"""The source's own question, with men and women exchanged. A proof trusts this module.

This needs no table, since the target shares its lists with the source.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from reductions.base.people import Cast
from reductions.base.reduction import Order
from reductions.definitions.target import Builder, Built, Question, TargetLogic
from smti.instance import Size
from smti.lists_question import ListsQuestion
from smti.logic.statement import UnknownInput
from smti.logic.syntax import Block
from smti.logic.tracing import Value
from smti.logic.translation import Claim
from smti.problem import Kind
from smti.unknown_lists import UnknownLists


class Swapped(Question):
    keeps_optimum = True
    trees = ()

    def kind(self, source: Kind) -> Kind:
        return source

    def builder(self, source: UnknownInput, rows: Block) -> Builder:
        return _Builder()

    def logic(self, source: UnknownInput, rows: Block) -> TargetLogic:
        assert isinstance(source, UnknownLists)
        return _Logic(source)


class _Builder(Builder):
    def build(self, problem: Any, order: Order) -> Built:
        instance = problem.instance.swapped()
        target = replace(problem, instance=instance, man=problem.woman, woman=problem.man)
        return Built(target, Cast(swaps_sides=True), {})

    def size(self, problem: Any) -> Size:
        men, women, pairs = problem.dimensions
        return Size(women, men, pairs)


class _Logic(TargetLogic, ListsQuestion):
    def __init__(self, source: UnknownLists) -> None:
        self._source = source
        self.men, self.women = source.women, source.men

    @property
    def k(self) -> Value:
        return self._source.k

    def can_be_built(self) -> Iterator[Claim]:
        return iter(())
