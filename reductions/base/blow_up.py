"""The construction behind Theorems 4.1 and 4.2.

Take C copies of the instance and D dummy couples who rank each other first.
Everybody in a copy lists the *proper* partners, who are those of the original list in
the same copy, then the dummies, then the rest. Whoever finds no proper partner must
marry beyond the dummies, at a cost above D.

The paper takes D = n ** c for n men, where c grows as its epsilon shrinks.
"""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice
from typing import Any

from reductions.base.from_complete import FromComplete, rest
from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Gap, Order, Outline
from smti.errors import InputError
from smti.goals import GoalName
from smti.instance import Entries, Instance, Preferences, Size, listed
from smti.matching import Matching, Pair
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.support.chance import Chance
from smti.support.counts import as_count

# For a much smaller epsilon, n ** c would have too many digits to be printed in a message.
_SMALLEST_EPSILON = 0.01

_THREE_MEN = {"a": ["x", "y", "z"], "b": ["x"], "c": ["y"]}
# Both instances have one complete matching. It is stable in the first, but not in the second.
_THREE_COUPLES = [
    Instance(_THREE_MEN, {"x": [("a", "b")], "y": [("a", "c")], "z": ["a"]}),
    Instance(_THREE_MEN, {"x": [("a", "b")], "y": ["a", "c"], "z": ["a"]}),
]
# The verifier gets this many small instances for each choice of sizes.
_CASES_PER_SIZE = 8
# It gets the instance of two strangers this many times, each with other orders of the lists.
_CASES_OF_STRANGERS = 24


