"""The verdict on a solver's reply.

The *answer* is what the folder's manifest records for an instance: the optimum, or True or False
for a question of yes or no, or None if it is not known.
"""

from typing import Literal, NamedTuple

from hardties.grading.reply import Reply
from smti.matching import stability_flaw
from smti.problems.lists.stable_matching import StableMatchingProblem

Verdict = Literal[
    "right",
    # The matching is not stable, or the solver says something false.
    "wrong",
    # The matching is stable and nothing false is said, but a better one exists.
    "suboptimal",
    "timed-out",
    # The solver says unknown, or leaves open whether there is a solution.
    "gave-up",
    # Nothing is seen to be wrong, but the answer is not known.
    "unchecked",
    "crashed",
    "unreadable",
    # The solver's matching proves the manifest's answer wrong.
    "manifest-fault",
]


class Judgement(NamedTuple):
    verdict: Verdict
    reason: str = ""
    #: The value of the solver's matching, if that is stable.
    value: int | None = None


def judge(problem: StableMatchingProblem, answer: int | bool | None, reply: Reply) -> Judgement:
    """Check that the matching is stable, then how good it is, then what the solver says of it."""
    if reply.matching is None:
        return _judge_status_alone(problem, answer, reply.status)
    if flaw := stability_flaw(problem.instance, reply.matching):
        return Judgement("wrong", flaw)
    value = problem.value(reply.matching)
    if problem.optimises:
        judgement = _judge_optimum(problem, answer, reply.status, value)
    else:
        judgement = _judge_decision(problem, answer, reply.status, problem.flaw(reply.matching))
    # A checked matching refutes the manifest whatever else the solver says about it.
    if judgement.verdict != "manifest-fault":
        if reply.value not in (None, value):
            measure = problem.objective.measure.name
            judgement = Judgement("wrong", f"it says {reply.value}, but the {measure} is {value}")
        elif reply.status == "no" and problem.flaw(reply.matching) is None:
            judgement = Judgement("wrong", "it says no, but prints a solution")
    return judgement._replace(value=value)


def _judge_status_alone(
    problem: StableMatchingProblem, answer: int | None, status: str | None
) -> Judgement:
    if status == "no":
        return _judge_no(problem, answer)
    if status == "unknown":
        return Judgement("gave-up", "it says unknown")
    if status == "yes" and answer is False:
        return Judgement("wrong", "it says yes, but the answer is no")
    if status is None:
        return Judgement("unreadable", "it printed neither a status nor a matching")
    return Judgement("unreadable", f"it says {status}, but prints no matching")


def _judge_no(problem: StableMatchingProblem, answer: int | None) -> Judgement:
    """Judge a solver's claim that the problem has no solution."""
    if problem.optimises or problem.objective.is_always_met:
        return Judgement("wrong", "it says no, but a stable matching always exists")
    if answer is None:
        return Judgement("unchecked", "it says no, and the answer is not known")
    if answer:
        return Judgement("wrong", "it says no, but the answer is yes")
    return Judgement("right")


def _judge_optimum(
    problem: StableMatchingProblem, optimum: int | None, status: str | None, value: int
) -> Judgement:
    """Judge a stable matching of this ``value``, where the problem asks for the best one."""
    found = f"a stable matching of {problem.objective.measure.name} {value}"
    if optimum is None:
        return Judgement("unchecked", f"{found}, and the optimum is not known")
    if value == optimum:
        if status == "unknown":
            return Judgement("gave-up", "it reaches the optimum, but says unknown")
        return Judgement("right")
    # The sign is 1 where less is better, and -1 where more is.
    if problem.cost_sign * value < problem.cost_sign * optimum:
        return Judgement("manifest-fault", f"{found} beats the manifest's optimum {optimum}")
    if status == "optimal":
        return Judgement("wrong", f"it calls {found} optimal, but the optimum is {optimum}")
    return Judgement("suboptimal", f"{found}, but the optimum is {optimum}")


def _judge_decision(
    problem: StableMatchingProblem, answer: int | None, status: str | None, shortfall: str | None
) -> Judgement:
    """Judge a stable matching, where the problem asks whether one meets a condition.

    ``shortfall`` says how this matching misses the condition, and is None if it meets it.
    """
    if shortfall is None:
        if answer is False:
            reason = "the matching is a solution, but the manifest's answer is no"
            return Judgement("manifest-fault", reason)
        return Judgement("right")
    if status == "yes":
        return Judgement("wrong", f"it says yes, but {shortfall}")
    # If the best matching misses a bound then so do all others, so to call it optimal says no.
    asks_for_bound = problem.cost_sign != 0 or problem.objective.matches_all
    if status == "no" or (status == "optimal" and asks_for_bound):
        return _judge_no(problem, answer)
    if answer:
        return Judgement("suboptimal", f"the matching is stable, but {shortfall}")
    return Judgement("gave-up", f"it does not say no, and in its stable matching {shortfall}")
