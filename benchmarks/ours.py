"""Our oracle with its default settings, as a contender."""

from importlib import import_module

from benchmarks.baselines import Best
from oracles.solve import solve as oracle
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# The oracle imports these on first use, and imports are not part of anybody's time.
for library in (
    "sat.python.cp_model",
    "linear_solver.linear_solver_pb2",
    "linear_solver.python.model_builder_helper",
):
    import_module(f"ortools.{library}")


def solve(problem: StableMatchingProblem) -> Matching | None:
    answer = oracle(problem)
    if answer.status == "unknown":
        raise RuntimeError("the oracle gave up without a time limit")
    return answer.solution


def best_within(problem: StableMatchingProblem, seconds: float) -> Best:
    answer = oracle(problem, time_limit=seconds)
    return Best(answer.solution, answer.bound)
