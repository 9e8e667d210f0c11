"""Which method and which 0-1 program serve a problem.

Most stable matching questions take the fast path, which is the package ``oracles.stable``. Any
other problem is solved from the plain encoding that it gives of itself. This is the only module
that tests what type a problem has.
"""

import math
from dataclasses import replace
from typing import TypeGuard

from oracles.deadline import Deadline
from oracles.incumbent import Incumbent
from oracles.stable.encoding import encode
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.kiraly import kiraly
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Program

_FAST_GOALS = "any", "max", "min", "complete", "egalitarian", "regret", "size", "pair", "person"


def has_fast_path(problem: Problem) -> TypeGuard[StableMatchingProblem]:
    """Whether ``oracles.stable`` answers the problem."""
    return isinstance(problem, StableMatchingProblem) and problem.goal in _FAST_GOALS


def program_of(problem: Problem, deadline: Deadline, narrowed: bool = False) -> Program | None:
    """A program with a model for each solution, or None if the problem has no encoding.

    Nothing is simplified, except that a ``narrowed`` program of stable matchings leaves out
    pairs that are in no solution.
    """
    if not isinstance(problem, StableMatchingProblem):
        return problem.plain_program()
    if problem.goal in _FAST_GOALS:
        return encode(problem, deadline, narrowed)
    # Any other goal adds its own constraints to the program of all stable matchings.
    program = encode(replace(problem, goal="any", bound=None), deadline, narrowed)
    literal_of = {pair: literal for literal, pair in program.parts.items()}
    problem.objective.encode(problem, program, literal_of)
    return program


def add_quick_estimates(problem: Problem, incumbent: Incumbent) -> None:
    """Give an optimisation that ran out of time the solutions and bounds that take linear time."""
    if not isinstance(problem, StableMatchingProblem):
        return
    instance = problem.instance
    incumbent.offer(gale_shapley(instance))
    if not problem.objective.asks_size:
        incumbent.offer(gale_shapley(instance, "women"))
        incumbent.raise_lower(0)
        return
    approximate = kiraly(instance)
    incumbent.offer(approximate)
    if problem.cost_sign < 0:
        # Király's matching has at least two thirds of the largest size.
        incumbent.raise_lower(-(3 * len(approximate) // 2))
    else:
        # No stable matching is more than twice as large as another.
        incumbent.raise_lower(math.ceil(len(approximate) / 2))
