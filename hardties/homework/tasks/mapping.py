"""Map a solution forward or back."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, Literal

from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework import drawing
from hardties.homework.case import Case, solution_of
from hardties.homework.solutions import Solutions
from hardties.homework.tasks.task import Exercise, Section, Task
from hardties.homework.typed import WrongAnswerError
from hardties.readers.text.document import Document
from oracles.enumeration import all_solutions
from reductions.base.reduction import Reduction
from smti.errors import InputError
from smti.problem import Solution
from smti.support.chance import Chance

_SOLUTIONS_TO_CHOOSE_FROM = 12


class MapSolution(Task):
    """Where the map changes nothing, the given solution would be its own answer.

    The sheet then asks for another one.
    """

    def __init__(self, way: Literal["forward", "backward"]) -> None:
        self._way, self._turn = way, 1 if way == "forward" else -1
        self._start, self._end = ("source", "target")[:: self._turn]
        self.title = "Map a solution " + way.removesuffix("ward" * (self._turn < 0))
        self.passages = (*self.passages, f"{way}_map")

    def exercises(
        self, reduction: Reduction[Any], chance: Chance
    ) -> Iterator[tuple[Exercise, str]]:
        def merit(case: Case) -> tuple[int, ...] | None:
            if not case.solution:
                return None
            start, end = self._sides(case)
            given = case.solution if self._turn > 0 else case.step.forward(case.solution)
            image = self._image(case, given)
            return self._copy(start, end, given) is None, min(len(image), 3), _is_tight(case)

        for case in drawing.cases(reduction, chance, merit):
            start, end = self._sides(case)
            offered = chance.shuffled(_some(start))
            given = min(
                offered, key=lambda it: self._copy(start, end, it) is not None, default=None
            )
            if given is None:
                continue
            copy = self._copy(start, end, given)
            keys = [self._image(case, given), *(_some(end) if copy else ())]
            if key := next((key for key in keys if key != copy), None):
                yield Exercise(case, start.write(given)), end.write(key)

    def why_none(self, reduction: Reduction[Any]) -> str:
        return "no input was found that has a solution and is small enough to do by hand"

    def sections(self, exercise: Exercise) -> list[Section]:
        start, end = self._sides(case := exercise.case)
        given = start.read(Document(exercise.given))
        opening = Phrase(f"Here is a solution of the {self._start}:")
        task = f"Use the {self._way} map to turn it into a solution of the {self._end}."
        if self._copy(start, end, given):
            task = (
                f"As it stands it solves the {self._end} too, and leaves the map nothing to do. "
                f"So find a different solution of the {self._end}."
            )
        words, example = end.instructions
        text = Passage.of(opening, start.shown(given), Phrase(task))
        return [
            Section("The source", stage=case.source),
            Section("The target", stage=case.target),
            Section("Your task", text),
            Section("Your answer", Passage.of(Phrase(words)), typed=example),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        start, end = self._sides(exercise.case)
        end.require_right(attempt := end.read(answer))
        if attempt == self._copy(start, end, start.read(Document(exercise.given))):
            raise WrongAnswerError("this is the solution on the sheet, which asks for another")
        return f"it is a solution of the {self._end}"

    def _sides(self, case: Case) -> list[Solutions]:
        """Those that the map starts from, and those that it ends at."""
        stages = (case.source, case.target)[:: self._turn]
        return [Solutions(stage, in_order=case.changes_sides) for stage in stages]

    def _image(self, case: Case, given: Solution) -> Solution:
        return case.step.forward(given) if self._turn > 0 else case.step.backward(given)

    def _copy(self, start: Solutions, end: Solutions, given: Solution) -> Solution | None:
        """The solution that somebody hands in who only copies the given one, if that is one."""
        try:
            copy = end.read(Document(start.write(given)))
        except (InputError, WrongAnswerError):
            return None
        return None if end.stage.problem.flaw(copy) else copy


def _some(side: Solutions) -> list[Solution]:
    found = islice(all_solutions(side.stage.problem), _SOLUTIONS_TO_CHOOSE_FROM)
    return sorted(filter(None, found), key=side.stage.numbers_of)


def _is_tight(case: Case) -> bool:
    """Whether K is the optimum, so that a solution is easier mapped than guessed."""
    source = case.step.source
    if not source.cost_sign or not source.threshold:
        return True
    return solution_of(source.with_threshold(source.threshold - source.cost_sign)) is None
