"""The trees of a problem that a user defines, and what they must not say.

A reduction that says something other than its author meant is refuted. A problem has nothing to be
held against, so whatever is likely to be a misunderstanding is refused here.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from inspect import isgenerator
from itertools import combinations
from typing import Any

from smti.display.values import part_text
from smti.logic.evaluation import Compiled
from smti.logic.grounding import CHOSEN
from smti.logic.language import UnknownSet
from smti.logic.syntax import (
    BOOL,
    INT,
    Abbreviation,
    Apply,
    Computed,
    First,
    Numbers,
    Pairing,
    Yield,
    filled_in,
    in_words,
    may_be_equal,
    shape_of,
    sort_of,
    terms_of,
    walk,
)
from smti.logic.tracing import DefinitionError, leaves, trace_flaws, trace_values


class ProblemDefinition:
    """A block that yields the parts of a solution, and one that reaches its flaws."""

    def __init__(
        self,
        parts: Callable[[], Iterable[Any]],
        flaws: Callable[[UnknownSet], Iterable[str]],
    ) -> None:
        self._flaws_of = flaws
        self.parts = trace_values(parts)
        self.flaws = trace_flaws(self.yield_flaws)
        #: The items that ``parts`` yields, and those that ``flaws`` seeks in the solution.
        self.offered = [leaf.item for leaf in leaves(self.parts) if isinstance(leaf, Yield)]
        self.sought = [node.arguments[0] for node in walk(self.flaws) if _asks_solution(node)]
        self._check_parts()
        self._check_words()
        self._run_parts = Compiled(self.parts)
        self._run_flaws = Compiled(self.flaws, first_flaw=True)

    def parts_in(self, problem: Any) -> list[Hashable]:
        parts: list[Hashable] = self._run_parts(problem)
        return parts

    def first_flaw(self, problem: Any, solution: frozenset[Any]) -> str | None:
        found = self._run_flaws(problem, {CHOSEN: solution.__contains__})
        if found is None:
            return None
        words, values = found
        # Callers take empty words for no flaw at all.
        return filled_in(words, map(part_text, values)) or "it has a flaw"

    def yield_flaws(self) -> Iterator[str]:
        """Run the user's function, which might return a flaw as ``Problem.flaw`` does."""
        flaws = self._flaws_of(UnknownSet(CHOSEN))
        if not isgenerator(flaws) or (yield from flaws) is not None:
            raise DefinitionError("flaws() must yield the words for each flaw, not return them")

    def _check_parts(self) -> None:
        for item in self.offered:
            if any(sort_of(term) in (BOOL, INT) for term in terms_of(item)):
                raise DefinitionError(
                    "a part must be made of the input's elements, numbers() and labels like 1 or 2"
                )
        for one, other in combinations(self.offered, 2):
            if shape_of(one) != shape_of(other) and may_be_equal(one, other):
                raise DefinitionError(
                    f"on some input, the parts {in_words(one)} and {in_words(other)} are equal: "
                    "tell them apart by labels, as in (1, v) and (2, edge)"
                )
        shapes = set(map(shape_of, self.offered))
        for item in self.sought:
            if shape_of(item) not in shapes:
                parts = " or ".join(dict.fromkeys(map(in_words, self.offered))) or "nothing"
                raise DefinitionError(
                    f"{in_words(item)} is sought in the solution, but a part is {parts}"
                )

    def _check_words(self) -> None:
        for node in walk((self.parts, self.flaws)):
            if isinstance(node, First | Pairing):
                raise DefinitionError("first() and pair_off() choose, which a problem cannot do")
            if isinstance(node, Computed | Abbreviation):
                raise DefinitionError("a problem cannot use computed() or abbreviated()")
            if isinstance(node, Numbers) and CHOSEN in walk(node):
                raise DefinitionError("numbers() cannot depend on the solution")


def _asks_solution(node: object) -> bool:
    return isinstance(node, Apply) and node.function is CHOSEN
