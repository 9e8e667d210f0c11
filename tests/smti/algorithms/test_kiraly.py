from itertools import permutations
from pathlib import Path

import pytest
from hypothesis import given, settings

from hardties.readers.reading import read_instance
from smti.algorithms.kiraly import kiraly
from smti.instance import Instance
from tests.brute import stable_matchings
from tests.smti.algorithms.markets import domino, markets

EXAMPLES = Path(__file__).parents[3] / "examples"


@settings(max_examples=200)
@given(markets())
def test_it_is_stable_and_two_thirds_of_the_largest(market):
    stable, found = stable_matchings(*market), kiraly(Instance(*market))
    assert found in stable
    assert 3 * len(found) >= 2 * max(map(len, stable))


@pytest.mark.parametrize(
    ("men", "women"),
    [
        pytest.param(
            {"a": ["x", "y"], "b": ["x"]}, {"x": [("a", "b")], "y": ["a"]}, id="second round"
        ),
        pytest.param(
            {"a": [("x", "y")], "b": ["x"]}, {"x": ["a", "b"], "y": ["a"]}, id="uncertain man"
        ),
    ],
)
def test_each_rule_undoes_a_factor_of_two_in_any_order(men, women):
    for order in permutations(men):
        assert kiraly(Instance({m: men[m] for m in order}, women)) == {("a", "y"), ("b", "x")}


def test_an_uncertain_man_may_come_back():
    men = {"a": [("x", "y")], "b": ["x"], "c": ["y"]}
    women = {"x": ["a", "b"], "y": ["c", "a"]}
    assert kiraly(Instance(men, women)) == {("a", "x"), ("c", "y")}


def test_a_hospital_lets_all_its_uncertain_residents_go():
    men = {"a": [("h", "x")], "b": [("h", "y")], "c": ["h"], "d": ["h"]}
    women = {"h": ["a", "b", "c", "d"], "x": ["a"], "y": ["b"]}
    assert len(kiraly(Instance(men, women, {"h": 2}))) == 4


def test_the_ratio_is_tight():
    instance = read_instance(EXAMPLES / "kiraly-tight.txt")
    assert len(kiraly(instance)) == 2
    assert max(map(len, stable_matchings(instance.men, instance.women))) == 3


def test_a_long_chain_of_rejections():
    instance, shifted = domino(5000)
    assert kiraly(instance) == shifted
