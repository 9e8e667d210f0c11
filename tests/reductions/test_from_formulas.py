"""The reductions from formulas to independent sets and to short lists, with no oracle."""

from collections import Counter
from itertools import chain, combinations

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pysat.solvers import Solver

import hardties
from benchmarks import short_lists
from hardties import InputError, SatisfiabilityProblem
from smti.problems.formulas.two_two import TwoTwoSatProblem
from tests.reductions.truth import assignments, models, stable_matchings, subsets

AWKWARD = {
    "nothing": (0, []),
    "only unused variables": (2, []),
    "an unused variable between others": (3, [[1, -3]]),
    "unit": (1, [[-1]]),
    "contradicting units": (1, [[1], [-1]]),
    "empty": (1, [[1], []]),
    "empty without variables": (0, [[]]),
    "repeated literal": (2, [[1, 1, 1, 1], [-1, 2, 2]]),
    "repeated clause": (2, [[1, -2]] * 4),
    "always true": (2, [[1, -1], [2, -1, -2, 1]]),
    "long": (7, [[1, -2, 3, -4, 5, -6, 7]]),
    "long and false": (4, [[1, 2, 3, 4], [-1], [-2], [-3], [-4]]),
    "three literals but the wrong counts": (3, [[1, 2, 3], [-1, -2, -3]]),
}
TWO_TWO = [
    [[1, 2, 3], [-1, -2, -3], [1, -2, 3], [-1, 2, -3]],
    [[1, 1, 2], [-1, -1, 3], [2, -2, 3], [-2, -3, -3]],
    [[1, 2, 2], [1, -2, -2], [-1, 3, 3], [-1, -3, -3]],
]


def formulas(longest, most):
    literals = st.sampled_from([1, -1, 2, -2, 3, -3, 4, -4])
    clauses = st.lists(st.lists(literals, max_size=longest), max_size=most)
    return st.builds(SatisfiabilityProblem, st.just(4), clauses)


def keeps_every_assignment(formula):
    """The target's models, cut down to the old variables, are exactly those of the source."""
    reduced, wanted = hardties.reduce("two-two-sat", formula), models(formula)
    target = reduced.target
    assert target.dimensions == reduced.steps[0].reduction.size(formula)
    assert all(len(set(map(abs, clause))) == len(clause) == 3 for clause in target.clauses)
    assert Counter(chain(*target.clauses)) == {
        sign * x: 2 for x in range(1, target.variables + 1) for sign in (1, -1)
    }
    with Solver(bootstrap_with=target.clauses) as solver:
        for true in assignments(formula.variables):
            assert solver.solve(list(true)) == (true in wanted)
            if true in wanted:
                assert reduced.backward(solver.get_model() or []) == true
                image = reduced.forward(true)
                assert all(image.intersection(clause) for clause in target.clauses)


@pytest.mark.parametrize("name", AWKWARD)
def test_two_two_sat_on_awkward_clauses(name):
    keeps_every_assignment(SatisfiabilityProblem(*AWKWARD[name]))


@settings(max_examples=40)
@given(formulas(longest=6, most=7))
def test_two_two_sat(formula):
    keeps_every_assignment(formula)


@pytest.mark.parametrize("clauses", TWO_TWO)
def test_a_two_two_formula_stays(clauses):
    formula = SatisfiabilityProblem(3, clauses)
    assert hardties.reduce("two-two-sat", formula).target.clauses == formula.clauses


def test_another_formula_is_no_two_two_problem():
    with pytest.raises(InputError, match="length of clause 1 is 2"):
        TwoTwoSatProblem(2, [[1, 2]])


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("clauses", TWO_TWO)
def test_the_complete_stable_matchings_of_short_lists_give_exactly_the_models(clauses, seed):
    formula = SatisfiabilityProblem(3, clauses)
    reduced = hardties.reduce("max-short-lists", formula, seed=seed)
    lists = reduced.target.instance
    matchings = stable_matchings(lists, complete=True)
    assert set(map(reduced.backward, matchings)) == models(formula)
    assert set(map(reduced.forward, models(formula))) <= matchings
    assert max(sum(map(len, ties)) for _, _, ties in lists.people()) == 3


def test_an_awkward_dimacs_file_goes_to_short_lists_and_back(run, tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 6 5\n-1 0\n1 1 -2 0\n3 -3 0\n1 2 3 4 5 0\n-3 0\n")
    assert run("reduce", "max-short-lists", "f.cnf", "-o", "lists.txt").code == 0
    (tmp_path / "matching.txt").write_text(run("solve", "lists.txt", "--goal", "complete").out)
    words = run("map-back", "max-short-lists", "f.cnf", "matching.txt").out.split()
    assert {"-1", "-2", "-3"} < set(words)
    assert {"4", "5"} & set(words)


def test_the_benchmark_brings_an_assignment_back(capsys):
    assert short_lists.round_trip(next(short_lists.satisfiable_formulas(4, 6)), time_limit=60)
    assert "6 clauses are satisfied" in capsys.readouterr().out


@settings(max_examples=60)
@given(formulas(longest=3, most=3))
@example(SatisfiabilityProblem(2, [[1, 1, -1], [-1, 2], [-2, -2]]))
@example(SatisfiabilityProblem(2, [[1, 2], [1, -2], [-1, 2], [-1, -2]]))
def test_sat_to_independent_set(formula):
    reduced, wanted = hardties.reduce("sat-to-independent-set", formula), models(formula)
    graph, k = reduced.target.graph, reduced.target.k
    independent = {
        s
        for s in subsets(graph)
        if len(s) >= k and not any(graph.has_edge(*pair) for pair in combinations(s, 2))
    }
    assert bool(independent) == bool(wanted)
    assert set(map(reduced.backward, independent)) <= wanted
    assert set(map(reduced.forward, wanted)) <= independent
    assert reduced.target.dimensions == reduced.steps[0].reduction.size(formula)
