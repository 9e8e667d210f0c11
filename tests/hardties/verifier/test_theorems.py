import shlex
from dataclasses import replace

import pytest

from hardties.readers.reading import parse
from hardties.verifier import theorems
from hardties.verifier.report import Tally
from hardties.verifier.theorems import THEOREMS
from oracles.answer import Answer
from oracles.solve import solve
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.tie_breaking import favouring
from smti.instance import Instance
from tests.brute import stable_matchings

COUPLE = Instance({"m": ["w"]}, {"w": ["m"]})


def tried(name):
    theorem = THEOREMS[name]
    return (theorem.check(instance, seed=0, time_limit=60) for instance in theorem.examples(0))


@pytest.mark.parametrize("name", THEOREMS)
def test_each_holds_on_its_examples(name):
    row = sum(tried(name), Tally(name))
    assert row.status == "verified"
    assert row.yes == row.cases == 120 < row.solutions


@pytest.mark.parametrize("name", [name for name in THEOREMS if name != "partial-orders"])
def test_the_examples_are_varied(name):
    examples = list(THEOREMS[name].examples(0))
    sizes = [set(map(len, stable_matchings(i.men, i.women, i.capacities))) for i in examples]
    assert sum(len(found) >= 2 for found in sizes) >= 45
    assert sum(len(found) >= 3 for found in sizes) >= 12
    assert any(max(found) == 2 * min(found) > 0 for found in sizes)
    assert sum(bool(instance.capacities) for instance in examples) >= 25
    assert examples == list(THEOREMS[name].examples(0)) != list(THEOREMS[name].examples(1))


def one_pair_short(problem, **options):
    answer = solve(problem, **options)
    if problem.goal == "min":
        return replace(answer, solution=frozenset(sorted(answer.solution)[1:]))
    return answer


def nobody_listed(strict, *_):
    return Instance(dict.fromkeys(strict.men, ()), dict.fromkeys(strict.women, ()))


def partners_first_and_always(instance, matching):
    """Stable for a wrong reason: the partner is moved past better people."""
    strict = favouring(instance, matching)
    men = {m: sorted(ties, key=lambda t: (m, *t) not in matching) for m, ties in strict.men.items()}
    return Instance(men, strict.women, strict.capacities)


@pytest.mark.parametrize(
    ("name", "part", "fault", "reason"),
    [
        ("factor-two", "solve", one_pair_short, "stable matchings have sizes"),
        ("factor-two", "solve", lambda *_, **__: Answer("no"), "finds no stable matching"),
        ("factor-two", "gale_shapley", lambda *_: frozenset(), "blocking pair"),
        ("factor-two", "kiraly", gale_shapley, "Király's algorithm gives"),
        ("one-list", "_with_list", nobody_listed, "changes the size from"),
        ("tie-breaking", "break_ties", lambda instance, _: instance, "not the old ones"),
        ("tie-breaking", "break_ties", partners_first_and_always, "not the old ones"),
        ("tie-breaking", "break_ties", lambda instance, _: favouring(instance, ()), "blocking"),
        ("interpolation", "interpolate", lambda _, first, *__: first, "pairs instead of"),
        (
            "interpolation",
            "interpolate",
            lambda _, a, b, size: frozenset(sorted(max(a, b, key=len))[:size]),
            "blocking pair",
        ),
    ],
)
def test_each_can_fail(monkeypatch, name, part, fault, reason):
    monkeypatch.setattr(theorems, part, fault)
    found = (row for row in tried(name) if row.refuted and reason in row.counterexample.reason)
    row = next(found)
    assert (row.status, row.yes) == ("refuted", 0)
    again = THEOREMS[name].check(parse(row.counterexample.input), seed=row.counterexample.seed)
    assert again == row


def test_a_refuted_row_writes_the_file_that_it_names(monkeypatch, run):
    monkeypatch.setattr(theorems, "interpolate", lambda _, first, *__: first)
    found = run("verify", "interpolation", "--json").json["counterexample"]
    again = run(*shlex.split(found["replay"])[1:], "--json")
    assert (again.code, again.json["counterexample"]["reason"]) == (1, found["reason"])


@pytest.mark.parametrize("name", THEOREMS)
def test_a_time_out_is_undecided(name):
    assert (
        THEOREMS[name].check(THEOREMS[name].domain.adopted(COUPLE), time_limit=0).status
        == "undecided"
    )


@pytest.mark.parametrize("name", ["factor-two", "interpolation"])
def test_an_unproved_optimum_is_undecided(monkeypatch, name):
    best_so_far = Answer("unknown", 1, frozenset({("m", "w")}))
    monkeypatch.setattr(theorems, "solve", lambda *_, **__: best_so_far)
    assert THEOREMS[name].check(COUPLE).status == "undecided"
