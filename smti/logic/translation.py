"""What a definition says, in first-order logic. A proof trusts this module.

A block is read as a list of *branches*, one for each leaf. A branch has the variables of the loops
around its leaf, and the condition on them under which the leaf is reached.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

from smti.logic.formulas import all_of, any_of, either, negated, operands, same, simplified, some
from smti.logic.syntax import (
    BOOL,
    Abbreviation,
    AnyOrder,
    Apply,
    Block,
    CopiedTies,
    Count,
    Exists,
    First,
    Flaw,
    For,
    If,
    Item,
    Leaf,
    Member,
    Numbers,
    Operation,
    Pairing,
    Row,
    Steps,
    Symbol,
    Term,
    Tie,
    Total,
    Variable,
    Yield,
    as_turn,
    filled_in,
    in_words,
    shape_of,
    substituted,
    terms_of,
    unknown_like,
    variables_of,
    with_children,
)


def formula(term: Term) -> Term:
    """The term without blocks: ``Exists`` becomes ``Some``, and ``Total`` a sum of counts."""
    return simplified(_without_blocks(term))


def _without_blocks(node: Any) -> Any:
    match node:
        case Exists(block):
            return _yields_true(block)
        case Total(block):
            counts = (Count(branch.variables, branch.condition) for branch in branches(block))
            return sum_of(counts)
        case Numbers() | Pairing() | First() | Abbreviation():
            return node
    return with_children(node, _without_blocks)


def sum_of(terms: Iterable[Term]) -> Term:
    summands = tuple(terms)
    if len(summands) <= 1:
        return summands[0] if summands else 0
    return Operation("+", summands)


def _yields_true(block: Block) -> Term:
    match block:
        case Yield(item):
            (truth,) = terms_of(item)
            return formula(truth)
        case Steps(blocks):
            return any_of(map(_yields_true, blocks))
        case If(condition, then, otherwise):
            return either(formula(condition), _yields_true(then), _yields_true(otherwise))
        case For():
            is_turn, cases = formula(block.condition), operands("or", _yields_true(block.body))
            return any_of(some(block.variables, all_of([is_turn, case])) for case in cases)
    raise TypeError(f"{type(block).__name__} yields no truth values")


class Place(NamedTuple):
    """The step of a block, or the turn of a loop, in which a leaf is reached."""

    turn: Item
    #: The loop's order of turns. It is None for steps, which are numbered.
    order: Apply | None = None
    #: Whether two turns of which neither is before the other are in one tie.
    has_ties: bool = False

    def is_level_with(self, other: "Place") -> Term:
        if self.has_ties and other.has_ties:
            return negated(any_of([self.is_before(other), other.is_before(self)]))
        return same(self.turn, other.turn)

    def is_before(self, other: "Place") -> Term:
        if self.order is None:
            assert isinstance(self.turn, int) and isinstance(other.turn, int)
            return self.turn < other.turn
        return all_of([negated(same(self.turn, other.turn)), self.order.to(self.turn, other.turn)])


class Branch(NamedTuple):
    """One way through a block. It reaches its leaf once for all values that meet the condition."""

    variables: tuple[Variable, ...]
    condition: Term
    leaf: Leaf
    #: Its place in each block around it, the outermost first. Those inside a tie are left out.
    places: tuple[Place, ...] = ()

    @property
    def item(self) -> Item:
        """What the leaf yields, or whose row it is."""
        assert not isinstance(self.leaf, Flaw)
        return self.leaf.owner if isinstance(self.leaf, Row) else self.leaf.item

    def renamed(self) -> "Branch":
        """A copy with variables of its own, for a formula that speaks of two turns at once."""
        new = {variable: Variable(variable.sort) for variable in self.variables}
        places = tuple(Place(*substituted(place, new)) for place in self.places)
        condition, leaf = substituted(self.condition, new), substituted(self.leaf, new)
        return Branch(tuple(new.values()), condition, leaf, places)

    def reached_with(self, *conditions: Term) -> Term:
        """Whether the leaf is ever reached while the conditions hold."""
        return some(self.variables, all_of([self.condition, *conditions]))


def branches(block: Block, outer: tuple[Variable, ...] = ()) -> list[Branch]:
    """The ways through a block that stands in loops with the variables ``outer``."""

    def inside(
        body: Block, place: Place, condition: Term = True, variables: tuple[Variable, ...] = ()
    ) -> Iterator[Branch]:
        for inner in branches(body, outer + variables):
            both = all_of([condition, inner.condition])
            yield Branch(variables + inner.variables, both, inner.leaf, (place, *inner.places))

    match block:
        case Yield() | Row() | Flaw():
            return [Branch((), True, block)]
        case Steps(blocks):
            return [branch for i, step in enumerate(blocks) for branch in inside(step, Place(i))]
        case If(condition, then, otherwise):
            holds = formula(condition)
            return [*inside(then, Place(0), holds), *inside(otherwise, Place(1), negated(holds))]
        case For(variables):
            place = Place(as_turn(variables), block.order)
            return [*inside(block.body, place, formula(block.condition), variables)]
        case Tie(body):
            return [branch._replace(places=()) for branch in branches(body, outer)]
        case CopiedTies(_, loop):
            (branch,) = branches(loop, outer)
            return [branch._replace(places=(branch.places[0]._replace(has_ties=True),))]
        case AnyOrder(body):
            # The order is a new relation, of which nothing is assumed. It may be another one in
            # each turn of the loops around it.
            order = Symbol("any_order", BOOL)(*outer)
            return [
                branch._replace(places=(Place(_turn_of(branch), order),))
                for branch in branches(body, outer)
            ]


def _turn_of(branch: Branch) -> Item:
    """The values of the branch's variables, marked so that they equal those of no other branch."""
    return Member(Symbol("branch", BOOL), branch.variables)


