"""Our exact solver, the oracle, with its default settings and the interface of a baseline."""

from importlib import import_module

from benchmarks.baselines import BestSoFar
from oracles.solve import solve as oracle
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# The oracle would import these on first use, but no solver's time is to include its imports.
import_module("ortools.sat.python.cp_model")
import_module("ortools.linear_solver.linear_solver_pb2")
import_module("ortools.linear_solver.python.model_builder_helper")


def solve(problem: StableMatchingProblem) -> Matching | None:
    answer = oracle(problem)
    if answer.status == "unknown":
        raise RuntimeError("the oracle gave up without a time limit")
    return answer.solution


def best_within(problem: StableMatchingProblem, seconds: float) -> BestSoFar:
    answer = oracle(problem, time_limit=seconds)
    return BestSoFar(answer.solution, answer.bound)
