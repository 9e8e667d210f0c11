"""Special forms of preference lists, such as "ties of length 2".

The paper's theorems say that a problem stays hard under such restrictions. A reduction promises
them of the instances that it builds, and the verifier checks the promise.
"""

from collections.abc import Callable, Iterator
from enum import Enum
from functools import partial
from itertools import combinations, combinations_with_replacement

from smti import lists_question
from smti.instance import Instance, Preferences, Side, length
from smti.lists_question import ListsQuestion
from smti.logic.formulas import all_of, negated, same, some
from smti.logic.language import exists, those
from smti.logic.syntax import Term
from smti.logic.tracing import Collection, Truth, Value
from smti.logic.translation import branches
from smti.problem import Problem
from smti.problems.lists.domain import LISTS

#: Words, or words with the condition without which they apply.
_Breach = str | tuple[str, Value]


class Restriction(Enum):
    """A condition on preference lists that a reduction can promise of its target.

    A tie has at least two members here, except in ``TWO_TIES``.
    """

    EQUAL_SIDES = "equal sides"
    COMPLETE_LISTS = "complete lists"
    WOMEN_TIES_ONLY = "ties on the women's side only"
    MEN_TIES_ONLY = "ties on the men's side only"
    TIES_AT_TAILS = "ties only at the tails of lists"
    TIES_OF_TWO = "ties of length 2"
    TWO_TIES = "each woman's list two ties, of any length from 1"
    LISTS_OF_THREE = "lists of length at most 3"

    def breach(self, problem: Problem) -> str | None:
        """Who or what breaks the restriction, or None if it holds."""
        men, women, pairs = problem.dimensions
        if self is Restriction.EQUAL_SIDES:
            if men != women:
                return f"the sides have {men} and {women} members"
            return None
        if not LISTS.holds(problem.input_data):
            return "the problem has no preference lists"
        if self is Restriction.COMPLETE_LISTS:
            if pairs < men * women:
                return f"only {pairs} of {men * women} pairs are listed"
            return None
        instance: Instance = problem.input_data
        for side, person, preferences in instance.people():
            breach = self._breach_in_list(side, preferences)
            if breach:
                return f"{side} {person} has {breach}"
        return None

    def _breach_in_list(self, side: Side, preferences: Preferences) -> str | None:
        """What one list has that the restriction forbids, in words that can follow "has"."""
        longest = _longest_tie(preferences)
        match self:
            case Restriction.WOMEN_TIES_ONLY if side == "man" and longest > 1:
                return "a tie"
            case Restriction.MEN_TIES_ONLY if side == "woman" and longest > 1:
                return "a tie"
            case Restriction.TIES_AT_TAILS if _longest_tie(preferences[:-1]) > 1:
                return "a tie before the tail of the list"
            case Restriction.TIES_OF_TWO if longest > 2:
                return f"a tie of length {longest}"
            case Restriction.TWO_TIES if side == "woman" and len(preferences) != 2:
                return f"{len(preferences)} levels of preference, not 2"
            case Restriction.LISTS_OF_THREE if length(preferences) > 3:
                return f"a list of length {length(preferences)}"
        return None

    def first_order_breaches(self, question: ListsQuestion) -> Iterator[_Breach]:
        """``breach`` for a proof."""
        if self is Restriction.EQUAL_SIDES:
            one_side, other_side = question.side_sizes()
            if one_side != other_side:
                yield "the sides are unequal"
            return
        if self not in (Restriction.MEN_TIES_ONLY, Restriction.TWO_TIES):
            yield from self._first_order_breaches_in(question.men, question.women)
        if self is not Restriction.WOMEN_TIES_ONLY:
            yield from self._first_order_breaches_in(question.women, question.men)

    def _first_order_breaches_in(
        self, side: lists_question.Side, others: Collection
    ) -> Iterator[_Breach]:
        def breaches(p: Value) -> Iterator[_Breach]:
            lists, ties, prefers = (partial(f, p) for f in (side.lists, side.ties, side.prefers))
            # Most families of a table are on no list of this one, and would only cost time.
            near = those(a for a in others if lists(a).item is not False)

            def some_two(holds: Callable[[Value, Value], Truth]) -> Value:
                return exists(holds(a, b) for a in near for b in near)

            def some_three(holds: Callable[[Value, Value, Value], Truth]) -> Value:
                return some_two(lambda a, b: exists(holds(a, b, c) for c in near))

            match self:
                case Restriction.COMPLETE_LISTS:
                    if exists(not lists(a) for a in others):
                        yield f"{p} has an incomplete list"
                case Restriction.WOMEN_TIES_ONLY | Restriction.MEN_TIES_ONLY:
                    if some_two(ties):
                        yield f"{p} has a tie"
                case Restriction.TIES_AT_TAILS:
                    if some_three(lambda a, b, c: ties(a, b) and prefers(a, c)):
                        yield f"{p} has a tie before the tail of the list"
                case Restriction.TIES_OF_TWO:
                    if some_three(lambda a, b, c: ties(a, b) and ties(a, c) and b != c):
                        yield f"{p} has a tie of three or more"
                case Restriction.TWO_TIES:
                    if not some_two(prefers):
                        yield f"{p} has fewer than two levels of preference"
                    if some_three(lambda a, b, c: prefers(a, b) and prefers(b, c)):
                        yield f"{p} has more than two levels of preference"
                case Restriction.LISTS_OF_THREE:
                    for has_four in _different_ones(4, those(a for a in others if lists(a))):
                        yield f"{p} lists four or more", Value(negated(has_four))

        for person in side:
            yield from breaches(person)


def _different_ones(how_many: int, people: Collection) -> Iterator[Term]:
    """For each way to draw so many from the people's families: that they can all be different."""
    for drawn in combinations_with_replacement(branches(people.block), how_many):
        ones = [branch.renamed() for branch in drawn]
        are_different = (negated(same(a.item, b.item)) for a, b in combinations(ones, 2))
        variables = [variable for one in ones for variable in one.variables]
        yield some(variables, all_of([*(one.condition for one in ones), *are_different]))


def _longest_tie(preferences: Preferences) -> int:
    return max(map(len, preferences), default=0)


def restrictions_met(problem: Problem, *restrictions: Restriction) -> frozenset[Restriction]:
    """Those of the restrictions that the problem meets."""
    return frozenset(each for each in restrictions if each.breach(problem) is None)
