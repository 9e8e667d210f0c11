"""Random preference lists that are larger than the verifier's examples.

A *shape* chooses the acceptable pairs among about n men and n women, who are numbered from 0 on
each side. ``random_instance`` then gives everybody a list, with one of several styles of ties.
``GROWING`` holds regular instances of any size, on which a reduction's growth is measured.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise, product
from random import Random

from smti.domain.awkward_names import awkward_names
from smti.instance import Instance

Pairs = set[tuple[int, int]]
Shape = Callable[[int, Random], Pairs]

_MEN, _WOMEN = 0, 1


# The shapes.


def _random_pairs(n: int, random: Random, density: float) -> Pairs:
    return {pair for pair in product(range(n), range(n)) if random.random() < density}


def _sparse(n: int, random: Random) -> Pairs:
    return _random_pairs(n, random, density=1.5 / n)


def _with_long_list(n: int, random: Random) -> Pairs:
    """A woman, a man or both list the whole other side. There are few other pairs."""
    popular_woman = {(man, 0) for man in range(n)}
    popular_man = {(n - 1, woman) for woman in range(n)}
    long_lists = random.choice([popular_woman, popular_man, popular_woman | popular_man])
    return long_lists | _random_pairs(n, random, density=0.5 / n)


def _small_complete(n: int, random: Random) -> Pairs:
    return _random_pairs(min(n, 3 + n // 3), random, density=1)


def _cycle(n: int, random: Random) -> Pairs:
    return {(i, (i + 1) % n) for i in range(n)} | {(i, i) for i in range(n)}


def _half_dense(n: int, random: Random) -> Pairs:
    return _random_pairs(min(n, 10), random, density=0.45)


def _separate_groups(n: int, random: Random) -> Pairs:
    group_size = random.randint(1, 3)
    pairs = _random_pairs(n, random, density=0.8)
    return {(man, woman) for man, woman in pairs if man // group_size == woman // group_size}


def _tiny(n: int, random: Random) -> Pairs:
    return _random_pairs(random.randint(2, 5), random, density=0.6)


def _dense(n: int, random: Random) -> Pairs:
    return _random_pairs(min(n, 13), random, density=random.choice([0.8, 1, 1]))


def _staircase(n: int, random: Random) -> Pairs:
    """Each man lists one woman more than the man before him."""
    return {(man, woman) for man in range(min(n, 13)) for woman in range(man + 1)}


SHAPES: list[Shape] = [
    _sparse,
    _with_long_list,
    _small_complete,
    _cycle,
    _half_dense,
    _separate_groups,
    _tiny,
    _dense,
    _staircase,
]


# From acceptable pairs to lists.

# Each style takes the length of a list, and returns the positions at which a new tie starts.
_TIE_STYLES: dict[str, Callable[[int, Random], list[int]]] = {
    "strict": lambda n, random: list(range(1, n)),
    "one tie": lambda n, random: [],
    "two ties": lambda n, random: random.sample(range(1, n), 1 if n > 1 else 0),
    "a tie at the tail": lambda n, random: list(range(1, random.randint(0, n))),
    "ties of two": lambda n, random: [
        i for i in range(1, n) if i % 2 == 0 or random.random() < 0.4
    ],
    "long ties": lambda n, random: [i for i in range(1, n) if random.random() < 0.2],
    "any": lambda n, random: [i for i in range(1, n) if random.random() < 0.5],
}


def split_into_ties(names: list[str], tie_starts: Sequence[int]) -> list[list[str]]:
    """The names in ties, with a new tie at each of these positions.

    >>> split_into_ties(["a", "b", "c"], [1])
    [['a'], ['b', 'c']]
    """
    boundaries = [0, *tie_starts, len(names)]
    return [names[start:end] for start, end in pairwise(boundaries)]


def _master_list_key(person: int, other: int, side: int, n: int) -> int:
    """Sorts the lists of a whole side in the same order."""
    return other


def _opposed_key(person: int, other: int, side: int, n: int) -> int:
    """Sorts lists as rotations, such that the better a man does, the worse his partner does."""
    return (other - person - side) % n


def random_instance(pairs: Pairs, random: Random) -> Instance:
    """Random lists with awkward names, in which these pairs, and perhaps more, are acceptable.

    Many reductions ask for equal sides and a complete stable matching. So the sides are usually
    equal, and the matching of man i with woman i is usually *planted*: made acceptable, and
    often stable.
    """
    n = max((max(pair) for pair in pairs), default=0) + 1
    has_extra_women = random.random() < 0.15
    extra_women = random.randint(1, 3)
    woman_count = n + extra_women if has_extra_women else n
    is_planted = random.random() < 0.75
    if is_planted:
        pairs = pairs | {(i, i) for i in range(n)}

    men_style = "strict" if random.random() < 0.5 else random.choice(list(_TIE_STYLES))
    women_style_count = random.choice([1, 1, 2])
    women_styles = random.sample(list(_TIE_STYLES), women_style_count)
    # People on one side may rank their planted partner first, and are then in no blocking pair.
    loyal_side = random.choice([_MEN, _WOMEN])
    loyal_probability = random.choice([0, 0.7, 0.9, 1])
    # With either key, somebody is matched far down a list, so that the tail of that list matters.
    sort_key = random.choice([None, None, _master_list_key, _opposed_key])

    men_names = awkward_names(woman_count, random)
    sides_share_names = random.random() < 0.3
    women_names = men_names if sides_share_names else awkward_names(woman_count, random)

    def random_list(person: int, side: int, others: list[int]) -> list[list[str]]:
        random.shuffle(others)
        if sort_key:
            others.sort(key=lambda other: sort_key(person, other, side, n))
        elif person in others and side == loyal_side and random.random() < loyal_probability:
            others.sort(key=lambda other: other != person)
        style = men_style if side == _MEN else random.choice(women_styles)
        tie_starts = _TIE_STYLES[style](len(others), random)
        names = women_names if side == _MEN else men_names
        return split_into_ties([str(names[other]) for other in others], tie_starts)

    men = {}
    for man in range(n):
        acceptable = [woman for woman in range(woman_count) if (man, woman) in pairs]
        men[men_names[man]] = random_list(man, _MEN, acceptable)
    women = {}
    for woman in range(woman_count):
        acceptable = [man for man in range(n) if (man, woman) in pairs]
        women[women_names[woman]] = random_list(woman, _WOMEN, acceptable)
    instance = Instance(men, women)
    return instance.swapped() if random.random() < 0.2 else instance


# Instances of any size.


def _regular_instance(pairs: Pairs, tied: bool) -> Instance:
    """The men's lists are ascending. Each woman's is one tie if ``tied``, or else descending."""
    people = range(max(map(max, pairs)) + 1)
    men: dict[str, list[str]] = {f"m{i}": [] for i in people}
    women: dict[str, list[str]] = {f"w{i}": [] for i in people}
    for man, woman in sorted(pairs):
        men[f"m{man}"].append(f"w{woman}")
        women[f"w{woman}"].append(f"m{man}")
    if tied:
        return Instance(men, {woman: [names] for woman, names in women.items()})
    return Instance(men, {woman: names[::-1] for woman, names in women.items()})


def _all_pairs(size: int) -> Pairs:
    people = range(round(size**0.5))
    return set(product(people, people))


def _path(size: int, has_complete_matching: bool) -> Pairs:
    """Woman i is paired with the men i and i + 1. The last woman has only the last man, or none."""
    last = size // 4 + 1
    pairs = {(man, woman) for woman in range(last) for man in (woman, woman + 1)}
    if has_complete_matching:
        pairs.add((last, last))
    return pairs


def _star(size: int) -> Pairs:
    """Man i is paired with woman i, and with woman 0."""
    return {(man, woman) for man in range(size // 4 + 1) for woman in (0, man)}


# Each of these makes an instance with about ``size`` people and pairs together.
GROWING: dict[str, Callable[[int, Random], Instance]] = {
    "short ties": lambda size, _: _regular_instance(
        _path(size, has_complete_matching=True), tied=True
    ),
    "short ties without a complete matching": lambda size, _: _regular_instance(
        _path(size, has_complete_matching=False), tied=True
    ),
    "complete lists with ties": lambda size, _: _regular_instance(_all_pairs(size), tied=True),
    "complete strict lists": lambda size, _: _regular_instance(_all_pairs(size), tied=False),
    "one long tie": lambda size, _: _regular_instance(_star(size), tied=True),
}
