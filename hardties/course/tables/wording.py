"""New people and their lists in words, in the markup of a lesson file."""

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from hardties.course.tables import vocabulary
from hardties.course.tables.folding import ENTRIES
from hardties.course.tables.letters import NoWordsError, with_subscript
from hardties.course.tables.paths import nest, paths, steps_of
from hardties.course.tables.places import by_places
from hardties.course.tables.terms import TermWording, looked_up
from reductions.definitions.family import Family
from smti.logic.formulas import negated, simplified
from smti.logic.syntax import (
    NOTHING,
    AnyOrder,
    Apply,
    Block,
    CopiedTies,
    For,
    If,
    Item,
    Member,
    Operation,
    Symbol,
    Term,
    Tie,
    Total,
    Yield,
    as_turn,
    canonical,
    free_variables,
    shape_of,
    terms_of,
    variables_of,
    walk,
)
from smti.logic.tracing import with_leaves

# Words in brackets that have more characters than this get a name, and move below the table.
_LONGEST_IN_BRACKETS = 75


@dataclass(frozen=True)
class Wording(TermWording):
    """Adds the members of families, and sequences of items."""

    families: Mapping[Symbol, Family] = field(default_factory=dict)

    # Members of families.

    def item(self, item: Item) -> str:
        if isinstance(item, Member) and item.family in self.families:
            return self._member(self.families[item.family], item.index)
        return super().item(item)

    def number(self, term: Item) -> str:
        """A count that is just that of a family is called so, if that saves nested loops."""
        if isinstance(term, Total) and any(len(path.loops) > 2 for path in paths(term.block)):
            for symbol, family in self.families.items():
                namesakes = [each for each in self.families if each.name == symbol.name]
                if len(namesakes) == 1 and _turns(family.indices) == _turns(term.block):
                    words = f"the number of all {vocabulary.MEMBERS[family.part_kind]}"
                    return self.letters.number(f"{words} ${symbol.name}$", name=f"|{symbol.name}|")
        return super().number(term)

    def _member(self, family: Family, index: Item) -> str:
        letter = family.symbol.name
        if not re.fullmatch("[A-Za-z]+'*", letter):
            raise NoWordsError("a family whose name is not in Latin letters")
        subscripts, superscript = by_places(family.numbers_of(index))
        below = self._place(family, index) if subscripts is None else self._numbers(subscripts)
        above = "" if superscript is None else self._numbers(superscript)
        return with_subscript(with_subscript(letter, below), above, "^")

    def _numbers(self, block: Block) -> str:
        """The subscripts that a block yields."""
        match block:
            case Yield(item):
                parts = item if isinstance(item, tuple) else (item,)
                return ",".join(self.number(part).replace(" ", "") for part in parts)
            case If(condition, then, otherwise):
                cases = f"${self._numbers(then)}$", f"${self._numbers(otherwise)}$"
                return self.letters.number(self._either(condition, *cases))
        raise NoWordsError("a subscript that is found by a loop")

    def _place(self, family: Family, index: Item) -> str:
        """A member without subscripts of its own is numbered by its place in the family."""
        shapes = self._shapes_of_each_turn(family)
        turn = _turn_in(index)
        if shape_of(index) in shapes and (turn in self.names or isinstance(turn, Apply)):
            number = self._index(turn) if turn in self.names else self.number(turn)
            later = shapes[::-1].index(shape_of(index))
            if len(shapes) == 1:
                return number
            return f"{len(shapes)}{number}" + (f"-{later}" if later else "")
        if family.indices == Yield(index):
            return "1"
        sequence = self._indices(family.symbol)
        return self.letters.number(f"the place of ${self.item(index)}$ in ${sequence}$, from 1")

    def _shapes_of_each_turn(self, family: Family) -> list[Hashable]:
        """If the family has the same indices for each turn of a numbered loop, their shapes."""
        loop = family.indices
        if not isinstance(loop, For) or not self._size(loop):
            return []
        steps = steps_of(loop.body)
        items = [step.item for step in steps if isinstance(step, Yield)]
        is_regular = len(items) == len(steps) and all(terms_of(i) == loop.variables for i in items)
        return [*map(shape_of, items)] if is_regular else []

    def _indices(self, family: Symbol) -> str:
        outside = replace(self, names={}, known=frozenset())
        words = outside.sequence(self.families[family].indices, ordered=True)
        return self.letters.sequence(f"is this sequence: {words}", (), best="J")

    def _turn(self, loop: For) -> str:
        match loop.over:
            case Apply(symbol, (Member(family, index),)) if symbol is ENTRIES:
                return f"entry ${self.item(index)}$ of ${self._indices(family)}$"
        return super()._turn(loop)

    def _order(self, loop: For) -> str:
        is_folded = isinstance(loop.over, Apply) and loop.over.function is ENTRIES
        return "in that order" if is_folded else super()._order(loop)

    # Preference lists and other sequences.

    def sequence(self, block: Block, *, ordered: bool) -> str:
        """All that a block yields, in words that stand alone or between brackets."""
        steps = steps_of(block)
        if not steps:
            return "nobody"
        symbols = [self._in_symbols(step) for step in steps]
        if all(symbols):
            return _side_by_side(filter(None, symbols))
        if ordered and any(symbols):
            return self._in_one_piece(block, ordered)
        phrases = (self._in_symbols(step) or self._phrase(step, ordered) for step in steps)
        return ("; then " if ordered else "; and ").join(phrases)

    def _in_one_piece(self, block: Block, ordered: bool) -> str:
        """Without words outside brackets, so that words can stand before and after it."""
        pieces = (
            self._in_symbols(step)
            or self._named(f"consists of {self._phrase(step, ordered)}", step)
            for step in steps_of(block)
        )
        return _side_by_side(pieces) or "nobody"

    def _in_symbols(self, block: Block) -> str | None:
        match block:
            case Yield(item):
                return f"${self.item(item)}$"
            case Tie(body):
                return self._bracketed(body, "()")
            case AnyOrder(body):
                return self._bracketed(body, "[]")
            case CopiedTies():
                return self._old_list(block)
            case For():
                return self._range(block)
            case If():
                return None
        raise NoWordsError("a row inside a list")

    def _bracketed(self, block: Block, brackets: str) -> str:
        words = self.sequence(block, ordered=False)
        if len(re.sub(r"[$_{}]", "", words)) > _LONGEST_IN_BRACKETS and not _is_formula(words):
            words = self._named(f"consists of {words}", block)
        opening, closing = brackets[0], brackets[1]
        if _is_formula(words):
            return f"${opening}{words[1:-1]}{closing}$"
        return opening + words + closing

    def _old_list(self, copied: CopiedTies) -> str:
        loop = copied.body
        words = f"is the old list of {self._noun(copied.ties.arguments[0])}, with its ties"
        if loop.body != Yield(as_turn(loop.variables)):
            inner = self.inside(loop)
            old, new = inner.item(as_turn(loop.variables)), inner._in_one_piece(loop.body, True)
            words += f", and with {new} in place of each ${old}$"
        return self._named(words, copied, best=looked_up(vocabulary.OLD_LISTS, copied.ties))

    def _range(self, loop: For) -> str | None:
        """As in x_1 ... x_n, for a loop that only counts through one subscript."""
        size = self._size(loop)
        if size is None or not isinstance(loop.body, Yield):
            return None
        turn = as_turn(loop.variables)
        if not self._is_counted(loop.body.item, turn):
            return None
        inner = self.inside(loop)

        def at(index: str) -> str:
            assert isinstance(loop.body, Yield)
            name = replace(inner.names[turn], index=index)
            return replace(inner, names={**inner.names, turn: name}).item(loop.body.item)

        return f"${at('1')} … {at(size.replace(' ', ''))}$"

    def _is_counted(self, item: Item, turn: Item) -> bool:
        """Whether the item's name has the number of the turn, and nothing that is computed."""
        if not isinstance(item, Member) or item.family not in self.families:
            return item == turn
        family = self.families[item.family]
        subscripts, superscript = by_places(family.numbers_of(item.index))
        has_one_each = len(self._shapes_of_each_turn(family)) == 1
        if subscripts is None and not (has_one_each and _turn_in(item.index) == turn):
            return False
        blocks = [block for block in (subscripts, superscript) if block is not None]
        own = set(variables_of(turn))
        depending = (node for node in walk(tuple(blocks)) if own.intersection(free_variables(node)))
        if not all(map(_is_plain, depending)):
            return False
        return subscripts is None or own <= set(free_variables(tuple(blocks)))

    def _phrase(self, block: Block, ordered: bool) -> str:
        """A loop or a choice in words."""
        if isinstance(block, If):
            if block.otherwise != NOTHING and _is_negative(simplified(block.condition, self.known)):
                block = If(negated(block.condition), block.otherwise, block.then)
            then = self._in_one_piece(block.then, ordered)
            if block.otherwise == NOTHING:
                return f"{then} if {self.condition(block.condition)}"
            return self._either(block.condition, then, self._in_one_piece(block.otherwise, ordered))
        assert isinstance(block, For)
        loops, condition, body = nest(block, several_loops=not ordered)
        inner = self.inside(*loops)
        order = f", {inner._order(block)}" if ordered else ""
        if len(steps_of(body)) > 1 and all(isinstance(step, If) for step in steps_of(body)):
            cases = ", and then ".join(inner._phrase(step, ordered) for step in steps_of(body))
            return f"for each {inner.choices(loops, condition)}{order}, take {cases}"
        each = inner._in_one_piece(body, ordered)
        turn = as_turn(block.variables)
        is_itself = len(loops) == 1 and each == f"${inner.item(turn)}$"
        start = "each" if is_itself else f"{each} for each"
        return f"{start} {inner.choices(loops, condition)}{order}"

    def _named(self, words: str, block: Block, best: str = "") -> str:
        """An abbreviation, whose subscripts are those of the loops that it depends on."""
        used = set(free_variables(block))
        depends_on = (
            name.index
            for turn, name in self.names.items()
            if not name.description and used.intersection(variables_of(turn))
        )
        return f"${self.letters.sequence(words, depends_on, best)}$"


def _turn_in(index: Item) -> Item:
    terms = terms_of(index)
    return terms[0] if len(terms) == 1 else terms


def _turns(block: Block) -> Block:
    """What decides how often a block yields."""
    return canonical(with_leaves(block, lambda _: Yield(0)))


def _is_negative(condition: Term) -> bool:
    return isinstance(condition, Operation) and condition.name == "not"


def _is_plain(node: object) -> bool:
    if isinstance(node, Apply):
        return node.function.name in vocabulary.NUMBERINGS
    return not isinstance(node, If | Operation | Total)


def _is_formula(words: str) -> bool:
    return re.fullmatch(r"\$[^$]*\$", words) is not None


def _side_by_side(pieces: Iterable[str]) -> str:
    """Neighbouring formulas become one, in which a space separates the entries of a list."""
    return " ".join(pieces).replace("$ $", " ")
