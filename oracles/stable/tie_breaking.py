"""Large or small stable matchings, found by breaking the ties with care.

However the ties are broken, deferred acceptance (the algorithm of Gale and Shapley) gives a stable
matching, but its size depends on the way. Here a tie is broken in favour of the higher *priority*.
``sign`` is -1 to look for a large matching and 1 for a small one, so ``sign * size`` is a cost.
"""

from collections.abc import Callable, Iterator, Mapping
from heapq import heappush, heappushpop

from oracles.stable.market import Market, Pairs
from smti.support.chance import Chance

# After each try a priority keeps this share of its value, gains up to this much at random, and
# moves by 1 if the person had a free post.
_PRIORITY_KEPT = 0.8
_PRIORITY_NOISE = 0.1
# This is added to what a man has left of a fractional matching, and half of it to each fraction.
# So a pair has the priority 1/2 if nothing is left, and nothing is divided by 0.
_SMOOTHING = 0.01


def best_guess(market: Market, sign: int, seed: int, enough: float, fruitless_tries: int) -> Pairs:
    """The best of some ``guesses``.

    It stops at a cost of at most ``enough``, or after ``fruitless_tries`` in a row without a gain.
    """
    stream = guesses(market, sign, seed)
    best = next(stream)
    tries_left = fruitless_tries
    while tries_left and sign * len(best) > enough:
        pairs = next(stream)
        tries_left -= 1
        if sign * len(pairs) < sign * len(best):
            best = pairs
            tries_left = fruitless_tries
    return best


def guesses(market: Market, sign: int, seed: int) -> Iterator[Pairs]:
    """Stable matchings without end, where each person has one priority in everybody's ties.

    Whoever is left with a free post moves up for the next try if a large matching is wanted, and
    down if a small one is.
    """
    draw = Chance(seed, "ties").fraction
    priority = [draw() for _ in market.people]
    while True:
        pairs = _deferred_acceptance(market, lambda _: priority.__getitem__)
        yield pairs
        market.deadline.check()
        free_posts = list(market.capacity)
        for man, woman in pairs:
            free_posts[man] -= 1
            free_posts[woman] -= 1
        priority[:] = [
            _PRIORITY_KEPT * old + _PRIORITY_NOISE * draw() - sign * (free > 0)
            for old, free in zip(priority, free_posts, strict=True)
        ]


def guess_from_fractions(market: Market, fractions: Mapping[tuple[int, int], float]) -> Pairs:
    """A stable matching near a fractional one, which gives (man, woman) pairs values from 0 to 1.

    The priority of a pair is its share of what the man has not spent on better ties.
    """
    priorities: list[dict[int, float]] = [dict.fromkeys(levels, 0.0) for levels in market.level]
    for man in market.men:
        unspent = 1.0
        for tie in market.ties[man]:
            tie_fractions = [fractions.get((man, woman), 0.0) for woman in tie]
            for woman, fraction in zip(tie, tie_fractions, strict=True):
                share = (fraction + _SMOOTHING / 2) / (max(unspent, 0) + _SMOOTHING)
                priorities[man][woman] = priorities[woman][man] = share
            unspent -= sum(tie_fractions)
    return _deferred_acceptance(market, lambda p: priorities[p].__getitem__)


def _deferred_acceptance(
    market: Market, priority_for: Callable[[int], Callable[[int], float]]
) -> Pairs:
    """The men propose. Within a tie, p prefers the q with the highest ``priority_for(p)(q)``."""

    def strict_list(man: int) -> Iterator[int]:
        for tie in market.ties[man]:
            if len(tie) > 1:
                yield from sorted(tie, key=priority_for(man), reverse=True)
            else:
                yield from tie

    level, capacity = market.level, market.capacity
    not_yet_asked = [strict_list(man) for man in market.men]
    priority = [priority_for(p) for p in market.people]
    # The proposals that each woman holds form a heap, with the one that she likes least on top.
    held: list[list[tuple[int, float, int]]] = [[] for _ in market.people]
    for newcomer in market.men:
        man = newcomer
        while True:
            woman = next(not_yet_asked[man], None)
            if woman is None:
                break
            proposal = -level[woman][man], priority[woman](man), man
            if len(held[woman]) < capacity[woman]:
                heappush(held[woman], proposal)
                break
            # The man whom she rejects proposes next.
            _, _, man = heappushpop(held[woman], proposal)
    return [(man, woman) for woman in market.women for _, _, man in held[woman]]
