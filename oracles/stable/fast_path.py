"""Answering a stable matching question: guess, bound and simplify, and only then search.

``sign`` is -1 where a large matching is wanted, 1 for a small one, and 0 for an exact size.

A *large market* is an instance with capacities and many pairs. On those, local search and the
linear relaxation do better than SAT.
"""

from dataclasses import replace

from oracles.engines.search import Search
from oracles.incumbent import Incumbent
from oracles.settings import SolveContext
from oracles.stable.bipartite import maximum_matching_size
from oracles.stable.cost import least_cost
from oracles.stable.local_search import LocalSearch, RandomWalk
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from oracles.stable.simplification import simplify
from oracles.stable.tie_breaking import best_guess
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.interpolation import interpolate
from smti.goals import LARGEST, SMALLEST
from smti.instance import Instance
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem


def decide(problem: StableMatchingProblem, context: SolveContext) -> Matching | None:
    """A solution of a yes-or-no question, or None if there is none. Raises OutOfTimeError."""
    instance = problem.instance
    if problem.objective.is_always_met:
        return gale_shapley(instance)
    size, sign = _size_asked_for(problem)
    if size is not None and _is_large_market(instance, context):
        return _decide_size_by_optimising(instance, size, sign, context)

    market = Market(problem, context.deadline, context.settings)
    guess = []
    if size is not None and sign != 0 and context.engine == "auto":
        guess = best_guess(market, sign, context.seed, enough=sign * size, fruitless_tries=1)
        if sign * len(guess) <= sign * size:
            return market.named(guess)
    narrow(market)
    if size is not None and sign < 0 and maximum_matching_size(market, guess) < size:
        return None

    simplified = simplify(market)
    search = Search(simplified.program, context.deadline, context.seed, context.settings)
    search.run(context.engine)
    return None if search.model is None else simplified.matching_of(search.model)


def optimise(problem: StableMatchingProblem, incumbent: Incumbent, context: SolveContext) -> None:
    """Bring ``incumbent`` to the optimum, or raise OutOfTimeError and leave in it what is known."""
    measure = problem.objective.measure
    incumbent.raise_lower(-measure.upper_bound(problem.instance) if problem.cost_sign < 0 else 0)
    if measure.is_maximum:
        _optimise_by_bisection(problem, incumbent, context)
    else:
        _optimise_sum(problem, incumbent, context)


def _size_asked_for(problem: StableMatchingProblem) -> tuple[int | None, int]:
    """The size that a yes-or-no question asks for, if it asks for one, and the sign."""
    goal, instance = problem.objective, problem.instance
    if goal.matches_all:
        # If the sides differ, then no matching has the size of the larger one.
        posts = sum(map(instance.capacity, instance.women))
        return max(len(instance.men), posts), -1
    size = problem.threshold if goal.asks_size else None
    return size, goal.sign


def _is_large_market(instance: Instance, context: SolveContext) -> bool:
    """Whether to treat it as a large market, which only the engine "auto" does."""
    has_many_pairs = instance.size.pairs >= context.settings.large_market_pairs
    return has_many_pairs and bool(instance.capacities) and context.engine == "auto"


def _decide_size_by_optimising(
    instance: Instance, size: int, sign: int, context: SolveContext
) -> Matching | None:
    """A stable matching of at least, at most or exactly this size, or None if there is none."""
    if sign == 0:
        # Every size between those of two stable matchings belongs to a stable matching too.
        large = _decide_size_by_optimising(instance, size, -1, context)
        if large is None:
            return None
        small = _decide_size_by_optimising(instance, size, 1, context)
        if small is None:
            return None
        return interpolate(instance, small, large, size)

    goal = LARGEST if sign < 0 else SMALLEST
    problem = StableMatchingProblem(instance, goal.name)
    # With these bounds the incumbent refuses every matching that is not good enough, and the
    # optimisation ends at the first that is.
    incumbent = Incumbent(problem)
    incumbent.lower = sign * size
    incumbent.upper = sign * size + 1
    optimise(problem, incumbent, context)
    return incumbent.best


def _optimise_by_bisection(
    problem: StableMatchingProblem, incumbent: Incumbent, context: SolveContext
) -> None:
    """This suits the regret, since a bound on it deletes options and needs no constraint."""
    incumbent.offer(gale_shapley(problem.instance))
    while not incumbent.finished:
        middle = int(incumbent.lower + incumbent.upper) // 2
        _ask_for_cost(problem, middle, incumbent, context)


def _ask_for_cost(
    problem: StableMatchingProblem, cost: int, incumbent: Incumbent, context: SolveContext
) -> None:
    """Decide whether some solution costs at most ``cost``, and tell the incumbent the result."""
    solution = decide(replace(problem, bound=problem.cost_sign * cost), context)
    if solution is None:
        incumbent.raise_lower(cost + 1)
    else:
        incumbent.offer(solution)


def _optimise_sum(
    problem: StableMatchingProblem, incumbent: Incumbent, context: SolveContext
) -> None:
    """Optimise the size or the weight. Each stage runs only if the earlier ones left a gap."""
    market = Market(problem, context.deadline, context.settings)
    sign = problem.cost_sign
    is_large = _is_large_market(problem.instance, context)
    uses_heuristics = market.goal.asks_size and context.engine == "auto"

    fruitless_tries = 0
    if uses_heuristics and sign < 0 and not is_large:
        fruitless_tries = context.settings.fruitless_tie_breakings
    guess = best_guess(market, sign, context.seed, incumbent.lower, fruitless_tries)
    incumbent.offer(market.named(guess))
    if incumbent.finished:
        return

    narrow(market)
    incumbent.raise_lower(-maximum_matching_size(market, guess) if sign < 0 else least_cost(market))
    if incumbent.finished:
        return

    local_search = None
    if uses_heuristics:
        local_search = LocalSearch(market, RandomWalk(market, guess, sign, context.seed), incumbent)
        local_search.run()
    if incumbent.finished:
        return

    # If the bound would fill every post of one side, then asking for that size outright makes the
    # whole side required, and narrowing deletes far more.
    may_fill_a_side = -incumbent.lower in (market.posts(market.men), market.posts(market.women))
    if sign < 0 and may_fill_a_side and not is_large:
        _ask_for_cost(problem, int(incumbent.lower), incumbent, context)
    if not incumbent.finished:
        _close_gap(market, local_search, incumbent, context)


def _close_gap(
    market: Market, local_search: LocalSearch | None, incumbent: Incumbent, context: SolveContext
) -> None:
    """Simplify the narrowed market, and run the solvers on it until the optimum is proved."""
    is_large = _is_large_market(market.problem.instance, context)
    program, matching_of, contracted = simplify(market, with_cutoffs=is_large)
    search = Search(program, context.deadline, context.seed, context.settings)
    search.tighten(incumbent.lower, incumbent.upper)

    is_long_sum = len(program.cost.terms) > context.settings.few_terms
    adds_many_ranks = market.goal.measure.uses_ranks and is_long_sum
    has_cutoffs = is_large and not contracted
    search.nearly_linear = adds_many_ranks or has_cutoffs
    if local_search and not contracted:
        search.heuristic = local_search.as_heuristic(program if has_cutoffs else None)
    search.run(context.engine, incumbent.listener(matching_of), live=incumbent.reports_progress)
