"""Formulas beyond the built-in range, each shape with about n variables."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, permutations, product
from random import Random

from smti.errors import InputError

Clauses = list[list[int]]
Shape = Callable[[int, Random], Clauses]

_MOST_VARIABLES = 4


def _clause(n: int, length: int, random: Random) -> list[int]:
    return [random.choice([v, -v]) for v in random.sample(range(1, n + 1), min(length, n))]


def _uniform(n: int, count: int, length: int, random: Random) -> Clauses:
    return [_clause(n, length, random) for _ in range(count)]


def _critical(n: int, lengths: list[int], random: Random) -> Clauses:
    """One literal alone satisfies each clause, or in one clause none; units may fix the rest."""
    truth = {abs(literal): literal for literal in _clause(n, n, random)}
    clauses = [[-truth[abs(x)] for x in _clause(n, length, random)] for length in lengths]
    for clause in clauses[random.random() < 0.3 :]:
        place = random.choice([0, -1, -2, random.randrange(len(clause))]) % len(clause)
        clause[place] *= -1
    fixed = random.choice([0.6, 1, 1])
    return clauses + [[literal] for literal in truth.values() if random.random() < fixed]


def _edge_of_three(n: int, random: Random) -> Clauses:
    """Three different variables in each clause, and one clause away from unsatisfiable or not."""
    core = random.sample(range(1, n + 1), 3)
    every = [
        [s * v for s, v in zip(signs, core, strict=True)] for signs in product((1, -1), repeat=3)
    ]
    return random.sample(every, random.choice([7, 7, 8])) + _uniform(n, n // 2, 3, random)


def _chain(n: int, random: Random) -> Clauses:
    path = _clause(n, n, random)
    steps = [[-a, b] for a, b in pairwise(path)]
    return [[path[0]], *steps, [random.choice([1, -1]) * path[-1]]]


def _frequent(n: int, random: Random) -> Clauses:
    """One variable in every clause, and mostly with one sign."""
    x, clauses = random.choice([n, -n]), _uniform(n - 1, n, random.randint(1, 2), random)
    denial = [[-x]] * random.randrange(2)
    return [[x if random.random() < 0.8 else -x, *clause] for clause in clauses] + denial


def _untidy(n: int, random: Random) -> Clauses:
    """Repeated literals and clauses, both signs in a clause, and now and then an empty one."""
    literals = [sign * v for v in random.sample(range(1, n + 1), 4) for sign in (1, -1)]
    clauses = [random.choices(literals, k=random.randint(1, 6)) for _ in range(n // 2)]
    return clauses + random.sample(clauses, 2) + [[]] * (random.random() < 0.15)


SHAPES: list[Shape] = [
    lambda n, random: _critical(n, [random.randint(4, n)], random),
    lambda n, random: _uniform(n, random.randint(n // 2, 2 * n), 3, random),
    lambda n, random: _critical(n, [random.randint(4, n) for _ in range(3)], random),
    _edge_of_three,
    _frequent,
    _chain,
    lambda n, random: _critical(n, [random.randint(1, 5) for _ in range(n)], random),
    _untidy,
    lambda n, random: _uniform(min(n, 6), random.randint(14, 28), 3, random),
    lambda n, random: _uniform(n, random.randint(n, 3 * n // 2), 2, random),
    lambda n, random: [_clause(n, random.randint(1, n), random) for _ in range(n)],
]

# Formulas with about m variables, clauses and literals together, for any m.
GROWING: dict[str, Shape] = {
    "3-SAT": lambda m, random: _uniform(m // 9 + 3, 2 * m // 9, 3, random),
    "unsatisfiable 3-SAT": lambda m, random: [
        *_uniform(m // 7 + 3, m // 5, 3, random),
        *([a, 2 * b, 3 * c] for a, b, c in product((1, -1), repeat=3)),
    ],
    "long clauses": lambda m, random: _uniform(m // 3, 2, m // 3, random),
    "chains of implications": lambda m, random: _chain(m // 4 + 1, random),
    "one frequent variable": lambda m, random: [[1, -v] for v in range(2, m // 4 + 3)] + [[-1]],
}


def all_formulas(up_to: int) -> Iterator[tuple[int, Clauses]]:
    """Every set of so many clauses over so many variables, once for each renaming of them."""
    if not 1 <= up_to <= _MOST_VARIABLES:
        raise InputError(f"formulas go from 1 to {_MOST_VARIABLES} variables, not up to {up_to}")
    return (formula for n in range(1, up_to + 1) for formula in _formulas(n, up_to))


def _formulas(n: int, most_clauses: int) -> Iterator[tuple[int, Clauses]]:
    """A clause is a sign, or 0, for each variable."""
    signs = list(product((0, 1, -1), repeat=n))
    number = {clause: i for i, clause in enumerate(signs)}
    renamings = [
        [number[tuple(clause[v] for v in order)] for clause in signs]
        for order in permutations(range(n))
    ]
    for count in range(most_clauses + 1):
        for chosen in map(list, combinations(range(len(signs)), count)):
            if all(chosen <= sorted(renamed[i] for i in chosen) for renamed in renamings):
                yield n, [[s * v for v, s in enumerate(signs[i], 1) if s] for i in chosen]
