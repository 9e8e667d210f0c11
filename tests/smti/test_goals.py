"""The encoding of goals, which lists with ties and partial orders share."""

import pytest

from smti.goals import GOALS
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear, Program

INSTANCE = Instance({"m": ["v", "w"]}, {"v": ["m"], "w": ["m"]})


@pytest.mark.parametrize(
    ("ranks", "weights"), [(None, (2, 3)), ({1: (4, 3), 2: (1, 1)}, (7, 2))], ids=["own", "given"]
)
def test_the_ranks_are_those_of_the_instance_unless_others_are_given(ranks, weights):
    program = Program(variables=2)
    question = StableMatchingProblem(INSTANCE, "egalitarian")
    GOALS["egalitarian"].encode(question, program, {("m", "v"): 1, ("m", "w"): 2}, ranks)
    assert program.cost == Linear(((weights[0], 1), (weights[1], 2)))
