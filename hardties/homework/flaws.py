"""Flawed versions of a construction, for the task "find-the-flaw".

A ``Flaw`` is a change to what a construction builds. Some changes do no harm, so a sheet uses one
only after an input has *refuted* it: the input and its changed target have different answers.
"""

from collections.abc import Iterator
from functools import partial

from hardties.course.text.phrases import Phrase
from hardties.homework.applied_reduction import AppliedReduction, solution_of
from hardties.homework.notations import has_separate_k, notation_of
from hardties.homework.notations.notation import Flaw
from smti.errors import InputError, ReductionError
from smti.problem import Problem
from smti.support.chance import Chance

# This is the flaw of a user's reduction that is wrong as it stands.
_UNCHANGED = Flaw(
    "unchanged", Phrase("Take the construction as it is."), lambda applied: applied.step.target
)
# With fewer subtle flaws than this, the glaring ones are used too.
_ENOUGH_SUBTLE_FLAWS = 3
# Flaws are collected from this many inputs. Two that change all of those alike are taken for one.
_SAMPLE_SIZE = 5


def flaws_of(applied: AppliedReduction) -> dict[str, Flaw]:
    """By name, every flaw that can be stated in terms of the parts that this target has."""
    flaws = [_UNCHANGED, *_flaws_of_k(applied), *notation_of(applied.step.target).flaws(applied)]
    return {flaw.name: flaw for flaw in flaws}


def is_refuted(flaw: Flaw, applied: AppliedReduction) -> bool | None:
    """Whether the input and its flawed target have different answers.

    It is None if there is no telling, as when a user's problem refuses the changed data.
    """
    try:
        source_is_yes = applied.solution is not None
        target_is_yes = solution_of(flaw.target(applied)) is not None
    except (InputError, ReductionError):
        return None
    return source_is_yes != target_is_yes


def is_harmless_example(flaw: Flaw, applied: AppliedReduction) -> bool:
    """Whether the flaw can be seen in this input's target, and yet leaves its answer right."""
    if is_refuted(flaw, applied) is not False or flaw.name not in flaws_of(applied):
        return False
    return flaw is _UNCHANGED or flaw.target(applied) != applied.step.target


def refuted_flaws(trial_inputs: list[AppliedReduction], chance: Chance) -> Iterator[Flaw]:
    """The flaws that some of the inputs refute, in random order, but the subtle ones first.

    A flaw is *subtle* if it is right on some yes-instance and on some no-instance, as far as the
    inputs hold both. Otherwise it is *glaring*: every yes refutes it, or every no does.
    """
    if any(is_refuted(_UNCHANGED, applied) for applied in trial_inputs):
        yield _UNCHANGED
        return
    sample = trial_inputs[:_SAMPLE_SIZE]
    candidates: dict[str, Flaw] = {}
    for applied in sample:
        candidates |= flaws_of(applied)
    all_answers = _answers(trial_inputs)
    subtle_count = 0
    glaring = []
    for flaw in _distinct(chance.shuffled(candidates.values()), sample):
        refutes = {applied: is_refuted(flaw, applied) for applied in trial_inputs}
        if None in refutes.values() or not any(refutes.values()):
            continue
        unharmed = [applied for applied in trial_inputs if not refutes[applied]]
        if _answers(unharmed) == all_answers:
            subtle_count += 1
            yield flaw
        else:
            glaring.append(flaw)
    if subtle_count < _ENOUGH_SUBTLE_FLAWS:
        yield from glaring


def _answers(inputs: list[AppliedReduction]) -> set[bool]:
    """Which of yes (True) and no (False) occur."""
    return {applied.solution is not None for applied in inputs}


def _distinct(flaws: list[Flaw], sample: list[AppliedReduction]) -> Iterator[Flaw]:
    """The flaws whose targets for the sample are neither the true ones nor an earlier flaw's."""
    seen = [[applied.step.target for applied in sample]]
    for flaw in flaws:
        try:
            targets = [flaw.target(applied) for applied in sample]
            is_new = targets not in seen
        except (InputError, ReductionError):
            continue
        if is_new:
            seen.append(targets)
            yield flaw


def _flaws_of_k(applied: AppliedReduction) -> Iterator[Flaw]:
    if not has_separate_k(applied.target.problem):
        return
    opening = "The number in the target's question is "
    yield Flaw("bound larger", Phrase(opening, "larger by 1."), partial(_with_k_shifted, 1))
    smaller = Phrase(opening, "smaller by 1, unless it is 0.")
    yield Flaw("bound smaller", smaller, partial(_with_k_shifted, -1))
    if has_separate_k(applied.source.problem):
        yield Flaw("bound kept", Phrase(opening, "just the K of the source."), _with_k_of_source)


def _with_k_shifted(shift: int, applied: AppliedReduction) -> Problem:
    target = applied.target.problem
    k = target.threshold or 0
    return target.with_threshold(max(k + shift, 0))


def _with_k_of_source(applied: AppliedReduction) -> Problem:
    return applied.target.problem.with_threshold(applied.source.problem.threshold or 0)
