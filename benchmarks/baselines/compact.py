"""A compact model on CP-SAT, in the style of Delorme et al. (arXiv 1810.02711).

It has a variable for each pair, and for each person and rank the running sum of the partners at
that rank or better. A flag says that the person is *full* at that rank: all their posts are taken
by such partners. Of each pair, at least one member is full at the rank of the other.
"""

import time
from math import inf
from typing import Any

from ortools.sat.python import cp_model

from benchmarks.baselines import CP_SAT_WORKERS, BestSoFar, pairs_with
from smti.instance import Preferences, Side, listed
from smti.matching import Matching, Pair, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem


def solve(problem: StableMatchingProblem) -> Matching | None:
    return best_within(problem, inf).matching


def best_within(problem: StableMatchingProblem, seconds: float) -> BestSoFar:
    """The best matching and bound after so many seconds, building the model included."""
    end = time.monotonic() + seconds
    has_limit = seconds < inf
    model = _CompactModel(problem)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = CP_SAT_WORKERS
    solver.parameters.max_time_in_seconds = max(end - time.monotonic(), 0)
    # The bounds are collected for the case that CP-SAT stops before it has found any matching.
    bounds: list[float] = []
    if has_limit:
        solver.best_bound_callback = bounds.append

    status = solver.solve(model)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        matching = frozenset(pair for pair, x in model.married.items() if solver.value(x))
        return BestSoFar(matching, round(solver.best_objective_bound))
    if status == cp_model.MODEL_INVALID or (status == cp_model.UNKNOWN and not has_limit):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return BestSoFar(None, round(bounds[-1]) if bounds else None)


class _CompactModel(cp_model.CpModel):
    def __init__(self, problem: StableMatchingProblem) -> None:
        super().__init__()
        self._problem = problem
        men = problem.instance.men
        pairs = [(man, woman) for man, preferences in men.items() for woman in listed(preferences)]
        #: The variable of each acceptable pair.
        self.married = {pair: self.new_bool_var("") for pair in pairs}
        # Each pair has two entries in each of these, the man's first: the flag "full at the rank
        # of the other", and that rank.
        self._full_flags: dict[Pair, list[Any]] = {pair: [] for pair in pairs}
        self._ranks: dict[Pair, list[int]] = {pair: [] for pair in pairs}

        for side, person, preferences in problem.instance.people():
            self._add_person(side, person, preferences)
        for flags in self._full_flags.values():
            self.add_bool_or(flags)
        self._add_goal()

    def _add_person(self, side: Side, person: str, preferences: Preferences) -> None:
        problem = self._problem
        posts = 1
        if side == "woman":
            # Any capacity above the number of men has the same effect, and a huge one overflows.
            posts = min(problem.instance.capacity(person), len(problem.instance.men) + 1)

        partners_before: Any = 0
        for tie, rank in zip(preferences, ranks(preferences, problem.rank), strict=True):
            tied = pairs_with(side, person, tie)
            partners = self.new_int_var(0, posts, "")
            self.add(partners == partners_before + sum(self.married[pair] for pair in tied))
            if posts == 1:
                is_full = partners
            else:
                is_full = self.new_bool_var("")
                self.add(partners >= posts * is_full)
            for pair in tied:
                self._full_flags[pair].append(is_full)
                self._ranks[pair].append(rank)
            partners_before = partners
        if problem.objective.matches_all:
            self.add(partners_before == posts)

    def _add_goal(self) -> None:
        problem = self._problem
        if problem.objective.named_people:
            with_named_people = [
                x
                for (man, woman), x in self.married.items()
                if problem.man in (None, man) and problem.woman in (None, woman)
            ]
            self.add_bool_or(with_named_people)

        measures = {
            "size": self._size,
            "weight": self._weight,
            "regret": self._regret,
            "imbalance": self._imbalance,
        }
        measure = measures[problem.objective.measure.name]()
        sign = problem.cost_sign
        if problem.optimises and sign < 0:
            self.maximize(measure)
        elif problem.optimises:
            self.minimize(measure)
        elif problem.size is not None:
            self.add(measure == problem.size)
        elif problem.bound is not None:
            self.add(sign * measure <= sign * problem.bound)

    def _size(self) -> Any:
        return cp_model.LinearExpr.sum(list(self.married.values()))

    def _weight(self) -> Any:
        weights = [his + hers for his, hers in self._ranks.values()]
        return cp_model.LinearExpr.weighted_sum(list(self.married.values()), weights)

    def _regret(self) -> Any:
        regret = self.new_int_var(0, len(self.married), "")
        for pair, x in self.married.items():
            self.add(regret >= max(self._ranks[pair]) * x)
        return regret

    def _imbalance(self) -> Any:
        """How far the men's sum of ranks is from the women's."""
        differences = [his - hers for his, hers in self._ranks.values()]
        difference = cp_model.LinearExpr.weighted_sum(list(self.married.values()), differences)
        imbalance = self.new_int_var(0, len(self.married), "")
        self.add_abs_equality(imbalance, difference)
        return imbalance
