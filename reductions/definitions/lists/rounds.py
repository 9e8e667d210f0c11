"""The people of Theorem 2.4.

A *round* shortens one tie by one man. The men of woman j serve as indices: round (j, t) starts from
a tie of as many men as she lists up to t. So her first round has her last man, and her last round
her third.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from operator import itemgetter

from reductions.definitions.lists.table import Table
from smti.instance import listed
from smti.logic.language import abbreviated, computed, exists, those
from smti.logic.tracing import Truth, Value
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.unknown_lists import UnknownLists

_Q = UnknownLists.women


@abbreviated
def is_round(j: Value, t: Value) -> Truth:
    """Her list is one tie, in which t is the third or later."""
    is_late = exists(True for second in _Q.before(j, t) for _ in _Q.before(j, second))
    return not _Q.has_ties(j, 2) and is_late


@abbreviated
def is_first(j: Value, t: Value) -> Truth:
    return is_round(j, t) and t in _Q.last(j)


@abbreviated
def is_last(j: Value, t: Value) -> Truth:
    return not exists(is_round(j, u) for u in _Q.before(j, t))


@abbreviated
def stays(j: Value) -> Truth:
    return not exists(is_round(j, t) for t in _Q.last(j))


def rounds_of(j: Value) -> Iterator[Value]:
    return (t for t in _Q.backwards(j) if is_round(j, t))


class RoundFamilies:
    """``p[j, t, n]`` is the p of round (j, t) whose subscript is the place of n on her list."""

    def __init__(self, table: Table) -> None:
        self.rounds = those((j, t) for j in _Q for t in rounds_of(j))
        #: The indices of p and w. Those of r and q leave out the last man of each round.
        self.long = those((j, t, n) for j, t in self.rounds for n in _Q.up_to(j, t))
        self.short = those((j, t, n) for j, t in self.rounds for n in _Q.before(j, t))
        men, women = (
            partial(
                section.family, subscripts=_subscripts, stands_for=itemgetter(0), starred_apart=True
            )
            for section in (table.men, table.women)
        )
        self.p, self.r = men("p", self.long), men("r", self.short)
        self.w, self.q = women("w", self.long), women("q", self.short)
        replaced = (j for j in _Q if not stays(j))
        self.s = table.women.family(
            "s", replaced, subscripts=_last_round_number, starred_apart=True
        )


def _round_numbers(source: StableMatchingProblem) -> Callable[[str, str], int]:
    """A woman's first round has her own number, and each later round has an unused one."""
    women = source.instance.women
    unused = count(len(women) + 1)
    number = {}
    for own, (woman, ties) in enumerate(women.items(), 1):
        men = [*listed(ties)] if len(ties) == 1 else []
        for t in reversed(men[2:]):
            number[woman, t] = own if t == men[-1] else next(unused)
    return lambda woman, t: number[woman, t]


def _last_round_numbers(source: StableMatchingProblem) -> Callable[[str], int]:
    number, women = _round_numbers(source), source.instance.women
    return lambda woman: number(woman, women[woman][0][2])


_round_number = computed("round", _round_numbers)
_last_round_number = computed("last_round", _last_round_numbers)


def _subscripts(index: tuple[Value, Value, Value]) -> tuple[Value, Value]:
    j, t, n = index
    return _round_number(j, t), _Q.place(j, n)