class BlowUp(FromComplete):
    """Sized by ``epsilon`` as in the paper, or by ``copies`` and ``dummies``.

    The default is one copy and the fewest dummies that separate yes from no.
    """

    produces: GoalName
    #: The paper's c is this number divided by epsilon, rounded up.
    exponent: int
    #: The paper assumes this many men when it derives the ratio.
    assumed_men: int

    def __init__(
        self, epsilon: float | None = None, copies: int | None = None, dummies: int | None = None
    ) -> None:
        if epsilon is not None and not _SMALLEST_EPSILON <= epsilon <= 1:
            raise InputError(f"epsilon must be from {_SMALLEST_EPSILON} to 1, not {epsilon}")
        if epsilon is not None and (copies, dummies) != (None, None):
            raise InputError("epsilon sets the copies and the dummies: give one or the other")
        if copies == 0:
            raise InputError("there must be at least one copy")
        self.epsilon = epsilon
        self.copies = None if copies is None else as_count("copies", copies)
        self.dummies = None if dummies is None else as_count("dummies", dummies)

    @abstractmethod
    def paper_copies(self, n: int, c: int) -> int:
        """The paper's C for n men."""

    @abstractmethod
    def fewest_dummies(self, instance: Instance) -> int:
        """The smallest D that separates yes from no."""

    @abstractmethod
    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        """Where the optimum lies in each case."""

    def counts(self, instance: Instance) -> tuple[int, int]:
        """The number C of copies and the number D of dummy couples."""
        return self._counts(len(instance.men), self.fewest_dummies(instance))

    def _counts(self, n: int, fewest_dummies: int) -> tuple[int, int]:
        if self.epsilon is None:
            dummies = fewest_dummies if self.dummies is None else self.dummies
            return self.copies or 1, dummies
        # Dividing by the decimal as it was written keeps a rounding error from raising c.
        c = math.ceil(self.exponent / Fraction(str(self.epsilon)))
        return self.paper_copies(n, c), n**c

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        unequal_sides = super().obstacle(source)
        if unequal_sides:
            return unequal_sides
        instance = source.instance
        n = source.dimensions.men
        copies, dummies = self.counts(instance)
        if self.epsilon is not None and n < self.assumed_men:
            gap = self.gap(instance, copies, dummies)
            if n == 0 or not gap.is_wide_enough(copies * n + dummies):
                return f"the ratio for this epsilon needs {self.assumed_men} men, and there are {n}"
        fewest = self.fewest_dummies(instance)
        if dummies < fewest:
            return f"{dummies} dummy couples do not separate yes from no; it takes {fewest}"
        return None

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        return *super().promises(source), Restriction.COMPLETE_LISTS

    def size(self, source: StableMatchingProblem) -> Size:
        return self._size(source.dimensions.men, self.fewest_dummies(source.instance))

    def outline(self, source: Outline) -> Outline:
        return Outline(self._size(source.dimensions.men, self.foreseen_dummies(source)))

    def foreseen_dummies(self, source: Outline) -> int:
        """An estimate of ``fewest_dummies`` for a source that is not built yet."""
        return source.dimensions.pairs

    def _size(self, men: int, fewest_dummies: int) -> Size:
        copies, dummies = self._counts(men, fewest_dummies)
        n = copies * men + dummies
        return Size(n, n, n * n)

    def telling_cases(self, chance: Chance) -> Iterable[tuple[dict[str, Any], Problem]]:
        """Other sizes than the default, on instances small enough for them."""
        sizes: dict[str, Any]
        for sizes in {"copies": 2, "dummies": 5}, {"epsilon": 0.75}:
            sized = type(self)(**sizes)
            small = StableMatchingProblem.small_questions("complete", chance)
            fitting = (p for p in small if p.dimensions.men <= 2 and not sized.refusal(p))
            yield from ((sizes, problem) for problem in islice(fitting, _CASES_PER_SIZE))
        # These are the paper's sizes, with c = 3 for the weight, and c = 4 for the regret.
        sizes = {"epsilon": 1 if self.exponent == 3 else 0.5}
        yield from ((sizes, StableMatchingProblem(lists, "complete")) for lists in _THREE_COUPLES)
        # For two strangers the gap is at its narrowest. Even so, a wrong construction may show only
        # in one random order out of four, so the case is repeated.
        strangers = StableMatchingProblem(Instance({"m1": []}, {"w1": []}), "complete")
        yield from [({"dummies": 2}, strangers)] * _CASES_OF_STRANGERS

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        old = source.instance
        copies, dummies = self.counts(old)
        cast = Cast()
        # U0 and W0 are the dummy men and the dummy women.
        U0 = list(cast.men("m", range(1, dummies + 1), copy=0).values())
        W0 = list(cast.women("w", range(1, dummies + 1), copy=0).values())
        old_men = {i: Part("man", man) for i, man in enumerate(old.men, 1)}
        old_women = {i: Part("woman", woman) for i, woman in enumerate(old.women, 1)}
        # For each copy, the new name of each original man and of each original woman.
        m = [_copy_names(old.men, cast.men("m", old_men, j)) for j in range(1, copies + 1)]
        w = [_copy_names(old.women, cast.women("w", old_women, j)) for j in range(1, copies + 1)]
        men = _Lists(old.men, m, w, U0, W0, order.of("man"))
        women = _Lists(old.women, w, m, W0, U0, order.of("woman"))

        def forward(matching: Matching) -> Iterable[Pair]:
            yield from zip(U0, W0, strict=True)
            for m_j, w_j in zip(m, w, strict=True):
                yield from ((m_j[man], w_j[woman]) for man, woman in matching)

        def backward(matching: Matching) -> Matching:
            # A cheap matching has a copy in which everybody has a proper partner.
            acceptable = [(man, woman) for man, his in old.men.items() for woman in listed(his)]
            proper_pairs_by_copy = (
                frozenset((a, b) for a, b in acceptable if (m_j[a], w_j[b]) in matching)
                for m_j, w_j in zip(m, w, strict=True)
            )
            return max(proper_pairs_by_copy, key=len)

        instance = Instance.complete(men.people, women.people, men.of, women.of)
        gap = self.gap(old, copies, dummies)
        target = StableMatchingProblem(instance, self.produces, bound=gap.yes_at_most)
        return Construction(target, forward, backward, cast=cast, gap=gap)


def _copy_names(originals: Iterable[str], new_names: Mapping[int, str]) -> dict[str, str]:
    return dict(zip(originals, new_names.values(), strict=True))


class _Lists:
    """The lists of "our" side, which may be the men or the women, built as they are asked for."""

    def __init__(
        self,
        original: Mapping[str, Preferences],
        our_copies: list[dict[str, str]],
        their_copies: list[dict[str, str]],
        our_dummies: list[str],
        their_dummies: list[str],
        order: Order,
    ) -> None:
        self._order = order
        self._their_dummies = their_dummies
        self._their_people = [name for copy in their_copies for name in copy.values()]
        self._first_choice = dict(zip(our_dummies, their_dummies, strict=True))
        self._proper = {
            ours[person]: tuple(tuple(theirs[other] for other in tie) for tie in ties)
            for ours, theirs in zip(our_copies, their_copies, strict=True)
            for person, ties in original.items()
        }
        self.people = [*our_dummies, *self._proper]

    def of(self, person: str) -> Entries:
        order = self._order.of(person)
        dummies = self._their_dummies
        others = self._their_people
        if person in self._first_choice:
            first = self._first_choice[person]
            return [first, *rest(dummies + others, ((first,),), order)]
        proper = self._proper[person]
        return [*proper, *order(dummies), *rest(others, proper, order)]
