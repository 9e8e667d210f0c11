"""Find an input on which a flawed construction gives the wrong answer."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, chain, islice, takewhile, tee, zip_longest
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase
from hardties.homework import drawing
from hardties.homework.case import Case, solution_of
from hardties.homework.flaws import flaws_of, is_harmless_example, is_refuted, real_flaws
from hardties.homework.notations import has_bound, notation_of, typed_out
from hardties.homework.notations.notation import Flaw
from hardties.homework.solutions import Solutions
from hardties.homework.tasks.task import Exercise, Section, Task
from hardties.homework.typed import WrongAnswerError
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from smti.errors import InputError
from smti.problem import Problem
from smti.support.chance import Chance

#: The most names and numbers in a counterexample, so that deciding it takes no time.
MOST_LENGTH = 100
#: Each flaw is tried out on inputs and targets of this length in all.
TRIAL_LENGTH = 2000
# Shorter than in other tasks, since the student has to try several.
_USUAL_LENGTH = 45
# A flaw is given up after so many inputs in a row that yield no sheet.
_PATIENCE = 80


class FindTheFlaw(Task):
    """The sheet's own input is no counterexample, but is one small change away from the key."""

    title = "Find the flaw"

    def exercises(
        self, reduction: Reduction[Any], chance: Chance
    ) -> Iterator[tuple[Exercise, str]]:
        def answering(yes: bool) -> Iterator[Case]:
            def merit(case: Case) -> tuple[int, ...] | None:
                is_short = drawing.length_of(typed_out(case.source)) <= MOST_LENGTH // 2
                return (1,) if is_short and (case.solution is not None) == yes else None

            return drawing.cases(reduction, Chance(chance.below(2**30)), merit, _USUAL_LENGTH)

        # In turns, as some flaws show only on a yes, others only on a no, and one may be rare.
        in_turns = chain.from_iterable(zip_longest(answering(True), answering(False)))
        (cases,) = tee(filter(None, in_turns), 1)
        totals = accumulate(map(drawing.length, _from_the_start(cases)))
        count = len(list(takewhile(lambda total: total <= TRIAL_LENGTH, totals)))
        trial = list(islice(_from_the_start(cases), count))
        used: set[str] = set()
        # The flaws take turns, and each is only tried out when its first turn comes.
        fresh = (
            _exercises(flaw, _from_the_start(cases), trial, used, chance)
            for flaw in real_flaws(trial, chance)
        )
        waiting: deque[Iterator[tuple[Exercise, str]]] = deque()
        while turn := next(fresh, None) or (waiting.popleft() if waiting else None):
            if found := next(turn, None):
                yield found
                waiting.append(turn)

    def why_none(self, reduction: Reduction[Any]) -> str:
        return "no change to it was found that has a counterexample small enough to find by hand"

    def sections(self, exercise: Exercise) -> list[Section]:
        case, flaw = exercise.case, _flaw(exercise)
        notation, bounded = notation_of(case.source.problem), has_bound(case.source.problem)
        answer = "no" if case.solution is None else "yes"
        task = Phrase(
            "This version is wrong. Find a counterexample: an input whose answer is yes while that "
            "of its target is no, or the other way round. Any counterexample is right, if the "
            f"construction takes it and it has at most {MOST_LENGTH} names and numbers. Its "
            "names are a letter and a number, and are taken in increasing order, as is any order "
            "that the construction leaves open."
        )
        hint = f"On this input the flaw does no harm: both answers are {answer}."
        if notation.small_change:
            change = notation.small_change + ", or K changed by 1" * bounded
            hint += f" But one small change ({change}) makes it a counterexample."
        words = notation.instructions + " End with K." * bounded
        words += " Hand in only the input. Your starting point would be written like this:"
        return [
            Section("The flawed version", Passage.of(flaw.words, task)),
            Section("Your starting point", Passage.of(Phrase(hint)), case.source),
            Section("Its flawed target", stage=_flawed(case, flaw)),
            Section("Your answer", Passage.of(Phrase(words)), typed=typed_out(case.source)),
        ]

    def judge(self, exercise: Exercise, answer: Document) -> str:
        like = exercise.case.source
        notation = notation_of(like.problem)
        data, k = notation.read_input(answer, like)
        if has_bound(like.problem) and k is None:
            raise WrongAnswerError("the input lacks its K: add a line K = ...")
        if (k or 0) > MOST_LENGTH:
            raise InputError(f"K is {k}, past the limit of {MOST_LENGTH}")
        try:
            source = notation.about(like.problem, data)
            source = source.with_threshold(k) if has_bound(source) and k is not None else source
        except InputError as error:
            raise WrongAnswerError(f"it is no input of the source problem: {error}") from None
        if (length := drawing.length_of(typed_out(ProblemView.of(source)))) > MOST_LENGTH:
            raise InputError(f"it has {length} names and numbers, past the limit of {MOST_LENGTH}")
        try:
            case = exercise.case.on(source)
        except InputError as error:
            raise WrongAnswerError(f"the construction does not take this input: {error}") from None
        target = _flawed(case, _flaw(exercise))
        found = solution_of(target.problem)
        said = _said("source", case.source, case.solution), _said("flawed target", target, found)
        if (case.solution is None) == (found is None):
            raise WrongAnswerError("it is no counterexample: {}, and {}".format(*said))
        return "it is a counterexample: {}, but {}".format(*said)


def _from_the_start(cases: Iterator[Case]) -> Iterator[Case]:
    """Another reader of a stream from ``tee`` that is itself never read."""
    return tee(cases)[1]


def _exercises(
    flaw: Flaw, cases: Iterator[Case], trial: list[Case], used: set[str], chance: Chance
) -> Iterator[tuple[Exercise, str]]:
    def is_start(case: Case) -> bool:
        return (
            typed_out(case.source) not in used
            and drawing.length(case) <= drawing.MOST_LENGTH
            and is_harmless_example(flaw, case)
        )

    misses = 0
    for wrong in cases:
        if (misses := misses + 1) > _PATIENCE:
            return
        if (key := typed_out(wrong.source)) in used or not is_refuted(flaw, wrong):
            continue
        others = () if notation_of(wrong.source.problem).small_change else chance.shuffled(trial)
        if start := next(filter(is_start, chain(_near(wrong, chance), others)), None):
            used.update([key, typed_out(start.source)])
            misses = 0
            yield Exercise(start, flaw.name), key


def _near(case: Case, chance: Chance) -> Iterator[Case]:
    problem = case.source.problem
    notation, k = notation_of(problem), problem.threshold
    near: Iterable[Problem] = (notation.about(problem, d) for d in notation.neighbours(problem))
    if k and has_bound(problem):
        near = [*near, *map(problem.with_threshold, {k + 1, k - 1} - {0})]
    for source in chance.shuffled(near):
        with suppress(InputError):
            yield case.on(source)


def _flaw(exercise: Exercise) -> Flaw:
    if not (flaw := flaws_of(exercise.case).get(exercise.given)):
        raise InputError(f"the record of this sheet names an unknown flaw, {exercise.given!r}")
    return flaw


def _flawed(case: Case, flaw: Flaw) -> ProblemView:
    step = case.step
    built = replace(step.construction, target=flaw.target(case))
    return Case(step._replace(construction=built)).target


def _said(name: str, stage: ProblemView, solution: Any) -> str:
    if solution is None:
        return f"the {name} has no solution"
    if not stage.is_small or not 0 < len(solution) <= 12:
        return f"the {name} has a solution"
    return f"the {name} has the solution [{Solutions(stage).shown(solution)}]"
