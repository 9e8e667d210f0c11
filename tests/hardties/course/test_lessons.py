"""What the lessons say, checked against brute force."""

from functools import cache

import networkx as nx
import pytest

from hardties.course.explanation import explain
from hardties.course.output import script_data
from hardties.course.text.lesson_files import texts
from reductions.base.people import Part
from reductions.routing.catalogue import REDUCTIONS
from smti.instance import Instance
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests import brute

every_reduction = pytest.mark.parametrize("name", [name for name in texts() if name in REDUCTIONS])


@cache
def lesson(name):
    (only,) = explain(name)._lessons
    return only


@every_reduction
def test_the_example_is_a_yes_and_every_role_is_described(name):
    taught = lesson(name)
    assert taught.yes is taught.case
    letters = {f.letter + "0" * f.dummy for f in taught.case.target.families.values()}
    assert letters == taught.text.roles.keys()


@every_reduction
def test_the_walk_builds_up_the_real_images(name):
    case, frames = lesson(name).yes, lesson(name).walk
    forward = [frame for frame in frames if frame.heading == "Forward"]
    back = [frame for frame in frames if frame.heading == "Back"]
    assert not forward[0].target.chosen and not back[0].source.chosen
    # The frame before the closing one has shown everything, and nothing twice.
    assert sorted(forward[-2].target.chosen) == sorted(case.reduced.forward(case.solution))
    assert sorted(back[-2].source.chosen) == sorted(case.reduced.backward(back[0].target.chosen))


@every_reduction
def test_the_no_instance_has_a_blocked_attempt(name):
    case, attempts = lesson(name).no, lesson(name).mistakes
    problem = case.target.problem
    assert (case.answer, case.reduced.route) == ("no", (name,))
    assert attempts and all(problem.flaw(frozenset(one.target.chosen)) for one in attempts)
    # The forward map of from-edge-domination makes any attempt maximal.
    if not case.target.virtue or name == "from-edge-domination":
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
    assert ("m1", "w0") in lesson("stable-pair").mistakes[1].target.blocking
    assert lesson("stable-person").mistakes[1].target.blocking == [("m1", "w0")]
    assert "the weight is 34, more than 24" in str(lesson("egalitarian").mistakes[1].caption)


@pytest.mark.parametrize("name", ["max-smti", "min-smti", "two-ties", "stable-pair"])
def test_the_tables_of_a_tiny_example_hold_every_solution(name):
    case = lesson(name).case
    instance = case.target.problem.instance
    stable = brute.stable_matchings(instance.men, instance.women)
    solutions = [one for one in stable if case.target.problem.flaw(one) is None]
    assert script_data.play_data(case)["backward"] == {
        ",".join(map(str, case.target.numbered(one))): case.source.numbered(
            case.reduced.backward(one)
        )
        for one in solutions
    }


@pytest.mark.parametrize(("name", "measure"), [("egalitarian", sum), ("regret", max)])
def test_the_plotted_optima_lie_on_their_sides_of_the_gap(name, measure):
    columns = lesson(name).gap.columns
    for column in columns:
        assert column.optima["yes"] <= column.yes_at_most <= column.no_above < column.optima["no"]
    assert columns[-1].no_above > 1.5 * columns[-1].yes_at_most
    # The dummies take their first choices, so brute force on the others finds the optimum.
    for answer in "yes", "no":
        full = getattr(lesson(name), answer).target.problem.instance
        men, women = (
            {p: [t for t in ties if "^0" not in t[0]] for p, ties in side.items() if "^0" not in p}
            for side in (full.men, full.women)
        )
        dummies = [1, 1] * columns[0].dummies
        assert columns[0].optima[answer] == min(
            measure(dummies + brute.costs(full.men, full.women, one))
            for one in brute.stable_matchings(men, women)
        )


def test_a_route_keeps_earlier_roles_and_composes_origins():
    whole, *steps = explain("swap-sides", nx.path_graph("ab"), 1)._lessons
    assert [step.name for step in steps] == ["max-smti", "two-ties", "max-short-ties", "swap-sides"]
    target = whole.case.target
    assert target.families[Part("woman", "m'1")].step == "max-smti"
    assert target.families[Part("man", "w1.1")].step == "max-short-ties"
    assert whole.case.origins[Part("man", "w1.1")] == Part("vertex", "a")
    assert whole.case.origins[Part("woman", "a1")] == Part("edge", ("a", "b"))
    assert Part("woman", "x1") not in whole.case.origins


def test_the_missing_answer_comes_from_another_k_or_from_the_example():
    (taught,) = explain("max-smti", nx.cycle_graph(4), 2)._lessons
    assert taught.no is taught.case
    assert (taught.yes.source.problem.k, len(taught.yes.source.problem.graph)) == (3, 4)
    assert lesson("min-short-ties").no.source.problem.bound == 1
    (taught,) = explain("stable-pair", Instance({"a": ["b"]}, {"b": ["a"]}))._lessons
    assert taught.no.source.problem == StableMatchingProblem(
        texts()["stable-pair"].examples["no"].data, "complete"
    )


def test_a_large_input_gets_one_gadget():
    explanation = explain("min-smti", nx.cycle_graph(500), 500)
    (taught,) = explanation._lessons
    names = [
        row.head.symbol.text for rows in taught.exhibit.target.columns.values() for row in rows
    ]
    assert names == ["m1", "m'1", "w1", "w2", "y1"]
    assert "1,000 men, 1,000 women, 3,000 pairs" in explanation.html()
    assert len(explanation.html()) < 150_000
    assert taught.play.is_small


def test_folded_runs_account_for_everybody():
    (taught,) = explain("regret", dummies=200, seed=1)._lessons
    for rows in taught.exhibit.target.columns.values():
        for row in rows:
            assert len(row.cells) <= 11
            assert sum(cell.skipped or 1 for cell in row.cells) == 203
