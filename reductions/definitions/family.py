"""Families of new people or vertices, such as one man m_i for each edge i."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from reductions.base.people import DeferredCast, Subscript
from smti.display.description import Part
from smti.logic.evaluation import Compiled
from smti.logic.language import those
from smti.logic.statement import UnknownInput
from smti.logic.syntax import (
    BOOL,
    INT,
    Block,
    Item,
    Member,
    Sort,
    Symbol,
    Yield,
    in_words,
    may_be_equal,
    shape_of,
    sort_of,
    terms_of,
    walk,
)
from smti.logic.tracing import (
    Collection,
    DefinitionError,
    Value,
    as_item,
    as_value,
    leaves,
    trace_values,
    with_leaves,
)
from smti.problem import Problem


class Family(Collection):
    """``family[index]`` is one member, and a loop over the family takes them all."""

    def __init__(
        self,
        part_kind: str,
        letter: str,
        indices: Iterable[Any],
        subscripts: Callable[[Any], Any] | None,
        superscript: Callable[[Any], Any] | None,
        stands_for: Callable[[Any], Any] | None,
        starred_apart: bool = False,
    ) -> None:
        if not re.fullmatch(r"[^\W\d]+'*", letter):
            raise DefinitionError(f"a family is named by letters and primes, not by {letter!r}")
        #: "man", "woman" or "vertex".
        self.part_kind = part_kind
        self.symbol = Symbol(letter, Sort("family"))
        self._indices = those(indices)
        self._subscripts = subscripts
        self._superscript = superscript
        self._stands_for = stands_for
        self._starred_apart = starred_apart
        self._shapes = _shapes(self._indices.block)
        items = [leaf.item for leaf in leaves(self._indices.block) if isinstance(leaf, Yield)]
        if any(sort_of(term) in (BOOL, INT) for item in items for term in terms_of(item)):
            raise DefinitionError(f"an index of {letter} has a computed number or truth value")
        # A literal is a member too, but its family is part of the input.
        if any(isinstance(part, Member) and not part.family.meaning for part in walk((*items,))):
            raise DefinitionError(f"an index of {letter} has a member of a family: use its index")
        for one, other in combinations(items, 2):
            if shape_of(one) != shape_of(other) and may_be_equal(one, other):
                raise DefinitionError(
                    f"on some input, the indices {in_words(one)} and {in_words(other)} of {letter} "
                    "are equal: tell them apart by labels, as in (1, v) and (2, edge)"
                )
        members = with_leaves(self._indices.block, lambda one: Yield(Member(self.symbol, one.item)))
        super().__init__(members)

    def __getitem__(self, index: object) -> Value:
        item = as_item(index)
        if shape_of(item) not in self._shapes:
            raise DefinitionError(f"the family {self.symbol.name} has indices of another kind")
        return Value(Member(self.symbol, item))

    @property
    def indices(self) -> Block:
        return self._indices.block

    def numbers_of(self, index: Item) -> tuple[Block | None, Block | None]:
        """The blocks that yield a member's subscripts and its superscript, if it has any."""

        def traced(function: Callable[[Any], Any] | None) -> Block | None:
            return trace_values(lambda: [function(as_value(index))]) if function else None

        return traced(self._subscripts), traced(self._superscript)

    def names(self, source: UnknownInput, problem: Problem, cast: DeferredCast) -> dict[Any, str]:
        """The name of each member for a real problem, by index. The caller checks for clashes."""
        indices = self._run_indices(problem)
        subscripts: Sequence[Subscript] = range(1, len(indices) + 1)
        if self._run_subscripts:
            subscripts = self._run_subscripts(problem)
        superscripts = self._run_superscripts(problem) if self._run_superscripts else None

        def origins() -> Iterable[Part | None]:
            shapes, run_parts = self._run_parts
            kinds = {source.part_kinds.get(shape) for shape in shapes}
            kind = kinds.pop() if len(kinds) == 1 else None
            parts = run_parts(problem) if run_parts else indices
            return (Part(kind, part) if kind else None for part in parts)

        names = cast.family(
            self.part_kind, self.symbol.name, subscripts, superscripts, origins, self._starred_apart
        )
        return dict(zip(indices, names, strict=True))

    @cached_property
    def _run_indices(self) -> Compiled:
        return Compiled(self._indices.block)

    @cached_property
    def _run_subscripts(self) -> Compiled | None:
        return Compiled(self._for_each_index(self._subscripts)) if self._subscripts else None

    @cached_property
    def _run_superscripts(self) -> Compiled | None:
        return Compiled(self._for_each_index(self._superscript)) if self._superscript else None

    @cached_property
    def _run_parts(self) -> tuple[set[Hashable], Compiled | None]:
        """The shapes of what members stand for, and the code for it unless that is their index."""
        if self._stands_for is None:
            return self._shapes, None
        block = self._for_each_index(self._stands_for)
        return _shapes(block), Compiled(block)

    def _for_each_index(self, function: Callable[[Any], Any]) -> Block:
        return trace_values(lambda: (function(index) for index in self._indices))


def _shapes(block: Block) -> set[Hashable]:
    return {shape_of(leaf.item) for leaf in leaves(block) if isinstance(leaf, Yield)}
