"""Narrowing: deleting options that no solution uses, and finding out who is required.

Every rule here keeps all the solutions, so a narrowed market can also be used to list them.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cache
from heapq import heappush, heappushpop
from itertools import islice

from oracles.stable.bipartite import Assignment
from oracles.stable.market import Market

# An applicant in an Assignment who is no person, and who blocks one post.
_PLACEHOLDER = -1


def narrow(market: Market) -> None:
    """Apply the rules that take about linear time."""
    _require_by_counting(market)
    _propose(market, market.people)
    _require_by_counting(market)
    if market.goal.measure.is_rank_sum and market.problem.bound is not None:
        _remove_too_heavy(market, market.problem.bound)
        _propose(market, market.people)


def _propose(market: Market, people: Iterable[int]) -> None:
    """The rule of Gale and Shapley, for lists with ties and for both sides at once.

    p proposes to q if p would rather have q in any solution that does not pair the two. Somebody
    who has as many proposals as posts must end no worse than with those, or a pair would block. So
    that list is cut, and those who lose an option may propose further down their own lists.
    """
    capacity, level = market.capacity, market.level
    # A stack without repetitions, of the people who may have new proposals to make.
    waiting = dict.fromkeys(people)
    # For each person, the level such that they have proposed to everybody above it.
    proposed_above: dict[int, int] = {}
    while waiting:
        market.deadline.check()
        p, _ = waiting.popitem()
        posts = capacity[p]
        if posts == 0:
            continue

        # Even with the best options that are left, p ends at best_level.
        best = list(islice(market.options[p].items(), posts + 1))
        best_level = best[posts - 1][1] if len(best) >= posts else len(market.ties[p])
        better_ties = market.ties[p][proposed_above.get(p, 0) : best_level]
        receivers = [q for tie in better_ties for q in tie]
        proposed_above[p] = best_level
        # Unless a further option ties with the last of them, p needs each of the best options.
        if len(best) <= posts or best[posts][1] > best_level:
            receivers += [q for q, _ in best[:posts]]

        for q in receivers:
            if capacity[q] > 1 and q in market.options[p]:
                sure_level = _hold_proposal(market, q, p)
            else:
                sure_level = level[q][p]
            if sure_level < market.cut_level[q]:
                for rejected in market.cut(q, sure_level):
                    # To lose an option below the level that was reached changes no proposal.
                    reached = proposed_above.get(rejected)
                    if reached is None or level[rejected][q] <= reached:
                        waiting[rejected] = None


def _hold_proposal(market: Market, hospital: int, resident: int) -> int:
    """Record a proposal. Returns the worst level at which its proposals let the hospital end."""
    best_proposals = market.best_proposals[hospital]
    posts = market.capacity[hospital]
    if (resident, hospital) not in market.proposals:
        market.proposals.add((resident, hospital))
        negated_level = -market.level[hospital][resident]
        if len(best_proposals) < posts:
            heappush(best_proposals, negated_level)
        else:
            heappushpop(best_proposals, negated_level)
    if len(best_proposals) < posts:
        return len(market.ties[hospital])
    return -best_proposals[0]


def cut_by_hall_sets(market: Market) -> None:
    """The Hall rule, which is stronger and slower than those of ``narrow``.

    Suppose that p ends below some level. Then nobody at that level or above may want p, so each of
    them has every post filled by somebody whom they like at least as much as p. If no matching
    does that for all of them at once, then p ends at that level or better.
    """

    @cache
    def options_and_levels(q: int) -> tuple[list[int], list[int]]:
        return list(market.options[q]), list(market.options[q].values())

    for _ in range(market.settings.hall_passes):
        options_before = sum(map(len, market.options))
        for p in market.people:
            market.deadline.check()
            level = _level_by_hall(market, p, options_and_levels)
            if level is not None:
                rejected = market.cut(p, level)
                _propose(market, [p, *rejected])
                options_and_levels.cache_clear()
        options_after = sum(map(len, market.options))
        if options_after >= (1 - market.settings.hall_gain) * options_before:
            return


def _level_by_hall(
    market: Market, p: int, options_and_levels: Callable[[int], tuple[list[int], list[int]]]
) -> int | None:
    """The best level below which the Hall rule forbids p to end, or None if that is nothing new."""
    # For each q on the list of p, the options that q likes at least as much as p.
    as_good_as_p: dict[int, list[int]] = {_PLACEHOLDER: []}
    assignment = Assignment(as_good_as_p.__getitem__, market.capacity)
    # If p ends below a level, then one post of p is not available to the people down to it.
    assignment.holders[p].append(_PLACEHOLDER)
    worst_level = max(market.worst_level(p), 0)
    for level, tie in enumerate(market.ties[p][:worst_level]):
        for q in tie:
            options, levels = options_and_levels(q)
            as_good_as_p[q] = options[: bisect_right(levels, market.level[q][p])]
            if not assignment.assign(q, market.capacity[q]):
                return level
    return None


def _require_by_counting(market: Market) -> None:
    """Require people on a side that is no larger than the other. It needs capacities of 1."""
    if market.has_capacities:
        return
    for side, others in (market.men, market.women), (market.women, market.men):
        if len(side) <= len(others):
            # If somebody on this side is single, then so is one of the others. Those two would
            # block if the first lists everybody.
            market.require(p for p in side if len(market.level[p]) == len(others))
            if all(market.required[q] for q in others):
                market.require(side)


def _remove_too_heavy(market: Market, most_weight: int) -> None:
    """Remove the pairs that exceed the weight even if everybody else has their least rank."""
    least_ranks = list(map(market.least_rank, market.people))
    slack = most_weight - sum(least_ranks)

    def extra_rank(p: int, q: int) -> int:
        return market.ranks(p)[market.level[p][q]] - least_ranks[p]

    for man in market.men:
        market.deadline.check()
        too_heavy = [
            (man, woman)
            for woman in market.options[man]
            if extra_rank(man, woman) + extra_rank(woman, man) > slack
        ]
        market.remove(too_heavy)