def earlier(left: Sequence[Place], right: Sequence[Place]) -> Term:
    """Whether a leaf is reached before another of the same block, and is not in one tie with it."""
    if not left or not right:
        return False
    in_same_turn = same(left[0].turn, right[0].turn)
    if in_same_turn is False:
        return left[0].is_before(right[0])
    earlier_in_it = all_of([in_same_turn, earlier(left[1:], right[1:])])
    return any_of([left[0].is_before(right[0]), earlier_in_it])


def level(left: Sequence[Place], right: Sequence[Place]) -> Term:
    """Whether two leaves of the same block are reached as one, or in one tie."""
    if not left or not right:
        return True
    is_level_here = left[0].is_level_with(right[0])
    return False if is_level_here is False else all_of([is_level_here, level(left[1:], right[1:])])


def reaching(found: Iterable[Branch], item: Item) -> list[Branch]:
    """Copies of the branches that are reached just when they yield the item."""
    copies = [branch.renamed() for branch in found if shape_of(branch.item) == shape_of(item)]
    return [c._replace(condition=all_of([c.condition, same(c.item, item)])) for c in copies]


def yields(found: Iterable[Branch], item: Item) -> Term:
    """Whether one of the branches yields the item."""
    return any_of(branch.reached_with() for branch in reaching(found, item))


def once_a_shape(relation: Callable[..., Term]) -> Callable[..., Term]:
    """The same relation of items, which is worked out only once for arguments of each shape."""
    known: dict[Hashable, tuple[tuple[Variable, ...], Term]] = {}

    def holds(*items: Item) -> Term:
        shape = shape_of(items)
        if shape not in known:
            unknowns = [unknown_like(item) for item in items]
            known[shape] = variables_of(tuple(unknowns)), formula(relation(*unknowns))
        variables, general = known[shape]
        return substituted(general, dict(zip(variables, terms_of(items), strict=True)))

    return holds


def repeats(found: Sequence[Branch]) -> Term:
    """Whether the branches yield some item twice."""
    cases = []
    for one, other in combinations_with_replacement(found, 2):
        for again in reaching([other], one.item):
            is_other_turn = negated(same(one.variables, again.variables)) if one is other else True
            cases.append(one.reached_with(again.reached_with(is_other_turn)))
    return any_of(cases)


class Claim(NamedTuple):
    #: The flaw that the claim rules out, or what a lemma says.
    words: str
    formula: Term


def claims(flaws: Block) -> list[Claim]:
    """That none of the block's flaws is ever reached, cut into parts that are proved one by one."""
    found = []
    for branch in branches(flaws):
        assert isinstance(branch.leaf, Flaw)
        words = filled_in(branch.leaf.words, map(in_words, branch.leaf.items))
        found += ruled_out(words, branch.reached_with())
    return found


def ruled_out(words: str, flaw: Term) -> list[Claim]:
    parts = operands("and", simplified(negated(flaw)))
    return [Claim(words, part) for part in parts if part is not True]
