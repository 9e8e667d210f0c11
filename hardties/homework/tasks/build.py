"""The task "build": apply the construction to an input, and write down the target."""

from collections.abc import Iterator
from typing import Any

from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.free_orders import Comparisons, with_students_orders
from hardties.homework.input_selection import Merit, select_inputs
from hardties.homework.notations import has_separate_k, notation_of, typed_out
from hardties.homework.tasks.task import Exercise, ExerciseWithKey, SheetSection, Task
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.support.chance import Chance


class Build(Task):
    title = "Build the target"

    def exercises(self, reduction: Reduction[Any], chance: Chance) -> Iterator[ExerciseWithKey]:
        for applied in select_inputs(reduction, chance, _merit):
            key = typed_out(applied.target, with_sides=applied.swaps_sides)
            yield ExerciseWithKey(Exercise(applied), key)

    def why_no_exercise(self) -> str:
        return (
            "on every input that is small enough to do by hand, its target is written just as "
            "the input is, so a sheet would show its own answer"
        )

    def sections(self, exercise: Exercise) -> list[SheetSection]:
        applied = exercise.applied
        notation = notation_of(applied.target.problem)
        question = Phrase(
            "Apply the construction to this input, and write down the whole target. Where the "
            "construction leaves an order open, any order is right. You need not solve either."
        )
        instructions = notation.instructions
        example = notation.example_like(applied.target)
        if applied.swaps_sides:
            instructions += " Start each line with the word man or woman."
        if has_separate_k(applied.target.problem):
            instructions += " End with the number in the target's question, as K."
            example += "\nK = 99"
        return [
            SheetSection("Your task", Passage.of(question), applied.source),
            SheetSection("Your answer", Passage.of(Phrase(instructions)), verbatim=example),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        applied = exercise.applied
        target = applied.target.problem
        notation = notation_of(target)
        content, k = notation.read_target(answer, applied)

        def comparisons_of(rebuilt: AppliedReduction) -> Comparisons:
            return notation.comparisons(notation.content(rebuilt.target))

        if notation.difference(content, applied.target):
            # The student may only have chosen other orders where the construction allows any.
            rebuilt = with_students_orders(applied, comparisons_of, notation.comparisons(content))
            difference = notation.difference(content, rebuilt.target)
            if difference:
                raise WrongAnswerError(difference)
        if has_separate_k(target) and k is None:
            raise WrongAnswerError("the number in the target's question is missing: add K = ...")
        if has_separate_k(target) and k != target.threshold:
            raise WrongAnswerError(f"all is right but K, which is {target.threshold}, not {k}")
        return "this is the target"


def _merit(applied: AppliedReduction) -> Merit | None:
    """An input that reads like its target is of no use. Yes-instances are preferred."""
    if typed_out(applied.target) == typed_out(applied.source):
        return None
    # The first place is the same for all, so that using the whole construction matters most.
    return 1, applied.solution is not None
