"""Stable matchings of unusual size, found by breaking the ties with care."""

from collections.abc import Callable, Iterator, Mapping
from heapq import heappush, heappushpop

from oracles.stable.market import Market
from smti.support.chance import Chance

Pairs = list[tuple[int, int]]


def best_attempt(market: Market, sign: int, seed: int, enough: float, patience: int) -> Pairs:
    """Attempts until the size times ``sign`` is low enough, or so many in a row bring nothing."""
    stream = attempts(market, sign, seed)
    best, tries = next(stream), patience
    while tries and sign * len(best) > enough:
        pairs, tries = next(stream), tries - 1
        if sign * len(pairs) < sign * len(best):
            best, tries = pairs, patience
    return best


def attempts(market: Market, sign: int, seed: int) -> Iterator[Pairs]:
    """Endless stable matchings. Those left out move up in ties if ``sign`` is -1, else down."""
    draw = Chance(seed, "ties").fraction
    merit = [draw() for _ in market.people]
    while True:
        pairs = _deferred_acceptance(market, lambda _: merit.__getitem__)
        yield pairs
        market.deadline.check()
        free = list(market.capacity)
        for man, woman in pairs:
            free[man] -= 1
            free[woman] -= 1
        merit[:] = [0.8 * old + 0.1 * draw() - sign * (free[p] > 0) for p, old in enumerate(merit)]


def favouring(market: Market, shares: Mapping[tuple[int, int], float]) -> Pairs:
    """A stable matching near a fractional one.

    A pair's merit is the part that it gets of what the man has left for that level or lower.
    """
    merits: list[dict[int, float]] = [dict.fromkeys(levels, 0.0) for levels in market.level]
    for man in market.men:
        left = 1.0
        for tie in market.ties[man]:
            parts = [shares.get((man, woman), 0.0) for woman in tie]
            for woman, part in zip(tie, parts, strict=True):
                merits[man][woman] = merits[woman][man] = (part + 0.005) / (max(left, 0) + 0.01)
            left -= sum(parts)
    return _deferred_acceptance(market, lambda p: merits[p].__getitem__)


def _deferred_acceptance(market: Market, merit: Callable[[int], Callable[[int], float]]) -> Pairs:
    """Within a tie, p prefers the q with the highest ``merit(p)(q)``."""

    def in_order(man: int) -> Iterator[int]:
        for tie in market.ties[man]:
            yield from sorted(tie, key=merit(man), reverse=True) if len(tie) > 1 else tie

    level, capacity = market.level, market.capacity
    remaining = [in_order(man) for man in market.men]
    merits = [merit(p) for p in market.people]
    held: list[list[tuple[int, float, int]]] = [[] for _ in market.people]
    for man in market.men:
        while (woman := next(remaining[man], None)) is not None:
            suitor = -level[woman][man], merits[woman](man), man
            if len(held[woman]) < capacity[woman]:
                heappush(held[woman], suitor)
                break
            man = heappushpop(held[woman], suitor)[2]
    return [(man, woman) for woman in market.women for _, _, man in held[woman]]
