"""Which special forms an instance has."""

from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met

TWO_SIZES = Instance({"m1": ["w1"], "m2": ["w1", "w2"]}, {"w1": [["m1", "m2"]], "w2": ["m2"]})


def test_restrictions():
    def those_of(men, women):
        problem = StableMatchingProblem(Instance(men, women))
        return {restriction.name for restriction in restrictions_met(problem, *Restriction)}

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
