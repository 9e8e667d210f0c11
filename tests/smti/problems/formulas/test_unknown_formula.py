"""Each word about an unknown formula, run and read as logic, against plain Python."""

import pytest

from smti.logic.evaluation import Compiled
from smti.logic.language import UnknownSet, count
from smti.logic.syntax import BOOL, Symbol
from smti.logic.tracing import DefinitionError, trace_values
from smti.logic.translation import branches
from smti.problems.catalogue import KINDS
from tests.first_order import Structure
from tests.smti.problems.formulas.small import small_formulas

F = KINDS["two-two-sat"].statement.unknown_input
SOLUTION = Symbol("solution", BOOL)
TRUE = {-1, 2, 3}


def occurrences(formula):
    """Each with its literal."""
    return [(i, j, x) for i, c in enumerate(formula.clauses, 1) for j, x in enumerate(c, 1)]


def literals(formula):
    return [sign * x for x in range(1, formula.variables + 1) for sign in (1, -1)]


WORDS = {
    "negation": (
        lambda: ((x, F.negation(x)) for x in F.literals),
        lambda f: [(x, -x) for x in literals(f)],
    ),
    "literal": (lambda: ((i, j, F.literal(i, j)) for i, j in F.occurrences), occurrences),
    "literal by number": (
        lambda: ((i, F.literal(i, 2)) for i in F.clauses if F.has_length(i, 3)),
        lambda f: [(i, c[1]) for i, c in enumerate(f.clauses, 1) if len(c) == 3],
    ),
    "a missing literal is none": (
        lambda: (i for i in F.clauses if F.literal(i, 2) not in F.literals),
        lambda f: [i for i, c in enumerate(f.clauses, 1) if len(c) < 2],
    ),
    "has_length": (
        lambda: ((i, n) for i in F.clauses for n in range(4) if F.has_length(i, n)),
        lambda f: [(i, len(c)) for i, c in enumerate(f.clauses, 1) if len(c) < 4],
    ),
    "places after": (
        lambda: ((i, j, k) for i, j in F.occurrences for k in F.places(i, after=j)),
        lambda f: [
            (i, j, k)
            for i, j, _ in occurrences(f)
            for h, k, _ in occurrences(f)
            if h == i and j < k
        ],
    ),
    "occurrences_of": (
        lambda: ((x, *each) for x in F.literals for each in F.occurrences_of(x)),
        lambda f: [(x, i, j) for x in literals(f) for i, j, y in occurrences(f) if x == y],
    ),
    "outside": (
        lambda: (
            (i, j, *each)
            for i, j in F.occurrences
            for each in F.occurrences_of(F.negation(F.literal(i, j)), outside=i)
        ),
        lambda f: [
            (i, j, h, k)
            for i, j, x in occurrences(f)
            for h, k, y in occurrences(f)
            if x == -y and h != i
        ],
    ),
    "is_first": (
        lambda: (each for each in F.occurrences if F.is_first(*each)),
        lambda f: sorted({x: (i, j) for i, j, x in reversed(occurrences(f))}.values()),
    ),
    "is_picked": (
        lambda: (each for each in F.occurrences if F.is_picked(*each, UnknownSet(SOLUTION))),
        lambda f: [
            (i, next((j for j, x in enumerate(c, 1) if x in TRUE), len(c)))
            for i, c in enumerate(f.clauses, 1)
            if c
        ],
    ),
}


@pytest.mark.parametrize("word", WORDS)
def test_a_word_means_the_same_when_run_and_in_logic(word):
    definition, plainly = WORDS[word]
    block = trace_values(definition)
    run, ways = Compiled(block), branches(block)
    (run_count,) = branches(trace_values(lambda: [count(definition())]))
    run_count = Compiled(run_count.item)
    for formula in small_formulas():
        expected, given = plainly(formula), {SOLUTION: TRUE.__contains__}
        assert run(formula, given) == expected
        assert run_count(formula, given) == len(expected)
        assert sorted(Structure(formula, {"solution": TRUE.__contains__}).yielded(ways)) == sorted(
            expected
        )


@pytest.mark.parametrize(
    ("misuse", "words"),
    [
        (lambda: (F.negation(i) for i in F.clauses), "a clause stands where a literal is needed"),
        (lambda: (F.literal(i, 0) for i in F.clauses), "numbered from 1, so 0 is none"),
        (lambda: (F.literal(x, 1) for x in F.variables), "stands where a clause is needed"),
    ],
)
def test_a_misused_word_is_refused(misuse, words):
    with pytest.raises(DefinitionError, match=words):
        trace_values(misuse)
