"""What is called proved, refuted and unproved."""

from pathlib import Path

import pytest

import hardties
from hardties.prover import verdict
from reductions.tied_min import TiedMin
from tests.second_solver import answers_of_z3

EXAMPLE = (Path(__file__).parents[3] / "examples" / "last_resort.py").read_text()


def edited(folder, *changes):
    text = EXAMPLE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    path = folder / "edited.py"
    path.write_text(text.replace("Table, count", "Table, any_order, count, exists, numbers, tie"))
    return path


def test_the_claims_of_a_proof_are_written_for_other_solvers(tmp_path):
    (row,) = hardties.prove("stable-pair", emit=tmp_path).rows
    assert (row.status, row.open, row.caveats) == ("proved", (), ())
    answers = answers_of_z3(tmp_path / "stable-pair")
    assert answers == {"unsat": row.claims}


@pytest.mark.proofs
@pytest.mark.parametrize(
    ("change", "claim", "check"),
    [
        (("for w in P[m]", "for w in P.head(m)"), "backward map: a man is unmatched", "answer"),
        (("P.copied(m), r[m]", "r[m], P.copied(m)"), "forward map: a man and r block", "answer"),
        (("2 * count(P)", "2 * count(P) - 1"), "K is negative", "exception"),
        (("2 * count(P)", "2 * count(P) + 1"), "less than K", "answer"),
        (("men[a[m]] = r[m]", "men[a[m]] = []"), "r lists a, and is not listed", "exception"),
        (("Q.copied(w)", "any_order(Q[w])"), "block", None),
        (("    requires = (Restriction.EQUAL_SIDES,)\n", ""), "a woman is unmatched", None),
        (("    requires", "    ensures = (Restriction.TIES_OF_TWO,)\n    requires"), "", None),
    ],
)
def test_a_wrong_definition_is_refuted_by_a_real_input(tmp_path, change, claim, check):
    (row,) = hardties.prove(edited(tmp_path, change)).rows
    assert row.status == "refuted" and any(claim in words for words in row.open)
    assert check is None or row.counterexample.check in (check, "forward", "backward")


def test_the_counterexample_comes_from_the_solvers_model(tmp_path, monkeypatch):
    monkeypatch.setattr(verdict, "small_questions", lambda *_: [])
    swapped = "P.copied(m), r[m]", "r[m], P.copied(m)"
    assert hardties.prove(edited(tmp_path, swapped)).status == "refuted"


@pytest.mark.proofs
def test_a_fault_on_large_inputs_only_is_not_proved(tmp_path):
    late = "2 * count(P)", "2 * count(P) + 1 if count(P) > 1000 else 2 * count(P)"
    (row,) = hardties.prove(edited(tmp_path, late)).rows
    assert row.status == "unproved" and "less than K" in row.open[0]


def test_a_family_that_grows_with_k_is_not_proved(tmp_path):
    loners = "for x in men.family('x', numbers(source.k)):\n            men[x] = []\n        "
    changes = [
        ('accepts = ("complete",)', 'accepts = ("max",)'),
        ("    requires = (Restriction.EQUAL_SIDES,)\n", ""),
        ("for w in Q:", loners + "for w in Q:"),
    ]
    (row,) = hardties.prove(edited(tmp_path, *changes)).rows
    assert row.status != "proved" and any("grows with K" in words for words in row.open)


@pytest.mark.parametrize(
    "obstacle", ["count(source.men) >= 0", "exists(True for m in source.men) or True"]
)
def test_a_contradictory_precondition_proves_nothing(tmp_path, obstacle):
    method = f"    def obstacles(self, source):\n        if {obstacle}:\n            yield 'no'\n\n"
    (row,) = hardties.prove(edited(tmp_path, ("    def define", method + "    def define"))).rows
    assert row.status == "unproved" and "may be contradictory" in row.reason


@pytest.mark.parametrize("method", ["build", "size", "promises", "obstacle", "refusal"])
def test_a_class_that_overrides_what_runs_is_unproved(method):
    def passing_on(self, *arguments):
        return getattr(TiedMin, method)(self, *arguments)

    report = hardties.prove(type("Changed", (TiedMin,), {method: passing_on}))
    assert report.status == "unproved" and f"overrides {method}" in report.rows[0].reason


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("for w in Q:", "for w in list(Q):"), "fits in no list"),
        (("(m, w) in matching", "(w, m) in matching"), "which no solution can have"),
        (('produces = "max"', 'produces = "min"'), "not what it produces"),
        (("P, Q =", "P, R ="), "NameError"),
        (('accepts = ("complete",)', 'accepts = ("edge-domination",)'), "no definition in first"),
    ],
)
def test_a_definition_that_cannot_be_read_is_unproved_with_the_cause(tmp_path, change, words):
    (row,) = hardties.prove(edited(tmp_path, change)).rows
    assert row.status == "unproved" and words in row.reason


def test_exit_codes_and_json(run, tmp_path):
    proved = run("prove", "tied-min", "--json")
    assert (proved.code, proved.json["status"]) == (0, "proved")
    assert [(row["name"], row["status"]) for row in proved.json["rows"]] == [("tied-min", "proved")]
    undefined = run("prove", "min-to-exact")
    assert undefined.code == 3 and "no definition" in undefined.out

    wrong = run("prove", edited(tmp_path, ("2 * count(P)", "2 * count(P) + 1")))
    assert wrong.code == 1 and "is refuted" in wrong.out
    assert run(*wrong.out.split("Replay: hardties ")[1].splitlines()[0].split()).code == 1


def test_without_a_name_only_definitions_count(run, monkeypatch):
    some = {name: hardties.REDUCTIONS[name] for name in ("min-to-exact", "tied-min")}
    monkeypatch.setattr("hardties.proving.REDUCTIONS", some)
    result = run("prove", "--json", "--workers", 1)
    assert (result.code, result.json["status"]) == (0, "proved")
    assert [row["status"] for row in result.json["rows"]] == ["unproved", "proved"]


def test_emitting_again_replaces_only_our_own_files(tmp_path):
    (tmp_path / "tied-min").mkdir()
    stale, notes = tmp_path / "tied-min/claim-0999.smt2", tmp_path / "tied-min/mine.smt2"
    stale.touch()
    notes.touch()
    hardties.prove("tied-min", emit=tmp_path)
    once = {file.name: file.read_text() for file in notes.parent.iterdir()}
    assert not stale.exists() and notes.exists()
    hardties.prove("tied-min", emit=tmp_path)
    assert {file.name: file.read_text() for file in notes.parent.iterdir()} == once
