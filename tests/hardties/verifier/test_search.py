"""Faults that no input of four vertices shows."""

import shlex
import subprocess
import sys
from dataclasses import replace
from itertools import count
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties import Construction, Order, Reduction
from reductions.max_smti import MaxSmti
from smti.problems.catalogue import KINDS

WRONG = Path(__file__).parent / "wrong"
RIGHT = Path(__file__).parents[3] / "examples" / "my_reduction.py"


@pytest.fixture(autouse=True)
def no_built_in_range(monkeypatch):
    """So that only the search can find the fault."""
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
        small, large = (
            sum(kind.middle_question(domain.grown(shape, n)).dimensions) for n in (12, 96)
        )
        assert large > 2 * small, shape
