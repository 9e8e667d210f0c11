"""A stable matching question with the names taken out, and the options still open."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate

from oracles.deadline import Deadline
from oracles.settings import TUNED, Settings
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

#: A pair that could block: p, the level of q for p, q, and the level of p for q.
Threat = tuple[int, int, int, int]


class Market:
    """People are numbers, men first. A level is the position of a tie on a list.

    ``live[p]`` holds p's possible partners with their levels, best first, and
    ``required[p]`` says that p must be fully matched. A pair that is no longer
    live can still block. Being unmatched counts as the level ``len(ties[p])``.
    """

    def __init__(
        self, problem: StableMatchingProblem, deadline: Deadline, settings: Settings = TUNED
    ) -> None:
        instance = problem.instance
        self.problem, self.goal = problem, problem.objective
        self.deadline, self.settings = deadline, settings
        self._names = [*instance.men, *instance.women]
        self.men = range(len(instance.men))
        self.women = range(len(instance.men), len(self._names))
        self.people = range(len(self._names))
        man = dict(zip(instance.men, self.men, strict=True))
        woman = dict(zip(instance.women, self.women, strict=True))

        self.ties: list[list[list[int]]] = []
        self.level: list[dict[int, int]] = []
        for side, _, preferences in instance.people():
            deadline.check()
            number = woman if side == "man" else man
            ties = [[number[name] for name in tie] for tie in preferences]
            self.ties.append(ties)
            self.level.append({q: level for level, tie in enumerate(ties) for q in tie})
        self.live = [dict(levels) for levels in self.level]
        # One post more than there are men stays free as surely as any number of them.
        most = len(man) + 1
        self.capacity = [1] * len(man) + [min(instance.capacity(name), most) for name in woman]
        self.has_capacities = bool(instance.capacities)
        self.required = [False] * len(self.people)
        #: The level at which each list was cut.
        self.assured = list(map(len, self.ties))
        #: The pairs of a resident and a hospital that he gets unless he does worse.
        self.proposed: set[tuple[int, int]] = set()
        #: For each hospital, a heap of minus the levels of its best proposals, one for a post.
        self.held: dict[int, list[int]] = defaultdict(list)
        #: Somebody, perhaps a hospital, who must have a partner.
        self.wanted: int | None = None
        self._ranks: dict[int, list[int]] = {}
        self._restrict_to_goal(man.get(problem.man or ""), woman.get(problem.woman or ""))

    def _restrict_to_goal(self, man: int | None, woman: int | None) -> None:
        problem = self.problem
        for p in self.people:
            if not self.capacity[p]:
                self.cut(p, -1)
        at_least = problem.threshold if self.goal.asks_size and self.goal.sign <= 0 else None
        for side in self.men, self.women:
            if self.goal.matches_all or at_least == self.posts(side):
                self.require(side)
        self.wanted = woman if man is None else man
        if self.wanted is not None and self.capacity[self.wanted] == 1:
            self.require([self.wanted])
        if man is not None and woman is not None:
            self.remove((man, other) for other in list(self.live[man]) if other != woman)
        if self.goal.measure.worst and problem.bound is not None:
            for p in self.people:
                ranks = self.ranks(p)
                self.remove([(p, q) for q, at in self.live[p].items() if ranks[at] > problem.bound])

    def ranks(self, p: int) -> list[int]:
        """What p pays at each level. The last, unmatched, is free."""
        if p not in self._ranks:
            steps = (len(tie) if self.problem.rank == "joint" else 1 for tie in self.ties[p])
            self._ranks[p] = [*list(accumulate(steps, initial=1))[:-1], 0]
        return self._ranks[p]

    def posts(self, side: range) -> int:
        return sum(self.capacity[side.start : side.stop])

    def require(self, people: Iterable[int]) -> None:
        for p in people:
            self.required[p] = True

    def remove(self, pairs: Iterable[tuple[int, int]]) -> None:
        for p, q in pairs:
            del self.live[p][q], self.live[q][p]

    def cut(self, p: int, level: int) -> list[int]:
        """Fill p's posts at ``level`` or better. Returns those who lose p as an option."""
        self.required[p], self.assured[p] = True, min(level, self.assured[p])
        live, mine, losers = self.live, self.live[p], []
        while mine:
            q, at = mine.popitem()
            if at <= level:
                mine[q] = at
                break
            del live[q][p]
            losers.append(q)
        return losers

    def worst(self, p: int) -> int:
        """The worst level at which p can end; -1 if there is none."""
        if self.required[p]:
            return next(reversed(self.live[p].values()), -1)
        return len(self.ties[p])

    def threats(self) -> Iterator[Threat]:
        worst = [max(self.worst(p), 0) for p in self.people]

        def tempted(side: range) -> int:
            return sum(sum(map(len, self.ties[p][: worst[p]])) for p in side)

        for p in min(self.men, self.women, key=tempted):
            self.deadline.check()
            for ours, tie in enumerate(self.ties[p][: worst[p]]):
                for q in tie:
                    if (theirs := self.level[q][p]) < worst[q]:
                        yield p, ours, q, theirs

    def named(self, pairs: Iterable[tuple[int, int]]) -> Matching:
        return frozenset((self._names[man], self._names[woman]) for man, woman in pairs)
