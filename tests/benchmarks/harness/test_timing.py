from benchmarks.harness import timing
from benchmarks.harness.instances import from_request
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.timing import Run


def test_native_code_is_stopped_at_the_limit():
    """Clause learning needs ages for the pigeonholes of Lemma 2.1."""
    (instance,) = from_request("lift", "pigeons", size=60, ask="no")
    assert timing.run_solvers(["cadical"], instance.load()[0], 0.2) == {
        "cadical": Run("timed out", 0.2)
    }


def test_a_crash_is_a_fault_and_not_a_time_out():
    (instance,) = from_request("lift", "small", size=4)
    runs = timing.run_solvers(["absent"], instance.load()[0], 5)
    assert "No module named" in InstanceResult("small", 19, True, runs).faults()[0]
