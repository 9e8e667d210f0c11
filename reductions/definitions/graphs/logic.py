"""The table of a graph in first-order logic. A proof trusts that this agrees with ``building``."""

from collections.abc import Callable, Iterator
from functools import cached_property

from reductions.definitions.graphs.contents import Contents, added_edges
from reductions.definitions.target import TargetLogic
from smti.logic.formulas import any_of, negated, same, simplified
from smti.logic.language import count
from smti.logic.syntax import (
    NOTHING,
    Block,
    If,
    Item,
    Operation,
    Steps,
    Term,
    Yield,
    in_words,
    substituted,
)
from smti.logic.tracing import Collection, Value, as_item, with_leaves
from smti.logic.translation import (
    Branch,
    Claim,
    branches,
    earlier,
    formula,
    once_a_shape,
    reaching,
    repeats,
    ruled_out,
    yields,
)


class GraphLogic(TargetLogic):
    """It offers what an ``UnknownGraph`` does, but its vertices may have several shapes."""

    def __init__(self, table: Contents, rows: Block) -> None:
        self._table = table
        self._added_edges = added_edges(rows)
        self._written_edges = Collection(Steps((table.start_edges, self._added_edges)))
        self._vertex_branches = branches(table.vertices)
        self._edge_branches = branches(self._written_edges.block)
        self._adjacent = once_a_shape(self._are_joined)
        self._earlier = once_a_shape(self._are_in_order)
        self.vertices = Collection(table.vertices)

    @cached_property
    def edges(self) -> Collection:
        """Each has its earlier end first, however the table writes it."""

        def oriented(edge: Yield) -> Block:
            u, v = _ends(edge.item)
            return _either(self._earlier(u, v), Yield((u, v)), Yield((v, u)))

        added = with_leaves(self._added_edges, oriented)
        return Collection(Steps((self._table.start_edges, added)))

    def adjacent(self, u: Value, v: Value) -> Value:
        return Value(self._adjacent(as_item(u), as_item(v)))

    def earlier(self, u: Value, v: Value) -> Value:
        return Value(self._earlier(as_item(u), as_item(v)))

    def neighbours(self, vertex: Value) -> Collection:
        return _those_of(self.vertices, lambda other: self._adjacent(other, as_item(vertex)))

    def edges_at(self, vertex: Value) -> Collection:
        def has_end(edge: Item) -> Term:
            return any_of(same(end, as_item(vertex)) for end in _ends(edge))

        return _those_of(self.edges, has_end)

    @property
    def k(self) -> Value:
        """A problem about a graph that takes no K has it at 0."""
        return Value(0 if self._table.k is None else self._table.k)

    def side_sizes(self) -> tuple[Value, Value]:
        return count(self._written_edges), count(self.vertices)

    def can_be_built(self) -> Iterator[Claim]:
        yield from ruled_out("a vertex is there twice", repeats(self._vertex_branches))
        for edge in map(Branch.renamed, branches(self._added_edges)):
            u, v = _ends(edge.item)
            words = f"an edge between {in_words(u)} and {in_words(v)}"
            for end in u, v:
                is_stranger = edge.reached_with(negated(yields(self._vertex_branches, end)))
                yield from ruled_out(f"{words} has an end that is no vertex", is_stranger)
            yield from ruled_out(f"{words} is a loop", edge.reached_with(same(u, v)))
            is_reversed = edge.reached_with(yields(self._edge_branches, (v, u)))
            yield from ruled_out(f"{words} is written both ways round", is_reversed)
        yield from ruled_out("an edge is written twice", repeats(self._edge_branches))
        if self._table.k is not None:
            yield from ruled_out("K is negative", formula(Operation("<", (self._table.k, 0))))

    def _are_joined(self, u: Item, v: Item) -> Term:
        return any_of(yields(self._edge_branches, ends) for ends in ((u, v), (v, u)))

    def _are_in_order(self, u: Item, v: Item) -> Term:
        return any_of(
            a.reached_with(b.reached_with(earlier(a.places, b.places)))
            for a in reaching(self._vertex_branches, u)
            for b in reaching(self._vertex_branches, v)
        )


def _ends(edge: Item) -> tuple[Item, Item]:
    assert isinstance(edge, tuple)
    u, v = edge
    return u, v


def _either(condition: Term, then: Block, otherwise: Block) -> Block:
    """Only one of the blocks, if the shapes of the vertices settle the condition."""
    condition = simplified(condition)
    if isinstance(condition, bool):
        return then if condition else otherwise
    return If(condition, then, otherwise)


def _those_of(collection: Collection, holds: Callable[[Item], Term]) -> Collection:
    # With new variables, the loops bind none that the condition has from elsewhere.
    block = substituted(collection.block, {})
    return Collection(with_leaves(block, lambda leaf: _either(holds(leaf.item), leaf, NOTHING)))
