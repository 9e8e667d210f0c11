"""Choosing, among the questions about one input, those where yes turns to no."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from oracles.solve import solve
from smti.problem import Problem
from smti.support.chance import Chance

_PROBES = 5
_SECONDS_A_PROBE = 1


def aimed(questions: Sequence[Problem], chance: Chance) -> list[Problem]:
    """Both sides of a place where the answer changes, and one more question drawn at random."""
    if len(questions) <= 3:
        return list(questions)

    @cache
    def status(i: int) -> str:
        return solve(questions[i], time_limit=_SECONDS_A_PROBE).status

    last, drawn = len(questions) - 1, chance.below(len(questions))
    probes = sorted({drawn, *(last * i // (_PROBES - 1) for i in range(_PROBES))})
    if status(probes[1]) == "unknown":
        return [questions[drawn]]
    changes = [(a, b) for a, b in pairwise(probes) if status(a) != status(b)]
    if not changes:
        return [questions[drawn], questions[chance.below(len(questions))]]
    low, high = changes[chance.below(len(changes))]
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if status(middle) == status(low) else (low, middle)
    # With K further from the threshold there are other solutions, and the ends have edge cases.
    other = [drawn, drawn, 0, last][chance.below(4)]
    return [questions[i] for i in dict.fromkeys([low, high, other])]
