"""Inputs for a class: all different, small enough for pencil and paper, and of like length.

Inputs are drawn at random, and each is rated. Its *length* is the number of names and numbers in
the input and its target together. Its *merit* says how well it suits the task, as a tuple in which
larger is better. A first sample shows what merit and length can be had. Then we take the inputs
that come up to those, and lower the demands only when such inputs run out.
"""

import math
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations import notation_of, typed_out
from hardties.readers.record import python_text
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.routing.exceptions import running_code_of
from smti.problem import Problem
from smti.support.chance import Chance

#: No sheet has an input of a greater length.
MOST_LENGTH = 260
#: The first sample takes at most this many draws, and ends once a third as many are usable.
SAMPLE_DRAWS = 240
#: The demands are lowered after about this many draws in a row have failed to meet them.
MOST_MISSES = 600
_PREFERRED_LENGTH = 70
# If the first sample holds nothing usable, we draw on until we have this many.
_FALLBACK_SAMPLE_SIZE = 4
# A limit on the length is kept for as long as about one draw in this many meets it.
_MISSES_FORGIVEN_BY_A_HIT = 25

Merit = tuple[int, ...]
#: A task's own rating of an input. None rejects the input.
Rating = Callable[[AppliedReduction], Merit | None]


class _Candidate(NamedTuple):
    applied: AppliedReduction
    merit: Merit
    length: float

    def length_ratio(self, length: float) -> float:
        """The factor, at least 1, by which its length differs from the given one."""
        return max(self.length / length, length / self.length)


class _Demand(NamedTuple):
    least_merit: Merit
    #: The factor by which a length may differ from the common one.
    most_length_ratio: float


def select_inputs(
    reduction: Reduction[Any],
    chance: Chance,
    rating: Rating,
    preferred_length: int = _PREFERRED_LENGTH,
) -> Iterator[AppliedReduction]:
    """Different inputs with their targets, the most suitable first.

    The stream is the same however much of it is taken, so a larger class only gets more sheets.
    """
    draws = (
        _rate(applied, rating) if applied else None for applied in _random_draws(reduction, chance)
    )
    sample = _first_usable(draws, SAMPLE_DRAWS // 3, most_draws=SAMPLE_DRAWS)
    sample = sample or _first_usable(draws, _FALLBACK_SAMPLE_SIZE, most_draws=MOST_MISSES)
    if not sample:
        return
    good_merit = _good_merit(sample)
    common_length = _common_length(sample, good_merit, preferred_length)
    demands = [
        _Demand(good_merit, most_length_ratio=1.2),
        _Demand(good_merit, most_length_ratio=1.5),
        _Demand(good_merit, most_length_ratio=math.inf),
        _Demand((), most_length_ratio=math.inf),
    ]
    passed_over = sample
    for least_merit, most_ratio in demands:
        # What an earlier demand passed over gets another chance, before anything new is drawn.
        retried = passed_over
        passed_over = []
        misses = 0
        for candidate in chain(retried, draws):
            if (
                candidate
                and candidate.merit >= least_merit
                and candidate.length_ratio(common_length) <= most_ratio
            ):
                # A length that has become rare is given up sooner than a merit that has.
                forgiven = _MISSES_FORGIVEN_BY_A_HIT if most_ratio < math.inf else misses
                misses = max(misses - forgiven, 0)
                yield candidate.applied
                continue
            if candidate:
                passed_over.append(candidate)
            misses += 1
            if misses > MOST_MISSES + len(retried):
                break


def text_length(text: str) -> int:
    """The number of names and numbers in a problem as it is typed."""
    without_or = re.sub(r"\bor\b", "", text)
    return len(re.findall(r"[^\W_][\w'*.^]*", without_or))


def total_length(applied: AppliedReduction) -> float:
    """The length of the input and its target. It is infinite if a sheet could not show them."""
    if not applied.source.is_small or not applied.target.is_small:
        return math.inf
    return text_length(typed_out(applied.source) + typed_out(applied.target))


def _first_usable(
    draws: Iterator[_Candidate | None], count: int, most_draws: int
) -> list[_Candidate]:
    usable = filter(None, islice(draws, most_draws))
    return list(islice(usable, count))


def _good_merit(sample: list[_Candidate]) -> Merit:
    """Up to three places below the best, since the best may be too rare for a whole class."""
    best_first = sorted((candidate.merit for candidate in sample), reverse=True)
    return best_first[min(3, len(sample) // 8)]


def _common_length(sample: list[_Candidate], good_merit: Merit, preferred_length: int) -> float:
    """A length near the preferred one, but not so near that few good inputs have it.

    A quarter of the good inputs in the sample are nearer.
    """
    good = [candidate for candidate in sample if candidate.merit >= good_merit]
    good.sort(key=lambda candidate: candidate.length_ratio(preferred_length))
    return good[len(good) // 4].length


def _rate(applied: AppliedReduction, rating: Rating) -> _Candidate | None:
    """None if it is too long, or if the task rejects it.

    In the merit, how much of the construction is used comes second to the task's first criterion,
    and before its others.
    """
    length = total_length(applied)
    if length > MOST_LENGTH:
        return None
    task_merit = rating(applied)
    if task_merit is None:
        return None
    # A target with fewer parts than its source usually comes from a special case of the proof.
    is_general_case = len(applied.target.symbols) >= len(applied.source.symbols)
    group_count = len(set(applied.part_groups.values()))
    adds_parts = bool(applied.target.letter_groups)
    merit = (*task_merit[:1], is_general_case, group_count + adds_parts, *task_merit[1:])
    return _Candidate(applied, merit, max(length, 1))


def _random_draws(reduction: Reduction[Any], chance: Chance) -> Iterator[AppliedReduction | None]:
    """A draw that is of no use, such as a repeat, gives None so that the caller can count it."""
    kind = accepted_kinds(reduction)[0]
    seen: set[str] = set()
    for data in notation_of(kind.problem).random_inputs(kind, chance):
        questions = list(kind.questions(data))
        if kind.takes_k:
            # K = 0 makes a dull exercise.
            questions = [question for question in questions if question.threshold != 0]
        if not questions:
            yield None
            continue
        source = questions[chance.below(len(questions))]
        spelling = python_text(source)
        is_repeat = spelling in seen
        seen.add(spelling)
        yield None if is_repeat else _apply_if_suitable(reduction, source)


def _apply_if_suitable(reduction: Reduction[Any], source: Problem) -> AppliedReduction | None:
    """None if the source is refused, or if the target is too large or asks for an optimum."""
    with running_code_of(reduction):
        if reduction.refusal(source):
            return None
        size = reduction.size(source)
        if size and size.pairs > MOST_LENGTH:
            return None
    applied = AppliedReduction.of(reduction, source)
    return None if applied.step.target.optimises else applied
