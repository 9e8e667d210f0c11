"""Making a refuted case as small as it will go."""

import time
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hardties.processes.cpu_limit import CpuTimeExceeded
from hardties.verifier.aiming import aimed
from hardties.verifier.case import Case, Settings
from hardties.verifier.claims import RefutedError
from smti.errors import InputError, ReductionError
from smti.problem import Problem
from smti.support.chance import Chance

# Of processor time.
_SECONDS = 8
# With more questions about an input than this, only the likely ones are asked.
_ALL_QUESTIONS = 7


def shrunk(case: Case, failure: RefutedError, settings: Settings) -> tuple[Case, RefutedError]:
    """The problem's domain proposes smaller inputs, and the last one that fails is kept."""
    end, best = time.process_time() + _SECONDS, (case, failure)
    problem = case.problem
    settings = replace(settings, time_limit=2, certify=None, patience=_SECONDS / 4)

    def fails(data: Any) -> bool:
        nonlocal best
        asked = _questions(best[0].problem, data) if time.process_time() < end else []
        for question in asked:
            smaller = replace(case, problem=question)
            try:
                smaller.check(settings)
            except RefutedError as refuted:
                # A crash on a degenerate input would hide the fault that was found.
                if (refuted.check == "exception") == (failure.check == "exception"):
                    best = smaller, refuted
                    return True
            except (InputError, CpuTimeExceeded):
                continue
        return False

    problem.input_domain().shrunk(problem.input_data, fails, case.seed or 0)
    if best[0].seed is not None:
        with suppress(InputError, CpuTimeExceeded):
            try:
                (plain := replace(best[0], seed=None)).check(settings)
            except RefutedError as refuted:
                return plain, refuted
    return best


def _questions(failed: Problem, data: Any) -> list[Problem]:
    """About a smaller input: all, or those near the K that failed and at the threshold."""
    try:
        asked = list(failed.questions_about(data, failed.kind))
        if len(asked) <= _ALL_QUESTIONS or (k := failed.threshold) is None:
            return asked
        near = [asked[min(k, len(asked) - 1)], *asked[max(k - 1, 0) : k]]
        return near + [other for other in aimed(asked, Chance(k))[:2] if other not in near]
    except (InputError, ReductionError):
        return []
