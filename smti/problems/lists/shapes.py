"""Preference lists beyond the built-in range, each shape with about n people a side."""

from collections.abc import Callable, Sequence
from itertools import product
from random import Random

from smti.instance import Instance

Pairs = set[tuple[int, int]]
Shape = Callable[[int, Random], Pairs]

# The chance that an entry is tied with the one before, or where a list is cut into ties.
_TIES: dict[str, Callable[[int, Random], list[int]]] = {
    "strict": lambda n, random: list(range(1, n)),
    "one tie": lambda n, random: [],
    "two ties": lambda n, random: random.sample(range(1, n), min(1, max(n - 1, 0))),
    "a tie at the tail": lambda n, random: list(range(1, random.randint(0, n))),
    "ties of two": lambda n, random: [
        i for i in range(1, n) if i % 2 == 0 or random.random() < 0.4
    ],
    "long ties": lambda n, random: [i for i in range(1, n) if random.random() < 0.2],
    "any": lambda n, random: [i for i in range(1, n) if random.random() < 0.5],
}

# Orders under which somebody ends up far down a list, so that its tail matters: one order that
# a whole side shares, and opposed rotations, where the better he does the worse she does.
_TASTES: list[Callable[[int, int, int, int], int]] = [
    lambda person, other, side, n: other,
    lambda person, other, side, n: (other - person - side) % n,
]


def _drawn(n: int, random: Random, density: float) -> Pairs:
    return {(m, w) for m in range(n) for w in range(n) if random.random() < density}


def _popular(n: int, random: Random) -> Pairs:
    """One long list on each side, or on one."""
    star = {(i, 0) for i in range(n)}
    mirrored = {(n - 1, i) for i in range(n)}
    return random.choice([star, mirrored, star | mirrored]) | _drawn(n, random, 0.5 / n)


def _groups(n: int, random: Random) -> Pairs:
    size = random.randint(1, 3)
    return {(m, w) for m, w in _drawn(n, random, 0.8) if m // size == w // size}


SHAPES: list[Shape] = [
    lambda n, random: _drawn(n, random, 1.5 / n),
    _popular,
    lambda n, random: _drawn(min(n, 3 + n // 3), random, 1),
    lambda n, random: {(i, (i + 1) % n) for i in range(n)} | {(i, i) for i in range(n)},
    lambda n, random: _drawn(min(n, 10), random, 0.45),
    _groups,
    lambda n, random: _drawn(random.randint(2, 5), random, 0.6),
    lambda n, random: _drawn(min(n, 13), random, random.choice([0.8, 1, 1])),
    # The more popular somebody is, the longer the list.
    lambda n, random: {(m, w) for m in range(min(n, 13)) for w in range(m + 1)},
]


def ranked(pairs: Pairs, random: Random, names: Callable[[int], Sequence[object]]) -> Instance:
    """Usually with equal sides and a perfect matching that is stable, or nearly so."""
    n = max((max(pair) for pair in pairs), default=0) + 1
    men, women = n, n + (random.random() < 0.15) * random.randint(1, 3)
    planted = random.random() < 0.75
    pairs = pairs | {(i, i) for i in range(n) if planted}
    his_ties = "strict" if random.random() < 0.5 else random.choice(list(_TIES))
    her_ties = random.sample(list(_TIES), random.choice([1, 1, 2]))
    # Whoever ranks the planted partner first is in no blocking pair.
    loyal_side, loyalty = random.randrange(2), random.choice([0, 0.7, 0.9, 1])
    taste = random.choice([None, None, *_TASTES])
    his_names = names(women)
    her_names = his_names if random.random() < 0.3 else names(women)

    def ties(person: int, others: list[int], side: int) -> list[list[str]]:
        random.shuffle(others)
        if taste:
            others.sort(key=lambda other: taste(person, other, side, n))
        elif person in others and side == loyal_side and random.random() < loyalty:
            others.sort(key=lambda other: other != person)
        cuts = _TIES[random.choice(her_ties) if side else his_ties](len(others), random)
        named = [str((her_names, his_names)[side][other]) for other in others]
        return [named[a:b] for a, b in zip([0, *cuts], [*cuts, len(named)], strict=True)]

    ordered = sorted(pairs)
    instance = Instance(
        {his_names[m]: ties(m, [w for i, w in ordered if i == m], 0) for m in range(men)},
        {her_names[w]: ties(w, [m for m, j in ordered if j == w], 1) for w in range(women)},
    )
    return instance.swapped() if random.random() < 0.2 else instance


def _regular(pairs: Pairs, tied: bool) -> Instance:
    """The men's lists are strict, and each woman's is too, or is one tie."""
    people = range(max(map(max, pairs)) + 1)
    men: dict[str, list[str]] = {f"m{i}": [] for i in people}
    women: dict[str, list[str]] = {f"w{i}": [] for i in people}
    for m, w in sorted(pairs):
        men[f"m{m}"].append(f"w{w}")
        women[f"w{w}"].append(f"m{m}")
    return Instance(men, {woman: [hers] if tied else hers[::-1] for woman, hers in women.items()})


def _complete(m: int) -> Pairs:
    return set(product(range(round(m**0.5)), range(round(m**0.5))))


def _chain(m: int) -> Pairs:
    return {(i + step, i) for i in range(m // 4 + 1) for step in (0, 1)}


# Instances with about m people and pairs together, for any m.
GROWING: dict[str, Callable[[int, Random], Instance]] = {
    "short ties": lambda m, random: _regular(_chain(m) | {(m // 4 + 1, m // 4 + 1)}, tied=True),
    "short ties without a complete matching": lambda m, random: _regular(_chain(m), tied=True),
    "complete lists with ties": lambda m, random: _regular(_complete(m), tied=True),
    "complete strict lists": lambda m, random: _regular(_complete(m), tied=False),
    "one long tie": lambda m, random: _regular(
        {(i, j) for i in range(m // 4 + 1) for j in (0, i)}, tied=True
    ),
}
