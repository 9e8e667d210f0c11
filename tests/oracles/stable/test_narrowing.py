"""Each rule alone, for each goal, against brute force; and proof that the rule did something."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.deadline import Deadline
from oracles.stable import narrowing
from oracles.stable.market import Market
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests import brute
from tests.oracles.truth import decisions


@pytest.mark.parametrize("rule", [narrowing.narrow, narrowing.cut_by_hall_sets])
def test_narrowing_keeps_every_solution(rule):
    removed = []

    @settings(max_examples=50)
    @given(brute.lists(5), st.sampled_from([1, 1, 1, 2]))
    def check(lists, posts):
        for problem, solutions in decisions(*lists, dict.fromkeys(list(lists[1])[:2], posts)):
            market = Market(problem, Deadline())
            before = sum(map(len, market.options))
            rule(market)
            removed.append(before - sum(map(len, market.options)))
            live = market.named((m, w) for m in market.men for w in market.options[m])
            names = [*lists[0], *lists[1]]
            for solution in solutions:
                assert solution <= live
                for p in filter(market.required.__getitem__, market.people):
                    assert sum(names[p] in pair for pair in solution) == market.capacity[p]

    check()
    assert any(removed)


def test_the_hall_rule_sees_more_than_proposals():
    everybody = (
        {"a": [["x", "y"], "z"], "b": [["x", "y"]]},
        {"x": [["a", "b"]], "y": [["a", "b"]], "z": ["a"]},
    )
    market = Market(StableMatchingProblem(Instance(*everybody)), Deadline())
    narrowing.narrow(market)
    assert len(market.options[0]) == 3
    narrowing.cut_by_hall_sets(market)
    assert len(market.options[0]) == 2
