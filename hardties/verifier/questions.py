"""Which questions are asked about one input.

A graph or an instance becomes a question once it has a kind, such as ``vertex-cover``, and for
most kinds a K. A user's input is asked with every K. For a large input that the verifier chose
itself, that would take too long, and only a few are picked.
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

from oracles.solve import solve
from reductions.base.reduction import accepted_kinds
from reductions.routing.route import Route
from smti.errors import InputError
from smti.problem import Problem
from smti.problems.catalogue import input_noun
from smti.support.chance import Chance

_MAX_PICKED = 3
# A probe is a question that is solved only to learn where the answer changes.
_EVENLY_SPACED_PROBES = 5
_SECONDS_PER_PROBE = 1


def questions_for(
    route: Route, data: Any, k: int | None = None, kind_name: str | None = None
) -> list[Problem]:
    """The question about an input with this K, or without ``k`` those with every K.

    ``kind_name`` chooses among the kinds of question that the route can start from. An input that
    is a whole question already, such as a formula, gives just that one.
    """
    data = route.adopted(data)
    first = route.stops[0]
    kinds = {kind.name: kind for kind in (*accepted_kinds(first), *route.start_kinds)}
    if kind_name is not None and kind_name not in kinds:
        raise InputError(f"{first.name} takes {' or '.join(kinds)} questions, not {kind_name}")
    if route.is_question(data):
        if kind_name not in (None, data.kind):
            raise InputError(f"this input asks {data.kind}, not {kind_name}")
        return [route.pose(data, k)]

    kind = route.kind_for(data) if kind_name is None else kinds[kind_name]
    if not kind.domain.holds(data):
        raise InputError(
            f"the question {kind_name} is about {kind.domain.noun}, not about {input_noun(data)}"
        )
    if k is None:
        return list(kind.questions(data))
    if not kind.takes_k:
        raise InputError(f"the question {kind.name} about {kind.domain.noun} takes no K")
    return [kind.pose(data, k)]


def near_threshold(questions: Sequence[Problem], chance: Chance) -> list[Problem]:
    """Pick up to three of the questions about one input, which come in the order of their K.

    The first two are neighbours with different answers, since a reduction that is off by one
    fails there. If no such place is found, the picks are random.
    """
    if len(questions) <= _MAX_PICKED:
        return list(questions)

    @cache
    def answer(index: int) -> str:
        return solve(questions[index], time_limit=_SECONDS_PER_PROBE).status

    last = len(questions) - 1
    drawn = chance.below(len(questions))
    evenly_spaced = [last * i // (_EVENLY_SPACED_PROBES - 1) for i in range(_EVENLY_SPACED_PROBES)]
    probes = sorted({drawn, *evenly_spaced})
    # The least K is easy for any input, so the second probe tells if this one is too hard.
    if answer(probes[1]) == "unknown":
        return [questions[drawn]]
    changes = [(low, high) for low, high in pairwise(probes) if answer(low) != answer(high)]
    if not changes:
        return [questions[drawn], questions[chance.below(len(questions))]]

    low, high = changes[chance.below(len(changes))]
    while high - low > 1:
        middle = (low + high) // 2
        if answer(middle) == answer(low):
            low = middle
        else:
            high = middle
    # A K further from the threshold has other solutions, and the two ends are edge cases.
    third_choices = [drawn, drawn, 0, last]
    third = third_choices[chance.below(len(third_choices))]
    return [questions[index] for index in dict.fromkeys([low, high, third])]
