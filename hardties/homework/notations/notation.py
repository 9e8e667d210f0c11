"""What homework needs to know of one sort of input, such as graphs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case
from hardties.readers.text.document import Document
from smti.problem import Kind, Problem
from smti.support.chance import Chance


class Flaw(NamedTuple):
    """A change to a construction, which may or may not break it."""

    name: str
    words: Phrase
    #: The target of the changed construction.
    target: Callable[[Case], Problem]


class Written(NamedTuple):
    """A problem by the names on the sheet."""

    content: Any
    k: int | None


class Notation(ABC):
    #: The format of an answer in words, and an example whose names are on no sheet.
    instructions: str
    example = ""
    #: What ``neighbours`` does, as in "one change (...) makes it a counterexample".
    small_change = ""

    @abstractmethod
    def draws(self, kind: Kind, chance: Chance) -> Iterator[Any]:
        """Small inputs without end, or as many as there are."""

    def example_like(self, stage: ProblemView) -> str:
        return self.example

    def neighbours(self, problem: Problem) -> Iterator[Any]:
        """The inputs that differ from that of the problem by one small change."""
        return iter(())

    @abstractmethod
    def about(self, problem: Problem, data: Any) -> Problem:
        """The same question about another input."""

    @abstractmethod
    def write(self, stage: ProblemView, with_sides: bool = False) -> str:
        """The input without its K. ``with_sides`` says of each person whether man or woman."""

    @abstractmethod
    def read_input(self, document: Document, like: ProblemView) -> Written:
        """Any input, whose names are the student's own."""

    @abstractmethod
    def read_target(self, document: Document, case: Case) -> Written:
        """An attempt at the target, in the form of ``content``."""

    @abstractmethod
    def content(self, stage: ProblemView) -> Any:
        """The input by its names, without any order that carries no meaning."""

    @abstractmethod
    def difference(self, written: Any, stage: ProblemView) -> str | None:
        """The first thing in which some content is not that of the stage."""

    def comparisons(self, content: Any) -> Collection[Hashable]:
        """The facts about some content that a free order may decide."""
        return ()

    def flaws(self, case: Case) -> Iterable[Flaw]:
        """Changes to the input that a construction builds, each of which applies to any case."""
        return ()
