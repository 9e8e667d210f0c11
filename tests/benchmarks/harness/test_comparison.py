from benchmarks.harness.comparison import comparison
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.timing import Run

TIMED_OUT = Run("timed out", 10)


def solved(seconds, answer=False):
    return Run("solved", seconds, answer)


def test_time_outs_make_bounds_of_ratios_and_totals():
    text = comparison(
        [
            InstanceResult(
                "a", 1, False, {"cpsat": solved(8), "cadical": solved(4), "hardties": solved(2)}
            ),
            InstanceResult(
                "b", 2, False, {"cpsat": TIMED_OUT, "cadical": TIMED_OUT, "hardties": solved(1.25)}
            ),
            InstanceResult(
                "c", 3, False, {"cpsat": TIMED_OUT, "cadical": TIMED_OUT, "hardties": TIMED_OUT}
            ),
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
        return comparison([InstanceResult("a", 1, False, runs)])

    assert "| > 10 | not run | 2 | unknown |" in row(TIMED_OUT)
    assert "| 8 | not run | 2 | < 4 |" in row(solved(8))
