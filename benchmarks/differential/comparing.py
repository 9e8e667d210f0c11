"""Putting each question about an instance to the oracle, and judging its answers."""

from collections.abc import Collection, Iterator
from dataclasses import asdict
from random import Random
from typing import Literal, NamedTuple

import hardties
from benchmarks.differential.definition import SIGN, PlainInstance, Question, flaw, value
from benchmarks.differential.questions import Truth, questions_with_answers
from benchmarks.differential.reference import Reference

#: The first three say what the oracle and the reference agreed on.
Outcome = Literal["optimal", "yes", "no", "reference undecided", "oracle undecided", "disagree"]


class Verdict(NamedTuple):
    question: Question
    outcome: Outcome
    #: What is wrong, if the two disagree.
    reason: str = ""


def compare(
    instance: PlainInstance,
    goals: Collection[str],
    random: Random,
    effort: float,
    time_limit: float,
) -> Iterator[Verdict]:
    """A verdict on each question about the instance that has one of these goals.

    ``effort`` limits each solve of the reference, and ``time_limit`` each solve of the oracle.
    """
    lists = hardties.Instance(**asdict(instance))
    reference = Reference(instance, effort)
    for question, truth in questions_with_answers(instance, goals, random, reference):
        if truth is None:
            yield Verdict(question, "reference undecided")
            continue
        try:
            answer = hardties.solve(lists, **question, time_limit=time_limit)
        except Exception as error:
            yield Verdict(question, "disagree", f"the oracle raised {error!r}")
            continue
        reason = fault(instance, question, truth, answer)
        if reason:
            yield Verdict(question, "disagree", reason)
        elif answer.status == "unknown":
            yield Verdict(question, "oracle undecided")
        else:
            yield Verdict(question, answer.status)


def fault(
    instance: PlainInstance, question: Question, truth: Truth, answer: hardties.Answer
) -> str:
    """What is wrong with the oracle's answer, or an empty string if nothing is."""
    claim = f"the oracle says {answer.status}, value {answer.value}, bound {answer.bound}"
    if answer.solution is not None:
        reason = flaw(instance, question, answer.solution)
        if reason:
            return f"{claim}, but in its matching {reason}"
        actual_value = value(instance, question, answer.solution)
        if actual_value != answer.value:
            return f"{claim}, but its matching has the value {actual_value}"
    elif answer.status in ("yes", "optimal"):
        return f"{claim}, without a matching"
    if not _is_consistent(question, truth, answer):
        return f"{claim}; the reference says {truth}"
    return ""


def _is_consistent(question: Question, truth: Truth, answer: hardties.Answer) -> bool:
    if isinstance(truth, str):
        return answer.status in (truth, "unknown")
    if answer.status != "unknown":
        return answer.status == "optimal" and answer.value == answer.bound == truth
    # The oracle ran out of time. The optimum must lie between its bound and its best value.
    sign = SIGN[question["goal"]]
    bound_holds = answer.bound is None or sign * answer.bound <= sign * truth
    value_is_possible = answer.value is None or sign * truth <= sign * answer.value
    return bound_holds and value_is_possible
