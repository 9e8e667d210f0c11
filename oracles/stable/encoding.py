"""Stable matchings as a 0-1 program whose size is linear in the length of the lists.

There is a variable for each pair. For each person and level there is a literal that says "ends at
this level or worse". A pair blocks if each of the two ends below the other's level, so a clause of
two such literals forbids that.
"""

import math
from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from oracles.deadline import Deadline
from oracles.stable.cost import Cost
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear, Program, Term


def encode(
    problem: StableMatchingProblem, deadline: Deadline | None = None, narrowed: bool = False
) -> Program:
    """A program with a model for each solution, whose ``parts`` are (man, woman) pairs of names.

    Its cost is the value to optimise, negated for the goal ``max``. If it is ``narrowed``, it
    leaves out pairs that are in no solution.
    """
    market = Market(problem, deadline or Deadline())
    if narrowed:
        narrow(market)
    program = encode_market(market)
    for variable, pair in program.parts.items():
        program.parts[variable] = market.named_pair(*pair)
    return program


def encode_market(market: Market, with_cutoffs: bool = False) -> Program:
    """The program of the market's options, whose ``parts`` are (man, woman) pairs of numbers.

    Cutoffs are further constraints on hospitals, which only tighten the linear relaxation.
    """
    program = Program()
    # Both paired[p][q] and paired[q][p] are the variable that says that p and q are partners.
    paired: list[dict[int, int]] = [{} for _ in market.people]
    for man in market.men:
        market.deadline.check()
        for woman in market.options[man]:
            paired[man][woman] = paired[woman][man] = program.variable((man, woman))

    final_levels: list[_FinalLevel] = []
    for p in market.people:
        market.deadline.check()
        variables_at = defaultdict(list)
        for q, level in market.options[p].items():
            variables_at[level].append(paired[p][q])
        kind = _FinalLevel if market.capacity[p] == 1 else _HospitalFinalLevel
        final_levels.append(kind(program, market, p, variables_at))

    for p, level_of_q, q, level_of_p in market.possible_blocks():
        p_does_worse = final_levels[p].below(level_of_q)
        q_does_worse = final_levels[q].below(level_of_p)
        program.clauses.append([-p_does_worse, -q_does_worse])
        if q in paired[p] and not market.has_capacities:
            # If p and q are partners, then neither does worse.
            program.cuts.append([p_does_worse, q_does_worse, paired[p][q]])
    if with_cutoffs:
        for hospital in market.women:
            if market.capacity[hospital] > 1:
                _add_cutoffs(program, market, hospital, paired[hospital], final_levels)
    if market.named_person is not None:
        program.clauses.append(list(paired[market.named_person].values()))

    # A bound on the regret needs no constraint, as the market has no options that exceed it.
    if not market.goal.measure.is_maximum:
        cost = Cost(market)
        terms = [term for final_level in final_levels for term in final_level.cost_terms(cost)]
        cost.impose(program, Linear.of(terms, cost.constant))
    elif market.problem.bound is None:
        program.cost = market.goal.measure.encode(program, _ranks_by_variable(program, market))
    return program


class _FinalLevel:
    """The level at which somebody with one post ends, as a number in unary.

    Making one adds its variables and constraints to the program. ``variables_at`` holds the
    variables of the person's pairs by level, best first, and gains the level of a free post.
    """

    def __init__(
        self, program: Program, market: Market, person: int, variables_at: dict[int, list[int]]
    ) -> None:
        self._person = person
        if not market.required[person]:
            variables_at[len(market.ties[person])] = [program.variable()]
        #: The levels at which the person can end, best first.
        self.levels = list(variables_at)
        #: For each of those, the literal "ends at this level or worse".
        self._at_or_below: list[int] = []
        for level in reversed(self.levels):
            next_worse = self._at_or_below[-1:]
            self._at_or_below.append(program.sum_of(variables_at[level] + next_worse))
        self._at_or_below.reverse()
        # The person ends somewhere. If there is no level to end at, this clause is empty.
        program.clauses.append(self._at_or_below[:1])

    def below(self, level: int) -> int:
        """The literal "ends at a worse level than this one". There must be a worse level."""
        return self._at_or_below[bisect_right(self.levels, level)]

    def cost_terms(self, cost: Cost) -> list[Term]:
        """The person's part of the cost: each level adds its difference from the one before."""
        by_level = cost.by_level(self._person)
        costs = [0, *(by_level[level] for level in self.levels)]
        return [
            (here - before, literal)
            for (before, here), literal in zip(pairwise(costs), self._at_or_below, strict=True)
            if here != before
        ]


