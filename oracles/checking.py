"""Holding proposals against a problem's definition, which outranks every encoding."""

from collections.abc import Iterable, Iterator
from itertools import islice

from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from smti.problem import Problem, Solution

# A "no" of a user's encoding is held against this many candidates, which is all for 12 parts.
_CONFIRMING = 2**12


def accepted(problem: Problem, solution: Solution) -> Solution:
    """The solution, which no oracle may hand out before the definition has accepted it."""
    if flaw := problem.flaw(solution):
        raise problem.encoding_fault(solution, flaw)
    return solution


def tried(problem: Problem, deadline: Deadline) -> Iterator[Solution] | None:
    """All solutions, by trying every candidate; None if there are too many."""
    candidates = problem.candidate_solutions()
    return None if candidates is None else _solutions(problem, candidates, deadline)


def confirm_no(problem: Problem, deadline: Deadline) -> None:
    candidates = islice(problem.candidate_solutions() or (), _CONFIRMING)
    for solution in _solutions(problem, candidates, deadline):
        raise problem.encoding_fault(solution, None)


def check_encoding(problem: Problem, proposals: Iterable[Solution], deadline: Deadline) -> None:
    """Raise unless the plain encoding allows exactly those proposals that have no flaw."""
    if not (proposals := list(proposals)) or (program := problem.plain_program()) is None:
        return
    with Sat(Cnf(program).clauses, deadline) as sat:
        for proposal in proposals:
            chosen = [x if part in proposal else -x for x, part in program.parts.items()]
            if sat.solve(chosen) == bool(flaw := problem.flaw(proposal)):
                raise problem.encoding_fault(proposal, flaw)


def _solutions(
    problem: Problem, proposals: Iterable[Solution], deadline: Deadline
) -> Iterator[Solution]:
    for proposal in proposals:
        deadline.check()
        if not problem.flaw(proposal):
            yield proposal
