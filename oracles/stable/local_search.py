"""Local search for a large or a small stable matching.

A step takes one post out of the market and puts it back. Each of these two changes leaves somebody
with a free post, who takes the best partner who would have them. That partner drops somebody in
turn, and so on, until the matching is stable again. We call this a *chain*. Ties leave a choice of
chains, and a step looks for one that changes the size in the wanted direction.

``sign`` is -1 to look for a large matching and 1 for a small one, so ``sign * size`` is a cost.
"""

from functools import partial

from oracles.engines.search import Heuristic
from oracles.incumbent import Incumbent
from oracles.stable.market import Market, Pairs
from oracles.stable.tie_breaking import guess_from_fractions
from smti.program import Program
from smti.support.chance import Chance

# The level of a free post, which is worse than any on a list.
_FREE = 1 << 62
# After this many steps, the deadline is checked and the people with a free post are listed anew.
_STEPS_BETWEEN_UPDATES = 64
# In the search for a large matching, one step in this many starts from somebody with a free post.
_FREE_POST_PERIOD = 3


class RandomWalk:
    """A stable matching that changes step by step, and whose cost never rises.

    The market must have been narrowed by stability alone, and not by a threshold or a named pair.
    """

    def __init__(self, market: Market, pairs: Pairs, sign: int, seed: int) -> None:
        self._market = market
        self._sign = sign
        self._draw = Chance(seed, "walk").fraction
        # For each p: (q, the level of q for p, the level of p for q) for each option, best first.
        level = market.level
        self._options = [
            [(q, level_of_q, level[q][p]) for q, level_of_q in options.items()]
            for p, options in enumerate(market.options)
        ]
        #: The people whose partners are not settled. Steps start only from them.
        self.people_with_choice = [p for p in market.people if _has_choice(market, p)]
        # The capacities, except that a step lowers one of them for a moment.
        self._posts = list(market.capacity)
        self.restart(pairs)

    def restart(self, pairs: Pairs) -> None:
        """Go on from another stable matching."""
        # The partners of each person, with their levels.
        self._partners: list[dict[int, int]] = [{} for _ in self._posts]
        # The level of each person's worst post. It is -1 without a post, so that nobody is taken.
        self._worst = [_FREE if posts else -1 for posts in self._posts]
        # The pairs that the current step has joined or parted, so that it can be undone.
        self._toggled: Pairs = []
        self.size = 0
        for pair in pairs:
            self._toggle(*pair)

    @property
    def pairs(self) -> Pairs:
        return [(man, woman) for man in self._market.men for woman in self._partners[man]]

    def improve(self, most_steps: float) -> bool:
        """Take steps until the size improves, or ``most_steps`` are taken. True if it improved."""
        size_before = self.size
        wants_large = self._sign < 0
        with_free_post: list[int] = []
        steps = 0
        while self.people_with_choice and steps < most_steps and self.size == size_before:
            if steps % _STEPS_BETWEEN_UPDATES == 0:
                self._market.deadline.check()
                with_free_post = [p for p in self.people_with_choice if self._worst[p] == _FREE]
            if wants_large and with_free_post and steps % _FREE_POST_PERIOD == 0:
                people = with_free_post
            else:
                people = self.people_with_choice
            self._step(people[int(self._draw() * len(people))])
            steps += 1
        return self.size != size_before

    def _step(self, p: int) -> None:
        """Take a post of p out and put it back. Undo that if it fails or makes the size worse."""
        size_before = self.size
        self._toggled = []
        # Taking out a post that is free would change nothing.
        stable = self._worst[p] == _FREE or self._vacate_post(p)
        stable = stable and self._run_chain(p) and not self._left_out_somebody_required()
        if not stable or self._sign * self.size > self._sign * size_before:
            for pair in self._toggled[::-1]:
                self._toggle(*pair)

    def _vacate_post(self, p: int) -> bool:
        """Part p from a random partner, whose chain runs while that post is out of the market."""
        partners = list(self._partners[p])
        dropped = partners[int(self._draw() * len(partners))]
        self._posts[p] -= 1
        self._toggle(p, dropped)
        found_chain = self._run_chain(dropped)
        self._posts[p] += 1
        self._worst[p] = _FREE
        return found_chain

    def _left_out_somebody_required(self) -> bool:
        """Such a person could block with somebody who is no option, which no chain would notice."""
        required, worst = self._market.required, self._worst
        return any(required[p] and worst[p] == _FREE for pair in self._toggled for p in pair)

    def _run_chain(self, start: int) -> bool:
        """Restore stability, where only ``start`` can be in a blocking pair. False on failure.

        The chains from ``start`` are explored in random order, until one ends in the wanted way.
        A *seeker* is somebody who would have a free post: ``start``, or somebody who is dropped.
        """
        worst, partners, draw = self._worst, self._partners, self._draw
        # The tree of chains: who would drop each seeker, and which seeker would take each partner.
        dropped_by: dict[int, int | None] = {start: None}
        taken_by: dict[int, int] = {}
        # A chain ends in a seeker who takes somebody with a free post, which adds a pair, or in a
        # seeker who takes nobody. An end is that seeker with the new partner, if any.
        growing_ends: list[tuple[int, int | None]] = []
        other_ends: list[tuple[int, int | None]] = []
        wanted_ends = growing_ends if self._sign < 0 else other_ends

        seekers = [start]
        while seekers and not wanted_ends:
            i = int(draw() * len(seekers))
            seekers[i], seekers[-1] = seekers[-1], seekers[i]
            p = seekers.pop()
            own_partners = partners[p]
            # Once some q strictly prefers p to her worst post, p must do as well as with q.
            level_to_reach = _FREE
            for q, level_of_q, level_of_p in self._options[p]:
                if level_of_q > level_to_reach:
                    break
                worst_of_q = worst[q]
                if level_of_p > worst_of_q or q in own_partners:
                    continue
                if level_of_p < worst_of_q:
                    level_to_reach = level_of_q
                if q in taken_by:
                    continue
                taken_by[q] = p
                if worst_of_q == _FREE:
                    growing_ends.append((p, q))
                    continue
                for rival, level_of_rival in partners[q].items():
                    if level_of_rival == worst_of_q and rival not in dropped_by:
                        dropped_by[rival] = q
                        seekers.append(rival)
            if level_to_reach == _FREE:
                other_ends.append((p, None))

        ends = wanted_ends or growing_ends or other_ends
        if not ends:
            return False
        seeker, new_partner = ends[int(draw() * len(ends))]
        if new_partner is not None:
            self._toggle(seeker, new_partner)
        # Follow the chain back to its start, and hand each partner over to the seeker before.
        old_partner = dropped_by[seeker]
        while old_partner is not None:
            self._toggle(seeker, old_partner)
            seeker = taken_by[old_partner]
            self._toggle(seeker, old_partner)
            old_partner = dropped_by[seeker]
        return True

    def _toggle(self, p: int, q: int) -> None:
        """Part p and q if they are partners, and otherwise join them."""
        self._toggled.append((p, q))
        were_partners = q in self._partners[p]
        self.size += -1 if were_partners else 1
        for one, other in (p, q), (q, p):
            partners = self._partners[one]
            if were_partners:
                del partners[other]
            else:
                partners[other] = self._market.level[one][other]
            is_full = len(partners) >= self._posts[one]
            self._worst[one] = max(partners.values(), default=-1) if is_full else _FREE


