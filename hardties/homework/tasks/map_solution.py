"""The tasks "forward" and "backward": turn a solution of one side into a solution of the other.

Any solution of the other side is right, not only the one that the map gives. There is one
exception. Under some reductions the given solution, copied as it stands, solves the other side
too. We call it a *valid copy*, and the sheet then asks for a different solution.
"""

from abc import abstractmethod
from collections.abc import Iterator
from itertools import islice
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import LessonText
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.applied_reduction import AppliedReduction, solution_of
from hardties.homework.input_selection import Merit, select_inputs
from hardties.homework.solution_notation import SolutionNotation
from hardties.homework.tasks.task import Exercise, ExerciseWithKey, SheetSection, Task
from hardties.readers.text.document import Document
from oracles.enumeration import all_solutions
from reductions.base.reduction import Reduction
from smti.errors import InputError
from smti.problem import Problem, Solution
from smti.support.chance import Chance

_SOLUTIONS_TO_CHOOSE_FROM = 12
# An answer with more elements than this is no better as an exercise.
_ENOUGH_ELEMENTS = 3


class _MapSolution(Task):
    """What both directions share. The map goes from the *start* side to the *end* side."""

    #: What the sheet calls the map and the two sides.
    map_name: str
    start_name: str
    end_name: str

    @abstractmethod
    def _start_and_end(self, applied: AppliedReduction) -> tuple[ProblemView, ProblemView]: ...

    @abstractmethod
    def _at_start(self, applied: AppliedReduction, source_solution: Solution) -> Solution:
        """A solution of the start side, made from one of the source."""

    @abstractmethod
    def _image(self, applied: AppliedReduction, given: Solution) -> Solution:
        """What the map makes of a solution of the start side."""

    def exercises(self, reduction: Reduction[Any], chance: Chance) -> Iterator[ExerciseWithKey]:
        for applied in select_inputs(reduction, chance, self._merit):
            start, end = self._notations(applied)
            given = _solution_to_give(start, end, chance)
            if given is None:
                continue
            copy = _valid_copy(start, end, given)
            keys = [self._image(applied, given)]
            if copy:
                keys += _some_solutions(end.view)
            key = next((key for key in keys if key != copy), None)
            # An empty solution could not be told from an empty file.
            if key:
                yield ExerciseWithKey(Exercise(applied, start.write(given)), end.write(key))

    def why_no_exercise(self) -> str:
        return "no input was found that has a solution and is small enough to do by hand"

    def sections(self, exercise: Exercise) -> list[SheetSection]:
        start, end = self._notations(exercise.applied)
        given = start.read(Document(exercise.given))
        opening = Phrase(f"Here is a solution of the {self.start_name}:")
        if _valid_copy(start, end, given):
            request = (
                f"As it stands it solves the {self.end_name} too, and leaves the map nothing to "
                f"do. So find a different solution of the {self.end_name}."
            )
        else:
            request = (
                f"Use the {self.map_name} map to turn it into a solution of the {self.end_name}."
            )
        instructions, example = end.answer_format
        return [
            SheetSection("The source", view=exercise.applied.source),
            SheetSection("The target", view=exercise.applied.target),
            SheetSection("Your task", Passage.of(opening, start.in_words(given), Phrase(request))),
            SheetSection("Your answer", Passage.of(Phrase(instructions)), verbatim=example),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        start, end = self._notations(exercise.applied)
        attempt = end.read(answer)
        end.require_solution(attempt)
        given = start.read(Document(exercise.given))
        if attempt == _valid_copy(start, end, given):
            raise WrongAnswerError("this is the solution on the sheet, which asks for another")
        return f"it is a solution of the {self.end_name}"

    def _merit(self, applied: AppliedReduction) -> Merit | None:
        """Above all there should be no valid copy. Then come a longer answer, and a tight K."""
        if not applied.solution:
            return None
        start, end = self._notations(applied)
        given = self._at_start(applied, applied.solution)
        answer_size = len(self._image(applied, given))
        cannot_be_copied = _valid_copy(start, end, given) is None
        return cannot_be_copied, min(answer_size, _ENOUGH_ELEMENTS), _is_tight(applied.step.source)

    def _notations(self, applied: AppliedReduction) -> tuple[SolutionNotation, SolutionNotation]:
        """For the start side and the end side."""
        start, end = self._start_and_end(applied)
        # If a reduction swaps the sides, the order within each pair is all that its maps change.
        order_matters = applied.swaps_sides
        return SolutionNotation(start, order_matters), SolutionNotation(end, order_matters)


class MapForward(_MapSolution):
    title = "Map a solution forward"
    map_name = "forward"
    start_name = "source"
    end_name = "target"

    def further_background(self, text: LessonText) -> dict[str, Passage]:
        return {"The forward map": text.forward_map}

    def _start_and_end(self, applied: AppliedReduction) -> tuple[ProblemView, ProblemView]:
        return applied.source, applied.target

    def _at_start(self, applied: AppliedReduction, source_solution: Solution) -> Solution:
        return source_solution

    def _image(self, applied: AppliedReduction, given: Solution) -> Solution:
        return applied.step.forward(given)


class MapBack(_MapSolution):
    title = "Map a solution back"
    map_name = "backward"
    start_name = "target"
    end_name = "source"

    def further_background(self, text: LessonText) -> dict[str, Passage]:
        return {"The backward map": text.backward_map}

    def _start_and_end(self, applied: AppliedReduction) -> tuple[ProblemView, ProblemView]:
        return applied.target, applied.source

    def _at_start(self, applied: AppliedReduction, source_solution: Solution) -> Solution:
        return applied.step.forward(source_solution)

    def _image(self, applied: AppliedReduction, given: Solution) -> Solution:
        return applied.step.backward(given)


def _solution_to_give(
    start: SolutionNotation, end: SolutionNotation, chance: Chance
) -> Solution | None:
    """A random solution of the start side, if possible one that has no valid copy."""
    solutions = chance.shuffled(_some_solutions(start.view))
    for solution in solutions:
        if _valid_copy(start, end, solution) is None:
            return solution
    return solutions[0] if solutions else None


def _valid_copy(start: SolutionNotation, end: SolutionNotation, given: Solution) -> Solution | None:
    """What a student hands in who only copies ``given``, if that solves the end side."""
    try:
        copy = end.read(Document(start.write(given)))
    except (InputError, WrongAnswerError):
        return None
    return None if end.view.problem.flaw(copy) else copy


def _some_solutions(view: ProblemView) -> list[Solution]:
    """A few solutions that are not empty, in a fixed order."""
    found = islice(all_solutions(view.problem), _SOLUTIONS_TO_CHOOSE_FROM)
    return sorted((solution for solution in found if solution), key=view.numbers_of)


def _is_tight(source: Problem) -> bool:
    """Whether K is the optimum, so that a solution is more easily mapped than guessed."""
    if not source.cost_sign or not source.threshold:
        return True
    stricter = source.with_threshold(source.threshold - source.cost_sign)
    return solution_of(stricter) is None
