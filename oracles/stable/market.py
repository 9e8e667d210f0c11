"""A stable matching question with numbers for names, and with the options that are still open.

The words of this package:

- A *post* is room for one partner. A man has one, and a woman has as many as her capacity. A woman
  whose capacity is not 1 is also called a *hospital*, and the men on her list *residents*.
- A *level* is the index of a tie on a list, so 0 is best. A free post counts as the level after
  the last tie. Somebody *ends at* the level of their worst post, and *below* every better level.
- The *options* of a person are the partners whom they may still have in a solution. A pair that is
  no longer an option is in no solution, but it can still block.
- A person is *required* if every solution fills all their posts.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from oracles.deadline import Deadline
from oracles.settings import DEFAULT_SETTINGS, Settings
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

#: A matching as (man, woman) pairs of numbers.
Pairs = list[tuple[int, int]]
#: A pair that could block, as (p, the level of q on p's list, q, the level of p on q's list). It
#: does block if each of the two ends below that level.
PossibleBlock = tuple[int, int, int, int]


class Market:
    """People are numbered from 0, men first. Each list attribute has an entry for each person."""

    def __init__(
        self,
        problem: StableMatchingProblem,
        deadline: Deadline,
        settings: Settings = DEFAULT_SETTINGS,
    ) -> None:
        self.problem = problem
        self.goal = problem.objective
        self.deadline = deadline
        self.settings = settings

        instance = problem.instance
        self._names = [*instance.men, *instance.women]
        self.people = range(len(self._names))
        self.men = range(len(instance.men))
        self.women = range(len(instance.men), len(self._names))
        man_numbers = dict(zip(instance.men, self.men, strict=True))
        woman_numbers = dict(zip(instance.women, self.women, strict=True))

        #: ``ties[p]`` is the list of p, best tie first. It never changes.
        self.ties: list[list[list[int]]] = []
        #: ``level[p][q]`` is the level of q on that list. It never changes either.
        self.level: list[dict[int, int]] = []
        for side, _, preferences in instance.people():
            deadline.check()
            numbers = woman_numbers if side == "man" else man_numbers
            ties = [[numbers[name] for name in tie] for tie in preferences]
            self.ties.append(ties)
            self.level.append({q: level for level, tie in enumerate(ties) for q in tie})

        # A hospital with more posts than there are men always has a free one, and it makes no
        # difference how many.
        most_posts = len(self.men) + 1
        self.capacity = [1] * len(self.men)
        self.capacity += (min(instance.capacity(name), most_posts) for name in instance.women)
        self.has_capacities = bool(instance.capacities)

        #: ``options[p]`` maps each option of p to its level, best first.
        self.options = [dict(levels) for levels in self.level]
        self.required = [False] * len(self.people)
        #: The best level at which ``cut`` has cut each list.
        self.cut_level = list(map(len, self.ties))
        #: The (resident, hospital) proposals that ``narrowing`` has made so far.
        self.proposals: set[tuple[int, int]] = set()
        #: For each hospital, the negated levels of its best proposals, at most one for each post.
        #: They form a heap, so that the worst of them comes first.
        self.best_proposals: dict[int, list[int]] = defaultdict(list)
        self._ranks: dict[int, list[int]] = {}

        named_man = man_numbers.get(problem.man or "")
        named_woman = woman_numbers.get(problem.woman or "")
        #: Somebody, perhaps a hospital, for whom the question demands at least one partner.
        self.named_person = named_woman if named_man is None else named_man
        self._restrict_to_goal(named_man, named_woman)

    def _restrict_to_goal(self, named_man: int | None, named_woman: int | None) -> None:
        """Apply what the question says outright about who is required and which pairs are out."""
        problem = self.problem
        for p in self.people:
            if self.capacity[p] == 0:
                self.cut(p, -1)

        least_size = problem.threshold if self.goal.asks_size and self.goal.sign <= 0 else None
        for side in self.men, self.women:
            if self.goal.matches_all or least_size == self.posts(side):
                self.require(side)

        if self.named_person is not None and self.capacity[self.named_person] == 1:
            self.require([self.named_person])
        if named_man is not None and named_woman is not None:
            self.remove([(named_man, w) for w in self.options[named_man] if w != named_woman])

        most_regret = problem.bound if self.goal.measure.is_maximum else None
        if most_regret is not None:
            for p in self.people:
                ranks = self.ranks(p)
                too_bad = [q for q, level in self.options[p].items() if ranks[level] > most_regret]
                self.remove((p, q) for q in too_bad)

    def ranks(self, p: int) -> list[int]:
        """The rank that p gives a partner at each level, and finally 0 for being unmatched."""
        if p not in self._ranks:
            ranks = []
            rank = 1
            for tie in self.ties[p]:
                ranks.append(rank)
                rank += len(tie) if self.problem.rank == "joint" else 1
            self._ranks[p] = [*ranks, 0]
        return self._ranks[p]

    def posts(self, side: range) -> int:
        """The total capacity of a range of people."""
        return sum(self.capacity[side.start : side.stop])

    def require(self, people: Iterable[int]) -> None:
        for p in people:
            self.required[p] = True

    def remove(self, pairs: Iterable[tuple[int, int]]) -> None:
        """Take each pair out of the options of both its people."""
        for p, q in pairs:
            del self.options[p][q], self.options[q][p]

    def cut(self, p: int, level: int) -> list[int]:
        """Record that p ends at ``level`` or better. Returns those who lose p as an option."""
        self.required[p] = True
        self.cut_level[p] = min(level, self.cut_level[p])
        options = self.options
        own_options = options[p]
        rejected = []
        while own_options:
            # Popping the worst option is the quickest way to look at it.
            q, level_of_q = own_options.popitem()
            if level_of_q <= level:
                own_options[q] = level_of_q
                break
            del options[q][p]
            rejected.append(q)
        return rejected

    def worst_level(self, p: int) -> int:
        """The worst level at which p can end, or -1 if p is required and has no option."""
        if self.required[p]:
            return next(reversed(self.options[p].values()), -1)
        return len(self.ties[p])

    def least_rank(self, p: int) -> int:
        """The least rank that p can give a partner, which is 0 if p can stay unmatched."""
        if not self.required[p] or not self.options[p]:
            return 0
        best_level = next(iter(self.options[p].values()))
        return self.ranks(p)[best_level]

    def possible_blocks(self) -> Iterator[PossibleBlock]:
        """Each acceptable pair in which both can still end worse than with each other."""
        worst = [max(self.worst_level(p), 0) for p in self.people]

        def entries_to_scan(side: range) -> int:
            return sum(sum(map(len, self.ties[p][: worst[p]])) for p in side)

        # Either side's lists hold every such pair, so the side with less to read is taken.
        for p in min(self.men, self.women, key=entries_to_scan):
            self.deadline.check()
            for level_of_q, tie in enumerate(self.ties[p][: worst[p]]):
                for q in tie:
                    level_of_p = self.level[q][p]
                    if level_of_p < worst[q]:
                        yield p, level_of_q, q, level_of_p

    def named_pair(self, man: int, woman: int) -> tuple[str, str]:
        return self._names[man], self._names[woman]

    def named(self, pairs: Iterable[tuple[int, int]]) -> Matching:
        """A matching of numbers as a matching of the instance."""
        return frozenset((self._names[man], self._names[woman]) for man, woman in pairs)
