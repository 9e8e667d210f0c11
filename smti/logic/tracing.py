"""From a Python function to a syntax tree.

The function is called with stand-ins for the parts of an unknown input. A loop over a
``Collection`` runs its body with a variable, and not once for each element. Where the body asks
a question about the input, by ``if``, ``in``, ``and``, ``or`` or ``not``, the loop runs the body
again for each other answer. The paths through the body together make its block.

That is faithful only if one turn of a loop hands nothing on to the next, and every turn is made.
So ``break``, ``enumerate``, a counter and a list comprehension are refused where they are seen.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from inspect import currentframe
from itertools import count
from typing import Any, NoReturn, TypeVar, cast

from smti.errors import InputError
from smti.logic.formulas import all_of, any_of, negated, same
from smti.logic.syntax import (
    BOOL,
    INT,
    NOTHING,
    AnyOrder,
    Block,
    CopiedTies,
    Exists,
    Flaw,
    For,
    If,
    Item,
    Label,
    Leaf,
    Member,
    Numbers,
    Operation,
    Row,
    Sort,
    Steps,
    Term,
    Tie,
    Variable,
    Yield,
    canonical,
    in_words,
    shape_of,
    sort_of,
    substituted,
)

_MARK = "\0"
# Tracing is given up after so many questions on one path, or so many paths through one body.
_MOST_QUESTIONS, _MOST_PATHS = 500, 2048
Result = TypeVar("Result")


class DefinitionError(InputError):
    """A definition uses Python in a way that cannot be traced."""


class Value:
    """A stand-in for a truth value, a number, an element of the input or a member of a family."""

    def __init__(self, item: Term | Member) -> None:
        self.item = item

    def __bool__(self) -> bool:
        return _answer(as_truth(self))

    def __eq__(self, other: object) -> "Value":  # type: ignore[override]
        left = self.item
        right = as_number(other) if shape_of(left) == INT else as_item(other)
        has_member = isinstance(left, Member) or isinstance(right, Member)
        if not has_member and shape_of(left) != shape_of(right):
            raise DefinitionError("two things of different kinds are compared")
        return Value(same(left, right))

    def __ne__(self, other: object) -> "Value":  # type: ignore[override]
        return Value(negated(as_truth(self == other)))

    def __lt__(self, other: "Number") -> "Value":
        return _arithmetic("<", self, other)

    def __le__(self, other: "Number") -> "Value":
        return _arithmetic("<=", self, other)

    def __gt__(self, other: "Number") -> "Value":
        return _arithmetic("<", other, self)

    def __ge__(self, other: "Number") -> "Value":
        return _arithmetic("<=", other, self)

    def __add__(self, other: "Number") -> "Value":
        return _arithmetic("+", self, other)

    def __radd__(self, other: int) -> "Value":
        return _arithmetic("+", other, self)

    def __sub__(self, other: "Number") -> "Value":
        return _arithmetic("-", self, other)

    def __rsub__(self, other: int) -> "Value":
        return _arithmetic("-", other, self)

    def __mul__(self, other: "Number") -> "Value":
        return _arithmetic("*", self, other)

    def __rmul__(self, other: int) -> "Value":
        return _arithmetic("*", other, self)

    def __neg__(self) -> "Value":
        return _arithmetic("-", 0, self)

    def _refuse_operation(self, other: object) -> NoReturn:
        raise DefinitionError("the numbers of a definition have only +, - and *")

    __mod__ = __truediv__ = __floordiv__ = __pow__ = _refuse_operation
    __rmod__ = __rtruediv__ = __rfloordiv__ = __rpow__ = _refuse_operation

    def __str__(self) -> str:
        """A mark that stands for the value in the words of a flaw, until it is known."""
        mentioned = _current().mentioned
        mentioned.append(self.item)
        return f"{_MARK}{len(mentioned) - 1}{_MARK}"

    def __repr__(self) -> str:
        """The text of a tuple, such as an edge, is made of this."""
        return str(self) if _paths.get(None) else f"Value({in_words(self.item)})"

    def __hash__(self) -> NoReturn:
        raise DefinitionError("a part of an unknown input cannot be put in a set or a dictionary")

    def __index__(self) -> NoReturn:
        raise DefinitionError(
            f"{in_words(self.item)} of an unknown input cannot index a list or stand in range(): "
            "loop over the input, or over numbers()"
        )


Number = Value | int
Truth = Value | bool


def as_item(value: object) -> Item:
    if isinstance(value, Value):
        return value.item
    if isinstance(value, tuple):
        return tuple(map(as_item, value))
    if isinstance(value, int):
        return value if isinstance(value, bool) else Label(value)
    if isinstance(value, str):
        text = "...".join(value.split(_MARK)[::2])
        raise DefinitionError(
            f"a definition cannot use {text!r} as a value: a label is a whole number, and a new "
            "name comes from a family"
        )
    if isinstance(value, Collection):
        raise DefinitionError("a whole collection stands where one of its elements is needed")
    raise DefinitionError(f"a definition cannot use {value!r} as a value")


def as_value(item: Item) -> Any:
    if isinstance(item, tuple):
        return tuple(map(as_value, item))
    return item.number if isinstance(item, Label) else Value(item)


def as_element(value: object, sort: Sort) -> Term:
    item = as_item(value)
    if isinstance(item, Label):
        item = item.number
    if isinstance(item, Member | tuple) or sort_of(item) != sort:
        found = in_words(item)
        if isinstance(item, Variable) and isinstance(item.sort.key, Numbers):
            found = "an index from numbers()"
        wanted = {INT: "number", BOOL: "truth value"}.get(sort, sort.name)
        raise DefinitionError(f"{found} stands where a {wanted} is needed")
    return item


def as_truth(value: object) -> Term:
    return as_element(value, BOOL)


def as_number(value: object) -> Term:
    return as_element(value, INT)


def _arithmetic(name: str, left: Number, right: Number) -> Value:
    return Value(Operation(name, (as_number(left), as_number(right))))


class Collection:
    """A stand-in for a sequence that depends on the input, such as the edges at a vertex."""

    def __init__(self, block: Block) -> None:
        self.block = block

    def __iter__(self) -> Iterator[Any]:
        path, here = _current(), currentframe()
        if here and here.f_back:
            path.latest_loop = f"{here.f_back.f_code.co_filename}, line {here.f_back.f_lineno}"
        yield from path.real_input.turns(self.block) if path.real_input else self._traced_turns()

    def _traced_turns(self) -> Iterator[Any]:
        block = substituted(self.block, {})
        bodies = []
        for leaf in leaves(block):
            assert isinstance(leaf, Yield)
            bodies.append((yield from _loop_body(as_value(leaf.item))))
        remaining = iter(bodies)
        record(with_leaves(block, lambda _: next(remaining)))

    def __contains__(self, value: object) -> bool:
        item = as_item(value)
        matches = with_leaves(
            substituted(self.block, {}), lambda leaf: Yield(same(leaf.item, item))
        )
        return _answer(Exists(matches))

    def __len__(self) -> NoReturn:
        raise DefinitionError(
            "a collection has no len() and fits in no list: use count() or those()"
        )

    def __bool__(self) -> NoReturn:
        raise DefinitionError("to ask whether there are any, use exists() or count()")

    def __getitem__(self, index: Any) -> Any:
        raise DefinitionError("a collection has no positions: loop over it")

    def __eq__(self, other: object) -> NoReturn:
        raise DefinitionError("a collection cannot be compared: use forall() or count()")

    __hash__ = object.__hash__


def leaves(block: Block) -> list[Leaf]:
    found: list[Leaf] = []

    def note(leaf: Leaf) -> Block:
        found.append(leaf)
        return leaf

    with_leaves(block, note)
    return found


def with_leaves(block: Block, change: Callable[[Any], Block]) -> Block:
    """The same loops and conditions around other blocks. ``change`` sees the leaves in order."""
    match block:
        case Yield() | Row() | Flaw():
            return change(block)
        case Steps(blocks):
            return _steps([with_leaves(step, change) for step in blocks])
        case If(condition, then, otherwise):
            return _if(condition, with_leaves(then, change), with_leaves(otherwise, change))
        case For() | Tie() | CopiedTies() | AnyOrder():
            body = with_leaves(block.body, change)
            return NOTHING if body == NOTHING else replace(block, body=cast(Any, body))


def _steps(blocks: Iterable[Block]) -> Block:
    flat = tuple(step for block in blocks for step in _steps_of(block))
    return flat[0] if len(flat) == 1 else Steps(flat)


def _steps_of(block: Block) -> tuple[Block, ...]:
    return block.blocks if isinstance(block, Steps) else (block,)


def _if(condition: Term, then: Block, otherwise: Block) -> Block:
    """The choice between two paths, with what they share written once."""
    if _alike(then, otherwise):
        return then
    if then == NOTHING:
        return _if(negated(condition), otherwise, then)
    ours, theirs = _steps_of(then), _steps_of(otherwise)
    if theirs and _alike(ours[0], theirs[0]):
        return _steps([ours[0], _if(condition, _steps(ours[1:]), _steps(theirs[1:]))])
    if theirs and _alike(ours[-1], theirs[-1]):
        return _steps([_if(condition, _steps(ours[:-1]), _steps(theirs[:-1])), ours[-1]])
    # Python asks "a and b" or "a or b" as two questions, which become one again here.
    if isinstance(then, If) and _alike(then.otherwise, otherwise):
        return _if(all_of([condition, then.condition]), then.then, otherwise)
    if isinstance(otherwise, If) and _alike(otherwise.then, then):
        return _if(any_of([condition, otherwise.condition]), then, otherwise.otherwise)
    return If(condition, then, otherwise)


def _alike(left: Block, right: Block) -> bool:
    return type(left) is type(right) and canonical(left) == canonical(right)


class RealInput(ABC):
    """Takes the place of the unknown input in a rehearsal; see ``smti.logic.rehearsal``."""

    @abstractmethod
    def holds(self, question: Term) -> bool: ...

    @abstractmethod
    def turns(self, block: Block) -> Iterator[Any]: ...


@dataclass
class _Path:
    """One run of a function or of a loop's body."""

    #: The answers that it is given. Every question past these is answered with yes.
    answers: list[bool]
    #: Whether loops in it are checked for misuse, which takes one more run of each.
    checked: bool
    questions: list[Term] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    #: The items that have been written into texts. All runs of one trace share the list.
    mentioned: list[Item] = field(default_factory=list)
    real_input: RealInput | None = None
    #: Where the user wrote the last loop that it began.
    latest_loop: str = ""


