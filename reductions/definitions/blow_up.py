"""What Theorems 4.1 and 4.2 share: the numbers C of copies and D of dummy couples.

``lists.copies`` has the construction. The paper takes D = n ** c for n men, where c grows as its
epsilon shrinks.
"""

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

from reductions.base.reduction import Gap, Outline
from reductions.definitions.defined import DefinedReduction, kept
from reductions.definitions.lists.copies import Copies
from reductions.definitions.lists.shared import unequal_sides
from reductions.definitions.target import Question
from smti.errors import InputError
from smti.goals import GoalName
from smti.instance import Instance, Size
from smti.logic.language import computed
from smti.logic.syntax import BOOL
from smti.logic.tracing import Value
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.support.chance import Chance
from smti.support.counts import as_count
from smti.unknown_lists import UnknownLists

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


class BlowUp(DefinedReduction[StableMatchingProblem]):
    """Sized by ``epsilon`` as in the paper, or by ``copies`` and ``dummies``.

    The default is one copy and the fewest dummies that separate yes from no.
    """

    accepts = ("complete",)
    follows = "swap-sides"
    takes_input_directly = True
    ensures = (
        Restriction.EQUAL_SIDES,
        Restriction.COMPLETE_LISTS,
        *kept(Restriction.WOMEN_TIES_ONLY, Restriction.MEN_TIES_ONLY, Restriction.TIES_OF_TWO),
    )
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
        """The smallest D that separates yes from no. ``define`` asks it about unknown lists."""

    @abstractmethod
    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        """Where the optimum lies in each case. ``define`` asks it about unknown lists too."""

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

    @cached_property
    def _unknown_counts(self) -> tuple[Value, Value]:
        """C and D in the definition, which is thus proved whatever they are."""
        C = computed("C", lambda problem: self.counts(problem.instance)[0])
        D = computed("D", lambda problem: self.counts(problem.instance)[1])
        return C(), D()

    @cached_property
    def _unknown_misses_ratio(self) -> Value:
        return computed("misses_ratio", self._misses_ratio, BOOL)()

    def _misses_ratio(self, source: StableMatchingProblem) -> bool:
        n = source.dimensions.men
        if self.epsilon is None or n >= self.assumed_men:
            return False
        copies, dummies = self.counts(source.instance)
        gap = self.gap(source.instance, copies, dummies)
        return n == 0 or not gap.is_wide_enough(copies * n + dummies)

    def obstacles(self, source: Any) -> Iterator[str]:
        C, D = self._unknown_counts
        misses_ratio = self._unknown_misses_ratio
        n, fewest = source.size.men, self.fewest_dummies(source)
        yield from unequal_sides(source)
        if misses_ratio:
            yield f"the ratio for this epsilon needs {self.assumed_men} men, and there are {n}"
        if fewest > D:
            yield f"{D} dummy couples do not separate yes from no; it takes {fewest}"
        if C < 1:
            yield "there must be at least one copy"

    def outline(self, source: Outline) -> Outline:
        men = source.dimensions.men
        copies, dummies = self._counts(men, self.foreseen_dummies(source))
        n = copies * men + dummies
        return Outline(Size(n, n, n * n))

    def foreseen_dummies(self, source: Outline) -> int:
        """An estimate of ``fewest_dummies`` for a source that is not built yet."""
        return source.dimensions.pairs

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

    def copies_of(self, source: UnknownLists) -> tuple[Copies, Question]:
        """For ``define``: the table, and the question with its gap."""
        unknown: Any = source, *self._unknown_counts
        people = Copies(*unknown)
        return people, people.table.question(self.produces, self.gap(*unknown))
