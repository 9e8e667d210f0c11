import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings

import hardties
from benchmarks.differential.__main__ import main
from benchmarks.differential.comparing import fault
from benchmarks.differential.definition import PlainInstance, flaw
from benchmarks.differential.families import FAMILY_WEIGHTS, MEN, draw, perturb
from benchmarks.differential.reference import Reference
from hardties import Answer
from tests import brute

TWO_SIZES = PlainInstance({"a": [["x"]], "b": [["x"], ["y"]]}, {"x": [["a", "b"]], "y": [["b"]]})
LARGE, SMALL = {("a", "x"), ("b", "y")}, {("b", "x")}


@pytest.mark.parametrize(
    "options",
    [
        "--questions 50 --families random --first 2",
        "--questions 30 --families hospitals --first 2",
        "--questions 30 --families cover-to-max max-smti",
        # The largest matching has 19 pairs here, and one of 18 is easily taken for it.
        "--questions 1 --families lopsided --goals max --first 3",
    ],
)
def test_a_seeded_handful_agrees(options, tmp_path, capsys):
    assert main([*options.split(), "--time-limit", "30", "-o", str(tmp_path)]) == 0
    assert " 0 disagreements" in capsys.readouterr().out


def test_the_command_runs_on_several_workers(tmp_path):
    options = "--questions 1 --families lopsided --goals any --workers 2 -o"
    command = [sys.executable, "-m", "benchmarks.differential", *options.split(), tmp_path]
    ran = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, timeout=100)
    assert b"1 questions decided by both, 0 disagreements" in ran.stdout


def test_a_disagreement_is_saved_for_replay(tmp_path, monkeypatch, capsys):
    solve = hardties.solve
    monkeypatch.setattr(
        hardties, "solve", lambda *lists, **asked: replace(solve(*lists, **asked), status="no")
    )
    options = "--questions 1 --goals any --families hospitals -o"
    assert main([*options.split(), str(tmp_path)]) == 1
    assert "the reference says yes" in capsys.readouterr().out
    (saved,) = tmp_path.iterdir()
    assert list(hardties.read(saved).men) == list(json.loads(saved.read_text())["men"])


@pytest.mark.parametrize("family", FAMILY_WEIGHTS)
def test_each_family_gives_an_instance_of_the_stated_size(family):
    lists = draw(family, list(FAMILY_WEIGHTS), random := Random(0))
    whole = hardties.Instance(lists.men, lists.women, lists.capacities)
    for _ in range(3):  # An entry may be moved to where it was.
        perturb(lists, random)
    assert len(whole.men) in MEN
    assert hardties.Instance(lists.men, lists.women, lists.capacities) != whole


@settings(max_examples=15)
@given(brute.lists())
def test_the_reference_agrees_with_brute_force(given_lists):
    for capacities in {"w0": 2}, {}:
        lists = PlainInstance(*given_lists, capacities)
        stable = brute.stable_matchings(*given_lists, capacities)
        for matching in brute.matchings(lists.men, capacities):
            assert (flaw(lists, {}, matching) is None) == (frozenset(matching) in stable)
        for size in range(5):
            wanted = size in map(len, stable)
            assert Reference(lists, 10).says_yes({"goal": "size", "size": size}) == wanted
    costs = [brute.costs(*given_lists, matching, "dense") for matching in stable]
    optima = {
        "egalitarian": min(map(sum, costs)),
        "regret": min(max(each, default=0) for each in costs),
        "sex-equal": min(abs(sum(each[::2]) - sum(each[1::2])) for each in costs),
    }
    for goal, best in optima.items():
        assert Reference(lists, 10).optimum({"goal": goal, "rank": "dense"}) == best


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (Answer("optimal", 2, LARGE, 2), ""),
        (Answer("unknown", 1, SMALL, 2), ""),
        (Answer("optimal", 1, SMALL, 1), "the reference says 2"),
        (Answer("unknown", 1, SMALL, 1), "the reference says 2"),
        (Answer("optimal", 2, SMALL, 2), "has the value 1"),
        (Answer("optimal", 2, None, 2), "without a matching"),
        (Answer("unknown", 1, {("a", "x")}, 2), "b and y block"),
        (Answer("optimal", 2, {("a", "x"), ("b", "x")}, 2), "too many partners"),
        (Answer("optimal", 2, {("a", "y"), ("b", "x")}, 2), "not an acceptable pair"),
    ],
)
def test_each_sort_of_wrong_answer_is_noticed(answer, reason):
    found = fault(TWO_SIZES, {"goal": "max"}, 2, answer)
    assert reason in found
    assert bool(found) == bool(reason)
