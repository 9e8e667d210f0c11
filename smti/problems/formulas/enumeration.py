"""Every formula up to a size, without two that differ only in the names of their variables."""

from collections.abc import Iterator
from itertools import combinations, permutations, product

from smti.errors import InputError
from smti.problems.formulas.shapes import ClauseList

_MOST_VARIABLES = 4


def formulas(up_to: int) -> Iterator[tuple[int, ClauseList]]:
    """Formulas of 1 to ``up_to`` variables and at most as many clauses: (variables, clauses)."""
    if not 1 <= up_to <= _MOST_VARIABLES:
        raise InputError(f"formulas go from 1 to {_MOST_VARIABLES} variables, not up to {up_to}")
    return ((n, clauses) for n in range(1, up_to + 1) for clauses in _sets_of_clauses(n, up_to))


def _sets_of_clauses(n: int, most_clauses: int) -> Iterator[ClauseList]:
    # A clause is a sign for each variable, which is 0 if the variable does not occur in it.
    all_clauses = list(product((0, 1, -1), repeat=n))
    index_of = {signs: index for index, signs in enumerate(all_clauses)}
    # For each permutation of the variables, the index that it gives to each clause.
    renamings = []
    for order in permutations(range(n)):
        renamed_clauses = (tuple(signs[variable] for variable in order) for signs in all_clauses)
        renamings.append([index_of[signs] for signs in renamed_clauses])
    for count in range(most_clauses + 1):
        for chosen in map(list, combinations(range(len(all_clauses)), count)):
            # Of the sets that are renamings of each other, only the least is kept.
            images = (sorted(new_index[index] for index in chosen) for new_index in renamings)
            if all(chosen <= image for image in images):
                yield [_literals(all_clauses[index]) for index in chosen]


def _literals(signs: tuple[int, ...]) -> list[int]:
    return [sign * variable for variable, sign in enumerate(signs, 1) if sign]
