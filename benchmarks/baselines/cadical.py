"""The order encoding on CaDiCaL.

A ladder along each list says "matched to this entry or an earlier one", so that
stability is one clause of two literals a pair. A bound on the size is a totalizer.
Optima come from PySAT's core-guided search RC2, with CaDiCaL underneath.
"""

from collections import defaultdict
from itertools import count, pairwise

from pysat.card import CardEnc, EncType
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

from smti.instance import Preferences, Side, listed
from smti.matching import Matching, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem

VERSION = "cadical195"
FALSE = 1


def solve(problem: StableMatchingProblem) -> Matching | None:
    formula = _Formula(problem)
    model = _cheapest(formula) if formula.penalties else _any(formula)
    if model is None:
        return None
    true = set(model)
    matching = frozenset(pair for pair, x in formula.x.items() if x in true)
    # A bound on the weight has no clauses: it is compared with the optimum.
    if problem.goal == "egalitarian" and problem.bound is not None:
        return matching if problem.value(matching) <= problem.bound else None
    return matching


class _Formula:
    def __init__(self, problem: StableMatchingProblem) -> None:
        self._fresh = count(FALSE + 1)
        men = problem.instance.men
        self.x = {(m, w): next(self._fresh) for m, his in men.items() for w in listed(his)}
        self.clauses = [[-FALSE]]
        #: What it costs to make a literal true.
        self.penalties: dict[int, int] = defaultdict(int)
        self._as_well: dict[int, list[int]] = defaultdict(list)
        self._matched_men: list[int] = []
        self._regret_from: dict[int, int] = defaultdict(self._fresh.__next__)
        for side, person, preferences in problem.instance.people():
            self._add_person(problem, side, person, preferences)
        self.clauses += self._as_well.values()
        self._add_goal(problem)

    def _add_person(
        self, problem: StableMatchingProblem, side: Side, person: str, preferences: Preferences
    ) -> None:
        rung, rungs = FALSE, [FALSE]
        for tie in preferences:
            level = [self.x[(person, o) if side == "man" else (o, person)] for o in tie]
            for x in level:
                below, rung = rung, next(self._fresh)
                self.clauses += [-x, rung], [-below, rung], [-x, -below], [-rung, below, x]
            for x in level:
                self._as_well[x].append(rung)
            rungs.append(rung)
        if side == "man" and preferences:
            self._matched_men.append(rung)
        if problem.goal == "complete" or person == (
            problem.man if side == "man" else problem.woman
        ):
            self.clauses.append([rung])

        steps = pairwise([0, *ranks(preferences, problem.rank)])
        for better, (previous, rank) in zip(rungs, steps, strict=False):
            if problem.goal == "egalitarian":
                self.penalties[pays := next(self._fresh)] = rank - previous
                self.clauses.append([-rung, better, pays])
            elif problem.goal == "regret":
                self.clauses.append([-rung, better, self._regret_from[rank]])

    def _add_goal(self, problem: StableMatchingProblem) -> None:
        goal, limit = problem.goal, problem.threshold
        if goal == "pair":
            self.clauses.append([self.x.get((str(problem.man), str(problem.woman)), FALSE)])
        elif goal == "regret":
            for previous, rank in pairwise([0, *sorted(self._regret_from)]):
                reached = self._regret_from[rank]
                if previous:
                    self.clauses.append([-reached, self._regret_from[previous]])
                if limit is None:
                    self.penalties[reached] = 1
                elif rank > limit:
                    self.clauses.append([-reached])
        elif goal in ("max", "min") and limit is None:
            self.penalties = {-m if goal == "max" else m: 1 for m in self._matched_men}
        elif goal in ("max", "min", "size") and limit is not None:
            if goal != "max":
                self._at_most(self._matched_men, limit)
            if goal != "min":
                self._at_most([-m for m in self._matched_men], len(self._matched_men) - limit)

    def _at_most(self, literals: list[int], bound: int) -> None:
        if bound < 0:
            self.clauses.append([FALSE])
        elif bound < len(literals):
            top = next(self._fresh)
            counter = CardEnc.atmost(literals, bound, top_id=top, encoding=EncType.kmtotalizer)
            self.clauses += counter.clauses
            self._fresh = count(max(top, counter.nv) + 1)


def _any(formula: _Formula) -> list[int] | None:
    with Solver(VERSION, bootstrap_with=formula.clauses) as solver:
        return list(solver.get_model()) if solver.solve() else None


def _cheapest(formula: _Formula) -> list[int] | None:
    weighted = WCNF()
    weighted.extend(formula.clauses)
    for literal, penalty in formula.penalties.items():
        weighted.append([-literal], weight=penalty)
    with RC2(weighted, solver=VERSION, exhaust=True, minz=True) as search:
        model: list[int] | None = search.compute()
        return model
