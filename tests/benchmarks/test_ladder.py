from benchmarks import ladder
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.timing import Run

TIMED_OUT = Run("timed out", 10)


def test_the_ladder_counts_what_each_solver_solved_on_each_rung():
    quick = Run("solved", 0.5, True)
    text = ladder.report(
        [
            InstanceResult("rung1-a", 5, True, {"highs": quick, "cadical": quick}),
            InstanceResult("rung1-b", 6, True, {"highs": quick, "cadical": TIMED_OUT}),
            InstanceResult("rung2-a", 7, True, {"highs": TIMED_OUT, "cadical": TIMED_OUT}),
        ],
        ["highs", "cadical"],
    )
    assert "| rung1 | 2 | 2 | 1 |\n| rung2 | 1 | 0 | 0 |\n| all | 3 | 2 | 1 |" in text
    assert "| rung1-b | 6 | 0.5 | > 10 |" in text
