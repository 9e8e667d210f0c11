"""What a problem offers to definitions and proofs."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from smti.logic.language import UnknownSet
from smti.logic.syntax import Apply, Block, Sort, Term, Variable, substituted
from smti.logic.tracing import Collection, Value, trace_flaws

SEQUENCE = Sort("sequence")


class Ordering(NamedTuple):
    """A formula that says that some variables come before others. An induction may follow it."""

    earlier: tuple[Variable, ...]
    later: tuple[Variable, ...]
    holds: Term

    def between(self, earlier: Sequence[Variable], later: Sequence[Variable]) -> Term:
        values = zip(self.earlier + self.later, [*earlier, *later], strict=True)
        return substituted(self.holds, dict(values))


class Model(ABC):
    """A finite structure that a solver has found."""

    @abstractmethod
    def elements(self, sort: Sort) -> Sequence[Variable]: ...

    @abstractmethod
    def holds(self, relation: Apply) -> bool:
        """Whether a relation holds of some of the elements."""

    @abstractmethod
    def value(self, function: Apply) -> Variable | None:
        """The element that a function gives for some of the elements, if the model tells."""

    def sorted(self, elements: Sequence[Variable], order: Apply) -> list[Variable]:
        """The elements by how many of them come earlier, which sorts them if ``order`` is one."""
        return sorted(elements, key=lambda b: sum(self.holds(order.to(a, b)) for a in elements))


class UnknownInput(ABC):
    """A stand-in for every question of one kind at once, such as any graph with any K."""

    #: What pages call the parts of the input, such as "edge", by their shape.
    part_kinds: ClassVar[Mapping[Hashable, str]] = {}

    @property
    @abstractmethod
    def k(self) -> Value: ...

    @abstractmethod
    def elements(self) -> Mapping[Sort, Collection]:
        """All the input's elements of each sort."""

    @abstractmethod
    def side_sizes(self) -> tuple[Value, Value]:
        """The two numbers that ``Restriction.EQUAL_SIDES`` compares: the first two dimensions."""

    @abstractmethod
    def data_in(self, model: Model) -> Any:
        """The real graph, lists or other data that a solver's model describes."""

    def orderings(self) -> Iterable[Ordering]:
        """Orders of the input along which the prover may try an induction."""
        return ()

    @cached_property
    def impossible(self) -> Block:
        """The block of ``impossibilities``, which is slow to trace."""
        return trace_flaws(self.impossibilities, checked=False)

    def impossibilities(self) -> Iterator[str]:
        """Yield what is never so in a real input. Proofs assume that nothing is yielded."""
        if self.k < 0:
            yield "K is negative"


class Statement(ABC):
    """The definition of one kind of question in first-order logic.

    ``question`` is an ``UnknownInput`` where the problem is the source of a reduction. Where it is
    the target, it is the construction's table, which offers the same sets and relations.
    """

    unknown_input: UnknownInput

    @abstractmethod
    def parts(self, question: Any) -> Iterable[Any]:
        """All that a solution may consist of."""

    @abstractmethod
    def flaws(self, question: Any, solution: UnknownSet) -> Iterator[str]:
        """Yield each reason why a set of parts is no solution."""

    def correspondences(self, question: Any, solution: UnknownSet) -> Iterable[tuple[Any, Any]]:
        """Pairs that match things one to one in every solution, and so help with counting.

        This is only a hint. The prover uses what it can prove of it.
        """
        return ()
