"""Random formulas that are larger than the verifier's examples.

A *shape* is a function that makes the clauses of one sort of formula over the variables 1 to n.
``GROWING`` holds formulas of any size, on which a reduction's growth is measured.
"""

from collections.abc import Callable
from itertools import pairwise, product
from random import Random

ClauseList = list[list[int]]
Shape = Callable[[int, Random], ClauseList]


def _random_clause(n: int, length: int, random: Random) -> list[int]:
    """Random literals of different variables: so many, or one of each if there are too few."""
    variables = random.sample(range(1, n + 1), min(length, n))
    return [random.choice([variable, -variable]) for variable in variables]


def _random_clauses(n: int, count: int, length: int, random: Random) -> ClauseList:
    return [_random_clause(n, length, random) for _ in range(count)]


def _all_signs(a: int, b: int, c: int) -> ClauseList:
    """The eight clauses over three variables. No assignment satisfies them all."""
    return [list(clause) for clause in product((a, -a), (b, -b), (c, -c))]


def _barely_satisfied(n: int, lengths: list[int], random: Random) -> ClauseList:
    """Clauses of these lengths, in each of which a hidden assignment makes just one literal true.

    So a reduction that loses a literal changes the answer. Sometimes no literal of the first
    clause is true. Unit clauses force all of the hidden assignment, or most of it.
    """
    true_literal = {abs(literal): literal for literal in _random_clause(n, n, random)}
    clauses = []
    for length in lengths:
        variables = map(abs, _random_clause(n, length, random))
        clauses.append([-true_literal[variable] for variable in variables])
    first_stays_false = random.random() < 0.3
    for clause in clauses[1:] if first_stays_false else clauses:
        # The ends of a clause are where a reduction is likeliest to lose a literal.
        position = random.choice([0, -1, -2, random.randrange(len(clause))]) % len(clause)
        clause[position] *= -1
    unit_probability = random.choice([0.6, 1, 1])
    units = [[literal] for literal in true_literal.values() if random.random() < unit_probability]
    return clauses + units


def _one_long_clause(n: int, random: Random) -> ClauseList:
    return _barely_satisfied(n, [random.randint(4, n)], random)


def _three_long_clauses(n: int, random: Random) -> ClauseList:
    lengths = [random.randint(4, n) for _ in range(3)]
    return _barely_satisfied(n, lengths, random)


def _many_short_clauses(n: int, random: Random) -> ClauseList:
    lengths = [random.randint(1, 5) for _ in range(n)]
    return _barely_satisfied(n, lengths, random)


def _sparse_3_sat(n: int, random: Random) -> ClauseList:
    return _random_clauses(n, count=random.randint(n // 2, 2 * n), length=3, random=random)


def _dense_3_sat(n: int, random: Random) -> ClauseList:
    return _random_clauses(min(n, 6), count=random.randint(14, 28), length=3, random=random)


def _borderline_3_sat(n: int, random: Random) -> ClauseList:
    """Seven or all eight of the clauses over three variables, and some random ones."""
    core = _all_signs(*random.sample(range(1, n + 1), 3))
    kept = random.sample(core, random.choice([7, 7, 8]))
    return kept + _random_clauses(n, count=n // 2, length=3, random=random)


def _sparse_2_sat(n: int, random: Random) -> ClauseList:
    return _random_clauses(n, count=random.randint(n, 3 * n // 2), length=2, random=random)


def _mixed_lengths(n: int, random: Random) -> ClauseList:
    return [_random_clause(n, random.randint(1, n), random) for _ in range(n)]


def _implication_chain(n: int, random: Random) -> ClauseList:
    """A true literal that implies the next, and so on. The last is then asserted or denied."""
    literals = _random_clause(n, n, random)
    implications = [[-earlier, later] for earlier, later in pairwise(literals)]
    last = random.choice([1, -1]) * literals[-1]
    return [[literals[0]], *implications, [last]]


def _frequent_variable(n: int, random: Random) -> ClauseList:
    """The last variable is in every clause, mostly with one sign, which a unit clause may deny."""
    frequent = random.choice([n, -n])
    others = _random_clauses(n - 1, count=n, length=random.randint(1, 2), random=random)
    is_denied = random.randrange(2)
    clauses = []
    for other_literals in others:
        literal = frequent if random.random() < 0.8 else -frequent
        clauses.append([literal, *other_literals])
    if is_denied:
        clauses.append([-frequent])
    return clauses


def _untidy(n: int, random: Random) -> ClauseList:
    """Repeated literals and clauses, both signs in a clause, and now and then an empty clause."""
    variables = random.sample(range(1, n + 1), 4)
    literals = [sign * variable for variable in variables for sign in (1, -1)]
    clauses = [random.choices(literals, k=random.randint(1, 6)) for _ in range(n // 2)]
    clauses += random.sample(clauses, 2)
    if random.random() < 0.15:
        clauses.append([])
    return clauses


SHAPES: list[Shape] = [
    _one_long_clause,
    _sparse_3_sat,
    _three_long_clauses,
    _borderline_3_sat,
    _frequent_variable,
    _implication_chain,
    _many_short_clauses,
    _untidy,
    _dense_3_sat,
    _sparse_2_sat,
    _mixed_lengths,
]

# Each of these makes a formula with about m variables, clauses and literals together.
GROWING: dict[str, Shape] = {
    "3-SAT": lambda m, random: _random_clauses(m // 9 + 3, 2 * m // 9, 3, random),
    "unsatisfiable 3-SAT": lambda m, random: (
        _random_clauses(m // 7 + 3, m // 5, 3, random) + _all_signs(1, 2, 3)
    ),
    "long clauses": lambda m, random: _random_clauses(m // 3, 2, m // 3, random),
    "chains of implications": lambda m, random: _implication_chain(m // 4 + 1, random),
    "one frequent variable": lambda m, random: [[1, -v] for v in range(2, m // 4 + 3)] + [[-1]],
}
