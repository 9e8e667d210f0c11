"""Small random instances on which to check the theorems about the sizes of stable matchings.

In most random instances all stable matchings have one size, which would test nothing. So we plant
paths of three acceptable pairs. On its own, such a path has two stable matchings: its middle pair,
and its two outer pairs.
"""

from collections.abc import Iterator

from smti.instance import Instance
from smti.support.chance import Chance

# For each acceptable pair, the level at which the man lists the woman, and she him. 0 is the best.
_Levels = dict[tuple[str, str], tuple[int, int]]

_LEVEL_COUNT = 3
# The levels at which the man and the woman in the middle of a path list their other choice. If both
# were below the 0 that they give each other, they would block the two outer pairs.
_OTHER_CHOICE_LEVELS = (0, 0), (0, 1), (1, 0)
_CAPACITIES = 0, 1, 1, 1, 2, 3


def small_instances(chance: Chance, count: int) -> Iterator[Instance]:
    """They have 0, 1, 2 and 3 planted paths in turn, and every third has capacities."""
    for i in range(count):
        yield _instance(chance, paths=i % 4, has_capacities=i % 3 == 2)


def _instance(chance: Chance, paths: int, has_capacities: bool) -> Instance:
    # Beside planted paths there are few other people and pairs, so as to leave the paths intact.
    max_other_people = 1 if paths else 5
    max_density = 0.4 / paths if paths else 1
    men = [f"m{i}" for i in range(2 * paths + chance.below(max_other_people + 1))]
    women = [f"w{i}" for i in range(2 * paths + chance.below(max_other_people + 1))]

    density = chance.fraction() * max_density
    levels: _Levels = {}
    for man in men:
        for woman in women:
            if chance.fraction() < density:
                levels[man, woman] = chance.below(_LEVEL_COUNT), chance.below(_LEVEL_COUNT)
    for i in range(0, 2 * paths, 2):
        his_level, her_level = _OTHER_CHOICE_LEVELS[chance.below(len(_OTHER_CHOICE_LEVELS))]
        levels[men[i], women[i]] = 0, 0
        levels[men[i], women[i + 1]] = his_level, 0
        levels[men[i + 1], women[i]] = 0, her_level

    capacities = None
    if has_capacities:
        capacities = {woman: _CAPACITIES[chance.below(len(_CAPACITIES))] for woman in women}
    mens_lists = {}
    for man in men:
        mens_lists[man] = _as_ties({w: levels[man, w][0] for w in women if (man, w) in levels})
    womens_lists = {}
    for woman in women:
        womens_lists[woman] = _as_ties(
            {m: levels[m, woman][1] for m in men if (m, woman) in levels}
        )
    return Instance(mens_lists, womens_lists, capacities)


def _as_ties(level_of: dict[str, int]) -> list[list[str]]:
    """A preference list with one tie for each level that occurs."""
    return [
        [person for person in level_of if level_of[person] == level]
        for level in sorted(set(level_of.values()))
    ]