# The runs that are under way, the innermost last.
_paths: ContextVar[list[_Path]] = ContextVar("paths")


def _current() -> _Path:
    if not _paths.get(None):
        raise DefinitionError("a part of an unknown input is used outside a definition")
    return _paths.get()[-1]


def record(block: Block) -> None:
    """Add a block to the body that is being traced."""
    _current().blocks.append(block)


def _answer(question: Term) -> bool:
    if isinstance(question, bool):
        return question
    path = _current()
    if path.real_input:
        return path.real_input.holds(question)
    path.questions.append(question)
    if len(path.questions) > _MOST_QUESTIONS:
        raise DefinitionError("a `while` that depends on the input never ends: use `for`")
    if len(path.answers) < len(path.questions):
        path.answers.append(True)
    return path.answers[len(path.questions) - 1]


def _run(value: Any, path: _Path) -> Generator[Any, None, Block]:
    """Hand the value to the body, which runs until it asks for the next one."""
    paths = _paths.get()
    if paths:
        path.mentioned = paths[-1].mentioned
    paths.append(path)
    yield value
    if paths.pop() is not path:
        raise DefinitionError(
            "a loop is left early, or two loops run side by side: use exists(), forall() or "
            f"pair_off() in place of break, return, any(), all() and zip() ({path.latest_loop})"
        )
    return _steps(path.blocks)


