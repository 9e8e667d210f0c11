"""The textbook integer program: a variable for each acceptable pair.

Everybody takes at most one partner, and of each pair at least one member does as
well as with the other. Written out, the second kind of row is as long as two lists.
Running sums shorten it, which keeps complete lists within memory.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from smti.instance import Preferences, Side, listed
from smti.matching import Matching, Pair, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem


class Constraint(NamedTuple):
    lower: float
    terms: dict[int, int]
    upper: float


class Program:
    """Minimise ``objective`` over integers from 0 to ``upper``, subject to ``rows``.

    A sum of more than ``longest_sum`` terms gets a variable of its own.
    """

    def __init__(self, problem: StableMatchingProblem, longest_sum: float = inf) -> None:
        self._longest_sum = longest_sum
        instance = problem.instance
        pairs = ((man, woman) for man, his in instance.men.items() for woman in listed(his))
        self.x: dict[Pair, int] = {pair: i for i, pair in enumerate(pairs)}
        self.upper = [1] * len(self.x)
        self.rows: list[Constraint] = []
        self.objective: dict[int, int] = {}
        # For each pair's variable: the sums that say "he (she) does at least as well".
        self._as_well: list[list[Sequence[int]]] = [[] for _ in self.x]
        self._costs: list[dict[int, int]] = []
        for side, person, preferences in instance.people():
            self._add_person(problem, side, person, preferences)
        for sums in dict.fromkeys(map(tuple, self._as_well)):
            self.rows.append(Constraint(1, _ones(chain(*sums)), inf))
        self._add_goal(problem)

    def matching(self, values: Sequence[float]) -> Matching:
        return frozenset(pair for pair, i in self.x.items() if values[i] > 0.5)

    def _new_variable(self, upper: int) -> int:
        self.upper.append(upper)
        return len(self.upper) - 1

    def _add_person(
        self, problem: StableMatchingProblem, side: Side, person: str, preferences: Preferences
    ) -> None:
        so_far: tuple[int, ...] = ()
        costs: dict[int, int] = {}
        for tie, rank in zip(preferences, ranks(preferences, problem.rank), strict=True):
            level = [self.x[(person, o) if side == "man" else (o, person)] for o in tie]
            costs.update(dict.fromkeys(level, rank))
            so_far += tuple(level)
            if len(so_far) > self._longest_sum:
                total = self._new_variable(1)
                self.rows.append(Constraint(0, _ones(so_far) | {total: -1}, 0))
                so_far = (total,)
            for i in level:
                self._as_well[i].append(so_far)
        asked = problem.man if side == "man" else problem.woman
        self.rows.append(
            Constraint(int(problem.goal == "complete" or person == asked), _ones(so_far), 1)
        )
        self._costs.append(costs)

    def _add_goal(self, problem: StableMatchingProblem) -> None:
        measure = _ones(self.x.values())
        if problem.goal == "egalitarian":
            measure = dict.fromkeys(measure, 0)
            for costs in self._costs:
                for i, rank in costs.items():
                    measure[i] += rank
        elif problem.goal == "regret":
            worst = self._new_variable(max(problem.dimensions[:2]))
            self.rows += (Constraint(-inf, costs | {worst: -1}, 0) for costs in self._costs)
            measure = {worst: 1}

        if problem.optimises:
            sign = -1 if problem.goal == "max" else 1
            self.objective = {i: sign * factor for i, factor in measure.items()}
        elif (limit := problem.threshold) is not None:
            lower = limit if problem.goal in ("max", "size") else -inf
            self.rows.append(Constraint(lower, measure, inf if problem.goal == "max" else limit))
        elif problem.goal == "pair":
            asked = (i for pair, i in self.x.items() if pair == (problem.man, problem.woman))
            self.rows.append(Constraint(1, _ones(asked), 1))


def _ones(variables: Iterable[int]) -> dict[int, int]:
    return dict.fromkeys(variables, 1)
