"""The textbook integer program, with a variable for each acceptable pair.

Everybody takes at most one partner. Of each pair, at least one member has a partner who is at least
as good as the other; that is the pair's *stability row*. Written out, such a row is as long as two
lists. A variable for the running sum along a list shortens it, which keeps complete lists within
memory.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from benchmarks.baselines import pairs_with
from smti.instance import Preferences, Side, listed
from smti.matching import Matching, Pair, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem

#: A linear expression, as the coefficient of each variable. Variables are numbered from 0.
Terms = dict[int, int]


class Row(NamedTuple):
    """The constraint ``lower <= terms <= upper``."""

    lower: float
    terms: Terms
    upper: float


class TextbookProgram:
    """Minimise ``objective`` over integers from 0 to their ``upper_bounds``, subject to ``rows``.

    A running sum of more than ``longest_sum`` terms gets a variable of its own.
    """

    def __init__(self, problem: StableMatchingProblem, longest_sum: float = inf) -> None:
        self._problem = problem
        self._longest_sum = longest_sum
        men = problem.instance.men
        pairs = ((man, woman) for man, preferences in men.items() for woman in listed(preferences))
        self._variable_of: dict[Pair, int] = {pair: i for i, pair in enumerate(pairs)}

        self.upper_bounds = [1] * len(self._variable_of)
        self.rows: list[Row] = []
        self.objective: Terms = {}
        # Each pair's variable has two sums here, one for either member. The sum is 1 if that
        # person has a partner who is at least as good as the other member.
        self._satisfied: list[list[tuple[int, ...]]] = [[] for _ in self._variable_of]
        # For each person, this is the rank of their partner, or 0 if they have none.
        self._partner_ranks: list[Terms] = []

        for side, person, preferences in problem.instance.people():
            self._add_person(side, person, preferences)
        # A stability row that several pairs have in common is added only once.
        for sums in dict.fromkeys(map(tuple, self._satisfied)):
            self.rows.append(Row(1, _sum_of(chain(*sums)), inf))
        self._add_goal()

    def matching(self, values: Sequence[float]) -> Matching:
        """The matching in a solver's values for the variables, which may be slightly off."""
        return frozenset(pair for pair, i in self._variable_of.items() if values[i] > 0.5)

    def _new_variable(self, upper_bound: int) -> int:
        self.upper_bounds.append(upper_bound)
        return len(self.upper_bounds) - 1

    def _add_person(self, side: Side, person: str, preferences: Preferences) -> None:
        problem = self._problem
        running_sum: tuple[int, ...] = ()
        partner_rank: Terms = {}
        for tie, rank in zip(preferences, ranks(preferences, problem.rank), strict=True):
            tied = [self._variable_of[pair] for pair in pairs_with(side, person, tie)]
            partner_rank.update(dict.fromkeys(tied, rank))
            running_sum += tuple(tied)
            if len(running_sum) > self._longest_sum:
                total = self._new_variable(1)
                self.rows.append(Row(0, _sum_of(running_sum) | {total: -1}, 0))
                running_sum = (total,)
            for variable in tied:
                self._satisfied[variable].append(running_sum)
        self._partner_ranks.append(partner_rank)

        named_person = problem.man if side == "man" else problem.woman
        must_marry = problem.objective.matches_all or person == named_person
        self.rows.append(Row(1 if must_marry else 0, _sum_of(running_sum), 1))

    def _add_goal(self) -> None:
        problem = self._problem
        measure = self._measure()
        limit = problem.threshold
        if problem.optimises:
            self.objective = {i: problem.cost_sign * factor for i, factor in measure.items()}
        elif problem.size is not None:
            self.rows.append(Row(problem.size, measure, problem.size))
        elif limit is not None and problem.cost_sign < 0:
            self.rows.append(Row(limit, measure, inf))
        elif limit is not None:
            self.rows.append(Row(-inf, measure, limit))
        elif problem.objective.named_people == 2:
            # If the pair is not acceptable, the sum is empty and the row cannot be met.
            named_pair = problem.man, problem.woman
            variables = (i for pair, i in self._variable_of.items() if pair == named_pair)
            self.rows.append(Row(1, _sum_of(variables), 1))

    def _measure(self) -> Terms:
        """What the goal measures: the weight, the regret, or else the size."""
        problem = self._problem
        if problem.goal == "egalitarian":
            weight = dict.fromkeys(self._variable_of.values(), 0)
            for partner_rank in self._partner_ranks:
                for variable, rank in partner_rank.items():
                    weight[variable] += rank
            return weight
        if problem.goal == "regret":
            regret = self._new_variable(max(problem.dimensions.men, problem.dimensions.women))
            for partner_rank in self._partner_ranks:
                self.rows.append(Row(-inf, partner_rank | {regret: -1}, 0))
            return {regret: 1}
        return _sum_of(self._variable_of.values())


def _sum_of(variables: Iterable[int]) -> Terms:
    """Each variable counts once, even if it is given twice."""
    return dict.fromkeys(variables, 1)
