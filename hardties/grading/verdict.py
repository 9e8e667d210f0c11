"""What a solver's reply is worth, given the known answer."""

from typing import Literal, NamedTuple

from hardties.grading.reply import Reply
from smti.matching import stability_flaw
from smti.problems.lists.stable_matching import StableMatchingProblem

Verdict = Literal[
    "right",
    "wrong",
    "suboptimal",
    "timed-out",
    "gave-up",
    "unchecked",
    "crashed",
    "unreadable",
    "manifest-fault",
]


class Judgement(NamedTuple):
    verdict: Verdict
    reason: str = ""
    #: The value of the solver's matching, if that is stable.
    value: int | None = None


def judge(problem: StableMatchingProblem, answer: int | bool | None, reply: Reply) -> Judgement:
    """Stability first, then the value against ``answer``, which is None if it is unknown."""
    if reply.matching is None:
        return Judgement(*_without_matching(problem, answer, reply.status))
    if flaw := stability_flaw(problem.instance, reply.matching):
        return Judgement("wrong", flaw)
    value = problem.value(reply.matching)
    if problem.optimises:
        verdict, reason = _optimum(problem, answer, reply.status, value)
    else:
        verdict, reason = _decision(problem, answer, reply.status, problem.flaw(reply.matching))
    # A checked matching refutes the manifest whatever else the solver says about it.
    if verdict != "manifest-fault":
        if reply.value not in (None, value):
            measure = problem.objective.measure.name
            verdict, reason = "wrong", f"it says {reply.value}, but the {measure} is {value}"
        elif reply.status == "no" and problem.flaw(reply.matching) is None:
            verdict, reason = "wrong", "it says no, but prints a solution"
    return Judgement(verdict, reason, value)


def _without_matching(
    problem: StableMatchingProblem, answer: int | None, status: str | None
) -> tuple[Verdict, str]:
    if status == "no":
        return _denial(problem, answer)
    if status == "unknown":
        return "gave-up", "it says unknown"
    if status == "yes" and answer is False:
        return "wrong", "it says yes, but the answer is no"
    if status is None:
        return "unreadable", "it printed neither a status nor a matching"
    return "unreadable", f"it says {status}, but prints no matching"


def _denial(problem: StableMatchingProblem, answer: int | None) -> tuple[Verdict, str]:
    if problem.optimises or problem.objective.is_always_met:
        return "wrong", "it says no, but a stable matching always exists"
    if answer is None:
        return "unchecked", "it says no, and the answer is not known"
    return ("wrong", "it says no, but the answer is yes") if answer else ("right", "")


def _optimum(
    problem: StableMatchingProblem, best: int | None, status: str | None, value: int
) -> tuple[Verdict, str]:
    found = f"a stable matching of {problem.objective.measure.name} {value}"
    if best is None:
        return "unchecked", f"{found}, and the optimum is not known"
    if value == best:
        if status == "unknown":
            return "gave-up", "it reaches the optimum, but says unknown"
        return "right", ""
    if problem.cost_sign * (value - best) < 0:
        return "manifest-fault", f"{found} beats the manifest's optimum {best}"
    if status == "optimal":
        return "wrong", f"it calls {found} optimal, but the optimum is {best}"
    return "suboptimal", f"{found}, but the optimum is {best}"


def _decision(
    problem: StableMatchingProblem, answer: int | None, status: str | None, shortfall: str | None
) -> tuple[Verdict, str]:
    if shortfall is None:
        if answer is False:
            return "manifest-fault", "the matching is a solution, but the manifest's answer is no"
        return "right", ""
    if status == "yes":
        return "wrong", f"it says yes, but {shortfall}"
    # If the best matching misses a bound, so do all others.
    if status == "no" or (
        status == "optimal" and bool(problem.cost_sign or problem.objective.matches_all)
    ):
        return _denial(problem, answer)
    if answer:
        return "suboptimal", f"the matching is stable, but {shortfall}"
    return "gave-up", f"it does not say no, and in its stable matching {shortfall}"
