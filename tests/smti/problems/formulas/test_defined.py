"""A defined problem about formulas agrees with plain Python, and works wherever a problem does."""

import re
import shlex
from pathlib import Path

import pytest

import hardties
from hardties import SatisfiabilityProblem
from hardties.definitions import DefinedFormulaProblem, count, exists
from smti.problems.formulas.enumeration import formulas
from tests.solutions import by_encoding, by_flaw, subsets

SMALL = [*formulas(2), (0, []), (3, [[1, 2, 3], [-1, -1, 2], [3, -3], [-2]])]


class Satisfiable(DefinedFormulaProblem):
    def flaws(self, formula, true):
        for x in formula.variables:
            if (x in true) == (formula.negation(x) in true):
                yield f"variable {x} needs exactly one value"
        for i in formula.clauses:
            if not exists(formula.literal(i, j) in true for j in formula.places(i)):
                yield f"clause {i} is false"


class ExactlyOnce(DefinedFormulaProblem):
    """Have K clauses exactly one of the chosen literals? No two of those may be opposite."""

    takes_k = True

    def flaws(self, formula, true):
        for x in formula.literals:
            if x in true and formula.negation(x) in true:
                yield f"both {x} and {formula.negation(x)} are chosen"

        def true_places(i):
            return count(j for j in formula.places(i) if formula.is_true(i, j, true))

        if count(i for i in formula.clauses if true_places(i) == 1) < formula.k:
            yield "too few clauses"


def test_it_has_the_solutions_of_the_hand_written_problem():
    for data in SMALL:
        problem, sat = Satisfiable(*data), SatisfiabilityProblem(*data)
        expected = {true for true in subsets(problem.parts()) if sat.flaw(true) is None}
        assert by_flaw(problem) == by_encoding(problem) == expected


@pytest.mark.parametrize("k", range(3))
def test_a_count_of_counts(k):
    for variables, clauses in SMALL:
        problem = ExactlyOnce(variables, clauses, k)
        expected = {
            true
            for true in subsets(problem.parts())
            if not any(-x in true for x in true)
            and sum(sum(x in true for x in clause) == 1 for clause in clauses) >= k
        }
        assert by_flaw(problem) == by_encoding(problem) == expected


def test_a_flaw_names_real_literals_and_clauses():
    assert Satisfiable(1, [[1], [-1]]).flaw(frozenset({1})) == "clause 2 is false"
    assert ExactlyOnce(2, []).flaw(frozenset({2, -2})) == "both 2 and -2 are chosen"


def test_a_bad_formula_or_k_is_refused():
    for arguments, error in ((1, [[2]]), "2 is not a literal"), ((1, [], -1), "K"):
        with pytest.raises(hardties.InputError, match=error):
            ExactlyOnce(*arguments)


REDUCTION = """
from hardties.definitions import *

def share(formula, one, other):
    return exists(
        formula.literal(one, i) == formula.literal(other, j)
        for i in formula.places(one)
        for j in formula.places(other)
    )

class DisjointClauses(DefinedFormulaProblem):
    takes_k = True

    def parts_of(self, formula):
        return formula.clauses

    def flaws(self, formula, chosen):
        if count(i for i in formula.clauses if i in chosen) < formula.k:
            yield "too few clauses"
        for a in formula.clauses:
            for b in formula.clauses:
                if a in chosen and b in chosen and formula.earlier(a, b) and share(formula, a, b):
                    yield f"clauses {a} and {b} share a literal"

class Overlaps(DefinedReduction):
    name, accepts, produces = "overlaps", (DisjointClauses,), "independent-set"

    def define(self, source):
        table = GraphTable()
        v = table.family("v", source.clauses)
        for a in source.clauses:
            for b in source.clauses:
                if source.earlier(a, b) and share(source, a, b):
                    table.edge(v[a], v[b])
        return Definition(
            table.question("independent-set", source.k),
            lambda chosen: (v[i] for i in source.clauses if i in chosen),
            lambda chosen: (i for i in source.clauses if v[i] in chosen),
        )
"""


def test_the_commands_take_a_formula_with_a_k(run):
    Path("mine.py").write_text(REDUCTION)
    Path("formula.cnf").write_text("p cnf 2 3\n1 -2 0\n1 0\n2 0\n")
    Path("chosen").write_text("v2\nv3\n")
    assert run("prove", "mine.py", "--json").json["status"] == "proved"
    report = run("verify", "mine.py", "formula.cnf", "--json").json
    assert (report["status"], report["yes"], report["no"]) == ("verified", 3, 2)
    assert "needs a K" in run("reduce", "mine.py", "formula.cnf").err
    assert run("map-back", "mine.py", "formula.cnf", "chosen", "-k", 2).out.split() == ["2", "3"]
    assert "too few clauses" in run("explain", "mine.py", "formula.cnf", "-k", 2).out


def test_a_counterexample_is_saved_and_replayed(run):
    Path("slip.py").write_text(REDUCTION.replace("share(source, a, b)", "share(source, a, a)"))
    for command in "verify", "prove":
        refuted = run(command, "slip.py")
        _, *replay = shlex.split(re.search("Replay: (.*)", refuted.out)[1])
        assert refuted.code == run(*replay).code == 1 and "-k" in replay
