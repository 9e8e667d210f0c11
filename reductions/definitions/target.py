"""What a definition's target offers, whether it is preference lists or a graph.

A proof trusts that a target's ``Builder`` and its ``TargetLogic`` agree.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, NamedTuple

from reductions.base.people import Cast
from reductions.base.reduction import Gap, Order
from smti.instance import Size
from smti.logic.statement import UnknownInput
from smti.logic.syntax import Block, Sort, Symbol, Term
from smti.logic.translation import Claim
from smti.problem import Kind, Problem

#: The values of a table's own symbols, such as each family's names by index.
Given = dict[Symbol, Any]


class Built(NamedTuple):
    target: Problem
    cast: Cast
    given: Given
    gap: Gap | None = None


class Builder(ABC):
    """Runs a table on real inputs."""

    @abstractmethod
    def build(self, problem: Problem, order: Order) -> Built: ...

    @abstractmethod
    def size(self, problem: Any) -> Size:
        """The target's dimensions. Where the source's own tell them, it reads nothing else."""


class TargetLogic(ABC):
    """A table in terms of the unknown input that it is built from.

    It also offers the sets and relations that the target problem's ``Statement`` asks for.
    """

    @abstractmethod
    def can_be_built(self) -> Iterator[Claim]:
        """The claims that together say that the table is an input, with a question about it."""

    def common_orders(self) -> Iterator[tuple[Symbol, Sort, list[Term]]]:
        """Each order that the table makes up, the sort that it orders, and that it is an order."""
        return iter(())


class Question(ABC):
    """The question that a definition asks about its table. ``rows`` is what it has written."""

    #: Whether it asks for an optimum if the source does.
    keeps_optimum = False

    @property
    def across_gap(self) -> "Question":
        """The question with K at the far end of its gap. Every solution of this solves that."""
        return self

    @property
    @abstractmethod
    def trees(self) -> tuple[object, ...]:
        """All the syntax trees, other than the rows, that are run to build the target."""

    @abstractmethod
    def kind(self, source: Kind) -> Kind: ...

    @abstractmethod
    def builder(self, source: UnknownInput, rows: Block) -> Builder: ...

    @abstractmethod
    def logic(self, source: UnknownInput, rows: Block) -> TargetLogic: ...
