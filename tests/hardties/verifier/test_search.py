"""Faults that no input of four vertices shows, and reductions that are none."""

import shlex
import subprocess
import sys
from dataclasses import replace
from itertools import count
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties import Construction, Instance, Order, Reduction
from hardties.loading import as_route
from hardties.processes import forked
from hardties.verifier import growth
from hardties.verifier.questions import near_threshold
from reductions.max_smti import MaxSmti
from smti.problems.catalogue import KINDS
from smti.support.chance import Chance

WRONG = Path(__file__).parent / "wrong"
RIGHT = Path(__file__).parents[3] / "examples" / "my_reduction.py"
needs_fork = pytest.mark.skipif(not forked.AVAILABLE, reason="growth is measured in a forked child")


@pytest.fixture(autouse=True)
def no_built_in_range(monkeypatch):
    """So that only the search or the growth can find the fault."""
    monkeypatch.setattr("hardties.verifier.verification.built_in_cases", lambda *_: [])


@pytest.mark.parametrize(("name", "graph", "k"), [("k_zero", "p2", 0), ("k_large", "p3", 2)])
def test_a_given_input_is_tried_from_zero_to_one_past_the_top(name, graph, k):
    assert hardties.verify(WRONG / f"{name}.py", graph).counterexample.k == k
    assert hardties.run_campaign(WRONG / f"{name}.py", up_to=3).status == "refuted"


def test_a_campaign_that_never_ran_a_map_is_undecided():
    report = hardties.run_campaign(WRONG / "no_maps.py", up_to=4)
    assert (report.status, report.yes) == ("undecided", 0) and report.no


def test_a_backward_map_cannot_lean_on_the_forward_map():
    assert hardties.verify(WRONG / "replays.py", "p2", 1).counterexample.check == "backward"


def test_a_build_that_differs_from_call_to_call():
    calls = count()

    class Restless(MaxSmti):
        def build(self, source, order):
            return super().build(source, Order(next(calls)))

    assert hardties.verify(Restless, "k4", 3).counterexample.check == "function"


def test_the_search_finds_a_fault_that_needs_eleven_edges_and_it_replays(run, monkeypatch):
    monkeypatch.setattr("hardties.verifier.shrink._CPU_SECONDS", 0.3)
    options = "--trials", 16, "--no-growth", "--workers", 1
    found = run("verify", WRONG / "one_digit.py", *options, "--json").json["counterexample"]
    assert hardties.parse(found["input"], "edges").number_of_edges() >= 11
    monkeypatch.setattr("hardties.verifier.shrink._CPU_SECONDS", 0)
    assert run(*shlex.split(found["replay"])[1:]).code == 1


def test_the_search_finds_names_that_collide_when_glued(monkeypatch):
    class Glues(Reduction):
        name, accepts = "glues", ("vertex-cover",)

        def build(self, source, order):
            edge = {f"{u}{v}": (u, v) for u, v in source.edges}
            graph = nx.empty_graph(list(source.graph))
            graph.add_edges_from(edge.values())
            return Construction(replace(source, graph=graph), set, set)

    monkeypatch.setattr("hardties.verifier.shrink._CPU_SECONDS", 0)
    assert hardties.verify(Glues, growth=False).status == "refuted"


def test_the_search_finds_a_cache_that_confuses_two_inputs(monkeypatch):
    known = {}

    class Remembers(Reduction):
        name, accepts = "remembers", ("vertex-cover",)

        def build(self, source, order):
            graph = known.setdefault(tuple(source.graph.degree), source.graph)
            return Construction(replace(source, graph=graph), set, set)

    monkeypatch.setattr("hardties.verifier.shrink._CPU_SECONDS", 0)
    assert hardties.verify(Remembers, trials=8, growth=False).status == "refuted"


def test_the_search_is_seeded_and_says_how_far_it_went():
    first, again = (hardties.verify(RIGHT, trials=3, growth=False) for _ in range(2))
    assert first == again and first.status == "verified"
    assert first.rows[0].drawn == 3 and first.rows[0].largest["vertices"] >= 12
    assert "3 drawn inputs of up to" in first.covered


def test_drawing_leaves_no_files(tmp_path):
    code = "from smti.problems.graphs.domain import GRAPHS; print(len(GRAPHS.drawn(20, 0)))"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
    assert int(done.stdout) >= 20 and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "kind", {kind.domain: kind for kind in KINDS.values()}.values(), ids=lambda k: k.name
)
def test_every_domain_draws_and_grows_inputs_that_its_problems_take(kind):
    domain = kind.domain
    sizes = [next(kind.questions(data)).dimensions for data in domain.drawn(16, 0)]
    assert max(size.women for size in sizes) >= 12
    for shape in domain.growing_shapes():
        small, large = (sum(kind.middle(domain.grown(shape, n)).dimensions) for n in (12, 96))
        assert large > 2 * small, shape


def test_k_is_aimed_at_the_threshold():
    questions = list(KINDS["vertex-cover"].questions(nx.cycle_graph(15)))
    for seed in range(3):
        assert [question.k for question in near_threshold(questions, Chance(seed))[:2]] == [7, 8]


def _growth(reduction, shape="paths", max_scale=100):
    route = as_route(reduction, {})
    return (
        growth.GrowthMeasurement(route, route.entries[0], shape, max_scale).run(None).tally.growth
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


@needs_fork
def test_a_child_is_ended_at_its_cap():
    def work():
        yield "started"
        forked.die_after(0.05)
        while True:
            pass

    assert list(forked.run_in_child(work, max_silence=60)) == ["started"]
