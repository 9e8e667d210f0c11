from hypothesis import given
from hypothesis import strategies as st

from oracles.deadline import Deadline
from oracles.stable.bipartite import maximum_matching_size
from oracles.stable.market import Market
from oracles.stable.tie_breaking import guesses
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests import brute


@given(brute.lists(5), st.sampled_from([1, 1, 2]), st.sampled_from([-1, 1]))
def test_guesses_are_stable_and_the_bound_is_a_maximum_matching(lists, posts, sign):
    capacities = dict.fromkeys(list(lists[1])[:2], posts)
    market = Market(StableMatchingProblem(Instance(*lists, capacities)), Deadline())
    stable, most = (
        brute.stable_matchings(*lists, capacities),
        max(map(len, brute.matchings(lists[0], capacities))),
    )
    for pairs, _ in zip(guesses(market, sign, 0), range(4), strict=False):
        assert market.named(pairs) in stable
        assert maximum_matching_size(market, pairs) == most
