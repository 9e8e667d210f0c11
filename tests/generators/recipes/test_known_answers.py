from contextlib import suppress

import networkx as nx
import pytest

from generators.folders.building import Builder
from generators.folders.plan import plan
from generators.recipes.graph_recipe import matching_leaving_free
from hardties.generating import read_inputs
from oracles.deadline import Deadline
from oracles.solve import solve
from oracles.two_packing import first_largest_packing
from reductions.routing.catalogue import REDUCTIONS
from smti.errors import InputError
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from tests.brute import maximal_matchings


def recipes(family, **request):
    return [
        recipe
        for batch in plan(family, request, read_inputs=read_inputs)
        for _, recipe in batch.recipes()
    ]


def test_a_largest_packing_gives_a_smallest_maximal_matching():
    for graph in nx.graph_atlas_g()[1:45]:
        halves = matching_leaving_free(graph, first_largest_packing(graph, Deadline()))
        every = maximal_matchings(list(graph.edges))
        assert frozenset(halves) in every
        assert len(halves) == min(map(len, every))


FORMULAS = {
    "formulas": [
        SatisfiabilityProblem(3, [[1, 2, 3], [-1], [2, 2, -3]]),
        SatisfiabilityProblem(1, [[1], [-1]]),
        SatisfiabilityProblem(1, [[]]),
        SatisfiabilityProblem(0, []),
    ]
}
EDGE = {"graphs": "edge"}
FOREST = {"graphs": nx.disjoint_union_all([nx.path_graph(4), nx.path_graph(1), nx.star_graph(3)])}


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("cubic", {"size": 10}),
        ("lift", {"size": 8, "pad": False, "via": ["min-to-exact"]}),
        ("lift", {"size": 6, "degree": 2, "pieces": 2, "to": "min-smti"}),
        ("regular", {"size": 5, "degree": 2, "pieces": 2}),
        ("bounded-degree", {"size": 9, "degree": 4, "to": "min-smti"}),
        ("graph", FOREST),
        ("graph", FOREST | {"to": "swap-sides", "via": ["min-smti"]}),
        ("two-ties", {"size": 4}),
        ("max-short-ties", {"graphs": "triangle"}),
        ("min-short-ties", {"graphs": "triangle"}),
        ("stable-pair", {"size": 4, "via": ["max-smti"]}),
        ("stable-person", {"size": 4}),
        ("egalitarian", EDGE | {"via": ["max-smti"]}),
        ("regret", EDGE),
        ("cover-to-max", {"size": 8}),
        ("cover-to-max", FOREST),
        ("cover-to-max", FORMULAS),
        ("max-short-lists", FORMULAS),
        ("hospitals", {"size": 12, "hospitals": 4, "list_length": 1.5}),
        ("random", {"size": 8, "incompleteness": 0.75}),
        ("random", {"size": 8, "incompleteness": 0}),
    ],
)
def test_the_target_oracle_agrees_with_every_answer(family, options):
    for recipe in recipes(family, count=1 if "formulas" in options else 3, **options):
        problem, answer, basis, witness, _ = Builder().build(recipe, "test")
        found = solve(problem)
        assert str(answer) == str(found.value if problem.optimises else found.status == "yes")
        if answer is False:
            assert witness is None
        elif basis != "oracle":
            assert problem.flaw(witness) is None


@pytest.mark.parametrize("ask", ["yes", "no"])
@pytest.mark.parametrize(
    "options",
    [
        {"to": "max-smti", "pieces": 2},
        {"to": "max-smti", "pad": False, "degree": 7},
        {"to": "max-short-ties"},
        {"to": "min-short-ties"},
        {"to": "swap-sides", "via": ["min-smti"], "pad": False},
        {"to": "stable-person"},
        {"to": "stable-pair", "via": ["two-ties"]},
        {"to": "egalitarian", "via": ["max-smti"], "copies": 2, "dummies": 500},
        {"to": "regret", "via": ["max-smti"], "epsilon": 1},
    ],
)
def test_the_estimated_size_is_exact_for_lifts(options, ask):
    (recipe,) = recipes("lift", size=8, ask=ask, **options)
    graph, fibre = recipe.draw_graph()
    route = recipe.route()
    target = route.apply(route.pose(graph, len(graph) - len(fibre) - (ask == "no"))).target
    assert recipe.estimate_size() == target.dimensions


@pytest.mark.parametrize("source", ["regular", "3-sat"])
def test_every_route_has_an_estimated_size_or_is_refused(source):
    estimated = set()
    for to in REDUCTIONS:
        with suppress(InputError):
            (recipe,) = recipes(to, size=4, source=source)
            assert recipe.estimate_size().men > 0
            estimated.add(to)
    assert {"cover-to-max", "max-short-ties", "egalitarian"} <= estimated


def test_random_formulas_have_the_answer_that_was_asked_for():
    for recipe in recipes("cover-to-max", source="3-sat", size=3, count=2):
        problem, answer, *_ = Builder().build(recipe, "test")
        assert answer is (recipe.ask == "yes") is (solve(problem).status == "yes")


def test_order_leaks_nothing():
    """Neither the numbers nor the places in ties point to a partner in the witness."""
    (recipe,) = recipes("min-smti", size=200)
    problem, _, _, witness, _ = Builder().build(recipe, "test")
    women = problem.instance.women
    leads = [women[w][0][0] == m for m, w in witness if len(women[w][0]) == 2]
    assert 0.4 < sum(leads) / len(leads) < 0.6
    early = [int(w) <= len(women) / 2 for w, ties in women.items() if len(ties[0]) == 6]
    assert 0.4 < sum(early) / len(early) < 0.6
