"""Says with numbers what a definition says about places on a list. The trees keep their meaning.

A proof cannot count places, so a definition takes "whoever stands just before t" where a reader
expects t - 1. Here each person who is found by place becomes "the one at place t".
"""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from hardties.course.tables.paths import nest
from smti.logic.formulas import all_of, any_of, either, negated, operands, simplified
from smti.logic.syntax import (
    INT,
    NOTHING,
    Abbreviation,
    AnyOrder,
    Apply,
    Block,
    Computed,
    Exists,
    For,
    If,
    Item,
    Numbers,
    Operation,
    Row,
    Sort,
    Steps,
    Symbol,
    Term,
    Tie,
    Variable,
    Yield,
    free_variables,
    substituted,
    terms_of,
    with_children,
)
from smti.unknown_lists import MAN, WOMAN

#: By the sort of the person: who stands on somebody's list at some place.
AT_PLACE = {sort: Symbol(f"{sort.name}_at_place", sort) for sort in (MAN, WOMAN)}
_LENGTH = Symbol("list_length", INT)
_PLACE = Sort("place on a list")
# Conditions on places are simplified only for numbers up to this.
_LARGEST_BOUND = 9


class _Place(NamedTuple):
    """A variable or the length of a list, and a number that is added to it."""

    base: Term
    offset: int = 0

    @classmethod
    def of(cls, term: Any) -> "_Place":
        match term:
            case Operation("+" | "-" as sign, (base, int(offset))):
                return cls(base, offset if sign == "+" else -offset)
        return cls(term)

    def plus(self, more: int) -> Term:
        offset = self.offset + more
        return Operation("-+"[offset > 0], (self.base, abs(offset))) if offset else self.base

    def is_at_least(self, least: int) -> Term:
        return Operation("<=", (least - self.offset, self.base))


def by_places(node: Any, known: frozenset[Term] = frozenset(), is_ordered: bool = False) -> Any:
    """The same tree, without abbreviations and without the conditions that outer ones settle.

    ``is_ordered`` says whether the node stands in a strict part of a list.
    """
    again = partial(by_places, known=known, is_ordered=is_ordered)
    match node:
        case Row():
            return replace(
                node, owner=again(node.owner), entries=again(node.entries, is_ordered=True)
            )
        case Tie() | AnyOrder():
            return replace(node, body=again(node.body, is_ordered=False))
        case For(over=Apply()) if block := _counted(node, is_ordered):
            block = again(block)
            turn = _only_turn(block)
            return again(turn) if turn else block
        case If(condition, then, otherwise):
            condition = simplified(_tightened(by_places(condition)), known)
            if isinstance(condition, bool):
                return again(then if condition else otherwise)
            then = again(then, known=known | _consequences(condition))
            otherwise = again(otherwise, known=known | _consequences(negated(condition)))
            return If(condition, then, otherwise)
        case Exists(block):
            return _yields_true(by_places(block))
        case Apply(Abbreviation(_, meaning), arguments):
            values = dict(zip(meaning.variables, terms_of(arguments), strict=True))
            return again(substituted(meaning.condition, values))
        case Numbers():
            return Numbers(again(node.limit))
    return _settled(with_children(node, again))


def _yields_true(block: Block) -> Term:
    """``Exists(block)``, with only its loops left under that word."""
    match block:
        case Yield(item):
            (truth,) = terms_of(item)
            return truth
        case Steps(steps):
            return any_of(map(_yields_true, steps))
        case If(condition, then, otherwise):
            return either(condition, _yields_true(then), _yields_true(otherwise))
    assert isinstance(block, For)
    truth = simplified(_yields_true(block.body))
    if isinstance(block.over, Numbers) and block.variables[0].sort == _PLACE:
        # If some place is late enough, then the last one is.
        (place,), last = block.variables, _Place.of(block.over.limit)
        conditions = [last.is_at_least(1)]
        for part in operands("and", truth):
            match part:
                case Operation("<=", (int(least), variable)) if variable == place:
                    conditions.append(last.is_at_least(least))
                case _:
                    conditions.append(part)
        if place not in free_variables(tuple(conditions)):
            return _tightened(all_of(conditions))
    return truth is not False and Exists(replace(block, body=Yield(truth)))


