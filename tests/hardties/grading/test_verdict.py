from itertools import takewhile

import pytest
from hypothesis import given, settings

from hardties.grading.reply import Reply
from hardties.grading.verdict import judge
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests.brute import costs, lists, matchings, stable_matchings

PATH = Instance({1: [1], 2: [1, 2]}, {1: [(1, 2)], 2: [2]})
SMALL, LARGE = frozenset({("2", "1")}), frozenset({("1", "1"), ("2", "2")})
UNSTABLE, BIGAMY = frozenset({("1", "1")}), frozenset({("1", "1"), ("2", "1")})

MAX, MIN, ANY, COMPLETE = (
    StableMatchingProblem(PATH, goal) for goal in ("max", "min", "any", "complete")
)
THREE = StableMatchingProblem(PATH, "max", bound=3)
NO_PAIR = StableMatchingProblem(PATH, "pair", man="1", woman="2")


@pytest.mark.parametrize(
    ("problem", "answer", "reply", "verdict", "reason"),
    [
        (MAX, 2, Reply(None, None, LARGE), "right", ""),
        (MAX, 2, Reply("optimal", 2, LARGE), "right", ""),
        (MAX, 2, Reply(None, None, SMALL), "suboptimal", "size 1, but the optimum is 2"),
        (MIN, 1, Reply("unknown", 2, LARGE), "suboptimal", "size 2, but the optimum is 1"),
        (MAX, 2, Reply("optimal", 1, SMALL), "wrong", "calls a stable matching of size 1 optimal"),
        (MAX, 2, Reply("optimal", 3, LARGE), "wrong", "says 3, but the size is 2"),
        (MIN, 1, Reply("optimal", 1, UNSTABLE), "wrong", "(2, 2) is a blocking pair"),
        (MAX, 1, Reply("optimal", 2, BIGAMY), "wrong", "matched to both"),
        (MAX, None, Reply("no"), "wrong", "always exists"),
        (ANY, None, Reply("no"), "wrong", "always exists"),
        (MAX, 2, Reply("unknown"), "gave-up", "says unknown"),
        (MAX, 2, Reply("unknown", 2, LARGE), "gave-up", "reaches the optimum"),
        (MAX, 2, Reply("optimal", 2), "unreadable", "prints no matching"),
        (MAX, 2, Reply(), "unreadable", "neither a status nor a matching"),
        (MAX, None, Reply("optimal", 2, LARGE), "unchecked", "optimum is not known"),
        (MAX, 1, Reply("optimal", 2, LARGE), "manifest-fault", "beats the manifest's optimum 1"),
        (MIN, 2, Reply("no", 9, SMALL), "manifest-fault", "beats the manifest's optimum 2"),
        (COMPLETE, True, Reply("yes", 2, LARGE), "right", ""),
        (COMPLETE, None, Reply("unknown", None, LARGE), "right", ""),
        (COMPLETE, False, Reply("yes", 2, LARGE), "manifest-fault", "answer is no"),
        (COMPLETE, True, Reply("no"), "wrong", "the answer is yes"),
        (COMPLETE, None, Reply("no", None, LARGE), "wrong", "prints a solution"),
        (COMPLETE, True, Reply("yes"), "unreadable", "prints no matching"),
        (COMPLETE, True, Reply("yes", None, SMALL), "wrong", "man 1 is unmatched"),
        (COMPLETE, True, Reply(None, None, SMALL), "suboptimal", "man 1 is unmatched"),
        (COMPLETE, True, Reply("optimal", None, SMALL), "wrong", "the answer is yes"),
        (THREE, False, Reply("no"), "right", ""),
        (THREE, False, Reply("no", None, UNSTABLE), "wrong", "blocking pair"),
        (THREE, False, Reply("optimal", 2, LARGE), "right", ""),
        (THREE, False, Reply(None, None, LARGE), "gave-up", "does not say no"),
        (THREE, False, Reply("yes"), "wrong", "the answer is no"),
        (THREE, None, Reply("no"), "unchecked", "answer is not known"),
        (THREE, None, Reply("optimal", 2, LARGE), "unchecked", "answer is not known"),
        (NO_PAIR, False, Reply("optimal", 2, LARGE), "gave-up", "does not say no"),
    ],
)
def test_verdicts(problem, answer, reply, verdict, reason):
    judgement = judge(problem, answer, reply)
    assert judgement.verdict == verdict
    assert reason in judgement.reason


def imbalance(men, women, matching):
    def rank(ties, partner):
        return sum(map(len, takewhile(lambda tie: partner not in tie, ties)))

    return sum(rank(men[m], w) - rank(women[w], m) for m, w in matching)


@settings(max_examples=40)
@given(lists(3))
def test_of_all_matchings_exactly_the_stable_optima_are_right(sides):
    stable = stable_matchings(*sides)
    for goal, best, measure in (
        ("max", max, len),
        ("min", min, len),
        ("egalitarian", min, lambda matching: sum(costs(*sides, matching))),
        ("regret", min, lambda matching: max(costs(*sides, matching), default=0)),
        ("sex-equal", min, lambda matching: abs(imbalance(*sides, matching))),
    ):
        problem, answer = StableMatchingProblem(Instance(*sides), goal), best(map(measure, stable))
        for matching in map(frozenset, matchings(sides[0], {})):
            if matching in stable:
                expected = "right" if measure(matching) == answer else "suboptimal"
            else:
                expected = "wrong"
            assert judge(problem, answer, Reply(matching=matching)).verdict == expected
