"""Reductions that are correct, but whose size or time may not be polynomial."""

from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties import Construction, Instance, Reduction
from hardties.loading import as_route
from hardties.processes import forked
from hardties.verifier import growth

WRONG = Path(__file__).parent / "wrong"
needs_fork = pytest.mark.skipif(not forked.AVAILABLE, reason="growth is measured in a forked child")


def _growth(reduction, shape="paths", max_scale=100):
    route = as_route(reduction, {})
    return (
        growth.GrowthMeasurement(route, route.start_kinds[0], shape, max_scale)
        .run(None)
        .tally.growth
    )


def _padded(pairs):
    """A correct reduction whose target has so many more pairs for n vertices."""

    class Padded(Reduction):
        name, accepts = "padded", ("vertex-cover",)

        def build(self, source, order):
            isolated = nx.empty_graph(("new", i) for i in range(pairs(len(source.graph))))
            target = replace(source, graph=nx.compose(source.graph, isolated))
            return Construction(target, set, lambda cover: cover & set(source.graph))

    return Padded


@needs_fork
def test_cubic_growth_is_polynomial():
    measured = _growth(_padded(lambda n: n**3), max_scale=50)
    assert measured.reason is None and 2.7 < measured.size_degree < 3.5


@needs_fork
def test_exponential_size_is_not(monkeypatch):
    monkeypatch.setattr(growth, "_CPU_SECONDS", 0.4)
    assert "shoots up" in _growth(_padded(lambda n: 2**n)).reason


@needs_fork
def test_exponential_time_leaves_it_undecided(monkeypatch):
    monkeypatch.setattr(growth, "_CPU_SECONDS", 0.5)
    monkeypatch.setattr("hardties.verifier.verification.built_in_cases", lambda *_: [])
    report = hardties.verify(WRONG / "solves_it.py", trials=0)
    assert report.status == "undecided" and "growth" in report.summary
    assert report.as_dict()["growth"]["polynomial"] is False


def test_a_slow_first_build_does_not_hide_a_steep_rise(monkeypatch):
    def measured(self, size, before):
        seconds = 0.01 if before is None else 2 ** (size / 3 - 20)
        yield growth._Point(size, "", size, size, seconds, completed=True)

    monkeypatch.setattr(growth.GrowthMeasurement, "_measure", measured)
    points = list(growth.GrowthMeasurement(None, None, "", 640)._series())
    assert "shoots up" in growth._fitted_growth(points, "").reason


@needs_fork
def test_short_times_are_measured_under_the_cap():
    def work():
        yield [growth._timed(lambda: sum(range(1000)))[0] for _ in range(5)]

    (times,) = forked.run_in_child(work, max_silence=60)
    assert min(times) > 1e-6


@needs_fork
def test_a_target_that_never_grows_is_no_reduction():
    class AsksTheOracle(Reduction):
        name, accepts = "asks", ("vertex-cover",)

        def build(self, source, order):
            found = hardties.solve(source).solution
            couple = Instance(
                {"m": ["w"] * (found is not None)}, {"w": ["m"] * (found is not None)}
            )
            target = hardties.StableMatchingProblem(couple, "complete")
            return Construction(target, lambda _: [("m", "w")], lambda _: found)

    assert "solving the source" in _growth(AsksTheOracle).reason
