"""Answering a stable matching question: guess, bound, simplify, and only then search."""

from dataclasses import dataclass, replace

from oracles.answer import Engine
from oracles.deadline import Deadline
from oracles.engines.search import Search
from oracles.incumbent import Standing
from oracles.settings import Settings
from oracles.stable.bipartite import largest_size
from oracles.stable.heuristic import best_attempt
from oracles.stable.market import Market
from oracles.stable.measure import least_cost
from oracles.stable.narrowing import narrow
from oracles.stable.simplified import simplified
from oracles.stable.walk import Walk
from oracles.stable.walker import Walker
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.interpolation import interpolate
from smti.goals import LARGEST, SMALLEST
from smti.instance import Instance
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem


@dataclass(frozen=True)
class Oracle:
    deadline: Deadline
    engine: Engine
    seed: int
    settings: Settings

    def decide(self, problem: StableMatchingProblem) -> Matching | None:
        goal, instance = problem.objective, problem.instance
        if goal.is_always_met:
            return gale_shapley(instance)
        size, sign = problem.threshold if goal.asks_size else None, goal.sign
        if goal.matches_all:
            size, sign = max(len(instance.men), sum(map(instance.capacity, instance.women))), -1
        if size is not None and self._is_large_market(instance):
            return self._of_size(instance, size, sign)

        market, guess = Market(problem, self.deadline, self.settings), []
        if size is not None and sign and self.engine == "auto":
            guess = best_attempt(market, sign, self.seed, sign * size, patience=1)
            if sign * len(guess) <= sign * size:
                return market.named(guess)
        narrow(market)
        if size is not None and sign < 0 and largest_size(market, guess) < size:
            return None
        program, matching, _ = simplified(market)
        search = Search(program, self.deadline, self.seed, self.settings)
        search.run(self.engine)
        return None if search.model is None else matching(search.model)

    def optimise(self, problem: StableMatchingProblem, standing: Standing) -> None:
        """Finish, or raise OutOfTimeError and leave what is known in ``standing``."""
        measure = problem.objective.measure
        standing.bound(-measure.top(problem.instance) if problem.cost_sign < 0 else 0)
        if not measure.worst:
            self._search(problem, standing)
            return
        standing.offer(gale_shapley(problem.instance))
        while not standing.finished:
            self._try(problem, standing, int(standing.lower + standing.upper) // 2)

    def _is_large_market(self, instance: Instance) -> bool:
        """Whether local search and the linear relaxation do better on it than SAT."""
        large = instance.size.pairs >= self.settings.market_pairs
        return large and bool(instance.capacities) and self.engine == "auto"

    def _of_size(self, instance: Instance, size: int, sign: int) -> Matching | None:
        """At least (sign -1), at most (1) or exactly (0) so large, by an optimisation cut short."""
        if not sign:
            if (large := self._of_size(instance, size, -1)) is None:
                return None
            if (small := self._of_size(instance, size, 1)) is None:
                return None
            return interpolate(instance, small, large, size)
        problem = StableMatchingProblem(instance, (LARGEST if sign < 0 else SMALLEST).name)
        standing = Standing(problem)
        standing.lower, standing.upper = sign * size, sign * size + 1
        self.optimise(problem, standing)
        return standing.best

    def _try(self, problem: StableMatchingProblem, standing: Standing, cost: int) -> None:
        """Ask for this cost outright, which lets narrowing use it."""
        found = self.decide(replace(problem, bound=problem.cost_sign * cost))
        if found is None:
            standing.bound(cost + 1)
        else:
            standing.offer(found)

    def _search(self, problem: StableMatchingProblem, standing: Standing) -> None:
        market, sign = Market(problem, self.deadline, self.settings), problem.cost_sign
        large_market = self._is_large_market(problem.instance)
        walks = market.goal.asks_size and self.engine == "auto"
        restarts = self.settings.restarts if walks and sign < 0 and not large_market else 0
        guess = best_attempt(market, sign, self.seed, standing.lower, restarts)
        standing.offer(market.named(guess))
        if standing.finished:
            return
        narrow(market)
        standing.bound(-largest_size(market, guess) if sign < 0 else least_cost(market))
        if standing.finished:
            return
        walker = Walker(market, Walk(market, guess, sign, self.seed), standing) if walks else None
        if walker:
            walker.persist()
        whole_side = -standing.lower in (market.posts(market.men), market.posts(market.women))
        if sign < 0 and whole_side and not large_market and not standing.finished:
            self._try(problem, standing, int(standing.lower))
        if standing.finished:
            return

        program, matching, contracted = simplified(market, tight=large_market)

        def report(search: Search) -> None:
            if search.model is not None:
                standing.offer(matching(search.model))
            standing.bound(search.lower)

        search = Search(program, self.deadline, self.seed, self.settings)
        search.limit(standing.lower, standing.upper)
        many = len(program.cost.terms) > self.settings.few_terms
        ranks = market.goal.measure.uses_ranks
        search.nearly_linear = (ranks and many) or (large_market and not contracted)
        if walker and not contracted:
            search.guide = walker.guide(program if large_market else None)
        search.run(self.engine, report, live=standing.progress is not None)
