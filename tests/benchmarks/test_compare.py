from argparse import Namespace
from pathlib import Path

import pytest

from benchmarks import compare, contenders
from benchmarks.cases import requested
from benchmarks.contenders import Run
from benchmarks.race import Result, finish, race
from benchmarks.tables import comparison
from generators.folders.building import Builder
from generators.folders.plan import plan_suite
from hardties.generating import generate
from smti.errors import InputError

ROOT = Path(__file__).parents[2]
LATE = Run("timed out", 10)


def solved(seconds, answer=False):
    return Run("solved", seconds, answer)


@pytest.fixture
def all_time_out(monkeypatch):
    """No process is started. The list holds the contenders of each heat."""
    heats = []

    def run(names, problem, limit, clock="wall"):
        heats.extend([names] if names else [])
        return dict.fromkeys(names, Run("timed out", limit))

    monkeypatch.setattr(contenders, "run", run)
    return heats


def test_everybody_finds_the_answer_of_a_generated_folder(tmp_path):
    generate("min-smti", tmp_path / "in", size=4, ask="optimum")
    (result,) = compare.main([str(tmp_path / "in"), "-o", str(tmp_path), "--side-by-side"])
    assert {name: run.answer for name, run in result.runs.items()} == dict.fromkeys(
        ["cpsat", "compact", "highs", "cadical", "hardties"], 13
    )
    assert "| min-smti-001.txt | 16 | 13 |" in (tmp_path / "table.md").read_text()
    assert "cadical (1 solved)" in (tmp_path / "cactus.svg").read_text()


def test_a_wrong_expected_value_fails_the_run(tmp_path):
    (tmp_path / "a.txt").write_text("0\n1\n1\n1 (1)\n1 (1)\n")
    (tmp_path / "known.tsv").write_text("file\tmax\nsome/a.txt\t2\n")
    words = [
        tmp_path,
        "--goal",
        "max",
        "--expected",
        tmp_path / "known.tsv",
        "--solvers",
        "cadical",
    ]
    with pytest.raises(SystemExit, match=r"a\.txt: the answers differ"):
        finish(lambda: compare.main([*map(str, words), "-o", str(tmp_path / "out")]))


def test_native_code_is_stopped_at_the_limit():
    """Clause learning needs ages for the pigeonholes of Lemma 2.1."""
    (case,) = requested("lift", "pigeons", size=60, ask="no")
    assert contenders.run(["cadical"], case.load()[0], 0.2) == {"cadical": Run("timed out", 0.2)}


def test_a_crash_is_a_fault_and_not_a_time_out():
    (case,) = requested("lift", "small", size=4)
    runs = contenders.run(["absent"], case.load()[0], 5)
    assert "No module named" in Result("small", 19, True, runs).faults()[0]


def test_time_outs_make_bounds_of_ratios_and_totals():
    text = comparison(
        [
            Result(
                "a", 1, False, {"cpsat": solved(8), "cadical": solved(4), "hardties": solved(2)}
            ),
            Result("b", 2, False, {"cpsat": LATE, "cadical": LATE, "hardties": solved(1.25)}),
            Result("c", 3, False, {"cpsat": LATE, "cadical": LATE, "hardties": LATE}),
        ]
    )
    assert "| a | 1 | no | 8 | 4 | 2 | 2 |" in text
    assert "| b | 2 | no | > 10 | > 10 | 1.25 | > 8 |" in text
    assert "| c | 3 | no | > 10 | > 10 | > 10 | unknown |" in text
    assert "| total |  |  | > 28 | > 24 | > 13.2 |  |" in text
    assert "| best baseline | > 4 (2 of 3 instances) | > 4.31 | 2 |" in text


def test_a_baseline_that_did_not_run_gives_no_lower_bound():
    def row(cpsat):
        runs = {"cpsat": cpsat, "highs": Run("not run", 10), "hardties": solved(2)}
        return comparison([Result("a", 1, False, runs)])

    assert "| > 10 | not run | 2 | unknown |" in row(LATE)
    assert "| 8 | not run | 2 | < 4 |" in row(solved(8))


def test_every_solver_runs_on_every_case_once(tmp_path, all_time_out):
    options = Namespace(
        output=tmp_path,
        solvers=["highs", "cadical", "hardties"],
        time_limit=1.0,
        seed=0,
        side_by_side=True,
        cut_off=False,
        resume=False,
    )
    cases = [
        *requested("lift", "small", size=4, ask="no", count=2),
        *requested("lift", "large", size=8, ask="no"),
    ]
    results = race(cases, options)
    assert [list(r.runs) for r in results] == [options.solvers] * 3
    assert all_time_out == [["hardties"], ["highs", "cadical"]] * 3

    with pytest.raises(InputError, match="--resume"):
        race(cases, options)
    options.resume = True
    all_time_out.clear()
    assert race(cases, options) == results
    assert all_time_out == []


def test_the_standard_suite_is_within_the_limits():
    batches = plan_suite(ROOT / "benchmarks" / "suite.json")
    Builder().check_limits(pair for batch in batches for pair in batch.recipe_counts())
    assert {batch.name.split("-")[0] for batch in batches} == {"tier1", "tier2", "tier3", "tier4"}


def test_a_baseline_is_cut_off_once_it_is_beaten(tmp_path, monkeypatch):
    def run(names, problem, limit):
        needs = {"cpsat": 4, "compact": 9, "highs": 2, "cadical": 3, "hardties": 5}
        return {n: solved(needs[n]) if needs[n] < limit else Run("timed out", limit) for n in names}

    monkeypatch.setattr(contenders, "run", run)
    compare.main(["max-smti-no", "--sizes", "4", "--cut-off", "-o", str(tmp_path)])
    assert "| 4 | > 4.04 | 2 | > 2.02 | 5 | 0.4 |" in (tmp_path / "table.md").read_text()
