"""Making a refuted case smaller, so that a person can follow the counterexample."""

import time
from dataclasses import replace
from typing import Any

from hardties.processes.cpu_limit import CpuTimeExceeded
from hardties.verifier.case import Case, Settings
from hardties.verifier.checks import RefutedError
from hardties.verifier.questions import near_threshold
from hardties.verifier.tasks import Refutation
from smti.errors import InputError, ReductionError
from smti.problem import Problem
from smti.support.chance import Chance

# After this much processor time, no further input is tried.
_CPU_SECONDS = 8
_SECONDS_PER_CASE = 2
# If a smaller input has more questions than this, only those most likely to fail are asked.
_MAX_QUESTIONS = 7


def shrunk(original: Refutation) -> Refutation:
    """A refutation on an input as small as we can find, and without a seed if it needs none.

    The domain of the problem proposes ever smaller inputs, and the last one that fails is kept.
    """
    stop_time = time.process_time() + _CPU_SECONDS
    settings = replace(
        original.settings, time_limit=_SECONDS_PER_CASE, certify=None, cpu_limit=_CPU_SECONDS / 4
    )
    smallest = original

    def fails(data: Any) -> bool:
        nonlocal smallest
        if time.process_time() >= stop_time:
            return False
        for question in _likely_questions(smallest.case.problem, data):
            found = _refutation_of(replace(original.case, problem=question), settings)
            # A crash on a degenerate input must not take the place of a wrong answer, nor the
            # other way round, since that would be another fault than the one that was found.
            if found and _is_crash(found) == _is_crash(original):
                smallest = found
                return True
        return False

    problem = original.case.problem
    problem.input_domain().shrink(problem.input_data, fails, original.case.seed or 0)
    if smallest.case.seed is None:
        return smallest
    return _refutation_of(replace(smallest.case, seed=None), settings) or smallest


def _refutation_of(case: Case, settings: Settings) -> Refutation | None:
    """None if the case passes, or if the reduction refuses it or takes too long."""
    try:
        case.check(settings)
    except RefutedError as error:
        return Refutation(case, error, settings)
    except (InputError, CpuTimeExceeded):
        pass
    return None


def _is_crash(refutation: Refutation) -> bool:
    return refutation.error.check == "exception"


def _likely_questions(failed: Problem, smaller_input: Any) -> list[Problem]:
    """The questions about a smaller input that are worth asking, given the one that failed.

    Those are all if they are few. Otherwise they are the K that failed, the one below it, and the
    two between which the answer changes.
    """
    try:
        questions = list(failed.questions_about(smaller_input, failed.kind))
        if len(questions) <= _MAX_QUESTIONS or failed.threshold is None:
            return questions
        k = failed.threshold
        same_k = questions[min(k, len(questions) - 1)]
        one_below = questions[max(k - 1, 0) : k]
        near_k = [same_k, *one_below]
        at_threshold = near_threshold(questions, Chance(k))[:2]
        return near_k + [question for question in at_threshold if question not in near_k]
    except (InputError, ReductionError):
        return []
