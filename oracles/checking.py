"""Checks against a problem's definition, ``Problem.flaw``, which outranks every encoding.

A proposal is any set of parts, such as pairs or vertices. It is a solution if it has no flaw.
"""

from collections.abc import Iterable, Iterator
from itertools import islice

from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from smti.problem import Problem, Solution

# A "no" is compared with this many candidates, which are all the subsets of 12 parts.
_CANDIDATES_TO_CONFIRM_NO = 2**12


def accepted(problem: Problem, solution: Solution) -> Solution:
    """Return the solution, or raise if it has a flaw. No oracle hands one out without this."""
    flaw = problem.flaw(solution)
    if flaw:
        raise problem.encoding_fault(solution, flaw)
    return solution


def solutions_by_brute_force(problem: Problem, deadline: Deadline) -> Iterator[Solution] | None:
    """All solutions, found by trying every candidate. None if the problem lists no candidates."""
    candidates = problem.candidate_solutions()
    if candidates is None:
        return None
    return _solutions_among(problem, candidates, deadline)


def confirm_no(problem: Problem, deadline: Deadline) -> None:
    """Raise if brute force soon finds a solution, although the problem's encoding has no model."""
    candidates = islice(problem.candidate_solutions() or (), _CANDIDATES_TO_CONFIRM_NO)
    overlooked = next(_solutions_among(problem, candidates, deadline), None)
    if overlooked is not None:
        raise problem.encoding_fault(overlooked, None)


def check_encoding(problem: Problem, proposals: Iterable[Solution], deadline: Deadline) -> None:
    """Raise unless the plain encoding allows exactly those proposals that have no flaw."""
    proposals = list(proposals)
    if not proposals:
        return
    program = problem.plain_program()
    if program is None:
        return
    with Sat(Cnf(program).clauses, deadline) as sat:
        for proposal in proposals:
            assumptions = [
                literal if part in proposal else -literal for literal, part in program.parts.items()
            ]
            allowed = sat.solve(assumptions)
            flaw = problem.flaw(proposal)
            if allowed != (not flaw):
                raise problem.encoding_fault(proposal, flaw)


def _solutions_among(
    problem: Problem, proposals: Iterable[Solution], deadline: Deadline
) -> Iterator[Solution]:
    for proposal in proposals:
        deadline.check()
        if not problem.flaw(proposal):
            yield proposal