def _all_paths(value: Any, checked: bool) -> Generator[Any, None, Block]:
    """Run the body on every path."""
    runs = count(1)

    def beginning_with(answers: list[bool]) -> Generator[Any, None, Block]:
        if next(runs) > _MOST_PATHS:
            raise DefinitionError(
                "there are too many ways through one body, as each `if` doubles them: a loop over "
                "those(values) in place of plain values takes its turns apart"
            )
        path = _Path(list(answers), checked)
        block = yield from _run(value, path)
        for asked in reversed(range(len(answers), len(path.questions))):
            otherwise = yield from beginning_with([*path.answers[:asked], False])
            block = _if(path.questions[asked], block, otherwise)
        return block

    return beginning_with([])


def _loop_body(value: Any) -> Generator[Any, None, Block]:
    checked = _current().checked
    body = yield from _all_paths(value, checked)
    if not checked:
        return body
    if body == NOTHING:
        raise DefinitionError(
            "a loop yields nothing: pass a generator to count(), tie() and the like, and do "
            "not put its values in a list or add them with sum()"
        )
    again = yield from _all_paths(value, checked=False)
    if not _alike(body, again):
        raise DefinitionError("one turn of a loop depends on the turns before it")
    return body


def trace(function: Callable[[], object], *, checked: bool = True) -> Block:
    """What the function records, for all answers to its questions."""
    token = _paths.set([])
    try:
        runs = _all_paths(None, checked)
        while True:
            try:
                next(runs)
            except StopIteration as finished:
                block: Block = finished.value
                return block
            function()
    finally:
        _paths.reset(token)


