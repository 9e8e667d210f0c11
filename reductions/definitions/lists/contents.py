"""What a table of preference lists consists of, besides its rows."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from reductions.definitions.family import Family
from reductions.definitions.lists.swaps import Swaps
from smti.goals import GoalName
from smti.instance import Side
from smti.logic.language import InputSequence
from smti.logic.statement import SEQUENCE
from smti.logic.syntax import BOOL, NOTHING, Apply, Block, For, Item, Row, Symbol, Term, shape_of
from smti.logic.tracing import Collection, DefinitionError, with_leaves


class CommonOrder:
    """One order of some elements, which is the same in every list and does not matter otherwise."""

    def __init__(self, elements: Collection) -> None:
        if not isinstance(elements, InputSequence) or not _is_whole_sort(elements.loop):
            raise DefinitionError("a common order is one of a whole set, such as all the vertices")
        self.elements = elements
        self.is_earlier = Symbol("common_order", BOOL)
        #: At run time, the function that sorts by it.
        self.sort = Symbol("sort", SEQUENCE)

    def __call__(self, some: Collection) -> Collection:
        """Some of the elements, such as the neighbours of a vertex, in this order."""
        if not isinstance(some, InputSequence) or _shape(some) != _shape(self.elements):
            raise DefinitionError("a common order sorts only a sequence of its own elements")
        loop = some.loop
        assert isinstance(loop.over, Apply)
        return Collection(replace(loop, over=self.sort(loop.over), order=self.is_earlier()))


def _is_whole_sort(loop: For) -> bool:
    return loop.length is not None and len(loop.variables) == 1


def _shape(sequence: InputSequence) -> object:
    return shape_of(sequence.loop.variables)


@dataclass(frozen=True)
class Contents:
    families: tuple[Family, ...]
    common_orders: tuple[CommonOrder, ...]
    swaps: tuple[Swaps, ...]
    is_complete: bool
    goal: GoalName
    k: Term | None
    #: The man and the woman whom the question names, by side.
    people: dict[str, Item]
    #: With a gap, the number that the optimum exceeds if the source says no, and its epsilon.
    no_above: Term | None = None
    epsilon: float | None = None


def rows_of(side: Side, rows: Block, change: Callable[[Row], Block] = lambda row: row) -> Block:
    """The rows of one side, each replaced by a block."""
    return with_leaves(rows, lambda row: change(row) if row.section == side else NOTHING)
