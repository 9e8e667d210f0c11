import pytest

from benchmarks import markets
from benchmarks.baselines import BestSoFar
from benchmarks.harness import our_solver
from benchmarks.harness.running import run_and_exit

SMALL = ["--residents", "90", "--at-limit", "-o"]


def test_both_reach_the_same_optimum_on_small_markets(tmp_path):
    assert not any(result.faults() for result in markets.main([*SMALL, str(tmp_path)]))
    rows = [line.split(" | ") for line in (tmp_path / "table.md").read_text().splitlines()[2:6]]
    assert [len({row[1], row[2], row[4], row[5]}) for row in rows] == [1] * 4


def test_a_bound_below_the_other_matching_fails_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(our_solver, "best_within", lambda *_: BestSoFar(None, 1))
    with pytest.raises(SystemExit, match="beats its bound 1"):
        run_and_exit(lambda: markets.main(["--shapes", "grades-15", *SMALL, str(tmp_path)]))
