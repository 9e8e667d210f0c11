"""A table in first-order logic. A proof trusts that this agrees with ``building``."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from reductions.definitions.lists.contents import Contents, rows_of
from reductions.definitions.target import TargetLogic
from smti.instance import Side as SideName
from smti.lists_question import ListsQuestion, Side
from smti.logic.formulas import all_of, any_of, negated, same
from smti.logic.syntax import (
    BOOL,
    NOTHING,
    Block,
    For,
    Item,
    Member,
    Operation,
    Row,
    Sort,
    Steps,
    Symbol,
    Term,
    Yield,
    in_words,
    shape_of,
    unknown_like,
    variables_of,
)
from smti.logic.tracing import Collection, Value, trace_flaws
from smti.logic.translation import (
    Branch,
    Claim,
    Place,
    branches,
    claims,
    earlier,
    formula,
    level,
    once_a_shape,
    reaching,
    repeats,
    ruled_out,
    yields,
)
from smti.restrictions import Restriction


class TableLogic(TargetLogic, ListsQuestion):
    def __init__(self, table: Contents, rows: Block) -> None:
        self._table = table
        self.men: _TableSide = _TableSide("man", table, rows)
        self.women: _TableSide = _TableSide("woman", table, rows)

    @property
    def k(self) -> Value:
        assert self._table.k is not None
        return Value(self._table.k)

    def can_be_built(self) -> Iterator[Claim]:
        yield from self.men.can_be_built(self.women)
        yield from self.women.can_be_built(self.men)
        if self._table.k is not None:
            yield from ruled_out("K is negative", formula(Operation("<", (self._table.k, 0))))
        if self._table.k is not None and self._table.no_above is not None:
            is_empty = Operation("<", (self._table.no_above, self._table.k))
            yield from ruled_out("the gap ends before it begins", formula(is_empty))
        if self._table.is_complete:
            incomplete = Restriction.COMPLETE_LISTS.first_order_breaches
            yield from claims(trace_flaws(lambda: incomplete(self), checked=False))

    def common_orders(self) -> Iterator[tuple[Symbol, Sort, list[Term]]]:
        for common in self._table.common_orders:
            (elements,) = branches(common.elements.block)
            a, b, c = (elements.renamed() for _ in range(3))

            def is_before(x: Branch, y: Branch, order: Symbol = common.is_earlier) -> Term:
                return order(x.item, y.item)

            both_ways = all_of([is_before(a, b), is_before(b, a)])
            neither_way = negated(any_of([is_before(a, b), is_before(b, a), same(a.item, b.item)]))
            broken_chain = all_of([is_before(a, b), is_before(b, c), negated(is_before(a, c))])
            impossible = (
                a.reached_with(b.reached_with(both_ways)),
                a.reached_with(b.reached_with(neither_way)),
                a.reached_with(b.reached_with(c.reached_with(broken_chain))),
            )
            yield common.is_earlier, elements.variables[0].sort, [*map(negated, impossible)]


class _TableSide(Side):
    def __init__(self, side: SideName, table: Contents, all_rows: Block) -> None:
        self._rows = branches(rows_of(side, all_rows))
        families = (family for family in table.families if family.part_kind == side)
        self._members = [member for family in families for member in branches(family.block)]
        # ``branches`` makes up new unknown orders each time, so it is called once for each row.
        self._entries = [
            branches(row.leaf.entries, row.variables)
            for row in self._rows
            if isinstance(row.leaf, Row)
        ]
        self._lists = once_a_shape(self._has)
        self._has_in_order = once_a_shape(partial(self._has_both, are_placed=earlier))
        self._has_level = once_a_shape(partial(self._has_both, are_placed=level))
        self._named = named = table.people.get(side)
        self.named = Collection(NOTHING if named is None else Yield(named))

        # One loop for each family, however many places of the definition write its rows. That its
        # members are just those with a row is among the claims of ``can_be_built``.
        owners = {shape_of(row.item): unknown_like(row.item) for row in self._rows}.values()
        no_order = Symbol("earlier_row", BOOL)()
        loops = (
            For(variables_of(owner), None, self._has_person(owner), no_order, Yield(owner))
            for owner in owners
        )
        super().__init__(Steps(tuple(loops)))

    def _has_person(self, person: Item) -> Term:
        return yields(self._members if isinstance(person, Member) else self._rows, person)

    def lists(self, person: Value, other: Value) -> Value:
        return Value(self._lists(person.item, other.item))

    def prefers(self, person: Value, better: Value, worse: Value) -> Value:
        return Value(self._has_in_order(person.item, better.item, worse.item))

    def ties(self, person: Value, one: Value, other: Value) -> Value:
        are_level = self._has_level(person.item, one.item, other.item)
        return Value(all_of([negated(same(one.item, other.item)), are_level]))

    def _has(self, person: Item, other: Item) -> Term:
        return self._in_row_of(person, lambda entries: yields(entries, other))

    def _has_both(
        self,
        person: Item,
        one: Item,
        other: Item,
        are_placed: Callable[[Sequence[Place], Sequence[Place]], Term],
    ) -> Term:
        """Whether the person lists the two in places that are related in this way."""
        return self._in_row_of(
            person,
            lambda entries: any_of(
                a.reached_with(b.reached_with(are_placed(a.places, b.places)))
                for a in reaching(entries, one)
                for b in reaching(entries, other)
            ),
        )

    def _in_row_of(self, person: Item, holds: Callable[[list[Branch]], Term]) -> Term:
        """Whether the person has a row, of whose entries something holds."""
        # The arguments never have the rows' own variables, which are thus safe to bind here.
        return any_of(
            row.reached_with(same(row.item, person), holds(entries))
            for row, entries in zip(self._rows, self._entries, strict=True)
            if shape_of(row.item) == shape_of(person)
        )

    def can_be_built(self, others: "_TableSide") -> Iterator[Claim]:
        for member in map(Branch.renamed, self._members):
            has_no_row = member.reached_with(negated(yields(self._rows, member.item)))
            yield from ruled_out(f"{in_words(member.item)} has no row", has_no_row)
        yield from ruled_out("a family has an index twice", repeats(self._members))
        yield from ruled_out("somebody has two rows", repeats(self._rows))
        if self._named is not None:
            has_no_row = negated(yields(self._rows, self._named))
            yield from ruled_out("the question names somebody without a row", has_no_row)

        for row, entries in zip(self._rows, self._entries, strict=True):
            owner = in_words(row.item)
            if isinstance(row.item, Member):
                is_stranger = row.reached_with(negated(yields(self._members, row.item)))
                yield from ruled_out(f"{owner} has a row with an unknown index", is_stranger)
            yield from ruled_out(
                f"{owner} lists somebody twice", row.reached_with(repeats(entries))
            )
            for entry in entries:
                # One loop may write rows of both sides, so the variables are made different.
                pair = Branch(
                    row.variables + entry.variables,
                    all_of([row.condition, entry.condition]),
                    Yield((entry.item, row.item)),
                ).renamed()
                assert isinstance(pair.item, tuple)
                one_sided = pair.reached_with(negated(others._lists(*pair.item)))
                words = f"{owner} lists {in_words(entry.item)}, and is not listed in return"
                yield from ruled_out(words, one_sided)
