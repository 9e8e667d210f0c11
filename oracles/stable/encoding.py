"""Stable matchings as a 0-1 program, linear in the length of the lists.

There is a variable for each pair, and for each person and level one that says
"ends below this level". A pair does not block if one of the two is not below the
other's level: one clause of two literals.
"""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from oracles.deadline import Deadline
from oracles.stable.market import Market
from oracles.stable.measure import Measure
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear, Program, Term


def encode(problem: StableMatchingProblem, deadline: Deadline | None = None) -> Program:
    """The plain program, whose ``parts`` are (man, woman) pairs.

    Its cost is the value to optimise, negated for the goal ``max``.
    """
    market = Market(problem, deadline or Deadline())
    return with_names(market, encode_market(market))


def with_names(market: Market, program: Program) -> Program:
    for variable, pair in program.parts.items():
        (program.parts[variable],) = market.named([pair])
    return program


def encode_market(market: Market, tight: bool = False) -> Program:
    """The program of the live options, whose ``parts`` are pairs of numbers.

    A ``tight`` one has further constraints that only serve the linear relaxation.
    """
    program, measure = Program(), Measure(market)
    chosen: list[dict[int, int]] = [{} for _ in market.people]
    for man in market.men:
        market.deadline.check()
        for woman in market.live[man]:
            chosen[man][woman] = chosen[woman][man] = program.variable((man, woman))

    ladders = []
    for p in market.people:
        market.deadline.check()
        options = defaultdict(list)
        for q, level in market.live[p].items():
            options[level].append(chosen[p][q])
        ladder = _PersonLadder if market.capacity[p] == 1 else _HospitalLadder
        ladders.append(ladder(program, market, p, options))
    for p, ours, q, theirs in market.threats():
        both_worse = [ladders[p].below(ours), ladders[q].below(theirs)]
        program.clauses.append([-literal for literal in both_worse])
        if q in chosen[p] and not market.has_capacities:
            program.cuts.append([*both_worse, chosen[p][q]])
    if tight:
        for p in market.women:
            if market.capacity[p] > 1:
                _add_cutoffs(program, market, p, chosen[p], ladders)
    if market.wanted is not None:
        program.clauses.append(list(chosen[market.wanted].values()))

    if not market.goal.measure.worst:
        terms = [term for ladder in ladders for term in ladder.cost(measure)]
        measure.impose(program, Linear.of(terms, measure.constant))
    elif market.problem.bound is None:
        program.cost = _regret(program, market)
    return program


class _PersonLadder:
    """``rungs[i]`` is true if the person ends at ``levels[i]`` or worse."""

    def __init__(
        self, program: Program, market: Market, p: int, options: dict[int, list[int]]
    ) -> None:
        self.person = p
        if not market.required[p]:
            options[len(market.ties[p])] = [program.variable()]
        self.levels = list(options)
        self.rungs: list[int] = []
        for level in reversed(self.levels):
            self.rungs.append(program.sum_of(options[level] + self.rungs[-1:]))
        self.rungs.reverse()
        program.clauses.append(self.rungs[:1])

    def below(self, level: int) -> int:
        return self.rungs[bisect_right(self.levels, level)]

    def cost(self, measure: Measure) -> list[Term]:
        steps = pairwise([0, *map(measure.paid(self.person).__getitem__, self.levels)])
        return [(b - a, rung) for (a, b), rung in zip(steps, self.rungs, strict=True) if a != b]


class _HospitalLadder(_PersonLadder):
    """A hospital ends at the level of its worst resident, or last if a post is free."""

    def __init__(
        self, program: Program, market: Market, p: int, options: dict[int, list[int]]
    ) -> None:
        self.person = p
        taken = [variable for tie in options.values() for variable in tie]
        # One free post stands for all those beyond the number of applicants.
        beyond = max(market.capacity[p] - len(taken), 0)
        weights = [beyond] * bool(beyond) + [1] * (market.capacity[p] - beyond)
        self._free = [] if market.required[p] else [(w, program.variable()) for w in weights]
        program.clauses += ([a, -b] for (_, a), (_, b) in pairwise(self._free))
        program.exactly(Linear.of([*((1, v) for v in taken), *self._free]), market.capacity[p])
        if self._free:
            options[len(market.ties[p])] = [self._free[0][1]]
        self.levels = list(options)
        self.rungs = [program.variable() for _ in self.levels]
        for level, rung in zip(self.levels, self.rungs, strict=True):
            program.clauses += ([-variable, rung] for variable in options[level])
        program.clauses += ([better, -worse] for better, worse in pairwise(self.rungs))

    def cost(self, measure: Measure) -> list[Term]:
        return [(posts * measure.paid(self.person)[-1], v) for posts, v in self._free]


def _add_cutoffs(
    program: Program, market: Market, h: int, chosen: dict[int, int], ladders: list[_PersonLadder]
) -> None:
    """If h ends below a level, those up to it who have nothing as good take its posts first.

    So the residents below the level get at most the posts that are left, and none if h
    does not end there. Without this, a tenth of "ends below" would admit a tenth of them all.
    """
    market.deadline.check()
    live = market.live[h]
    levels = [level for level in ladders[h].levels if level < len(market.ties[h])][:-1]
    # For each resident with a choice, the literal "gets h or does worse".
    claims = {}
    for r in live:
        options, at = market.live[r], market.level[r][h]
        if sum(level <= at for level in options.values()) > 1:
            if sum(level == at for level in options.values()) == 1:
                claims[r] = ladders[r].below(at - 1)
            else:
                worse = [ladders[r].below(at)] if market.worst(r) > at else []
                claims[r] = program.sum_of([chosen[r], *worse])
    step = -(-len(levels) // market.settings.cutoffs) or 1
    for level in levels[::-step]:
        lower, left, taken = ladders[h].below(level), market.capacity[h], []
        for r, at in live.items():
            if at > level:
                taken.append(chosen[r])
            elif r in claims:
                taken.append(both := program.variable())
                program.clauses.append([-lower, -claims[r], both])
            else:
                left -= 1
        program.at_most(Linear.of([(-left, lower), *((1, x) for x in taken)]), 0)


def _regret(program: Program, market: Market) -> Linear:
    """A unary number that is at least every rank in the matching."""
    regret = {
        variable: max(market.ranks(p)[market.level[p][q]] for p, q in (pair, pair[::-1]))
        for variable, pair in program.parts.items()
    }
    reaches = [program.variable() for _ in range(max(regret.values(), default=0))]
    program.clauses += ([-variable, reaches[rank - 1]] for variable, rank in regret.items())
    program.clauses += ([lower, -higher] for lower, higher in pairwise(reaches))
    return Linear(tuple((1, variable) for variable in reaches))
