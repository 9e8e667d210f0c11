"""Gent and Prosser's random model, the easy control.

Each pair is struck out with probability ``incompleteness``. Lists are in random
order, and each entry is tied with the one before it with probability ``ties``.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice, repeat
from operator import mul

from generators.answers.largest_matching import COUNTED, largest
from generators.recipes.recipe import Job, Known, Recipe
from generators.recipes.validation import Probability
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance, Size, listed
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

_FIRST_CHOICES = 64


class RandomLists(Recipe, tag="random", frozen=True, kw_only=True):
    """``size`` counts the men. The question is the largest size of a stable matching."""

    incompleteness: Probability = 0.5
    ties: Probability = 0.5
    #: Whoever is left with an empty list gets one random partner.
    no_empty_lists: bool | None = None
    solve: bool | None = None

    def forecast(self) -> Size:
        n = self.size
        return Size(n, n, round(n * n * (1 - Fraction(self.incompleteness))))

    def known(self, job: Job) -> Known:
        people = [str(i) for i in range(1, self.size + 1)]

        def ranked(side: str, person: str, others: Sequence[str] = people) -> list[list[str]]:
            return with_random_ties(others, self.ties, self.chance(side, person))

        if self.incompleteness == 0:
            instance = Instance.complete(
                people, people, lambda m: ranked("man", m), lambda w: ranked("woman", w)
            )
            problem = StableMatchingProblem(instance, "max")
            return Known(problem, self.size, COUNTED, _with_complete_lists(instance))
        his: dict[str, list[str]] = {man: [] for man in people}
        hers: dict[str, list[str]] = {woman: [] for woman in people}
        for i, j in _kept_pairs(self.size, self.incompleteness, self.chance("pairs")):
            his[people[i]].append(people[j])
            hers[people[j]].append(people[i])
        if self.no_empty_lists:
            chance = self.chance("partners")
            for ours, theirs in (his, hers), (hers, his):
                for person in (person for person in people if not ours[person]):
                    ours[person].append(partner := people[chance.below(self.size)])
                    theirs[partner].append(person)
        elif not (all(his.values()) and all(hers.values())):
            job.caution(
                "some lists are empty, which not every solver reads; --no-empty-lists avoids it"
            )
        instance = Instance(
            {man: ranked("man", man, women) for man, women in his.items()},
            {woman: ranked("woman", woman, men) for woman, men in hers.items()},
        )
        return largest(instance, self, job, solve=bool(self.solve))


def with_random_ties(people: Sequence[str], ties: float, chance: Chance) -> list[list[str]]:
    """A random order, in which each entry is tied with the one before with the chance ``ties``."""
    result: list[list[str]] = []
    for person in chance.shuffled(people):
        if result and chance.fraction() < ties:
            result[-1].append(person)
        else:
            result.append([person])
    return result


def _kept_pairs(n: int, struck: float, chance: Chance) -> Iterator[tuple[int, int]]:
    """Jump over the runs of struck pairs, so that the work follows the output."""
    # Minus the chance of a run of 1, 2, ... A logarithm would round differently on other machines.
    runs = [-p for p in accumulate(repeat(struck, n), mul)]
    for i in range(n):
        j = -1
        while (j := j + 1 + bisect_left(runs, -chance.fraction())) < n:
            yield i, j


def _with_complete_lists(instance: Instance) -> Matching:
    """Gale-Shapley on the heads of the men's lists, doubled in length until they suffice."""
    depth = _FIRST_CHOICES
    while True:
        men = {m: dict.fromkeys(islice(listed(ties), depth)) for m, ties in instance.men.items()}
        women = {w: [m for m in listed(ties) if w in men[m]] for w, ties in instance.women.items()}
        matching = gale_shapley(Instance({m: list(his) for m, his in men.items()}, women))
        if len(matching) == len(men):
            return matching
        depth *= 2
