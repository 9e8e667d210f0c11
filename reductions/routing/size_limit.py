"""The limit on the size of a target, which is applied before the target is built."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from types import SimpleNamespace
from typing import Any

from reductions.balance import Balance
from reductions.base.blow_up import BlowUp
from reductions.base.reduction import Outline, Reduction, accepted_kinds
from reductions.routing.catalogue import REDUCTIONS
from reductions.stable_pair import StablePair
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.support.counts import as_count, shown

#: The usual limit, and the most to which it can be raised.
MAX_PAIRS, MOST_PAIRS = 10_000_000, 1_000_000_000


class TooLargeError(InputError):
    """A target would be past the limit on pairs."""


def pair_limit(max_pairs: object) -> int:
    """Callers pass a vast number to mean "no limit", so that is lowered and not refused."""
    return min(as_count("the limit on pairs", max_pairs), MOST_PAIRS)


def past_the_limit(men: int, pairs: int, limit: int) -> str:
    words = f"{shown(men)} men and {shown(pairs)} pairs, more than the limit of {limit:,} pairs"
    return words + "; --max-pairs raises it" * (limit < MOST_PAIRS)


def require_room(name: str, size: Size, limit: int, verb: str = "would build") -> None:
    if size.pairs > limit:
        raise TooLargeError(f"{name} {verb} {past_the_limit(size.men, size.pairs, limit)}")


def require_room_ahead(steps: Sequence[Reduction[Any]], problem: Problem, limit: int) -> None:
    """Refuse a later step of ours before the earlier ones are built, as far as sizes alone tell.

    A step is shown only what is certain about its source, and the look ends at the first that
    asks for more. So nothing is refused that would fit.
    """
    known: Any = problem
    ends_complete = isinstance(steps[-1], BlowUp | StablePair)
    with suppress(AttributeError):
        for step in takewhile(lambda one: type(one) is type(REDUCTIONS.get(one.name)), steps):
            if ends_complete and accepted_kinds(step)[0].domain is LISTS:
                # No step from lists to lists loses a person, and the last has complete lists.
                n = min(known.dimensions.men, known.dimensions.women)
                require_room(steps[-1].name, Size(n, n, n * n), limit, "would build at least")
            if (size := step.size(known)) is None:
                return
            require_room(step.name, size, limit)
            target = SimpleNamespace(dimensions=size)
            if isinstance(step, Balance) and hasattr(known, "k"):
                target.k = step.outline(Outline(known.dimensions, known.k)).k
            known = target
