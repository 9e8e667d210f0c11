"""The one place that knows which problems have a fast path, and which program serves each."""

from dataclasses import replace
from typing import TypeGuard

from oracles.deadline import Deadline
from oracles.incumbent import Standing
from oracles.stable.encoding import encode, encode_market, with_names
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.kiraly import kiraly
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Program

# Any other goal adds its own constraints to the fast path's program of all stable matchings.
_FAST_GOALS = "any", "max", "min", "complete", "egalitarian", "regret", "size", "pair", "person"


def has_fast_path(problem: Problem) -> TypeGuard[StableMatchingProblem]:
    """Whether ``oracles.stable`` answers it."""
    return isinstance(problem, StableMatchingProblem) and problem.goal in _FAST_GOALS


def program_of(problem: Problem, deadline: Deadline, narrowed: bool = False) -> Program | None:
    """A program with a model for each solution, or None if the problem has no encoding.

    Nothing is simplified, unless it is ``narrowed`` by the options that are in no solution.
    """
    if not isinstance(problem, StableMatchingProblem):
        return problem.plain_program()
    if problem.goal not in _FAST_GOALS:
        program = program_of(replace(problem, goal="any", bound=None), deadline, narrowed)
        assert program is not None
        problem.objective.encode(problem, program, {p: x for x, p in program.parts.items()})
        return program
    if not narrowed:
        return encode(problem, deadline)
    narrow(market := Market(problem, deadline))
    return with_names(market, encode_market(market))


def finish_quickly(problem: Problem, standing: Standing) -> None:
    """Add what linear time can tell of an optimum, for when the time is up."""
    if not isinstance(problem, StableMatchingProblem):
        return
    instance, by_size = problem.instance, problem.objective.asks_size
    standing.offer(gale_shapley(instance))
    standing.offer(other := kiraly(instance) if by_size else gale_shapley(instance, "women"))
    if problem.cost_sign < 0:
        standing.bound(-(3 * len(other) // 2))
    else:
        # No stable matching is more than twice as large as another.
        standing.bound(-(-len(other) // 2) if by_size else 0)
