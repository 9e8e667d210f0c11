"""Renaming the people of an instance at random, so that nothing shows how it was built.

A reduction names people after their roles, and lists the members of a tie in a fixed order.
Either could lead a solver to the answer.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from generators.recipes.known_answer import KnownAnswer
from smti.instance import Instance, Preferences, unchecked_instance
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance


class Shuffle:
    """Numbers each side from 1 in a random order, and shuffles the members of every tie."""

    def __init__(self, problem: StableMatchingProblem, seed: int) -> None:
        instance = problem.instance
        self._seed = seed
        # These map each old name to the new one, in the order of the new names.
        self._men = _numbered(instance.men, Chance(seed, "men"))
        self._women = _numbered(instance.women, Chance(seed, "women"))

        is_complete = instance.size.pairs == len(self._men) * len(self._women)
        if is_complete and not instance.capacities:
            renamed = self._with_lists_on_demand(instance)
        else:
            renamed = self._with_stored_lists(instance)
        #: The same question about the renamed people.
        self.problem = replace(
            problem,
            instance=renamed,
            man=problem.man and self._men[problem.man],
            woman=problem.woman and self._women[problem.woman],
        )

    def renamed(self, matching: Matching) -> Matching:
        """A matching of the original instance, under the new names."""
        return frozenset((self._men[man], self._women[woman]) for man, woman in matching)

    def _with_stored_lists(self, instance: Instance) -> Instance:
        chance = Chance(self._seed, "ties")
        men = {
            new: _renamed_list(instance.men[old], self._women, chance)
            for old, new in self._men.items()
        }
        women = {
            new: _renamed_list(instance.women[old], self._men, chance)
            for old, new in self._women.items()
        }
        capacities = {self._women[old]: posts for old, posts in instance.capacities.items()}
        return unchecked_instance(men, women, capacities, instance.size.pairs)

    def _with_lists_on_demand(self, instance: Instance) -> Instance:
        """Complete lists may not fit in memory, so each is built whenever it is read.

        They may be read in any order, so each list needs a random stream of its own.
        """
        old_man = {new: old for old, new in self._men.items()}
        old_woman = {new: old for old, new in self._women.items()}

        def his_list(man: str) -> Preferences:
            chance = Chance(self._seed, "man", man)
            return _renamed_list(instance.men[old_man[man]], self._women, chance)

        def her_list(woman: str) -> Preferences:
            chance = Chance(self._seed, "woman", woman)
            return _renamed_list(instance.women[old_woman[woman]], self._men, chance)

        return Instance.complete(list(old_man), list(old_woman), his_list, her_list)


def shuffled(known: KnownAnswer, seed: int) -> KnownAnswer:
    """The same answer, with the people renamed in both the problem and the witness."""
    shuffle = Shuffle(known.problem, seed)
    witness = None if known.witness is None else shuffle.renamed(known.witness)
    return known._replace(problem=shuffle.problem, witness=witness)


def _numbered(people: Iterable[str], chance: Chance) -> dict[str, str]:
    return {person: str(number) for number, person in enumerate(chance.shuffled(people), 1)}


def _renamed_list(
    preferences: Preferences, new_names: Mapping[str, str], chance: Chance
) -> Preferences:
    ties: list[tuple[str, ...]] = []
    for tie in preferences:
        if len(tie) == 1:
            ties.append((new_names[tie[0]],))
        else:
            ties.append(tuple(chance.shuffled([new_names[person] for person in tie])))
    return tuple(ties)
