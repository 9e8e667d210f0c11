"""What every task provides: its exercises, their wording on a sheet, and their marking."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import LessonText
from hardties.course.text.passages import Passage
from hardties.homework.applied_reduction import AppliedReduction
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.support.chance import Chance


class Exercise(NamedTuple):
    applied: AppliedReduction
    #: What the sheet gives beside the input: a solution as it is typed, or the name of a flaw.
    given: str = ""


class ExerciseWithKey(NamedTuple):
    exercise: Exercise
    #: A right answer, as a student would type it.
    key: str


class SheetSection(NamedTuple):
    """A heading and up to three things below it, in this order."""

    heading: str
    text: Passage = Passage()
    #: A problem to show in full.
    view: ProblemView | None = None
    #: Lines to show just as they are, such as the example of an answer.
    verbatim: str = ""


class Task(ABC):
    title: str

    @abstractmethod
    def exercises(self, reduction: Reduction[Any], chance: Chance) -> Iterator[ExerciseWithKey]:
        """Exercises on different inputs, for as long as more can be found."""

    @abstractmethod
    def why_no_exercise(self) -> str:
        """The reason to give the teacher if ``exercises`` yields nothing."""

    def further_background(self, text: LessonText) -> dict[str, Passage]:
        """By heading, what a sheet repeats of the lesson after the construction."""
        return {}

    @abstractmethod
    def sections(self, exercise: Exercise) -> list[SheetSection]:
        """The sections that pose the exercise. The last one gives the format of the answer."""

    @abstractmethod
    def judge(self, exercise: Exercise, answer: Document) -> str:
        """Say why the answer is right.

        Raises WrongAnswerError if it is wrong, and InputError if it cannot be read.
        """
