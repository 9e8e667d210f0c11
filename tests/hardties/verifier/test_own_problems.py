"""A user's problem gets all that ours get."""

import shlex
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties import Construction, Gap, Reduction
from hardties.readers.catalogue import render
from smti.problems.graphs.vertex_sets import IndependentSetProblem
from tests.hardties.verifier import own_problems
from tests.hardties.verifier.own_problems import Clique, Complement, Independent, Sum

FILE = Path(own_problems.__file__)


class ToOurs(Complement):
    def build(self, source, order):
        target = IndependentSetProblem(nx.complement(source.graph), source.k)
        return Construction(target, set, set)


def largest_clique(graph):
    return max(map(len, nx.find_cliques(graph)))


@pytest.mark.parametrize("seed", range(5))
def test_solving_with_and_without_an_encoding(seed):
    graph = nx.gnp_random_graph(7, 0.5, seed=seed)
    for k, status in (top := largest_clique(graph), "yes"), (top + 1, "no"):
        assert hardties.solve(Clique(graph, k)).status == status
        assert hardties.solve(Independent(nx.complement(graph), k)).status == status


def test_without_an_encoding_a_large_problem_is_unknown_and_never_verified():
    assert hardties.solve(Independent(nx.complete_graph(21), 2)).status == "unknown"
    report = hardties.verify(Complement, nx.empty_graph(21), 2)
    assert report.status == "undecided" and "needs an encode method" in report.summary


def test_a_graph_is_taken_as_it_is_with_every_k():
    report = hardties.assert_verified(FILE, "c5")
    assert (report.yes, report.no) == (3, 4)
    assert len(hardties.reduce(FILE, "c5", 2).target.graph) == 5


def test_a_campaign_resumes_and_keeps_certificates(tmp_path):
    options = {"up_to": 3, "journal": tmp_path / "journal"}
    first, again = (hardties.run_campaign(FILE, **options) for _ in range(2))
    assert first.status == "verified" and first.rows == again.rows
    assert "6 inputs taken from the journal" in again.covered
    assert hardties.verify(ToOurs, "c5", 3, certify=tmp_path).rows[0].certified == 1


def test_it_leads_into_our_routes():
    reduced = hardties.reduce("cover-to-max", "k3", 3, via=[ToOurs])
    assert reduced.route == ("complement", "independent-set-to-vertex-cover", "cover-to-max")
    assert reduced.backward(hardties.solve(reduced.target).solution) == {0, 1, 2}


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("model.at_least(self.k,", "model.at_least(self.k - 1,", "allows"),
        ("model.at_least(self.k,", "model.exactly(self.k,", "forbids"),
    ],
)
def test_a_wrong_encoding_is_refuted_and_replays(run, right, wrong, words):
    Path("mine.py").write_text(FILE.read_text().replace(right, wrong))
    found = run("verify", "mine.py", "--json").json["counterexample"]
    assert found["check"] == "encoding" and words in found["reason"]
    assert (
        run(*shlex.split(found["replay"])[1:], "--json").json["counterexample"]["k"] == found["k"]
    )


def test_solve_does_not_pass_on_a_wrong_encoding():
    class TooStrict(Clique):
        def encode(self, x, model):
            model.clause()

    with pytest.raises(hardties.ReductionError, match="forbids the solution"):
        hardties.solve(TooStrict(nx.path_graph(3), 2))


def test_a_fault_on_other_data_shrinks_and_replays(run):
    drops_a_number = """
class Complement(Reduction):
    name, accepts = "drops", (Sum,)

    def build(self, source, order):
        return Construction(Sum(source.numbers[:3], source.total), set, set)
"""
    Path("mine.py").write_text(FILE.read_text().partition("class Complement")[0] + drops_a_number)
    found = run("verify", "mine.py", "--json").json["counterexample"]
    assert found["input"].startswith("# hardties record 1\nSum(numbers=(1, 1, 1, 1), total=")
    assert run(*shlex.split(found["replay"])[1:]).code == 1


@pytest.mark.parametrize(
    "problem",
    [Sum((1, 2), 3), Sum((), 0), Sum((frozenset({"a\n", 'b"'}), ("é", None, 1.5)), -1)],
)
def test_a_record_reads_back(problem):
    read = hardties.parse("".join(render(problem, "record")))
    assert Sum.input_domain().adopted(read) == problem


def test_nothing_in_a_record_is_run(tmp_path):
    with pytest.raises(hardties.InputError, match="plain values"):
        hardties.parse(f"Sum(numbers=open({str(tmp_path / 'made')!r}, 'w').close())")
    assert not list(tmp_path.iterdir())


def promising(promise):
    return type("Promising", (Complement,), {"promises": lambda self, source: [promise]})


def test_a_promise_is_any_predicate():
    def is_planar(target):
        return nx.is_planar(target.graph)

    assert hardties.verify(promising(is_planar), "c5").status == "verified"
    found = hardties.verify(promising(is_planar), nx.empty_graph(6)).counterexample
    assert found.check == "restriction" and "is planar" in found.reason
    assert len(hardties.parse(found.input, "edges")) == 5


def doubling(no_below):
    class Doubles(Reduction):
        """Two copies of each vertex double the largest clique."""

        name, accepts = "doubles", (Clique,)

        def build(self, source, order):
            graph = nx.lexicographic_product(source.graph, nx.complete_graph(2))
            return Construction(
                replace(source, graph=graph, k=2 * source.k),
                lambda clique: {(v, copy) for v in clique for copy in (0, 1)},
                lambda clique: {v for v, _ in clique},
                gap=Gap.on_maximum(2 * source.k, no_below(source.k)),
            )

    return Doubles


def test_a_gap_on_a_maximum():
    assert hardties.verify(doubling(lambda k: 2 * k - 1), "c5").status == "verified"
    found = hardties.verify(doubling(lambda k: 2 * k - 2), "c5", 3).counterexample
    assert found.check == "gap" and "optimum is at least" in found.reason


def test_a_campaign_goes_over_formulas():
    report = hardties.run_campaign("sat-to-independent-set", up_to=2)
    assert report.status == "verified" and report.yes and report.no
    assert "formulas of up to 2 variables" in report.covered


def test_a_graph_problem_without_k_is_asked_once():
    class Triangle(Clique):
        takes_k = False

        def flaw(self, solution):
            return Clique(self.graph, 3).flaw(solution)

        def encode(self, x, model):
            Clique(self.graph, 3).encode(x, model)

    class ToClique(Reduction):
        name, accepts = "to-clique", (Triangle,)

        def build(self, source, order):
            return Construction(Clique(source.graph, 3), set, set)

    report = hardties.assert_verified(ToClique, ["k4", "c5"])
    assert (report.yes, report.no) == (1, 1)
    assert hardties.reduce(ToClique, "k4").source.question == "does Triangle have a solution?"


def test_half_of_the_drawn_examples_are_the_longest():
    drawn = Sum.input_domain().drawn(20, 0)
    assert len(drawn) == 20 and all(len(problem.numbers) >= 5 for problem in drawn[10:])


def test_a_class_loaded_twice_is_named_as_the_cause():
    with pytest.raises(hardties.InputError, match="another class with the same name"):
        hardties.reduce(FILE, Clique(nx.path_graph(2), 1))
