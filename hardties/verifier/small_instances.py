"""Small instances whose stable matchings tend to differ in size."""

from collections.abc import Iterator

from smti.instance import Instance
from smti.support.chance import Chance


def small_instances(chance: Chance, count: int) -> Iterator[Instance]:
    """Three in four have planted paths, and one in three has hospitals."""
    for i in range(count):
        paths, spare = i % 4, 1 if i % 4 else 5
        men = [f"m{j}" for j in range(2 * paths + chance.below(spare + 1))]
        women = [f"w{j}" for j in range(2 * paths + chance.below(spare + 1))]
        # The levels that the man and the woman of each acceptable pair give each other.
        density = chance.fraction() * (0.4 / paths if paths else 1)
        levels = {
            (man, woman): (chance.below(3), chance.below(3))
            for man in men
            for woman in women
            if chance.fraction() < density
        }
        # A path of three pairs: alone, its middle is stable, and so are its two ends.
        for j in range(0, 2 * paths, 2):
            his, hers = ((0, 0), (0, 1), (1, 0))[chance.below(3)]
            levels[men[j], women[j]] = 0, 0
            levels[men[j], women[j + 1]] = his, 0
            levels[men[j + 1], women[j]] = 0, hers
        yield Instance(
            {m: _ties({w: levels[m, w][0] for w in women if (m, w) in levels}) for m in men},
            {w: _ties({m: levels[m, w][1] for m in men if (m, w) in levels}) for w in women},
            {w: (0, 1, 1, 1, 2, 3)[chance.below(6)] for w in women} if i % 3 == 2 else None,
        )


def _ties(levels: dict[str, int]) -> list[list[str]]:
    return [[p for p in levels if levels[p] == level] for level in sorted(set(levels.values()))]
