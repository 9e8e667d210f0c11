from argparse import Namespace

import pytest

from benchmarks.harness import timing
from benchmarks.harness.instances import from_request
from benchmarks.harness.running import Runner
from benchmarks.harness.timing import Run
from smti.errors import InputError


@pytest.fixture
def all_time_out(monkeypatch):
    """No process is started. The list holds the solvers of each group that ran together."""
    groups = []

    def run(names, problem, limit):
        groups.append(names)
        return dict.fromkeys(names, Run("timed out", limit))

    monkeypatch.setattr(timing, "run_solvers", run)
    return groups


def test_every_solver_runs_on_every_instance_once(tmp_path, all_time_out):
    options = Namespace(
        output=tmp_path,
        solvers=["highs", "cadical", "hardties"],
        time_limit=1.0,
        seed=0,
        side_by_side=True,
        cut_off=False,
        resume=False,
    )
    instances = [
        *from_request("lift", "small", size=4, ask="no", count=2),
        *from_request("lift", "large", size=8, ask="no"),
    ]
    results = Runner(options).run_all(instances)
    assert [list(r.runs) for r in results] == [options.solvers] * 3
    assert all_time_out == [["hardties"], ["highs", "cadical"]] * 3

    with pytest.raises(InputError, match="--resume"):
        Runner(options).run_all(instances)
    options.resume = True
    all_time_out.clear()
    assert Runner(options).run_all(instances) == results
    assert all_time_out == []
