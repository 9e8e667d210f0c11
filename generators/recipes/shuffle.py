"""Hiding where an instance came from."""

from collections.abc import Mapping
from dataclasses import replace

from smti.instance import Instance, Preferences, assembled
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance


class Shuffle:
    """Numbers each side from 1 in a random order, and mixes the members of every tie."""

    def __init__(self, problem: StableMatchingProblem, seed: int) -> None:
        old = problem.instance
        men, women = (
            {person: str(i) for i, person in enumerate(Chance(seed, side).shuffled(people), 1)}
            for side, people in (("men", old.men), ("women", old.women))
        )
        self._men, self._women = men, women
        if not old.capacities and old.size.pairs == len(men) * len(women):
            # Complete lists are built on demand, so each needs a stream of its own.
            man, woman = ({new: name for name, new in side.items()} for side in (men, women))
            instance = Instance.complete(
                list(man),
                list(woman),
                lambda m: _mixed(old.men[man[m]], women, Chance(seed, "man", m)),
                lambda w: _mixed(old.women[woman[w]], men, Chance(seed, "woman", w)),
            )
        else:
            chance = Chance(seed, "ties")
            instance = assembled(
                {new: _mixed(old.men[name], women, chance) for name, new in men.items()},
                {new: _mixed(old.women[name], men, chance) for name, new in women.items()},
                {women[name]: posts for name, posts in old.capacities.items()},
                old.size.pairs,
            )
        self.problem = replace(
            problem,
            instance=instance,
            man=problem.man and men[problem.man],
            woman=problem.woman and women[problem.woman],
        )

    def renamed(self, matching: Matching) -> Matching:
        return frozenset((self._men[man], self._women[woman]) for man, woman in matching)


def _mixed(preferences: Preferences, names: Mapping[str, str], chance: Chance) -> Preferences:
    ties = [
        (names[tie[0]],) if len(tie) == 1 else tuple(chance.shuffled(map(names.__getitem__, tie)))
        for tie in preferences
    ]
    return tuple(ties)
