"""The questions about a stable matching, and the reasons why a proposal fails them."""

import pytest

from smti.errors import InputError, NotASolutionError
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

TWO_SIZES = Instance({"m1": ["w1"], "m2": ["w1", "w2"]}, {"w1": [["m1", "m2"]], "w2": ["m2"]})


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
