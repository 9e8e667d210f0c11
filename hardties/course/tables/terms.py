"""The loops, numbers and conditions of a definition in words, in the markup of a lesson file.

Whatever has no words raises ``NoWordsError``, so that nothing is ever left out in silence.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from hardties.course.tables import vocabulary
from hardties.course.tables.folding import ENTRIES
from hardties.course.tables.letters import Letters, NoWordsError, with_subscript
from hardties.course.tables.paths import Path, paths
from hardties.course.tables.places import AT_PLACE, by_places
from smti.logic.formulas import all_of, negated, operands, simplified
from smti.logic.syntax import (
    BOOL,
    Apply,
    Computed,
    Exists,
    For,
    Item,
    Label,
    Member,
    Numbers,
    Operation,
    Symbol,
    Term,
    Total,
    Variable,
    Yield,
    as_turn,
    shape_of,
    sort_of,
    substituted,
    terms_of,
)

Words = TypeVar("Words")
# The function by which a common order sorts a sequence.
_SORT = "sort"
_COMPARISONS = {"=": ("=", "≠"), "<": ("<", "≥"), "<=": ("≤", ">")}


@dataclass
class _Name:
    """What a table calls the variable of a loop, such as v_j. A number has only an index."""

    letter: str
    index: str
    #: For an end of an edge: words that do without its letter, as long as that is not needed.
    description: str = ""
    is_needed: bool = False


@dataclass(frozen=True)
class TermWording:
    """Words for the terms inside some loops. ``names`` has the variables of those loops.

    The words for an item or a number are mathematics without its dollar signs.
    """

    letters: Letters
    #: The relations of the table's common orders.
    common_orders: Sequence[Symbol] = ()
    names: Mapping[Item, _Name] = field(default_factory=dict)
    #: What holds in every turn of the loops, and so need not be said.
    known: frozenset[Term] = frozenset()

    # Loops.

    def inside(self, *loops: For) -> Self:
        names = dict(self.names)

        def name(turn: Item, letter: str, best: str, description: str = "") -> None:
            in_scope = {each.index for each in names.values()}
            names[turn] = _Name(letter, self.letters.index(best, in_scope), description)

        for loop in loops:
            turn = as_turn(loop.variables)
            if isinstance(loop.over, Numbers) or symbol_of(loop) is ENTRIES:
                name(turn, "", self.letters.counters)
                continue
            # An edge is one element, but an occurrence is a clause and a place.
            for each in [turn] if shape_of(turn) in vocabulary.ELEMENTS else loop.variables:
                element = self.letters.element(shape_of(each))
                name(each, element.letter, element.indices)
                it = f"${with_subscript(element.letter, names[each].index)}$"
                for variable, words in zip(loop.variables, element.parts, strict=False):
                    part = self.letters.element(variable.sort)
                    name(variable, part.letter, part.indices, words.format(it=it))
        known = self.known.union(*(operands("and", loop.condition) for loop in loops))
        return replace(self, names=names, known=known)

    def choices(self, loops: Sequence[For], condition: Term) -> str:
        """As in "edge e_i such that ...". Call it last, since it names only the ends in use."""
        condition = simplified(condition, self.known)
        such_that = "" if condition is True else f" such that {self.condition(condition)}"
        turns = [self._turn(loop) for loop in reversed(loops)]
        last, *earlier = turns
        return " and ".join(filter(None, [", ".join(reversed(earlier)), last])) + such_that

    def _turn(self, loop: For) -> str:
        turn = as_turn(loop.variables)
        if isinstance(loop.over, Numbers):
            return f"${self.item(turn)}$ from 1 to ${self._size(loop)}$"
        it: Any = self._in_full(loop) if turn in self.names else [*map(self._noun, loop.variables)]
        over = _unsorted(loop)
        if _is_whole_set(over):
            return self.letters.element(shape_of(turn)).one.format(it=it)
        words = looked_up(vocabulary.SEQUENCES, over).one
        return words.format(*map(self._noun, over.arguments), it=it)

    def _in_full(self, loop: For) -> str:
        """The element that a loop is at, with its parts if they are in use."""
        turn = as_turn(loop.variables)
        element = self.letters.element(shape_of(turn))
        if not element.parts or not any(self.names[part].is_needed for part in loop.variables):
            return f"${self.item(turn)}$"
        parts, numbers = map(self.item, loop.variables), [*map(self._index, loop.variables)]
        return element.with_parts.format(*parts, it=self.item(turn), numbers=numbers)

    def _order(self, loop: For) -> str:
        if self._size(loop):
            return vocabulary.BY_NUMBER
        over = _unsorted(loop)
        if over is loop.over:
            return looked_up(vocabulary.SEQUENCES, over).order
        plural = self.letters.element(shape_of(as_turn(loop.variables))).plural
        others = self.common_orders.index(loop.order.function)
        which = "any one order" + (f" (choice {others + 1})" if others else "")
        words = f"is {which} of the {plural}, the same wherever it is used"
        return f"in the order ${self.letters.sequence(words, (), best='O')}$"

    def _size(self, loop: For) -> str | None:
        """The last number of a loop over 1, 2, ..., or over all the elements of one kind."""
        if isinstance(loop.over, Numbers):
            # Its bound variables are shared with other limits, so it gets new ones.
            return self.number(substituted(loop.over.limit, {}))
        if symbol_of(loop).name != _SORT and _is_whole_set(_unsorted(loop)):
            return self.letters.element(shape_of(as_turn(loop.variables))).size
        return None

    # Elements.

    def item(self, item: Item) -> str:
        if item in self.names:
            letter, index = self.names[item].letter, self._index(item)
            return with_subscript(letter, index) if letter else index
        match item:
            case tuple():
                return f"({','.join(map(self.item, item))})"
            case Member(sign, variable) if sign.name in vocabulary.SIGNS:
                return vocabulary.SIGNS[sign.name] + self.item(variable)
            case Apply(symbol, (owner, place)) if symbol in AT_PLACE.values():
                letter = self.letters.element(symbol.sort).letter
                some = self.letters.index("l", [self._index(owner)])
                words = vocabulary.AT_PLACE.format(self._noun(owner), place=f"${some}$")
                self.letters.explain(f"{letter}({self._index(owner)},{some})", words)
                return f"{letter}({self._index(owner)},{self.number(place).replace(' ', '')})"
            case Apply() if item.function.sort in vocabulary.ELEMENTS:
                letter = self.letters.element(item.function.sort).letter
                return with_subscript(letter, self.number(item)) if letter else self.number(item)
        return self.number(item)

    def _index(self, item: Item) -> str:
        if item not in self.names:
            raise NoWordsError("the number of an element that no loop is at")
        self.names[item].is_needed = True
        return self.names[item].index

    def _noun(self, item: Item) -> str:
        name = self.names.get(item)
        if name and name.description and not name.is_needed:
            return name.description
        return f"${self.item(item)}$"

    # Numbers.

    def number(self, term: Item) -> str:
        match term:
            case Label(value) | (int() as value) if not isinstance(value, bool):
                return str(value) if value >= 0 else f"({value})"
            case Variable() if term in self.names and _is_its_own_number(term):
                return self._index(term)
            case Member(sign, variable) if vocabulary.SIGNS.get(sign.name) == "":
                return self.number(variable)
            case Operation("+", terms):
                return " + ".join(map(self.number, terms))
            case Operation("-", (left, right)):
                return f"{self.number(left)} - {self._factor(right)}"
            case Operation("*", (left, right)):
                factors = self._factor(left), self._factor(right)
                return ("·" if factors[1][0].isdigit() else "").join(factors)
            case Operation("ite", (Operation("<", (a, b)), then, other)) if (then, other) == (b, a):
                return f"max({self.number(a)}, {self.number(b)})"
            case Operation("ite", (condition, then, otherwise)):
                cases = f"${self.number(then)}$", f"${self.number(otherwise)}$"
                return self.letters.number(self._either(condition, *cases))
            case Total(block):
                return " + ".join(map(self._count, paths(block))) or "0"
            case Apply(Computed() as symbol):
                words = f"the number {self._computed(term)}"
                if not term.arguments and len(symbol.name) == 1:
                    words = "a number that the reduction chooses"
                return self.letters.number(words, name=symbol.name)
            case Apply(Symbol(name="place"), (Label(place),)):
                return str(place)
            case Apply(Symbol(name="K"), ()):
                return "K"
            case Apply(Symbol() as symbol, (element,)) if symbol.name in vocabulary.NUMBERINGS:
                return self._index(element)
            case Apply(function, arguments):
                words = looked_up(vocabulary.NUMBERS, term).format(*map(self._noun, arguments))
                return self.letters.number(words, name=function.name)
        raise NoWordsError("a value that is no number where a number should stand")

    def _computed(self, use: Apply) -> str:
        """Ordinary Python gives its value, so there is only its name to show."""
        if not re.fullmatch(r"[\w -]+", use.function.name):
            raise NoWordsError("a computed value whose name is not made of words")
        arguments = " and ".join(map(self._noun, use.arguments))
        return f"`{use.function.name}`" + (f" of {arguments}" if arguments else "")

    def _factor(self, term: Term) -> str:
        words = self.number(term)
        is_sum = " " in re.sub(r"\([^()]*\)", "", words)
        return f"({words})" if is_sum else words

    def _count(self, path: Path) -> str:
        loops, condition, _ = path
        if not loops:
            if condition is True:
                return "1"
            return self.letters.number(self._either(condition, "1", "0"))
        if len(loops) == 1 and condition is True and (size := self._size(loops[0])):
            return f"max({size}, 0)" if isinstance(loops[0].over, Numbers) else size
        choices = self.inside(*loops).choices(loops, condition)
        return self.letters.number(f"the number of choices of {choices}", name="count")

    # Conditions.

    def condition(self, term: Term) -> str:
        term = simplified(by_places(term), self.known)
        match term:
            case bool():
                return "$0 = 0$" if term else "$0 ≠ 0$"
            case Operation("and" | "or" as word, parts):
                return f" {word} ".join(map(self._operand, parts))
            case Operation("not", (inner,)):
                return self._atom(inner, holds=False)
        return self._atom(term, holds=True)

    def _operand(self, term: Term) -> str:
        words = self.condition(term)
        is_compound = len(operands("and", term) + operands("or", term)) > 2
        return f"({words})" if is_compound or words.startswith("there is") else words

    def _atom(self, term: Term, holds: bool) -> str:
        match term:
            case Operation("=", (left, right)) if sort_of(left) == BOOL:
                both = f"({self.condition(left)})", f"({self.condition(right)})"
                return f"{both[0]} just if {'' if holds else 'not '}{both[1]}"
            case Operation("<=", (int(least), right)):
                return f"${self.number(right)} {'≥' if holds else '<'} {self.number(least)}$"
            case Operation("=", (left, right)) if sort_of(left) in vocabulary.ELEMENTS:
                return f"{self._noun(left)} is {'' if holds else 'not '}{self._noun(right)}"
            case Operation(sign, (left, right)) if sign in _COMPARISONS:
                return f"${self.number(left)} {_COMPARISONS[sign][not holds]} {self.number(right)}$"
            case Exists(block):
                ways = [self._existence(path, holds) for path in paths(block)]
                if len(ways) == 1:
                    return ways[0]
                each = (" or " if holds else " and ").join(f"({way})" for way in ways)
                return f"({each})" if ways else self.condition(not holds)
            case Apply(Computed()):
                return f"{self._computed(term)} is {'true' if holds else 'false'}"
            case Apply(_, arguments):
                words = looked_up(vocabulary.RELATIONS, term)
                return words[not holds].format(*map(self._noun, arguments))
        raise NoWordsError("a condition of a kind that has no words")

    def _existence(self, path: Path, holds: bool) -> str:
        assert isinstance(path.block, Yield)
        condition = all_of([path.condition, *terms_of(path.block.item)])
        if not path.loops:
            return f"({self.condition(condition if holds else negated(condition))})"
        choices = self.inside(*path.loops).choices(path.loops, condition)
        return f"there is {'some' if holds else 'no'} {choices}"

    def _either(self, condition: Term, then: str, otherwise: str) -> str:
        return f"{then} if {self.condition(condition)}, and otherwise {otherwise}"


def symbol_of(loop: For) -> Symbol:
    if not isinstance(loop.over, Apply) or not isinstance(loop.over.function, Symbol):
        raise NoWordsError("pair_off() or first() outside the maps")
    return loop.over.function


def _unsorted(loop: For) -> Apply:
    """The sequence that a loop runs over, before a common order sorts it."""
    over: Any = loop.over
    sequence: Apply = over.arguments[0] if symbol_of(loop).name == _SORT else over
    return sequence


def looked_up(words: Mapping[str, Words], use: Apply) -> Words:
    name = use.function.name
    for key in f"{name}/{len(use.arguments)}", name:
        if key in words and not isinstance(use.function, Computed):
            return words[key]
    raise NoWordsError(f"the symbol {name}, which has no words")


def _is_its_own_number(variable: Variable) -> bool:
    """A counter or a clause is. A vertex or a person has a name, which could be anything."""
    element = vocabulary.ELEMENTS.get(variable.sort)
    return element is None or element.is_number


def _is_whole_set(over: Apply) -> bool:
    return over.function.name in vocabulary.WHOLE_SETS and not over.arguments