def _has_choice(market: Market, p: int) -> bool:
    posts = market.capacity[p]
    posts_to_fill = posts if market.required[p] else 0
    return posts > 0 and len(market.options[p]) > posts_to_fill


class LocalSearch:
    """Runs a random walk for an optimisation, and offers each better matching to the incumbent."""

    def __init__(self, market: Market, walk: RandomWalk, incumbent: Incumbent) -> None:
        self._market = market
        self._walk = walk
        self._incumbent = incumbent

    def run(self) -> None:
        """Walk until the optimum is reached, or until many steps in a row bring no gain."""
        settings = self._market.settings
        if self._market.has_capacities:
            steps_per_person = settings.fruitless_steps_with_capacities
        else:
            steps_per_person = settings.fruitless_steps
        most_steps = steps_per_person * len(self._walk.people_with_choice)
        while not self._incumbent.finished and self._walk.improve(most_steps):
            self._offer(self._walk.pairs)

    def as_heuristic(self, program: Program | None) -> Heuristic:
        """This search, in the form in which it goes on beside the solvers.

        Given the program that they solve, whose ``parts`` must be pairs of numbers, it can also
        start anew from that program's linear relaxation.
        """
        if program is None:
            return Heuristic(self._take_turn, None)
        return Heuristic(self._take_turn, partial(self._start_from_fractions, program))

    def _take_turn(self) -> float:
        if self._walk.improve(self._market.settings.steps_per_turn):
            self._offer(self._walk.pairs)
        return self._incumbent.upper

    def _start_from_fractions(self, program: Program, values: list[float]) -> float:
        previous = self._walk.pairs
        fractions = {pair: values[variable] for variable, pair in program.parts.items()}
        guess = guess_from_fractions(self._market, fractions)
        self._offer(guess)
        self._walk.restart(guess)
        self.run()
        sign = self._market.goal.sign
        if sign * self._walk.size > sign * len(previous):
            self._walk.restart(previous)
        return self._incumbent.upper

    def _offer(self, pairs: Pairs) -> None:
        self._incumbent.offer(self._market.named(pairs))
