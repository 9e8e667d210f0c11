"""The parts of a definition's syntax tree in words, in the markup of a lesson file.

Whatever has no words raises ``NoWordsError``, so that nothing is ever left out in silence.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from hardties.course.tables import vocabulary
from hardties.course.tables.folding import ENTRIES
from hardties.course.tables.letters import Letters, NoWordsError, with_subscript
from reductions.definitions.family import Family
from smti.logic.formulas import all_of, negated, operands, simplified
from smti.logic.syntax import (
    BOOL,
    INT,
    NOTHING,
    AnyOrder,
    Apply,
    Block,
    CopiedTies,
    Exists,
    For,
    If,
    Item,
    Label,
    Member,
    Numbers,
    Operation,
    Steps,
    Symbol,
    Term,
    Tie,
    Total,
    Variable,
    Yield,
    as_turn,
    free_variables,
    shape_of,
    sort_of,
    substituted,
    terms_of,
    variables_of,
    walk,
)

Words = TypeVar("Words")
# Words in brackets that have more characters than this get a name, and move below the table.
_LONGEST_IN_BRACKETS = 75
_SIGNS = {"=": ("=", "≠"), "<": ("<", "≥"), "<=": ("≤", ">")}


class Path(NamedTuple):
    """The loops and conditions on the way to a block."""

    loops: tuple[For, ...]
    condition: Term
    block: Block


def paths(block: Block, loops: tuple[For, ...] = (), condition: Term = True) -> Iterator[Path]:
    """One path for each leaf."""
    match block:
        case Steps(steps):
            for step in steps:
                yield from paths(step, loops, condition)
        case If(question, then, otherwise):
            yield from paths(then, loops, all_of([condition, question]))
            yield from paths(otherwise, loops, all_of([condition, negated(question)]))
        case For():
            yield from paths(block.body, (*loops, block), condition)
        case _:
            yield Path(loops, condition, block)


@dataclass
class _Name:
    """What a table calls the variable of a loop, such as v_j. A number has only an index."""

    letter: str
    index: str
    #: For an end of an edge: words that do without its letter, as long as that is not needed.
    description: str = ""
    is_needed: bool = False


@dataclass(frozen=True)
class Wording:
    """Words for the trees inside some loops. ``names`` has the variables of those loops."""

    letters: Letters
    families: Mapping[Symbol, Family]
    #: The relations of the table's common orders.
    common_orders: Sequence[Symbol] = ()
    names: Mapping[Item, _Name] = field(default_factory=dict)
    #: What holds in every turn of the loops, and so need not be said.
    known: frozenset[Term] = frozenset()

    # Loops.

    def inside(self, *loops: For) -> "Wording":
        names = dict(self.names)

        def name(turn: Item, letter: str, best: str, description: str = "") -> None:
            in_scope = {each.index for each in names.values()}
            names[turn] = _Name(letter, self.letters.index(best, in_scope), description)

        for loop in loops:
            turn = as_turn(loop.variables)
            if isinstance(loop.over, Numbers) or _symbol_of(loop) is ENTRIES:
                name(turn, "", self.letters.counters)
                continue
            element = self.letters.element(shape_of(turn))
            name(turn, element.letter, element.indices)
            it = f"${with_subscript(element.letter, names[turn].index)}$"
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
        return " and ".join(reversed(turns)) + such_that

    def _turn(self, loop: For) -> str:
        turn = as_turn(loop.variables)
        it = f"${self.item(turn)}$"
        if isinstance(loop.over, Numbers):
            return f"{it} from 1 to ${self._size(loop)}$"
        over = _unsorted(loop)
        if over.function is ENTRIES:
            (member,) = over.arguments
            assert isinstance(member, Member)
            return f"entry ${self.item(member.index)}$ of ${self._indices(member.family)}$"
        element = self.letters.element(shape_of(turn))
        if element.parts and any(self.names[part].is_needed for part in loop.variables):
            parts, numbers = map(self.item, loop.variables), [*map(self._index, loop.variables)]
            it = element.with_parts.format(*parts, it=self.item(turn), numbers=numbers)
        if over.function.name in vocabulary.WHOLE_SETS:
            return element.one.format(it=it)
        words = _looked_up(vocabulary.SEQUENCES, over).one
        return words.format(*map(self._noun, over.arguments), it=it)

    def _order(self, loop: For) -> str:
        if isinstance(loop.over, Numbers):
            return vocabulary.BY_NUMBER
        over = _unsorted(loop)
        if over is not loop.over:
            plural = self.letters.element(shape_of(as_turn(loop.variables))).plural
            others = self.common_orders.index(loop.order.function)
            which = "any one order" + (f" (choice {others + 1})" if others else "")
            words = f"is {which} of the {plural}, the same wherever it is used"
            return f"in the order ${self.letters.sequence(words, (), best='O')}$"
        if over.function is ENTRIES:
            return "in that order"
        if over.function.name in vocabulary.WHOLE_SETS:
            return vocabulary.BY_NUMBER
        return _looked_up(vocabulary.SEQUENCES, over).order

    def _size(self, loop: For) -> str | None:
        """The last number of a loop over 1, 2, ..., or over all the elements of one kind."""
        if isinstance(loop.over, Numbers):
            # Its bound variables are shared with other limits, so it gets new ones.
            return self.number(substituted(loop.over.limit, {}))
        if _symbol_of(loop).name in vocabulary.WHOLE_SETS:
            return self.letters.element(shape_of(as_turn(loop.variables))).size
        return None

    # Elements and new people. These words are mathematics, without its dollar signs.

    def item(self, item: Item) -> str:
        if item in self.names:
            letter, index = self.names[item].letter, self._index(item)
            return with_subscript(letter, index) if letter else index
        match item:
            case Member():
                return self._member(self.families[item.family], item.index)
            case tuple():
                return f"({','.join(map(self.item, item))})"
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

    def _member(self, family: Family, index: Item) -> str:
        letter = family.symbol.name
        if not re.fullmatch("[A-Za-z]+'*", letter):
            raise NoWordsError("a family whose name is not in Latin letters")
        subscripts, superscript = family.numbers_of(index)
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
        indices = family.indices
        if index in self.names and self._is_whole(indices):
            return self._index(index)
        if indices == Yield(index):
            return "1"
        sequence = self._indices(family.symbol)
        return self.letters.number(f"the place of ${self.item(index)}$ in ${sequence}$, from 1")

    def _indices(self, family: Symbol) -> str:
        outside = replace(self, names={}, known=frozenset())
        words = outside.sequence(self.families[family].indices, ordered=True)
        return self.letters.sequence(f"is this sequence: {words}", (), best="J")

    # Numbers, which are mathematics too.

    def number(self, term: Item) -> str:
        match term:
            case Label(value) | (int() as value) if not isinstance(value, bool):
                return str(value) if value >= 0 else f"({value})"
            case Variable() if term in self.names and not self.names[term].letter:
                return self._index(term)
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
            case Apply(Symbol(name="K"), ()):
                return "K"
            case Apply(Symbol() as symbol, (element,)) if symbol.name in vocabulary.NUMBERINGS:
                return self._index(element)
            case Apply(_, arguments):
                words = _looked_up(vocabulary.NUMBERS, term)
                return self.letters.number(words.format(*map(self._noun, arguments)))
        raise NoWordsError("a value that is no number where a number should stand")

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
        return self.letters.number(f"the number of ways to choose some {choices}")

    # Conditions.

    def condition(self, term: Term) -> str:
        term = simplified(term, self.known)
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
            case Operation("=", (left, right)) if sort_of(left) != INT:
                return f"{self._noun(left)} is {'' if holds else 'not '}{self._noun(right)}"
            case Operation(sign, (left, right)) if sign in _SIGNS:
                return f"${self.number(left)} {_SIGNS[sign][not holds]} {self.number(right)}$"
            case Exists(block):
                ways = [self._existence(path, holds) for path in paths(block)]
                if len(ways) == 1:
                    return ways[0]
                each = (" or " if holds else " and ").join(f"({way})" for way in ways)
                return f"({each})" if ways else self.condition(not holds)
            case Apply(_, arguments):
                words = _looked_up(vocabulary.RELATIONS, term)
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

    # Preference lists and other sequences.

    def sequence(self, block: Block, *, ordered: bool) -> str:
        """All that a block yields, in words that stand alone or between brackets."""
        steps = _steps(block)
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
            for step in _steps(block)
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
        return self._named(words, copied, best=_looked_up(vocabulary.OLD_LISTS, copied.ties))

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
        if not isinstance(item, Member):
            return item == turn
        family = self.families[item.family]
        subscripts, superscript = family.numbers_of(item.index)
        if subscripts is None and not (item.index == turn and self._is_whole(family.indices)):
            return False
        blocks = [block for block in (subscripts, superscript) if block is not None]
        is_plain = all(_is_plain(node) for block in blocks for node in walk(block))
        shown = free_variables(tuple(blocks)) if subscripts else variables_of(turn)
        return is_plain and set(variables_of(turn)) <= set(shown)

    def _is_whole(self, indices: Block) -> bool:
        is_loop = isinstance(indices, For) and indices.body == Yield(as_turn(indices.variables))
        return is_loop and isinstance(indices, For) and self._size(indices) is not None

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
        loops, condition, body = _nest(block, several_loops=not ordered)
        inner = self.inside(*loops)
        order = f", {inner._order(block)}" if ordered else ""
        if len(_steps(body)) > 1 and all(isinstance(step, If) for step in _steps(body)):
            cases = ", and then ".join(inner._phrase(step, ordered) for step in _steps(body))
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


def _steps(block: Block) -> tuple[Block, ...]:
    if not isinstance(block, Steps):
        return (block,)
    return tuple(step for inner in block.blocks for step in _steps(inner))


def _nest(loop: For, several_loops: bool) -> Path:
    """A loop with the conditions, and perhaps the further loops, that are all of its body."""
    loops, condition, body = [loop], all_of([]), loop.body
    while True:
        if isinstance(body, If) and body.otherwise == NOTHING:
            condition, body = all_of([condition, body.condition]), body.then
        elif isinstance(body, For) and several_loops:
            loops.append(body)
            body = body.body
        else:
            return Path(tuple(loops), condition, body)


def _is_negative(condition: Term) -> bool:
    return isinstance(condition, Operation) and condition.name == "not"


def _is_plain(node: object) -> bool:
    if isinstance(node, Apply):
        return node.function.name in vocabulary.NUMBERINGS
    return not isinstance(node, If | Operation | Total)


def _symbol_of(loop: For) -> Symbol:
    if not isinstance(loop.over, Apply) or not isinstance(loop.over.function, Symbol):
        raise NoWordsError("pair_off() or first() outside the maps")
    return loop.over.function


def _unsorted(loop: For) -> Apply:
    """The sequence that a loop runs over, before a common order sorts it."""
    over: Any = loop.over
    sequence: Apply = over.arguments[0] if _symbol_of(loop).name == "sort" else over
    return sequence


def _looked_up(words: Mapping[str, Words], use: Apply) -> Words:
    if use.function.name not in words:
        raise NoWordsError(f"the symbol {use.function.name}, which has no words")
    return words[use.function.name]


def _is_formula(words: str) -> bool:
    return re.fullmatch(r"\$[^$]*\$", words) is not None


def _side_by_side(pieces: Iterable[str]) -> str:
    """Neighbouring formulas become one, in which a space separates the entries of a list."""
    return " ".join(pieces).replace("$ $", " ")
