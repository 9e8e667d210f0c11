"""Build the target of an input."""

from collections.abc import Iterator
from typing import Any

from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework import drawing, orders
from hardties.homework.case import Case
from hardties.homework.notations import has_bound, notation_of, typed_out
from hardties.homework.tasks.task import Exercise, Section, Task
from hardties.homework.typed import WrongAnswerError
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.support.chance import Chance


class Build(Task):
    title = "Build the target"

    def exercises(
        self, reduction: Reduction[Any], chance: Chance
    ) -> Iterator[tuple[Exercise, str]]:
        def merit(case: Case) -> tuple[int, ...] | None:
            is_copy = typed_out(case.target) == typed_out(case.source)
            return None if is_copy else (1, case.solution is not None)

        for case in drawing.cases(reduction, chance, merit):
            yield Exercise(case), typed_out(case.target, case.changes_sides)

    def why_none(self, reduction: Reduction[Any]) -> str:
        return (
            "on every input that is small enough to do by hand, its target is written just as "
            "the input is, so a sheet would show its own answer"
        )

    def sections(self, exercise: Exercise) -> list[Section]:
        case = exercise.case
        notation, bounded = notation_of(case.target.problem), has_bound(case.target.problem)
        task = Phrase(
            "Apply the construction to this input, and write down the whole target. Where the "
            "construction leaves an order open, any order is right. You need not solve either."
        )
        words = notation.instructions
        words += " Start each line with the word man or woman." * case.changes_sides
        words += " End with the number in the target's question, as K." * bounded
        example = notation.example_like(case.target) + "\nK = 99" * bounded
        return [
            Section("Your task", Passage.of(task), case.source),
            Section("Your answer", Passage.of(Phrase(words)), typed=example),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        case = exercise.case
        notation, problem = notation_of(case.target.problem), case.target.problem
        written, k = notation.read_target(answer, case)
        if notation.difference(written, case.target):
            case = orders.nearest(
                case,
                lambda other: notation.comparisons(notation.content(other.target)),
                notation.comparisons(written),
            )
            if difference := notation.difference(written, case.target):
                raise WrongAnswerError(difference)
        if has_bound(problem) and k is None:
            raise WrongAnswerError("the number in the target's question is missing: add K = ...")
        if has_bound(problem) and k != problem.threshold:
            raise WrongAnswerError(f"all is right but K, which is {problem.threshold}, not {k}")
        return "this is the target"
