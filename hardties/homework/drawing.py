"""Inputs for a class: all different, small enough for pencil and paper, and of like length."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from hardties.homework.case import Case
from hardties.homework.notations import notation_of, typed_out
from hardties.readers.record import spelled
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.routing.exceptions import blaming
from smti.instance import Size
from smti.problem import Problem
from smti.support.chance import Chance

#: Lengths in names and numbers, of the input and the target together.
USUAL_LENGTH, MOST_LENGTH = 70, 260
#: So many draws show what a good input is. After so many more in a row fall short, less will do.
TRIAL_DRAWS, PATIENCE = 240, 600
_DRAWS_FOR_A_LENGTH = 25
_UNKNOWN = Size(0, 0, 0)

#: How well a case suits a task: more is better, and None means not at all.
Merit = Callable[[Case], tuple[int, ...] | None]


class _Rated(NamedTuple):
    case: Case
    merit: tuple[int, ...]
    length: float

    def ratio_to(self, length: float) -> float:
        return max(self.length / length, length / self.length)


def cases(
    reduction: Reduction[Any], chance: Chance, merit: Merit, usual: int = USUAL_LENGTH
) -> Iterator[Case]:
    """The best cases first. The stream is the same however much of it is taken."""
    draws = (_rated(case, merit) if case else None for case in _drawn(reduction, chance))
    trial = list(islice(filter(None, islice(draws, TRIAL_DRAWS)), TRIAL_DRAWS // 3))
    if not trial:
        trial = list(islice(filter(None, islice(draws, PATIENCE)), 4))
    if not trial:
        return
    # Not quite the best merit, which may be too rare for a class.
    good = sorted((rated.merit for rated in trial), reverse=True)[min(3, len(trial) // 8)]
    models = sorted((r for r in trial if r.merit >= good), key=lambda r: r.ratio_to(usual))
    common, waiting = models[len(models) // 4].length, trial
    for least, ratio in (good, 1.2), (good, 1.5), (good, math.inf), ((), math.inf):
        earlier, waiting, misses = waiting, [], 0
        for rated in chain(earlier, draws):
            if rated and rated.merit >= least and rated.ratio_to(common) <= ratio:
                # A length that has become rare is given up sooner than a merit.
                misses = max(misses - _DRAWS_FOR_A_LENGTH, 0) if ratio < math.inf else 0
                yield rated.case
                continue
            waiting += [rated] if rated else []
            if (misses := misses + 1) > PATIENCE + len(earlier):
                break


def length_of(text: str) -> int:
    return len(re.findall(r"[^\W_][\w'*.^]*", re.sub(r"\bor\b", "", text)))


def length(case: Case) -> float:
    """Infinite if a sheet could not show it."""
    if not case.source.is_small or not case.target.is_small:
        return math.inf
    return length_of(typed_out(case.source) + typed_out(case.target))


def _rated(case: Case, merit: Merit) -> _Rated | None:
    if (long := length(case)) > MOST_LENGTH or (suits := merit(case)) is None:
        return None
    # A target with fewer parts than its source is mostly the construction's special case.
    is_general = len(case.target.symbols) >= len(case.source.symbols)
    rows_used = len(set(case.families.values())) + bool(case.target.letter_groups)
    return _Rated(case, (*suits[:1], is_general, rows_used, *suits[1:]), max(long, 1))


def _drawn(reduction: Reduction[Any], chance: Chance) -> Iterable[Case | None]:
    """None for a draw that came before, or that the reduction does not take."""
    kind, seen = accepted_kinds(reduction)[0], set()
    for data in notation_of(kind.problem).draws(kind, chance):
        questions = [q for q in kind.questions(data) if q.threshold != 0 or not kind.takes_k]
        source = questions[chance.below(len(questions))] if questions else None
        if source is None or (text := spelled(source)) in seen:
            yield None
            continue
        seen.add(text)
        yield _built(reduction, source)


def _built(reduction: Reduction[Any], source: Problem) -> Case | None:
    with blaming(reduction):
        if reduction.refusal(source) or (reduction.size(source) or _UNKNOWN).pairs > MOST_LENGTH:
            return None
    case = Case.of(reduction, source)
    return None if case.step.target.optimises else case
