"""Every instance up to a size."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, permutations, product

from smti.errors import InputError
from smti.instance import Instance

# Four people a side would be more than 10^12 instances.
_MOST_PEOPLE = 3

Ranking = tuple[tuple[int, ...], ...]


def instances(up_to: int) -> Iterator[Instance]:
    """One instance for each way of renaming people, with 1 to ``up_to`` on each side."""
    if not 1 <= up_to <= _MOST_PEOPLE:
        raise InputError(f"instances go from 1 to {_MOST_PEOPLE} people a side, not up to {up_to}")
    shapes = sorted(product(range(1, up_to + 1), repeat=2), key=sum)
    return (instance for men, women in shapes for instance in _instances(men, women))


def _instances(men: int, women: int) -> Iterator[Instance]:
    """People are numbered men first, and a renaming is a permutation of those numbers."""
    hers = range(men, men + women)
    renamings = [(*a, *b) for a in permutations(range(men)) for b in permutations(hers)]
    subsets = [chosen for size in range(women + 1) for chosen in combinations(hers, size)]
    seen: set[frozenset[tuple[int, int]]] = set()
    for listed in combinations_with_replacement(subsets, men):
        pairs = frozenset((m, w) for m in range(men) for w in listed[m])
        if pairs in seen:
            continue
        images = {new: frozenset((new[m], new[w]) for m, w in pairs) for new in renamings}
        seen.update(images.values())
        neighbours = [*listed, *(tuple(m for m in range(men) if w in listed[m]) for w in hers)]
        symmetries = [new for new in renamings[1:] if images[new] == pairs]
        for lists in _least_of_each_orbit(list(map(_rankings, neighbours)), symmetries):
            names = [f"m{m + 1}" for m in range(men)] + [f"w{w + 1}" for w in range(women)]
            named = [[[names[q] for q in tie] for tie in ranking] for ranking in lists]
            people = list(zip(names, named, strict=True))
            yield Instance(dict(people[:men]), dict(people[men:]))


def _least_of_each_orbit(
    options: list[list[Ranking]], symmetries: list[tuple[int, ...]]
) -> Iterator[list[Ranking]]:
    # For each symmetry and person: whose list lands there, and what each of its rankings becomes.
    tables = [
        [
            (
                p,
                [
                    options[q].index(tuple(tuple(sorted(new[x] for x in tie)) for tie in r))
                    for r in options[p]
                ],
            )
            for q, p in sorted((q, p) for p, q in enumerate(new))
        ]
        for new in symmetries
    ]
    for choice in product(*(range(len(rankings)) for rankings in options)):
        if all(choice <= tuple(becomes[choice[p]] for p, becomes in table) for table in tables):
            yield [rankings[i] for rankings, i in zip(options, choice, strict=True)]


def _rankings(people: tuple[int, ...]) -> list[Ranking]:
    """Every order with ties."""
    levels = product(range(len(people)), repeat=len(people))
    return sorted(
        {
            tuple(
                tuple(p for p, at in zip(people, level, strict=True) if at == t)
                for t in sorted(set(level))
            )
            for level in levels
        }
    )
