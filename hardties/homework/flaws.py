"""Flawed versions of a construction. One counts as flawed only once an input has refuted it."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case, solution_of
from hardties.homework.notations import has_bound, notation_of
from hardties.homework.notations.notation import Flaw
from smti.errors import InputError, ReductionError
from smti.problem import Problem
from smti.support.chance import Chance

_UNCHANGED = Flaw("unchanged", Phrase("Take the construction as it is."), lambda c: c.step.target)
# With fewer flaws than this that are hard to see, the glaring ones are used too.
_ENOUGH = 3
# Two flaws that build the same targets from so many inputs are taken for one.
_SAMPLES = 5


def flaws_of(case: Case) -> dict[str, Flaw]:
    """By name, the construction itself and the changes that speak of the parts of this case."""
    changes = [*_of_the_bound(case), *notation_of(case.step.target).flaws(case)]
    return {flaw.name: flaw for flaw in [_UNCHANGED, *changes]}


def is_refuted(flaw: Flaw, case: Case) -> bool | None:
    """None if there is no telling: a user's problem may refuse a target that was tampered with."""
    try:
        return (case.solution is None) != (solution_of(flaw.target(case)) is None)
    except (InputError, ReductionError):
        return None


def is_harmless_example(flaw: Flaw, case: Case) -> bool:
    """Whether the flaw can be seen in this case, and yet leaves its answer right."""
    if is_refuted(flaw, case) is not False or flaw.name not in flaws_of(case):
        return False
    return flaw is _UNCHANGED or flaw.target(case) != case.step.target


def real_flaws(trial: list[Case], chance: Chance) -> Iterator[Flaw]:
    """Those that some trial inputs refute; first those that are right on a yes and on a no."""
    if any(is_refuted(_UNCHANGED, case) for case in trial):
        # A user's reduction that is wrong already.
        yield _UNCHANGED
        return
    candidates = {name: flaw for case in trial[:_SAMPLES] for name, flaw in flaws_of(case).items()}
    answers = {case.solution is None for case in trial}
    subtle, glaring = 0, []
    for flaw in _distinct(chance.shuffled(candidates.values()), trial[:_SAMPLES]):
        verdicts = {case: is_refuted(flaw, case) for case in trial}
        if None in verdicts.values() or not any(verdicts.values()):
            continue
        if {case.solution is None for case in trial if not verdicts[case]} == answers:
            subtle += 1
            yield flaw
        else:
            glaring.append(flaw)
    yield from glaring if subtle < _ENOUGH else ()


def _distinct(flaws: list[Flaw], samples: list[Case]) -> Iterator[Flaw]:
    seen = [[case.step.target for case in samples]]
    for flaw in flaws:
        with suppress(InputError, ReductionError):
            if (targets := list(map(flaw.target, samples))) not in seen:
                seen.append(targets)
                yield flaw


def _of_the_bound(case: Case) -> Iterator[Flaw]:
    if not has_bound(case.target.problem):
        return
    number = "The number in the target's question is "
    yield Flaw("bound larger", Phrase(number, "larger by 1."), partial(_shifted, 1))
    yield Flaw(
        "bound smaller", Phrase(number, "smaller by 1, unless it is 0."), partial(_shifted, -1)
    )
    if has_bound(case.source.problem):
        yield Flaw("bound kept", Phrase(number, "just the K of the source."), _kept)


def _shifted(step: int, case: Case) -> Problem:
    target = case.target.problem
    return target.with_threshold(max((target.threshold or 0) + step, 0))


def _kept(case: Case) -> Problem:
    return case.target.problem.with_threshold(case.source.problem.threshold or 0)
