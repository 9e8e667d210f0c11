import pytest

from benchmarks import hardness
from benchmarks.harness import timing
from benchmarks.harness.timing import Run
from smti.errors import InputError

TIMED_OUT = Run("timed out", 10)


@pytest.fixture
def men_run(monkeypatch):
    """The men of each instance that was run. Only HiGHS solves any, and only up to 10 men."""
    men = []

    def run(names, problem, *_):
        men.extend([problem.dimensions.men] * ("highs" in names))
        easy = problem.dimensions.men <= 10
        return {n: Run("solved", 2, False) if easy and n == "highs" else TIMED_OUT for n in names}

    monkeypatch.setattr(timing, "run_solvers", run)
    return men


def test_screening_leaves_a_solved_request_and_resumes(tmp_path, men_run):
    words = f"--sizes 10 12 --ask no --count 2 --solvers highs cadical -o {tmp_path}".split()
    hardness.main([*words, "--screen"])
    assert men_run == [10, 12, 12]
    text = (tmp_path / "table.md").read_text()
    assert "| expander size=10 ask=no | 10 | 0 of 1 | 2 | > 10 |" in text
    assert "| expander size=12 ask=no | 12 | 2 of 2 | > 10, > 10 | > 10, > 10 |" in text

    with pytest.raises(InputError, match="--resume"):
        hardness.main(words)
    hardness.main([*words, "--resume"])
    assert men_run == [10, 12, 12, 10]
