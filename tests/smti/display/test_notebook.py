import networkx as nx

from hardties import check, solve, verify
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route
from smti.instance import Instance
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem

NAME = "<script>&\x1b"


def test_lists_have_subscripts_and_ties():
    page = Instance({"m1": ["w1"], "m2": ["w1"]}, {"w1": [("m1", "m2")]})._repr_html_()
    m1, m2 = (f'<span class="sym"><i>m</i><sub>{i}</sub></span>' for i in (1, 2))
    assert f"({m1} {m2})" in page
    assert "2 men, 1 woman, 2 pairs" in page


def test_names_stay_text():
    instance = Instance({NAME: ["w"]}, {"w": [NAME]}, {"w": 2})
    for value in (
        instance,
        StableMatchingProblem(instance, "person", man=NAME),
        MaximalMatchingProblem(nx.Graph([(NAME, 1)]), 1, exact=True),
    ):
        page = value._repr_html_()
        assert "&lt;script&gt;&amp;\\x1b" in page
        assert "<script>" not in page


def test_a_large_instance_is_cut_short():
    men, women = [f"m{i}" for i in range(600)], [f"w{i}" for i in range(600)]
    page = Instance.complete(men, women, lambda _: women, lambda _: [men])._repr_html_()
    assert "575 more" in page
    assert "580 more" in page
    assert len(page) < 100_000


def test_reductions_and_their_results():
    assert "Lemma 2.1" in REDUCTIONS["max-smti"]._repr_html_()
    route = Route("max-smti")
    page = route.apply(route.pose(nx.cycle_graph(3), 2))._repr_html_()
    assert "3 vertices, 3 edges" in page
    assert "7 men, 7 women, 21 pairs" in page
    assert "<i>z</i>" in page


def test_answers_checks_and_reports():
    instance = Instance({NAME: ["w1"], "m2": ["w1"]}, {"w1": [NAME, "m2"]})
    answer, verdict = solve(instance, "max"), check(instance, [("m2", "w1")])
    assert "optimal" in answer._repr_html_()
    assert "is a blocking pair" in verdict._repr_html_()
    for page in answer._repr_html_(), verdict._repr_html_():
        assert "&lt;script&gt;&amp;\\x1b" in page and "<script>" not in page
    report = verify("max-smti", nx.cycle_graph(3), 2)._repr_html_()
    assert "verified: 1 case" in report and "Lemma 2.1" in report
