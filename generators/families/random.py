"""The family ``random``: Gent and Prosser's random lists, which solvers usually find easy.

There are as many women as men. Each pair is struck from both lists with probability
``incompleteness``. Lists are in random order, and each entry is tied with the one before it with
probability ``ties``. The question is the size of a largest stable matching. With complete lists,
every stable matching matches everybody. Otherwise ``generators.answers.largest_matching`` looks for
the answer.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice, repeat
from operator import mul

from generators.answers.largest_matching import find_largest_size
from generators.family import Family
from generators.recipes.known_answer import COUNTED, KnownAnswer
from generators.recipes.recipe import BuildContext, Recipe
from generators.recipes.validation import Probability
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance, Size, listed
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

# How many entries of each man's complete list Gale-Shapley is given at its first attempt.
_FIRST_CUT = 64

# For each person of one side, the acceptable partners, not yet in order of preference.
_Acceptable = dict[str, list[str]]


class RandomLists(Recipe, tag="random", frozen=True, kw_only=True):
    """``size`` counts the men."""

    incompleteness: Probability = 0.5
    ties: Probability = 0.5
    #: Give one random partner to whoever is left with an empty list.
    no_empty_lists: bool | None = None
    #: Look for the answer with the oracle even if the instance is large.
    solve: bool | None = None

    def estimate_size(self) -> Size:
        # A fraction, unlike a float, cannot overflow for a huge size.
        kept = 1 - Fraction(self.incompleteness)
        return Size(self.size, self.size, round(self.size**2 * kept))

    def build(self, context: BuildContext) -> KnownAnswer:
        # The men and the women have the same names.
        names = [str(number) for number in range(1, self.size + 1)]
        if self.incompleteness == 0:
            return self._with_complete_lists(names)

        of_men, of_women = self._acceptable_partners(names)
        if not (all(of_men.values()) and all(of_women.values())):
            context.warn(
                "some lists are empty, which not every solver reads; --no-empty-lists avoids it"
            )
        instance = Instance(
            {man: self._ranked("man", man, women) for man, women in of_men.items()},
            {woman: self._ranked("woman", woman, men) for woman, men in of_women.items()},
        )
        return find_largest_size(instance, self, context, always_solve=bool(self.solve))

    def _with_complete_lists(self, names: list[str]) -> KnownAnswer:
        instance = Instance.complete(
            names,
            names,
            lambda man: self._ranked("man", man, names),
            lambda woman: self._ranked("woman", woman, names),
        )
        problem = StableMatchingProblem(instance, "max")
        return KnownAnswer(problem, self.size, COUNTED, _complete_stable_matching(instance))

    def _acceptable_partners(self, names: list[str]) -> tuple[_Acceptable, _Acceptable]:
        """Those of the men, and those of the women."""
        of_men: _Acceptable = {man: [] for man in names}
        of_women: _Acceptable = {woman: [] for woman in names}
        for i, j in _kept_pairs(self.size, self.incompleteness, self.chance("pairs")):
            of_men[names[i]].append(names[j])
            of_women[names[j]].append(names[i])
        if self.no_empty_lists:
            chance = self.chance("partners")
            _fill_empty_lists(of_men, of_women, chance)
            _fill_empty_lists(of_women, of_men, chance)
        return of_men, of_women

    def _ranked(self, side: str, person: str, acceptable: Sequence[str]) -> list[list[str]]:
        return with_random_ties(acceptable, self.ties, self.chance(side, person))


def with_random_ties(people: Sequence[str], probability: float, chance: Chance) -> list[list[str]]:
    """A list in random order, each entry tied with the one before it with this probability."""
    ties: list[list[str]] = []
    for person in chance.shuffled(people):
        if ties and chance.fraction() < probability:
            ties[-1].append(person)
        else:
            ties.append([person])
    return ties


def _kept_pairs(n: int, incompleteness: float, chance: Chance) -> Iterator[tuple[int, int]]:
    """The pairs (i, j) of numbers below n that are not struck out.

    One draw gives the length of a whole run of struck pairs, so the time is in proportion to the
    pairs that are kept. The usual formula for that length takes a logarithm, which may round
    differently on another machine, so the length is looked up in a table of products instead.
    """
    # Entry r is the probability that the next r + 1 pairs are all struck. It is negated, because
    # ``bisect`` needs a rising list.
    run_probabilities = [-product for product in accumulate(repeat(incompleteness, n), mul)]
    for i in range(n):
        j = -1
        while True:
            struck = bisect_left(run_probabilities, -chance.fraction())
            j += struck + 1
            if j >= n:
                break
            yield i, j


def _fill_empty_lists(side: _Acceptable, other_side: _Acceptable, chance: Chance) -> None:
    candidates = list(other_side)
    for person, acceptable in side.items():
        if not acceptable:
            partner = candidates[chance.below(len(candidates))]
            acceptable.append(partner)
            other_side[partner].append(person)


def _complete_stable_matching(instance: Instance) -> Matching:
    """Gale-Shapley for complete lists that may be too long to hold in memory together.

    Each man's list is cut short, and the cut is doubled until all men are matched. The matching is
    then stable for the whole lists too, since no man prefers a woman beyond his cut to his wife.
    """
    cut = _FIRST_CUT
    while True:
        # Each dictionary serves as an ordered set.
        first_choices = {
            man: dict.fromkeys(islice(listed(ties), cut)) for man, ties in instance.men.items()
        }
        men = {man: list(choices) for man, choices in first_choices.items()}
        women = {}
        for woman, ties in instance.women.items():
            women[woman] = [man for man in listed(ties) if woman in first_choices[man]]
        matching = gale_shapley(Instance(men, women))
        if len(matching) == len(men):
            return matching
        cut *= 2


FAMILY = Family(
    name="random",
    description="Gent and Prosser's random lists, the easy control.",
    default_source=RandomLists,
    fixed_options={"source": "random"},
)
