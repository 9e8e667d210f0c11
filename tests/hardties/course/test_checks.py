"""A page asserts no more than the verifier has checked, and any problem gets one."""

from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from hardties import Construction, Instance, Reduction, StableMatchingProblem, explain
from hardties.course.content import worked_example
from hardties.verifier.report import Report, Tally
from tests.hardties.course import own


def everything(explanation):
    formats = explanation.html(), explanation.text(), explanation.svg(), explanation.latex()
    return [" ".join(output.split()) for output in formats]


class AlwaysYes(own.Complement):
    def build(self, source, order):
        return Construction(own.Independent(source.graph, 0), lambda _: (), set)


class WrongAtThree(own.Complement):
    def build(self, source, order):
        built = super().build(source, order)
        return replace(built, target=built.target.with_threshold(min(source.k, 2)))


class WrongAtZero(own.Complement):
    def build(self, source, order):
        built = super().build(source, order)
        return replace(built, target=built.target.with_threshold(source.k or 9))


class CrashesAtThree(own.Complement):
    def build(self, source, order):
        return super().build(source, order) if source.k < 3 else 1 / 0


class LosesOneSolution(own.Complement):
    def build(self, source, order):
        return replace(super().build(source, order), backward=lambda s: () if s == {1, 2} else s)


@pytest.mark.parametrize(
    ("reduction", "k", "answer"),
    [
        (AlwaysYes, 3, "no"),
        (AlwaysYes, 2, "yes"),
        # Right on the input itself, but not on the no-instance that the page would add.
        (WrongAtThree, 2, "yes"),
        (CrashesAtThree, 2, "yes"),
    ],
)
def test_a_wrong_reduction_is_shown_as_wrong(reduction, k, answer):
    explanation = explain(reduction, nx.path_graph(3), k)
    assert (explanation.status, explanation.answer) == ("refuted", answer)
    for output in everything(explanation):
        assert "The reduction is wrong" in output
        assert "both questions" not in output and "Try it yourself" not in output
    assert f"complement is refuted ({explanation.counterexample.check})" in explanation.html()


def test_k_zero_is_the_other_answer_if_no_other_k_is():
    assert explain(WrongAtZero, nx.empty_graph(0), 1).status == "refuted"


def test_a_step_of_ones_own_is_checked_even_if_it_changes_nothing():
    class Forgets(Reduction):
        name, accepts = "forgets", (own.Clique,)

        def build(self, source, order):
            return Construction(source, set, lambda _: ())

    explanation = explain(own.Complement, nx.path_graph(3), 2, via=[Forgets()])
    assert (explanation.route, explanation.status) == (("forgets", "complement"), "refuted")


def test_a_problem_of_ones_own_supplies_the_example():
    # With an encoding, the solver may find a larger solution than the one that is shown.
    explanation = explain(str(Path(__file__).parents[3] / "examples/clique_to_independent_set.py"))
    worked_example = explanation._lessons[0].example
    assert (explanation.status, explanation.answer) == ("verified", "yes")
    assert 2 <= len(worked_example.solution) <= len(worked_example.source.problem.graph) - 2
    assert "That proves nothing about others." in explanation.html()
    assert "Theorem." not in explanation.html()


def test_a_solution_that_the_verifier_did_not_sample_is_checked_too(monkeypatch):
    monkeypatch.setattr(
        worked_example, "verify", lambda *_, **__: Report((Tally("", cases=1, yes=1),))
    )
    explanation = explain(LosesOneSolution, nx.path_graph(3), 2)
    assert explanation.status == "refuted"
    assert "the backward map of complement is wrong: too few vertices" in explanation.text()


def test_undecided_is_said_plainly():
    explanation = explain("max-smti", nx.cycle_graph(40), 26, time_limit=0)
    assert (explanation.answer, explanation.status) == ("unknown", "undecided")
    assert all("the claim is undecided" in output for output in everything(explanation))


def test_a_no_is_not_passed_on_to_a_target_that_nobody_solved():
    class Huge(own.Complement):
        def build(self, source, order):
            return Construction(own.Independent(nx.empty_graph(30), 1), set, set)

    explanation = explain(Huge, nx.path_graph(3), 3)
    assert (explanation.answer, explanation.status) == ("no", "undecided")
    assert not any("both questions" in output for output in everything(explanation))


def test_vertices_and_edges_are_chosen_in_the_drawing():
    explanation = explain(own.LineGraph, nx.path_graph("abcd"), 2)
    (lesson,) = explanation._lessons
    source, target, _ = lesson.excerpt
    assert [line.cell.element for line in source.segments] == [("a", "b"), ("b", "c"), ("c", "d")]
    assert [node.cell.element for node in target.nodes] == [("a", "b"), ("b", "c"), ("c", "d")]
    assert not source.other_parts and not target.other_parts
    assert lesson.no_example.source.problem.k == 3
    assert [
        lesson.no_example.source.problem.flaw(frame.source.chosen)
        for frame in lesson.wrong_attempts
    ] == [
        "too few edges",
        "two edges meet",
    ]
    assert all("Target" in output or "target" in output for output in everything(explanation))


def test_other_data_are_shown_as_fields():
    explanation = explain(own.ToPartition, own.SubsetSum((3, 5, 8), 8))
    assert explanation.status == "verified"
    assert all("(3, 5, 8, 24, 24)" in output for output in everything(explanation))


def test_hospitals_as_a_target_are_not_judged_as_marriages():
    class OneHospital(Reduction):
        name, accepts = "one-hospital", (own.SubsetSum,)

        def build(self, source, order):
            lists = Instance({"a": ["h"], "b": ["h"]}, {"h": ["a", "b"]}, {"h": 2})
            pairs = [("a", "h"), ("b", "h")]
            return Construction(StableMatchingProblem(lists), lambda _: pairs, lambda _: ())

    explanation = explain(OneHospital, own.SubsetSum((), 0))
    assert '"flaws":{"":"(a, h) is a blocking pair' in explanation.html()
    assert "h: [2 posts] a b" in explanation.text()