def _settled(term: Any) -> Any:
    """What is plain about people whose places are known, and about numbers that are written out."""
    match term:
        case Apply(Computed()):
            return term
        case Apply(Symbol(name="is_man" | "is_woman"), (person,)) if _placed(person):
            return True
        case Apply(Symbol(name="acceptable"), (man, woman)):
            if _place_on(woman, man) is not None or _place_on(man, woman) is not None:
                return True
        case Apply(_, (owner, person)) if (place := _place_on(owner, person)) is not None:
            if _stretch(term) == "place":
                return place
            if _stretch(term) == "stands_last":
                return negated(Operation("<", (place, _LENGTH(owner))))
        case Operation("=", (one, other)) if (a := _placed(one)) and (b := _placed(other)):
            if a[0] == b[0]:
                return Operation("=", (a[1], b[1]))
        case Operation("+" | "-" | "<=" as sign, (int(a), int(b))):
            return {"+": a + b, "-": a - b, "<=": a <= b}[sign]
    return term


def _only_turn(block: Block) -> Block | None:
    """For a loop over places whose condition leaves just one of them, that turn."""
    if not isinstance(block, For) or not isinstance(block.over, Numbers):
        return None
    (place,), bounds = block.variables, operands("and", nest(block, several_loops=False).condition)
    for only in range(1, _LARGEST_BOUND):
        is_late, is_too_late = _Place(place).is_at_least(only), _Place(place).is_at_least(only + 1)
        if is_late in bounds and negated(is_too_late) in bounds:
            is_reached = _Place.of(block.over.limit).is_at_least(only)
            return If(is_reached, substituted(block.body, {place: only}), NOTHING)
    return None


def _counted(loop: For, is_ordered: bool) -> Block | None:
    """The loop by places, if it runs over a stretch of a list that places tell."""
    assert isinstance(loop.over, Apply)
    stretch = _stretch(loop.over)
    if stretch not in ("reversed", "last", "up_to", "before", "previous", "following"):
        return None
    owner, *marks = loop.over.arguments
    (person,), length = loop.variables, _LENGTH(owner)

    def at(place: Term) -> Block:
        return substituted(loop.body, {person: AT_PLACE[person.sort](owner, place)})

    def up_to(last: Term) -> For:
        place = Variable(_PLACE)
        return replace(loop, variables=(place,), over=Numbers(last), condition=True, body=at(place))

    if stretch == "last":
        return If(_Place(length).is_at_least(1), at(length), NOTHING)
    if stretch == "reversed":
        return None if is_ordered else up_to(length)
    (mark,) = marks
    if (marked := _place_on(owner, mark)) is None:
        return None
    place = _Place.of(marked)
    if stretch == "previous":
        return If(place.is_at_least(2), at(place.plus(-1)), NOTHING)
    if stretch == "following":
        return If(Operation("<", (place.plus(0), length)), at(place.plus(1)), NOTHING)
    return up_to(place.plus(-1 if stretch == "before" else 0))


def _stretch(use: Apply) -> str:
    """The name of a symbol about a person's list, without the side."""
    side, _, name = use.function.name.partition("_")
    return name if side in ("man", "woman") and not isinstance(use.function, Computed) else ""


def _placed(person: Item) -> tuple[Term, ...]:
    """The owner of the list and the place there, if the person is known by them."""
    is_placed = isinstance(person, Apply) and person.function in AT_PLACE.values()
    return terms_of(person.arguments) if is_placed and isinstance(person, Apply) else ()


def _place_on(owner: Item, person: Item) -> Term | None:
    placed = _placed(person)
    return placed[1] if placed and placed[0] == owner else None


def _weaker_bounds(term: Term) -> list[Term]:
    match term:
        case Operation("<=", (int(least), number)) if least <= _LARGEST_BOUND:
            return [Operation("<=", (less, number)) for less in range(least)]
    return []


def _consequences(condition: Term) -> set[Term]:
    parts = operands("and", condition)
    return {*parts, *(weaker for part in parts for weaker in _weaker_bounds(part))}


def _tightened(condition: Term) -> Term:
    """Without the lower bounds that follow from another."""
    match condition:
        case Operation("not", (inner,)):
            return negated(_tightened(inner))
        case Operation("or", _):
            return negated(_tightened(negated(condition)))
        case Operation("and", _):
            parts = operands("and", all_of(map(_tightened, condition.arguments)))
            implied = {weaker for part in parts for weaker in _weaker_bounds(part)}
            return all_of(part for part in parts if part not in implied)
    return condition
