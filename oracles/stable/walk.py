"""Local search for a large or a small stable matching.

A step takes one post out of the market and puts it back. Each time somebody is left
with a free post, and takes the best partner who would have him. That partner drops
somebody in turn, and so on. Ties leave a choice of such chains, and the step looks for
one that changes the size in the wanted direction. Every chain ends in a stable matching.
"""

from oracles.stable.heuristic import Pairs
from oracles.stable.market import Market
from smti.support.chance import Chance

# The level of a free post.
_FREE = 1 << 62


class Walk:
    """Keeps the size times ``sign`` from rising. The market is narrowed by stability alone."""

    def __init__(self, market: Market, pairs: Pairs, sign: int, seed: int) -> None:
        self._market, self._grows, self._sign = market, sign < 0, sign
        self._draw = Chance(seed, "walk").fraction
        level = market.level
        self._lists = [
            [(q, ours, level[q][p]) for q, ours in live.items()]
            for p, live in enumerate(market.live)
        ]
        #: Those who have a choice.
        self.movers = [
            p
            for p, live in enumerate(market.live)
            if market.capacity[p] and len(live) > market.capacity[p] * market.required[p]
        ]
        self._posts = list(market.capacity)
        self.restart(pairs)

    def restart(self, pairs: Pairs) -> None:
        """Go on from another stable matching."""
        self._partners: list[dict[int, int]] = [{} for _ in self._posts]
        self._worst = [_FREE if posts else -1 for posts in self._posts]
        self._changes: Pairs = []
        self.size = 0
        for pair in pairs:
            self._toggle(*pair)

    @property
    def pairs(self) -> Pairs:
        return [(man, woman) for man in self._market.men for woman in self._partners[man]]

    def improve(self, steps: float) -> bool:
        """Walk until the size is better, or for so many steps."""
        size, draw, taken = self.size, self._draw, 0
        vacant: list[int] = []
        while self.movers and taken < steps and self.size == size:
            if not taken % 64:
                self._market.deadline.check()
                vacant = [p for p in self.movers if self._worst[p] == _FREE]
            people = vacant if self._grows and vacant and not taken % 3 else self.movers
            self._step(people[int(draw() * len(people))])
            taken += 1
        return self.size != size

    def _step(self, p: int) -> None:
        size, self._changes, done = self.size, [], True
        if self._worst[p] != _FREE:
            partners = list(self._partners[p])
            self._posts[p] -= 1
            self._toggle(p, q := partners[int(self._draw() * len(partners))])
            done = self._chain(q)
            self._posts[p] += 1
            self._worst[p] = _FREE
        # Somebody who must be matched and is not could block with a partner who is not live.
        required, worst = self._market.required, self._worst
        done = done and self._chain(p)
        done = done and not any(required[q] and worst[q] == _FREE for c in self._changes for q in c)
        if not done or self._sign * self.size > self._sign * size:
            for pair in self._changes[::-1]:
                self._toggle(*pair)

    def _chain(self, start: int) -> bool:
        """Restore stability, where only ``start`` can be in a blocking pair."""
        worst, partners, draw, grows = self._worst, self._partners, self._draw, self._grows
        dropped_by: dict[int, int | None] = {start: None}
        taken_by: dict[int, int] = {}
        # A chain ends with somebody who takes a free post, or who takes nobody.
        wanted: list[tuple[int, int | None]] = []
        unwanted: list[tuple[int, int | None]] = []
        longer, shorter = (wanted, unwanted) if grows else (unwanted, wanted)
        seekers = [start]
        while seekers and not wanted:
            i = int(draw() * len(seekers))
            seekers[i], seekers[-1] = seekers[-1], seekers[i]
            p, assured = seekers.pop(), _FREE
            mine = partners[p]
            for q, ours, theirs in self._lists[p]:
                if ours > assured:
                    break
                if theirs > (last := worst[q]) or q in mine:
                    continue
                if theirs < last:
                    assured = ours
                if q not in taken_by:
                    taken_by[q] = p
                    if last == _FREE:
                        longer.append((p, q))
                        continue
                    for rival, level in partners[q].items():
                        if level == last and rival not in dropped_by:
                            dropped_by[rival] = q
                            seekers.append(rival)
            if assured == _FREE:
                shorter.append((p, None))
        if not (ends := wanted or unwanted):
            return False
        p, partner = ends[int(draw() * len(ends))]
        if partner is not None:
            self._toggle(p, partner)
        while (left := dropped_by[p]) is not None:
            self._toggle(p, left)
            self._toggle(p := taken_by[left], left)
        return True

    def _toggle(self, p: int, q: int) -> None:
        self._changes.append((p, q))
        parts = q in self._partners[p]
        self.size += -1 if parts else 1
        for one, other in (p, q), (q, p):
            partners = self._partners[one]
            if parts:
                del partners[other]
            else:
                partners[other] = self._market.level[one][other]
            full = len(partners) >= self._posts[one]
            self._worst[one] = max(partners.values(), default=-1) if full else _FREE
