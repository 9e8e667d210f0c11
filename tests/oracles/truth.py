"""Every question about an instance, with its solutions by brute force."""

from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests import brute


def imbalance(costs):
    return abs(sum(costs[::2]) - sum(costs[1::2]))


def measures(men, women, rank="joint"):
    return {
        "max": lambda matching: -len(matching),
        "min": len,
        "egalitarian": lambda matching: sum(brute.costs(men, women, matching, rank)),
        "regret": lambda matching: max(brute.costs(men, women, matching, rank), default=0),
        "sex-equal": lambda matching: imbalance(brute.costs(men, women, matching, rank)),
    }


def optimisations(men, women, capacities=None, stable=None):
    """(problem, stable matchings, the cost to minimise)."""
    instance = Instance(men, women, capacities)
    stable = stable or brute.stable_matchings(men, women, capacities)
    for rank in ("joint", "dense"):
        for goal, cost in measures(men, women, rank).items():
            if (rank == "joint" and goal in ("max", "min")) or not instance.capacities:
                yield StableMatchingProblem(instance, goal, rank=rank), stable, cost


def decisions(men, women, capacities=None, stable=None):
    """(problem, its solutions), with bounds on both sides of each optimum."""
    instance = Instance(men, women, capacities)
    stable = stable or brute.stable_matchings(men, women, capacities)
    posts = sum((capacities or {}).get(w, 1) for w in women)

    def case(goal, wanted, **parameters):
        return StableMatchingProblem(instance, goal, **parameters), set(filter(wanted, stable))

    yield case("any", lambda _: True)
    yield case("complete", lambda found: len(found) == len(men) == posts)
    for size in range(len(men) + 2):
        yield case("size", lambda found, size=size: len(found) == size, size=size)
    for man in list(men)[:2]:
        yield case("person", lambda found, man=man: man in dict(found), man=man)
        for woman in list(women)[:2]:
            yield case("pair", lambda found, pair=(man, woman): pair in found, man=man, woman=woman)
    for woman in list(women)[:2]:
        yield case("person", lambda found, w=woman: w in dict(found).values(), woman=woman)
    for problem, _, cost in optimisations(men, women, capacities, stable):
        sign, best = -1 if problem.goal == "max" else 1, min(map(cost, stable))
        for limit in (best - 1, best, best + 2):
            if sign * limit >= 0:
                yield case(
                    problem.goal,
                    lambda found, cost=cost, limit=limit: cost(found) <= limit,
                    bound=sign * limit,
                    rank=problem.rank,
                )
