"""The task "find-the-flaw": find an input on which a flawed construction gives the wrong answer.

The sheet states the flaw, and shows a *starting point*: an input on which the flaw does no harm.
The key is a counterexample. If the notation has small changes, such as adding an edge, then one of
them turns the starting point into the key. Any other counterexample is right as well.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count, zip_longest
from typing import Any, TypeVar

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.applied_reduction import AppliedReduction, solution_of
from hardties.homework.flaws import flaws_of, is_harmless_example, is_refuted, refuted_flaws
from hardties.homework.input_selection import (
    MOST_LENGTH,
    Merit,
    select_inputs,
    text_length,
    total_length,
)
from hardties.homework.notations import has_separate_k, notation_of, typed_out
from hardties.homework.notations.notation import Flaw
from hardties.homework.solution_notation import SolutionNotation
from hardties.homework.tasks.task import Exercise, ExerciseWithKey, SheetSection, Task
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.errors import InputError
from smti.problem import Problem, Solution
from smti.support.chance import Chance

T = TypeVar("T")

#: Each flaw is first tried on inputs that have, with their targets, this many names and numbers.
TRIAL_LENGTH = 2000
# A student's counterexample may have this many names and numbers, so that it is quickly decided.
_LONGEST_COUNTEREXAMPLE = 100
# Inputs are shorter than in the other tasks, since the student has to try several.
_PREFERRED_LENGTH = 45
# A flaw is given up after this many inputs in a row that yield no exercise.
_MOST_MISSES_OF_A_FLAW = 80
# The reason for a mark spells out a solution with at most this many elements.
_LARGEST_QUOTED_SOLUTION = 12


class FindTheFlaw(Task):
    title = "Find the flaw"

    def exercises(self, reduction: Reduction[Any], chance: Chance) -> Iterator[ExerciseWithKey]:
        inputs = _Replayable(_yes_and_no_in_turns(reduction, chance))
        trial_inputs = _trial_inputs(inputs)
        used_inputs: set[str] = set()
        # This is lazy, so that a small class does not wait for every flaw to be tried.
        exercises_by_flaw = (
            _exercises_on(flaw, inputs, trial_inputs, used_inputs, chance)
            for flaw in refuted_flaws(trial_inputs, chance)
        )
        yield from _round_robin(exercises_by_flaw)

    def why_no_exercise(self) -> str:
        return "no change to it was found that has a counterexample small enough to find by hand"

    def sections(self, exercise: Exercise) -> list[SheetSection]:
        applied = exercise.applied
        flaw = _flaw_of(exercise)
        notation = notation_of(applied.source.problem)
        has_k = has_separate_k(applied.source.problem)
        question = Phrase(
            "This version is wrong. Find a counterexample: an input whose answer is yes while that "
            "of its target is no, or the other way round. Any counterexample is right, if the "
            f"construction takes it and it has at most {_LONGEST_COUNTEREXAMPLE} names and "
            "numbers. Its names are a letter and a number, and are taken in increasing order, as "
            "is any order that the construction leaves open."
        )
        answer = "no" if applied.solution is None else "yes"
        hint = f"On this input the flaw does no harm: both answers are {answer}."
        if notation.small_change:
            change = notation.small_change + (", or K changed by 1" if has_k else "")
            hint += f" But one small change ({change}) makes it a counterexample."
        instructions = notation.instructions + (" End with K." if has_k else "")
        instructions += " Hand in only the input. Your starting point would be written like this:"
        example = typed_out(applied.source)
        return [
            SheetSection("The flawed version", Passage.of(flaw.description, question)),
            SheetSection("Your starting point", Passage.of(Phrase(hint)), applied.source),
            SheetSection("Its flawed target", view=_flawed_target(applied, flaw)),
            SheetSection("Your answer", Passage.of(Phrase(instructions)), verbatim=example),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        source = _read_source(answer, like=exercise.applied.source)
        try:
            applied = exercise.applied.with_source(source)
        except InputError as error:
            raise WrongAnswerError(f"the construction does not take this input: {error}") from None
        target = _flawed_target(applied, _flaw_of(exercise))
        target_solution = solution_of(target.problem)
        on_source = _answer_in_words("source", applied.source, applied.solution)
        on_target = _answer_in_words("flawed target", target, target_solution)
        if (applied.solution is None) == (target_solution is None):
            raise WrongAnswerError(f"it is no counterexample: {on_source}, and {on_target}")
        return f"it is a counterexample: {on_source}, but {on_target}"


class _Replayable(Iterable[AppliedReduction]):
    """A lazy stream of inputs that each loop over it reads from the beginning."""

    def __init__(self, stream: Iterator[AppliedReduction]) -> None:
        self._stream = stream
        self._so_far: list[AppliedReduction] = []

    def __iter__(self) -> Iterator[AppliedReduction]:
        for position in count():
            if position == len(self._so_far):
                following = next(self._stream, None)
                if following is None:
                    return
                self._so_far.append(following)
            yield self._so_far[position]


def _round_robin(streams: Iterator[Iterator[T]]) -> Iterator[T]:
    """The first item of each stream, then the second of each that has one, and so on."""
    unfinished: deque[Iterator[T]] = deque()

    def turns() -> Iterator[Iterator[T]]:
        yield from streams
        while unfinished:
            yield unfinished.popleft()

    for stream in turns():
        item = next(stream, None)
        if item is not None:
            yield item
            unfinished.append(stream)


def _yes_and_no_in_turns(reduction: Reduction[Any], chance: Chance) -> Iterator[AppliedReduction]:
    """Some flaws show only on a yes and others only on a no, and either answer may be rare."""

    def inputs_with_answer(is_yes: bool) -> Iterator[AppliedReduction]:
        def merit(applied: AppliedReduction) -> Merit | None:
            # The student needs room to add to the starting point.
            is_short = text_length(typed_out(applied.source)) <= _LONGEST_COUNTEREXAMPLE // 2
            return (1,) if is_short and (applied.solution is not None) == is_yes else None

        own_chance = Chance(chance.below(2**30))
        return select_inputs(reduction, own_chance, merit, _PREFERRED_LENGTH)

    pairs = zip_longest(inputs_with_answer(True), inputs_with_answer(False))
    return filter(None, chain.from_iterable(pairs))


def _trial_inputs(inputs: Iterable[AppliedReduction]) -> list[AppliedReduction]:
    """As many of the first inputs as ``TRIAL_LENGTH`` allows."""
    taken = []
    length_so_far = 0.0
    for applied in inputs:
        length_so_far += total_length(applied)
        if length_so_far > TRIAL_LENGTH:
            break
        taken.append(applied)
    return taken


def _exercises_on(
    flaw: Flaw,
    inputs: Iterable[AppliedReduction],
    trial_inputs: list[AppliedReduction],
    used_inputs: set[str],
    chance: Chance,
) -> Iterator[ExerciseWithKey]:
    """An exercise for each counterexample among the inputs for which a starting point is found.

    All flaws share ``used_inputs``, the keys and starting points so far as they are typed. So no
    sheet shows the key of another.
    """

    def can_start_from(applied: AppliedReduction) -> bool:
        return (
            typed_out(applied.source) not in used_inputs
            and total_length(applied) <= MOST_LENGTH
            and is_harmless_example(flaw, applied)
        )

    misses = 0
    for applied in inputs:
        misses += 1
        if misses > _MOST_MISSES_OF_A_FLAW:
            return
        key = typed_out(applied.source)
        if key in used_inputs or not is_refuted(flaw, applied):
            continue
        candidates = _one_change_away(applied, chance)
        if not notation_of(applied.source.problem).small_change:
            # The sheet does not promise that the key is near, so any starting point will do.
            candidates = chain(candidates, chance.shuffled(trial_inputs))
        start = next(filter(can_start_from, candidates), None)
        if start:
            used_inputs.update([key, typed_out(start.source)])
            misses = 0
            yield ExerciseWithKey(Exercise(start, flaw.name), key)


def _one_change_away(applied: AppliedReduction, chance: Chance) -> Iterator[AppliedReduction]:
    """In random order, the inputs that one small change makes, as far as they are accepted."""
    problem = applied.source.problem
    notation = notation_of(problem)
    sources = [notation.with_input(problem, data) for data in notation.neighbours(problem)]
    k = problem.threshold
    if k and has_separate_k(problem):
        # The order of this set decides which sheets a seed gives, so sorting it would change them.
        sources += [problem.with_threshold(other) for other in {k + 1, k - 1} - {0}]
    for source in chance.shuffled(sources):
        try:
            neighbour = applied.with_source(source)
        except InputError:
            continue
        yield neighbour


def _read_source(answer: Document, like: ProblemView) -> Problem:
    """The student's input, with the same question as the sheet's."""
    notation = notation_of(like.problem)
    data, k = notation.read_input(answer, like)
    if k is None and has_separate_k(like.problem):
        raise WrongAnswerError("the input lacks its K: add a line K = ...")
    if k is not None and k > _LONGEST_COUNTEREXAMPLE:
        raise InputError(f"K is {k}, past the limit of {_LONGEST_COUNTEREXAMPLE}")
    try:
        source = notation.with_input(like.problem, data)
        if k is not None and has_separate_k(source):
            source = source.with_threshold(k)
    except InputError as error:
        raise WrongAnswerError(f"it is no input of the source problem: {error}") from None
    length = text_length(typed_out(ProblemView.of(source)))
    if length > _LONGEST_COUNTEREXAMPLE:
        raise InputError(
            f"it has {length} names and numbers, past the limit of {_LONGEST_COUNTEREXAMPLE}"
        )
    return source


def _flaw_of(exercise: Exercise) -> Flaw:
    flaws = flaws_of(exercise.applied)
    if exercise.given not in flaws:
        raise InputError(f"the record of this sheet names an unknown flaw, {exercise.given!r}")
    return flaws[exercise.given]


def _flawed_target(applied: AppliedReduction, flaw: Flaw) -> ProblemView:
    construction = replace(applied.step.construction, target=flaw.target(applied))
    return applied.source.after(applied.step._replace(construction=construction))


def _answer_in_words(side: str, view: ProblemView, solution: Solution | None) -> str:
    if solution is None:
        return f"the {side} has no solution"
    if view.is_small and 0 < len(solution) <= _LARGEST_QUOTED_SOLUTION:
        return f"the {side} has the solution [{SolutionNotation(view).in_words(solution)}]"
    return f"the {side} has a solution"