def collected(values: Iterable[Any], as_block: Callable[[Any], Block]) -> Block:
    """The block of a generator or collection, with ``as_block`` applied to what it yields."""
    path = _current()
    before, path.blocks = path.blocks, []
    for value in values:
        record(as_block(value))
    block = _steps(path.blocks)
    path.blocks = before
    if any(isinstance(leaf, Row) for leaf in leaves(block)):
        raise DefinitionError("a row of the table is written inside a generator")
    return block


def trace_values(function: Callable[[], Iterable[Any]], *, checked: bool = True) -> Block:
    """The block that yields what the function yields or returns in a sequence."""
    return trace(lambda: record(collected(function(), _yield)), checked=checked)


def trace_flaws(function: Callable[[], Iterable[Any]], *, checked: bool = True) -> Block:
    """The block of a generator that yields the words for each flaw that it finds.

    It may also yield a pair of words and a condition, which is a flaw if it does not hold.
    """
    return trace(lambda: record(collected(function(), _flaw)), checked=checked)


def rehearse_flaws(function: Callable[[], Iterable[Any]], real_input: RealInput) -> Block:
    """The flaws that the generator yields in one run, on a real input."""
    token = _paths.set([_Path([], checked=False, real_input=real_input)])
    try:
        return collected(function(), _flaw)
    finally:
        _paths.reset(token)


def _flaw(value: object) -> Block:
    match value:
        case str():
            return _in_pieces(value)
        case (str(words), holds):
            return If(negated(as_truth(holds)), _in_pieces(words), NOTHING)
    raise DefinitionError(f"expected words, or words and a condition, not {value!r}")


def _in_pieces(text: str) -> Flaw:
    pieces = text.split(_MARK)
    items = (_current().mentioned[int(number)] for number in pieces[1::2])
    return Flaw(tuple(pieces[::2]), tuple(items))


def trace_cases(function: Callable[[], Result]) -> list[tuple[Term, Block, Result]]:
    """For each path through the function: when it is taken, what it records and what it returns."""
    cases = []

    def run() -> None:
        result = function()
        path = _current()
        asked = zip(path.questions, path.answers, strict=True)
        taken = all_of(question if answer else negated(question) for question, answer in asked)
        cases.append((taken, _steps(path.blocks), result))

    trace(run)
    return cases


def _yield(value: object) -> Block:
    return Yield(as_item(value))
