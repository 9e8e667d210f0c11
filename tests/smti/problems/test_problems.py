import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smti.errors import InputError, NotASolutionError
from smti.instance import Instance
from smti.matching import regret, stability_flaw, weight
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, held
from tests import brute

TWO_SIZES = Instance({"m1": ["w1"], "m2": ["w1", "w2"]}, {"w1": [["m1", "m2"]], "w2": ["m2"]})


@given(brute.lists(4), st.sampled_from([0, 1, 1, 1, 2]))
def test_stability_and_costs_match_brute_force(lists, posts):
    capacities = dict.fromkeys(list(lists[1])[:2], posts)
    instance, stable = Instance(*lists, capacities), brute.stable_matchings(*lists, capacities)
    for matching in map(frozenset, brute.matchings(lists[0], capacities)):
        assert (stability_flaw(instance, matching) is None) == (matching in stable)
    for matching in stable:
        for rank in ("joint", "dense"):
            costs = brute.costs(*lists, matching, rank)
            assert weight(instance, matching, rank) == sum(costs)
            assert regret(instance, matching, rank) == max(costs, default=0)


@pytest.mark.parametrize(
    ("goal", "pairs", "reason"),
    [
        ({}, [("m2", "w2")], r"\(m1, w1\) is a blocking pair: m1 is unmatched, and w1 is unm"),
        ({}, [("m1", "w2")], "man m1 and woman w2 do not list each other"),
        ({}, [("m2", "w1"), ("m2", "w2")], "man m2 is matched to both w1 and w2"),
        ({}, [("m1", "w1"), ("m2", "w1")], "woman w1 is matched to both m1 and m2"),
        ({"goal": "max", "bound": 2}, [("m2", "w1")], "the size is 1, less than 2"),
        ({"goal": "regret", "bound": 1}, {"m1": "w1", "m2": "w2"}, "the regret is 2, more than 1"),
        ({"goal": "size", "size": 2}, [("m2", "w1")], "the size is 1, not 2"),
        ({"goal": "person", "woman": "w2"}, [("m2", "w1")], "w2 is unmatched"),
        ({"goal": "pair", "man": "m1", "woman": "w1"}, [("m2", "w1")], "is not in the matching"),
    ],
)
def test_a_flaw_names_its_reason(goal, pairs, reason):
    with pytest.raises(NotASolutionError, match=reason):
        StableMatchingProblem(TWO_SIZES, **goal).checked(pairs)


@pytest.mark.parametrize(
    "goal",
    [
        {"goal": "best"},
        {"goal": "complete", "bound": 1},
        {"goal": "max", "bound": -1},
        {"goal": "size"},
        {"goal": "pair", "man": "m1"},
        {"goal": "person", "man": "w1"},
        {"goal": "max", "man": "m1"},
    ],
)
def test_ill_posed_questions_are_refused(goal):
    with pytest.raises(InputError):
        StableMatchingProblem(TWO_SIZES, **goal)


@settings(max_examples=15)
@given(st.sampled_from([g for g in nx.graph_atlas_g()[:53] if g.number_of_edges() <= 4]))
def test_maximality_matches_brute_force(graph):
    halves = [*graph.edges, *(edge[::-1] for edge in graph.edges)]
    problem, maximal = (
        MaximalMatchingProblem(graph, 9, exact=False),
        brute.maximal_matchings(graph.edges),
    )
    for bits in range(2 ** len(halves)):
        chosen = frozenset(half for i, half in enumerate(halves) if bits >> i & 1)
        assert (problem.flaw(chosen) is None) == (chosen in maximal)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.Graph([(1, 1)]), "loop at vertex 1"),
        (nx.MultiGraph([(1, 2), (2, 1)]), "more than one edge 1-2"),
        (nx.DiGraph([(1, 2)]), "directed"),
    ],
)
def test_only_simple_graphs_are_taken(graph, message):
    with pytest.raises(InputError, match=message):
        MaximalMatchingProblem(graph, 1, exact=True)


def test_restrictions():
    def those_of(men, women):
        problem = StableMatchingProblem(Instance(men, women))
        return {restriction.name for restriction in held(problem, *Restriction)}

    assert those_of(TWO_SIZES.men, TWO_SIZES.women) == {
        "EQUAL_SIDES",
        "WOMEN_TIES_ONLY",
        "TIES_AT_TAILS",
        "TIES_OF_TWO",
        "LISTS_OF_THREE",
    }
    strict = {name: ["x"] for name in "abcd"}
    assert those_of(strict, {"x": [list("abc"), "d"]}) == {
        "COMPLETE_LISTS",
        "WOMEN_TIES_ONLY",
        "TWO_TIES",
    }
    assert those_of({"x": ["d", list("abc")]}, strict) == {
        "COMPLETE_LISTS",
        "MEN_TIES_ONLY",
        "TIES_AT_TAILS",
    }
