"""What homework needs to know of one sort of input, such as graphs or preference lists."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.applied_reduction import AppliedReduction
from hardties.readers.text.document import Document
from smti.problem import Kind, Problem
from smti.support.chance import Chance


class Flaw(NamedTuple):
    """A change to a construction, which may or may not break it."""

    #: homework.json stores this, so a flaw that is renamed can no longer be marked.
    name: str
    #: The sentence that states the change on a sheet.
    description: Phrase
    #: Gives the target of the changed construction, from that of the true one on the same input.
    target: Callable[[AppliedReduction], Problem]


class TypedProblem(NamedTuple):
    """What has been read from an answer that states a whole problem."""

    data: Any
    #: None if the answer states no K.
    k: int | None


class Notation(ABC):
    """How inputs of one sort are drawn at random, typed, compared and spoiled.

    An *input* is a problem's data without its question, such as a graph. Its *content* is the same
    in a plain form of the notation's choosing, by the names on the sheet, for comparing two inputs.
    """

    #: The format of an answer, in words.
    instructions: str
    #: An answer in that format. Its names have high numbers, to set it apart from the sheet's.
    example = ""
    #: What ``neighbours`` does, to fill in "one small change (...) makes it a counterexample".
    small_change = ""

    @abstractmethod
    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[Any]:
        """Small inputs without end, or as many as there are. They may repeat."""

    def example_like(self, view: ProblemView) -> str:
        """The example to print on a sheet whose answer is this problem."""
        return self.example

    def neighbours(self, problem: Problem) -> Iterator[Any]:
        """The inputs that differ from that of the problem by one small change."""
        return iter(())

    @abstractmethod
    def with_input(self, problem: Problem, data: Any) -> Problem:
        """The same question about another input."""

    @abstractmethod
    def write(self, view: ProblemView, with_sides: bool = False) -> str:
        """The input as it is typed. ``with_sides`` says of each person whether man or woman."""

    @abstractmethod
    def read_input(self, document: Document, like: ProblemView) -> TypedProblem:
        """An input that the student has made up, for the same sort of problem as ``like``."""

    @abstractmethod
    def read_target(self, document: Document, applied: AppliedReduction) -> TypedProblem:
        """The content of the student's attempt at the target."""

    @abstractmethod
    def content(self, view: ProblemView) -> Any:
        """The content of a problem's input."""

    @abstractmethod
    def difference(self, typed: Any, view: ProblemView) -> str | None:
        """In words, the first fault of the typed content, or None if it is that of the problem."""

    def comparisons(self, content: Any) -> Collection[Hashable]:
        """The facts about some content that an order may decide; see ``free_orders.py``."""
        return ()

    def flaws(self, applied: AppliedReduction) -> Iterable[Flaw]:
        """Changes to the target's input. Each applies to the target of any other source too."""
        return ()
