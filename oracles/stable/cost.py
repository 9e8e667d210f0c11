"""The size or the weight of a matching, written as a sum of what each post costs."""

from oracles.stable.market import Market
from smti.program import Linear, Program


class Cost:
    """What a question keeps low: the weight, the size, or for the goal ``max`` minus the size.

    It is ``constant`` plus what ``by_level`` gives for each post. It is 0 for any other goal.
    """

    def __init__(self, market: Market) -> None:
        self._market = market
        self._sign = market.goal.sign or 1
        self._adds_ranks = market.goal.measure.is_rank_sum and not _bound_is_always_met(market)
        # The size is the number of one side's posts less its free posts. The sum has the fewest
        # terms if that is the side on which fewer people can have a free post.
        self._counted_side = range(0)
        if market.goal.asks_size:
            self._counted_side = min(market.women, market.men, key=self._count_not_required)
        self.constant = self._sign * market.posts(self._counted_side)

    def _count_not_required(self, side: range) -> int:
        return sum(not self._market.required[p] for p in side)

    def by_level(self, p: int) -> list[int]:
        """What one post of p costs if it is filled at each level, and finally if it is free."""
        if self._adds_ranks:
            return self._market.ranks(p)
        if_free = -self._sign if p in self._counted_side else 0
        return [0] * len(self._market.ties[p]) + [if_free]

    def impose(self, program: Program, total: Linear) -> None:
        """Hold the total cost to the question's threshold, or without one make it the objective."""
        problem = self._market.problem
        if problem.size is not None:
            program.exactly(total, problem.size)
        elif problem.bound is not None:
            program.at_most(total, self._sign * problem.bound)
        else:
            program.cost = total


def _bound_is_always_met(market: Market) -> bool:
    """Whether the question's bound on the weight holds even if all get their worst option."""
    if market.problem.bound is None:
        return False
    most_weight = sum(
        market.ranks(p)[max(options.values())]
        for p, options in enumerate(market.options)
        if options
    )
    return most_weight <= market.problem.bound


def least_cost(market: Market) -> int:
    """A lower bound on the weight or on the size, from the people who are required."""
    if market.goal.measure.is_rank_sum:
        return sum(map(market.least_rank, market.people))

    def filled_posts(side: range) -> int:
        return sum(market.capacity[p] for p in side if market.required[p] and market.options[p])

    return max(filled_posts(market.men), filled_posts(market.women))
