"""Stability and costs, against a brute force."""

from hypothesis import given
from hypothesis import strategies as st

from smti.instance import Instance
from smti.matching import regret, stability_flaw, weight
from tests import brute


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
