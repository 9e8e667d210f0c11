import networkx as nx

from hardties.verifier.questions import near_threshold
from smti.problems.catalogue import KINDS
from smti.support.chance import Chance


def test_the_first_two_picks_lie_on_both_sides_of_the_threshold():
    questions = list(KINDS["vertex-cover"].questions(nx.cycle_graph(15)))
    for seed in range(3):
        assert [question.k for question in near_threshold(questions, Chance(seed))[:2]] == [7, 8]
