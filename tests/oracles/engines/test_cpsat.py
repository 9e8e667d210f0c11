import os

import pytest

from oracles.engines.cpsat import portfolio_parameters


@pytest.mark.parametrize(("cores", "interleaved"), [(1, "true"), (3, "true"), (12, "false")])
def test_cp_sat_takes_only_the_cores_that_the_process_may_use(monkeypatch, cores, interleaved):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(cores)), raising=False)
    words = portfolio_parameters().split()
    assert words == ["num_workers:", str(cores), "interleave_search:", interleaved]
