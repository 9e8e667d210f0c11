"""What each of the tasks offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.passages import Passage
from hardties.homework.case import Case
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.support.chance import Chance


class Exercise(NamedTuple):
    case: Case
    #: What the sheet gives beside the input: a solution as it is typed, or the name of a flaw.
    given: str = ""


class Section(NamedTuple):
    """A part of a sheet: words, then perhaps a problem, then perhaps lines to be typed."""

    heading: str
    text: Passage = Passage()
    stage: ProblemView | None = None
    typed: str = ""


class Task(ABC):
    title: str
    #: The passages of the lesson that a sheet repeats.
    passages: tuple[str, ...] = ("terms", "construction")

    @abstractmethod
    def exercises(
        self, reduction: Reduction[Any], chance: Chance
    ) -> Iterator[tuple[Exercise, str]]:
        """Exercises on different inputs, each with its key."""

    @abstractmethod
    def why_none(self, reduction: Reduction[Any]) -> str:
        """The reason, if there is no exercise at all."""

    @abstractmethod
    def sections(self, exercise: Exercise) -> list[Section]:
        """The question, up to and with the format of the answer."""

    @abstractmethod
    def judge(self, exercise: Exercise, answer: Document) -> str:
        """Why the answer is right. Raises WrongAnswerError, or InputError if it is unreadable."""
