"""What the lessons say, checked against brute force."""

from functools import cache

import networkx as nx
import pytest

from hardties.course.explanation import explain
from hardties.course.output import script_data
from hardties.course.text.lesson_files import lesson_texts
from reductions.base.people import Part
from reductions.routing.catalogue import REDUCTIONS
from smti.instance import Instance
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests import brute

every_reduction = pytest.mark.parametrize(
    "name", [name for name in lesson_texts() if name in REDUCTIONS]
)


@cache
def lesson(name):
    (only,) = explain(name)._lessons
    return only


@every_reduction
def test_the_example_is_a_yes_and_every_role_is_described(name):
    taught = lesson(name)
    assert taught.yes_example is taught.example
    letters = {f.letter + "0" * f.is_dummy for f in taught.example.target.letter_groups.values()}
    assert letters == taught.text.roles.keys()


@every_reduction
def test_the_walk_builds_up_the_real_images(name):
    example, frames = lesson(name).yes_example, lesson(name).walkthrough
    forward = [frame for frame in frames if frame.heading == "Forward"]
    back = [frame for frame in frames if frame.heading == "Back"]
    assert not forward[0].target.chosen and not back[0].source.chosen
    # The frame before the closing one has shown everything, and nothing twice.
    assert sorted(forward[-2].target.chosen) == sorted(example.reduced.forward(example.solution))
    assert sorted(back[-2].source.chosen) == sorted(example.reduced.backward(back[0].target.chosen))


@every_reduction
def test_the_no_instance_has_a_blocked_attempt(name):
    example, attempts = lesson(name).no_example, lesson(name).wrong_attempts
    problem = example.target.problem
    assert (example.answer, example.reduced.route) == ("no", (name,))
    assert attempts and all(problem.flaw(frozenset(one.target.chosen)) for one in attempts)
    # The forward map of from-edge-domination makes any attempt maximal.
    if not example.target.unblocked_word or name == "from-edge-domination":
        return
    first = next(one for one in attempts if one.target.blocking)
    attempt = frozenset(first.target.chosen)
    if isinstance(problem, MaximalMatchingProblem):
        assert len(attempt) == problem.k
        assert attempt not in brute.maximal_matchings(problem.edges)
    else:
        assert problem.objective.shortfall(problem, attempt) is None, (
            "it meets the goal, which makes it tempting"
        )
        assert "({}, {}) is a blocking".format(*first.target.blocking[0]) in " ".join(
            str(first.caption).split()
        )


def test_the_blocking_pairs_of_the_proofs():
    assert "(m2, w3) is a blocking pair, since he prefers w3 to z1 and she prefers m2 to x2" in (
        " ".join(explain("max-smti").text().split())
    )
    assert ("m1", "w0") in lesson("stable-pair").wrong_attempts[1].target.blocking
    assert lesson("stable-person").wrong_attempts[1].target.blocking == [("m1", "w0")]
    assert "the weight is 34, more than 24" in str(lesson("egalitarian").wrong_attempts[1].caption)


@pytest.mark.parametrize("name", ["max-smti", "min-smti", "two-ties", "stable-pair"])
def test_the_tables_of_a_tiny_example_hold_every_solution(name):
    example = lesson(name).example
    instance = example.target.problem.instance
    stable = brute.stable_matchings(instance.men, instance.women)
    solutions = [one for one in stable if example.target.problem.flaw(one) is None]
    assert script_data.play_scene(example)["backward"] == {
        ",".join(map(str, example.target.numbers_of(one))): example.source.numbers_of(
            example.reduced.backward(one)
        )
        for one in solutions
    }


@pytest.mark.parametrize(("name", "measure"), [("egalitarian", sum), ("regret", max)])
def test_the_plotted_optima_lie_on_their_sides_of_the_gap(name, measure):
    points = lesson(name).gap_plot.points
    for point in points:
        assert point.optima["yes"] <= point.yes_at_most <= point.no_above < point.optima["no"]
    assert points[-1].no_above > 1.5 * points[-1].yes_at_most
    # The dummies take their first choices, so brute force on the others finds the optimum.
    for answer in "yes", "no":
        full = getattr(lesson(name), f"{answer}_example").target.problem.instance
        men, women = (
            {p: [t for t in ties if "^0" not in t[0]] for p, ties in side.items() if "^0" not in p}
            for side in (full.men, full.women)
        )
        dummies = [1, 1] * points[0].dummies
        assert points[0].optima[answer] == min(
            measure(dummies + brute.costs(full.men, full.women, one))
            for one in brute.stable_matchings(men, women)
        )


def test_a_route_keeps_earlier_roles_and_composes_origins():
    whole, *steps = explain("swap-sides", nx.path_graph("ab"), 1)._lessons
    assert [step.name for step in steps] == ["max-smti", "two-ties", "max-short-ties", "swap-sides"]
    target = whole.example.target
    assert target.letter_groups[Part("woman", "m'1")].step_name == "max-smti"
    assert target.letter_groups[Part("man", "w1.1")].step_name == "max-short-ties"
    assert whole.example.origins[Part("man", "w1.1")] == Part("vertex", "a")
    assert whole.example.origins[Part("woman", "a1")] == Part("edge", ("a", "b"))
    assert Part("woman", "x1") not in whole.example.origins


def test_the_missing_answer_comes_from_another_k_or_from_the_example():
    (taught,) = explain("max-smti", nx.cycle_graph(4), 2)._lessons
    assert taught.no_example is taught.example
    assert (taught.yes_example.source.problem.k, len(taught.yes_example.source.problem.graph)) == (
        3,
        4,
    )
    assert lesson("min-short-ties").no_example.source.problem.bound == 1
    (taught,) = explain("stable-pair", Instance({"a": ["b"]}, {"b": ["a"]}))._lessons
    assert taught.no_example.source.problem == StableMatchingProblem(
        lesson_texts()["stable-pair"].examples["no"].data, "complete"
    )


def test_a_large_input_gets_one_gadget():
    explanation = explain("min-smti", nx.cycle_graph(500), 500)
    (taught,) = explanation._lessons
    names = [
        row.head.symbol.text for rows in taught.excerpt.target.columns.values() for row in rows
    ]
    assert names == ["m1", "m'1", "w1", "w2", "y1"]
    assert "1,000 men, 1,000 women, 3,000 pairs" in explanation.html()
    assert len(explanation.html()) < 150_000
    assert taught.playable_example.is_small


def test_folded_runs_account_for_everybody():
    (taught,) = explain("regret", dummies=200, seed=1)._lessons
    for rows in taught.excerpt.target.columns.values():
        for row in rows:
            assert len(row.cells) <= 11
            assert sum(cell.skipped or 1 for cell in row.cells) == 203
