"""Every instance up to a size, without two that differ only in the names of their people.

People are numbers here, with the men first. A *renaming* is a permutation of those numbers that
keeps each side to itself: person p becomes ``renaming[p]``. First the acceptable pairs are chosen,
once for all their renamings. Then the lists are chosen, once for all the *symmetries* of those
pairs, which are the renamings that map the set of pairs to itself.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product

from smti.errors import InputError
from smti.instance import Instance

# Four people a side would be more than 10^12 instances.
_MOST_PEOPLE = 3

# One person's list: its ties, best first, each in ascending order.
_Ranking = tuple[tuple[int, ...], ...]
_Renaming = tuple[int, ...]
_Pairs = frozenset[tuple[int, int]]


def instances(up_to: int) -> Iterator[Instance]:
    """One instance of each isomorphism class, with 1 to ``up_to`` people on each side."""
    if not 1 <= up_to <= _MOST_PEOPLE:
        raise InputError(f"instances go from 1 to {_MOST_PEOPLE} people a side, not up to {up_to}")
    sizes = sorted(product(range(1, up_to + 1), repeat=2), key=sum)
    return (instance for men, women in sizes for instance in _instances_of_size(men, women))


def _instances_of_size(man_count: int, woman_count: int) -> Iterator[Instance]:
    men = range(man_count)
    women = range(man_count, man_count + woman_count)
    renamings = [his + hers for his, hers in product(permutations(men), permutations(women))]
    sets_of_women: list[tuple[int, ...]] = []
    for size in range(woman_count + 1):
        sets_of_women += combinations(women, size)
    seen: set[_Pairs] = set()
    for accepted_by in combinations_with_replacement(sets_of_women, man_count):
        pairs = frozenset((man, woman) for man in men for woman in accepted_by[man])
        if pairs in seen:
            continue
        images = {renaming: _renamed_pairs(pairs, renaming) for renaming in renamings}
        seen.update(images.values())
        # The first renaming is the identity.
        symmetries = [renaming for renaming in renamings[1:] if images[renaming] == pairs]
        acceptable = list(accepted_by)
        for woman in women:
            acceptable.append(tuple(man for man in men if (man, woman) in pairs))
        options = [_all_rankings(partners) for partners in acceptable]
        for lists in _least_of_each_orbit(options, symmetries):
            yield _with_names(lists, man_count)


def _with_names(lists: Sequence[_Ranking], man_count: int) -> Instance:
    """The instance in which these lists belong to m1, m2, ... and then to w1, w2, ..."""
    names = [f"m{i + 1}" for i in range(man_count)]
    names += [f"w{i + 1}" for i in range(len(lists) - man_count)]
    people = []
    for name, ranking in zip(names, lists, strict=True):
        ties = [[names[other] for other in tie] for tie in ranking]
        people.append((name, ties))
    return Instance(dict(people[:man_count]), dict(people[man_count:]))


def _least_of_each_orbit(
    options: list[list[_Ranking]], symmetries: list[_Renaming]
) -> Iterator[list[_Ranking]]:
    """The ways to give each person p a ranking from ``options[p]``, once for all symmetries.

    A way is a tuple of indices into the options. It is kept if no symmetry makes it smaller.
    """
    tables = [_symmetry_table(options, symmetry) for symmetry in symmetries]
    for choice in product(*(range(len(rankings)) for rankings in options)):
        for table in tables:
            image = tuple(new_index[choice[source]] for source, new_index in table)
            if image < choice:
                break
        else:
            yield [rankings[index] for rankings, index in zip(options, choice, strict=True)]


def _symmetry_table(
    options: list[list[_Ranking]], symmetry: _Renaming
) -> list[tuple[int, list[int]]]:
    """What a symmetry does to the indices of rankings.

    For each person, the table has the source who is renamed to that person, and for each of the
    source's options the index that it gets among the person's own.
    """
    table = []
    for person, own_options in enumerate(options):
        source = symmetry.index(person)
        renamed = [_renamed_ranking(ranking, symmetry) for ranking in options[source]]
        table.append((source, [own_options.index(ranking) for ranking in renamed]))
    return table


def _renamed_pairs(pairs: _Pairs, renaming: _Renaming) -> _Pairs:
    return frozenset((renaming[man], renaming[woman]) for man, woman in pairs)


def _renamed_ranking(ranking: _Ranking, renaming: _Renaming) -> _Ranking:
    ties = []
    for tie in ranking:
        ties.append(tuple(sorted(renaming[person] for person in tie)))
    return tuple(ties)


def _all_rankings(people: tuple[int, ...]) -> list[_Ranking]:
    """Every list with ties that has exactly these people."""
    rankings = set()
    # Each person gets a level, and those on the same level are tied.
    for levels in product(range(len(people)), repeat=len(people)):
        ties: dict[int, list[int]] = {level: [] for level in sorted(levels)}
        for person, level in zip(people, levels, strict=True):
            ties[level].append(person)
        rankings.add(tuple(map(tuple, ties.values())))
    return sorted(rankings)
