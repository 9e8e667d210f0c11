"""A compact model on CP-SAT, in the style of Delorme et al. (arXiv 1810.02711).

It has a variable for each pair, and for each person and rank the running sum of the
partners at that rank or better. A flag says that a hospital is full at a rank. Of each
pair, the resident does at least as well, or the hospital's flag is set.
"""

import time
from math import inf
from typing import Any

from ortools.sat.python import cp_model

from benchmarks.baselines import WORKERS, Best
from smti.instance import listed
from smti.matching import Matching, Pair, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem


def solve(problem: StableMatchingProblem) -> Matching | None:
    return best_within(problem, inf).matching


def best_within(problem: StableMatchingProblem, seconds: float) -> Best:
    """The best matching and bound after so many seconds, building the model included."""
    end = time.monotonic() + seconds
    model = _Model(problem)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = WORKERS
    solver.parameters.max_time_in_seconds = max(end - time.monotonic(), 0)
    bounds: list[float] = []
    if seconds < inf:
        solver.best_bound_callback = bounds.append
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID or (status == cp_model.UNKNOWN and seconds == inf):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Best(None, round(bounds[-1]) if bounds else None)
    matching = frozenset(pair for pair, x in model.x.items() if solver.value(x))
    return Best(matching, round(solver.best_objective_bound))


class _Model(cp_model.CpModel):
    def __init__(self, problem: StableMatchingProblem) -> None:
        super().__init__()
        instance = problem.instance
        pairs = [(man, woman) for man, his in instance.men.items() for woman in listed(his)]
        self.x = {pair: self.new_bool_var("") for pair in pairs}
        content: dict[Pair, list[Any]] = {pair: [] for pair in pairs}
        self._ranks: dict[Pair, list[int]] = {pair: [] for pair in pairs}
        for side, person, ties in instance.people():
            posts = 1 if side == "man" else min(instance.capacity(person), len(instance.men) + 1)
            so_far: Any = 0
            for tie, rank in zip(ties, ranks(ties, problem.rank), strict=True):
                level = [(person, other) if side == "man" else (other, person) for other in tie]
                full = total = self.new_int_var(0, posts, "")
                self.add(total == so_far + sum(self.x[pair] for pair in level))
                if posts != 1:
                    self.add(total >= posts * (full := self.new_bool_var("")))
                for pair in level:
                    content[pair].append(full)
                    self._ranks[pair].append(rank)
                so_far = total
            if problem.objective.matches_all:
                self.add(so_far == posts)
        for either in content.values():
            self.add_bool_or(either)
        self._add_goal(problem)

    def _add_goal(self, problem: StableMatchingProblem) -> None:
        if problem.objective.people:
            named = (
                x
                for (man, woman), x in self.x.items()
                if problem.man in (None, man) and problem.woman in (None, woman)
            )
            self.add_bool_or(list(named))
        measure = getattr(self, f"_{problem.objective.measure.name}")()
        if problem.optimises:
            (self.maximize if problem.cost_sign < 0 else self.minimize)(measure)
        elif problem.size is not None:
            self.add(measure == problem.size)
        elif problem.bound is not None:
            self.add(problem.cost_sign * measure <= problem.cost_sign * problem.bound)

    def _size(self) -> Any:
        return cp_model.LinearExpr.sum(list(self.x.values()))

    def _weight(self) -> Any:
        weights = [sum(both) for both in self._ranks.values()]
        return cp_model.LinearExpr.weighted_sum(list(self.x.values()), weights)

    def _regret(self) -> Any:
        worst = self.new_int_var(0, len(self.x), "")
        for pair, x in self.x.items():
            self.add(worst >= max(self._ranks[pair]) * x)
        return worst

    def _imbalance(self) -> Any:
        gaps = [his - hers for his, hers in self._ranks.values()]
        difference = cp_model.LinearExpr.weighted_sum(list(self.x.values()), gaps)
        self.add_abs_equality(distance := self.new_int_var(0, len(self.x), ""), difference)
        return distance
