"""The limit on the number of pairs in a target, which is checked before the target is built."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from types import SimpleNamespace
from typing import Any

from reductions.balance import Balance
from reductions.base.reduction import Outline, Reduction, accepted_kinds
from reductions.definitions.blow_up import BlowUp
from reductions.routing.catalogue import REDUCTIONS
from reductions.stable_pair import StablePair
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.support.counts import as_count, number_text

#: The default of ``max_pairs``.
MAX_PAIRS = 10_000_000
#: The most to which ``max_pairs`` can be raised.
HIGHEST_MAX_PAIRS = 1_000_000_000


class TooLargeError(InputError):
    """A target would be past the limit on pairs."""


def pair_limit(max_pairs: object) -> int:
    """The limit that applies. A vast number means "no limit", so it is lowered and not refused."""
    return min(as_count("the limit on pairs", max_pairs), HIGHEST_MAX_PAIRS)


def past_the_limit(men: int, pairs: int, limit: int) -> str:
    """The end of the message that refuses an instance of this size."""
    size = f"{number_text(men)} men and {number_text(pairs)} pairs"
    words = f"{size}, more than the limit of {limit:,} pairs"
    if limit < HIGHEST_MAX_PAIRS:
        words += "; --max-pairs raises it"
    return words


def check_size(name: str, size: Size, limit: int, verb: str = "would build") -> None:
    """Raise TooLargeError if the target of the reduction ``name`` has too many pairs."""
    if size.pairs > limit:
        raise TooLargeError(f"{name} {verb} {past_the_limit(size.men, size.pairs, limit)}")


def check_sizes_ahead(steps: Sequence[Reduction[Any]], problem: Problem, limit: int) -> None:
    """Raise TooLargeError for a later step before the earlier ones are built.

    Works out each step's size from the size of the step before. Stops at a user's reduction, and at
    a step that needs its real input, so nothing that would fit is refused.
    """
    last = steps[-1]
    ends_in_complete_lists = isinstance(last, BlowUp | StablePair)
    # After the first step, this is a stand-in that has only the attributes that are certain. A step
    # that reads any other raises AttributeError.
    source: Any = problem
    with suppress(AttributeError):
        for step in takewhile(_is_built_in, steps):
            if ends_in_complete_lists and accepted_kinds(step)[0].domain is LISTS:
                # No step from lists to lists loses a person, so at least these people remain.
                n = min(source.dimensions.men, source.dimensions.women)
                check_size(last.name, Size(n, n, n * n), limit, "would build at least")
            size = step.size(source)
            if size is None:
                return
            check_size(step.name, size, limit)
            target = SimpleNamespace(dimensions=size)
            # The K of a target is certain after balance, and the steps that follow it need K.
            if isinstance(step, Balance) and hasattr(source, "k"):
                target.k = step.outline(Outline(source.dimensions, source.k)).k
            source = target


def _is_built_in(reduction: Reduction[Any]) -> bool:
    return type(reduction) is type(REDUCTIONS.get(reduction.name))
