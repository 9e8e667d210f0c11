"""Says with numbers what a definition says about places on a list. The trees keep their meaning.

A proof cannot count places, so a definition takes "whoever stands just before t" where a reader
expects t - 1. Here each person who is found by place becomes "the one at place t".
"""

from dataclasses import replace
from typing import Any, NamedTuple

from smti.logic.formulas import all_of, negated, operands, simplified
from smti.logic.syntax import (
    INT,
    NOTHING,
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
    Symbol,
    Term,
    Variable,
    substituted,
    terms_of,
    walk,
    with_children,
)
from smti.logic.translation import formula
from smti.unknown_lists import MAN, WOMAN

#: By the sort of the person: who stands on somebody's list at some place.
AT_PLACE = {sort: Symbol(f"{sort.name}_at_place", sort) for sort in (MAN, WOMAN)}
_LENGTH = Symbol("list_length", INT)
_PLACE = Sort("place on a list")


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


def by_places(node: Any, known: frozenset[Term] = frozenset()) -> Any:
    """The same tree, without the conditions that follow from ``known`` or from outer ones."""
    match node:
        case For(over=Apply()) if block := _counted(node):
            return by_places(block, known)
        case If(condition, then, otherwise):
            condition = simplified(_tightened(by_places(condition)), known)
            if isinstance(condition, bool):
                return by_places(then if condition else otherwise, known)
            then = by_places(then, known | _consequences(condition))
            otherwise = by_places(otherwise, known | _consequences(negated(condition)))
            return If(condition, then, otherwise)
        case Exists(block):
            exists = Exists(by_places(block, known))
            return exists if any(isinstance(n, For) for n in walk(exists)) else formula(exists)
        case Apply(_, (owner, Apply(_, (same, place)) as other)) if _is_placed(other):
            if _stretch(node) == "place" and owner == same:
                return place
        case Operation("=", (Apply(_, (owner, one)) as a, Apply(_, (same, other)) as b)):
            if _is_placed(a) and _is_placed(b) and owner == same:
                return Operation("=", terms_of((one, other)))
        case Numbers():
            return node
    return with_children(node, lambda child: by_places(child, known))


def _counted(loop: For) -> Block | None:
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
        # The order of rows does not matter.
        return up_to(length) if any(isinstance(node, Row) for node in walk(loop.body)) else None
    (mark,) = marks
    if not isinstance(mark, Apply) or not _is_placed(mark) or mark.arguments[0] != owner:
        return None
    place = _Place.of(mark.arguments[1])
    if stretch == "previous":
        return If(place.is_at_least(2), at(place.plus(-1)), NOTHING)
    if stretch == "following":
        return If(Operation("<", (place.plus(0), length)), at(place.plus(1)), NOTHING)
    return up_to(place.plus(-1 if stretch == "before" else 0))


def _stretch(use: Apply) -> str:
    """The name of a symbol about a person's list, without the side."""
    side, _, name = use.function.name.partition("_")
    return name if side in ("man", "woman") and not isinstance(use.function, Computed) else ""


def _is_placed(item: Item) -> bool:
    return isinstance(item, Apply) and item.function in AT_PLACE.values()


def _weaker_bounds(term: Term) -> list[Term]:
    match term:
        case Operation("<=", (int(least), number)) if least < 10:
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
