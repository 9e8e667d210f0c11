"""The SAT solver, through PySAT's private binding and through its public interface."""

import sys
import threading
from itertools import combinations
from types import SimpleNamespace

import pysolvers
import pytest
from pysat.solvers import Cadical195

from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines import sat
from oracles.engines.sat import Sat


def with_a_new_signature(solver, assumptions):
    raise AssertionError("three arguments cannot get here")


def with_a_new_result(solver, assumptions, is_main_thread):
    """CaDiCaL's own exit codes, in place of 1 and -1."""
    return {1: 10, -1: 20, 0: 0}[pysolvers.cadical195_solve_lim(solver, assumptions, 0)]


# What `import pysolvers` could give in another version. PySAT itself keeps the real module.
BINDINGS = {
    "as it is": pysolvers,
    "removed": None,
    "renamed": SimpleNamespace(),
    "new signature": SimpleNamespace(cadical195_solve_lim=with_a_new_signature),
    "new result": SimpleNamespace(cadical195_solve_lim=with_a_new_result),
}


@pytest.fixture(params=BINDINGS)
def binding(request, monkeypatch):
    monkeypatch.setitem(sys.modules, "pysolvers", BINDINGS[request.param])
    sat._way_to_solve.cache_clear()
    yield request.param
    sat._way_to_solve.cache_clear()


def pigeonhole(holes):
    """The unsatisfiable clauses that put one pigeon more than there are holes."""
    pigeons = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    clashes = [[-a, -b] for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    return pigeons + clashes


def test_models_and_cores(binding):
    with Sat([[1, 2], [-1, 3], [-2, -3]]) as solver:
        assert solver.solve([1]) is True
        assert solver.model(4) == {1, -2, 3, -4}
        assert solver.solve([4, 1, 2]) is False
        assert sorted(solver.core()) == [1, 2]
        solver.add([[3], [-1]])
        assert solver.solve() is False
        assert solver.core() == []


def test_a_search_ends_at_its_conflicts_or_its_deadline_and_can_go_on(binding):
    with Sat(pigeonhole(7)) as solver:
        assert solver.solve(conflicts=10) is None
        assert solver.solve() is False
    with Sat(pigeonhole(7), Deadline(0)) as solver, pytest.raises(OutOfTimeError):
        solver.solve()


def test_the_public_interface_is_a_fallback_and_stays_off_the_main_thread(binding, monkeypatch):
    """On the main thread, PySAT would install its own handler for Ctrl-C."""
    threads = []
    solve_limited = Cadical195.solve_limited

    def recording(self, assumptions):
        threads.append(threading.current_thread())
        return solve_limited(self, assumptions)

    monkeypatch.setattr(Cadical195, "solve_limited", recording)
    with Sat([[1]]) as solver:
        assert solver.solve()
    assert len(threads) == (0 if binding == "as it is" else 1)
    assert threading.main_thread() not in threads