class _HospitalFinalLevel(_FinalLevel):
    """The same for a hospital, which ends at the level of its worst resident or of a free post.

    Here a literal "ends at this level or worse" may also be true without cause. That does no harm,
    since it can only make the clauses against blocking pairs harder to satisfy.
    """

    def __init__(
        self, program: Program, market: Market, person: int, variables_at: dict[int, list[int]]
    ) -> None:
        self._person = person
        capacity = market.capacity[person]
        residents = [variable for tie in variables_at.values() for variable in tie]

        # The number of free posts is in unary, as (posts, variable) terms. The posts beyond the
        # number of possible residents are always free, so they share the first variable.
        self._free_posts: list[Term] = []
        if not market.required[person]:
            always_free = max(capacity - len(residents), 0)
            if always_free:
                self._free_posts.append((always_free, program.variable()))
            self._free_posts += ((1, program.variable()) for _ in range(capacity - always_free))
        free_variables = [variable for _, variable in self._free_posts]
        program.clauses += ([earlier, -later] for earlier, later in pairwise(free_variables))
        filled_posts = [(1, variable) for variable in residents]
        program.exactly(Linear.of(filled_posts + self._free_posts), capacity)
        if free_variables:
            variables_at[len(market.ties[person])] = free_variables[:1]

        self.levels = list(variables_at)
        self._at_or_below = [program.variable() for _ in self.levels]
        for level, at_or_below in zip(self.levels, self._at_or_below, strict=True):
            program.clauses += ([-variable, at_or_below] for variable in variables_at[level])
        program.clauses += ([better, -worse] for better, worse in pairwise(self._at_or_below))

    def cost_terms(self, cost: Cost) -> list[Term]:
        """Only the size is defined for hospitals, so only their free posts have a cost."""
        if_free = cost.by_level(self._person)[-1]
        return [(posts * if_free, variable) for posts, variable in self._free_posts]


def _add_cutoffs(
    program: Program,
    market: Market,
    hospital: int,
    paired_with: dict[int, int],
    final_levels: list[_FinalLevel],
) -> None:
    """For some levels of a hospital's list, limit the posts that the residents below it can get.

    If the hospital ends below a level, then each resident down to that level who has nothing else
    as good must have a post there. Those below the level get at most the posts that remain, and
    none if the hospital does not end below it. Without this constraint, the linear relaxation could
    set "ends below" to a tenth, and admit a tenth of every one of them.
    """
    market.deadline.check()
    residents = market.options[hospital]
    needs_post = {
        resident: _needs_post(program, market, resident, hospital, paired_with, final_levels)
        for resident in residents
    }
    # Nobody is below the level of the worst resident, so that level needs no constraint.
    free_level = len(market.ties[hospital])
    levels = [level for level in final_levels[hospital].levels if level < free_level][:-1]
    step = max(math.ceil(len(levels) / market.settings.cutoffs), 1)
    for cutoff in levels[::-step]:
        ends_below = final_levels[hospital].below(cutoff)
        posts = market.capacity[hospital]
        takers = []
        for resident, level in residents.items():
            need = needs_post[resident]
            if level > cutoff:
                takers.append(paired_with[resident])
            elif need is None:
                posts -= 1
            else:
                takes_post = program.variable()
                program.clauses.append([-ends_below, -need, takes_post])
                takers.append(takes_post)
        program.at_most(Linear.of([(-posts, ends_below), *((1, taker) for taker in takers)]), 0)


def _needs_post(
    program: Program,
    market: Market,
    resident: int,
    hospital: int,
    paired_with: dict[int, int],
    final_levels: list[_FinalLevel],
) -> int | None:
    """The literal "the resident gets the hospital or does worse", or None if that is certain."""
    level = market.level[resident][hospital]
    levels_of_options = market.options[resident].values()
    if sum(other <= level for other in levels_of_options) == 1:
        return None
    if sum(other == level for other in levels_of_options) == 1:
        return final_levels[resident].below(level - 1)
    cases = [paired_with[resident]]
    if market.worst_level(resident) > level:
        cases.append(final_levels[resident].below(level))
    return program.sum_of(cases)


def _ranks_by_variable(program: Program, market: Market) -> dict[int, tuple[int, int]]:
    """For the variable of each pair, the ranks that the man and the woman give each other."""

    def rank(p: int, q: int) -> int:
        return market.ranks(p)[market.level[p][q]]

    return {
        variable: (rank(man, woman), rank(woman, man))
        for variable, (man, woman) in program.parts.items()
    }
