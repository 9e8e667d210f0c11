"""The words in which definitions are written, besides Python's own ``for``, ``if`` and ``in``."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import index
from typing import Any, NoReturn

from smti.logic.formulas import negated
from smti.logic.syntax import (
    BOOL,
    INT,
    Abbreviation,
    AnyOrder,
    Apply,
    Block,
    Choice,
    Computed,
    CopiedTies,
    Exists,
    First,
    For,
    Item,
    Numbers,
    Operation,
    Pairing,
    Some,
    Sort,
    Term,
    Tie,
    Total,
    Variable,
    Yield,
    as_turn,
    canonical,
    free_variables,
    in_words,
    shape_of,
    substituted,
    terms_of,
    walk,
)
from smti.logic.tracing import (
    Collection,
    DefinitionError,
    Number,
    Truth,
    Value,
    as_item,
    as_number,
    as_truth,
    collected,
    trace_values,
    with_leaves,
)
from smti.logic.translation import branches


def exists(conditions: Iterable[Truth]) -> Value:
    """Whether one of the conditions holds, like ``any``."""
    return Value(Exists(collected(conditions, lambda holds: Yield(as_truth(holds)))))


def forall(conditions: Iterable[Truth]) -> Value:
    """Whether all the conditions hold, like ``all``."""
    failures = collected(conditions, lambda holds: Yield(negated(as_truth(holds))))
    return Value(negated(Exists(failures)))


def count(values: Iterable[Any]) -> Value:
    """How many values there are."""
    return Value(Total(collected(values, _counted)))


def _counted(value: object) -> Block:
    """Whoever counts truth values means the true ones, as with ``sum``."""
    if value is False or (isinstance(value, Value) and shape_of(value.item) == BOOL):
        raise DefinitionError("count() counts false values too: put the condition after `if`")
    return Yield(0)


def those(values: Iterable[Any]) -> Collection:
    """The values of a generator, in a form that can be used more than once."""
    return Collection(collected(values, lambda value: Yield(as_item(value))))


def numbers(limit: Number) -> Collection:
    """1, 2, ..., limit, as indices of a family. There are none if the limit is less than 1."""
    over = Numbers(canonical(as_number(limit)))
    _require_closed(over, "numbers()")
    number = Variable(Sort("number", over))
    return Collection(For((number,), over, Apply(over, (number,)), _order_of(over), Yield(number)))


def pair_off(left: Iterable[Any], right: Iterable[Any]) -> Collection:
    """The first value of each, then the second of each, and so on. They must be equally many."""
    left_turns, left_variables, left_item = _turns(left)
    right_turns, right_variables, right_item = _turns(right)
    over = canonical(Pairing(left_turns, right_turns))
    _require_closed(over, "pair_off()")
    variables = left_variables + right_variables
    pair = Yield((left_item, right_item))
    return Collection(For(variables, over, Apply(over, variables), _order_of(over), pair))


def first(how_many: Number, values: Iterable[Any]) -> Collection:
    """So many of the values. There must be enough, and a proof holds whichever are taken."""
    turns, variables, item = _turns(values)
    over = canonical(First(as_number(how_many), turns))
    _require_closed(over, "first()")
    loop = For(variables, over, Apply(over, variables), _order_of(over), Yield(item))
    return _Elements(loop) if item == as_turn(variables) else Collection(loop)


def computed(name: str, meaning: Callable[[Any], Any], sort: Sort = INT) -> Callable[..., Value]:
    """A value that ordinary Python works out from the problem. A proof holds whatever it is.

    ``meaning`` takes the problem, and returns the value or a function of some elements. The value
    is a whole number or a truth value, and must be the same each time that it is asked for.
    """
    if sort not in (INT, BOOL):
        raise DefinitionError(f"{name} must be a whole number or a truth value")

    def of_its_sort(value: Any) -> int:
        try:
            return bool(value) if sort == BOOL else index(value)
        except TypeError:
            raise DefinitionError(f"{name} is {value!r}, which is no whole number") from None

    def checked(problem: Any) -> Any:
        value = meaning(problem)
        if callable(value):
            return lambda *elements: of_its_sort(value(*elements))
        return of_its_sort(value)

    symbol = Computed(name, sort, checked)
    return lambda *elements: Value(symbol(*map(as_item, elements)))


def abbreviated(condition: Callable[..., Truth]) -> Callable[..., Value]:
    """A decorator for a condition on elements that is used often.

    Formulas then have its name in place of its text, and a run works it out once for each case.
    """

    @cache
    def relation(sorts: tuple[Sort, ...]) -> Abbreviation:
        variables = tuple(map(Variable, sorts))
        block = trace_values(lambda: [Value(as_truth(condition(*map(Value, variables))))])
        meaning = canonical(Some(variables, Exists(block)))
        _require_closed(meaning, f"the abbreviation {condition.__name__}")
        return Abbreviation(condition.__name__, meaning)

    def applied(*elements: object) -> Value:
        variables = tuple(map(as_item, elements))
        if not all(isinstance(each, Variable) for each in variables):
            raise DefinitionError(f"{condition.__name__} takes only elements of the input")
        return Value(Apply(relation(shape_of(variables)), variables))

    return applied


def larger(one: Number, other: Number) -> Any:
    """The larger of two numbers, which may be real or unknown."""
    if isinstance(one, int) and isinstance(other, int):
        return max(one, other)
    a, b = as_number(one), as_number(other)
    return Value(Operation("ite", (Operation("<", (a, b)), b, a)))


def _order_of(choice: Choice) -> Apply:
    """Nothing is known of it. The empty tuple tells it from the choice's own relation."""
    return Apply(choice, ((),))


def _turns(values: Iterable[Any]) -> tuple[Block, tuple[Variable, ...], Item]:
    """The loop with its own variables in place of its values; those variables; and a value."""
    block = those(values).block
    ways = branches(block)
    if len(ways) != 1 or not ways[0].variables:
        raise DefinitionError("pair_off() and first() take loops that yield in one place only")
    variables = ways[0].variables
    return with_leaves(block, lambda _: Yield(as_turn(variables))), variables, ways[0].item


def _require_closed(node: object, name: str) -> None:
    if free_variables(node):
        raise DefinitionError(f"{name} cannot depend on the variable of a loop")


class Entries:
    """A stretch of a preference list."""

    def __init__(self, block: Block) -> None:
        self.block = block


def in_order(*parts: Any) -> Entries:
    """People, collections and generators of them, and other stretches, one after another."""
    return Entries(collected(parts, _entries))


def tie(*parts: Any) -> Entries:
    """People who are liked equally."""
    return Entries(Tie(_only_people(parts)))


def any_order(*parts: Any, turn: tuple[Number, ...] = ()) -> Entries:
    """People in a strict order that does not matter. A proof holds for every such order.

    With a seed, random orders are drawn as the table is written, or else in the order of ``turn``.
    """
    return Entries(AnyOrder(_only_people(parts), tuple(map(as_number, turn))))


def _only_people(parts: Iterable[Any]) -> Block:
    block = in_order(*parts).block
    if any(isinstance(node, Tie | CopiedTies | AnyOrder) for node in walk(block)):
        raise DefinitionError("tie() and any_order() take people, and no further ties or orders")
    return block


def _entries(part: Any) -> Block:
    if isinstance(part, Entries):
        return part.block
    if isinstance(part, Value):
        return Yield(part.item)
    if isinstance(part, tuple | list | str | int):
        raise DefinitionError(f"{part!r} cannot stand in a list: a tie is written tie(...)")
    return collected(part, _entries)


class UnknownSet:
    """A stand-in for a solution. All that a definition can do with it is ask ``in``."""

    def __init__(self, holds: Callable[[Item], Term]) -> None:
        #: Gives the term which says that an item is in the set.
        self.holds = holds

    def __contains__(self, value: object) -> bool:
        return bool(Value(self.holds(as_item(value))))

    def __iter__(self) -> NoReturn:
        raise DefinitionError("loop over the input, and ask which parts are `in` the solution")

    def __len__(self) -> NoReturn:
        """Python also calls this for ``if solution`` and ``list(solution)``."""
        raise DefinitionError(
            "a solution has no len() and fits in no list: count() the parts that are `in` it"
        )

    def __eq__(self, other: object) -> NoReturn:
        raise DefinitionError("a solution cannot be compared: ask which parts are `in` it")

    def __getitem__(self, part: object) -> NoReturn:
        raise DefinitionError("a solution is a set: ask whether a part is `in` it")


class _Elements(Collection):
    """One loop that yields its own variables, so that its condition tells what is in it."""

    def __init__(self, loop: For) -> None:
        super().__init__(loop)
        self.loop = loop

    def __contains__(self, value: object) -> bool:
        item, variables = as_item(value), self.loop.variables
        if shape_of(item) != shape_of(as_turn(variables)):
            raise DefinitionError(f"{in_words(item)} is sought among things of another kind")
        values = dict(zip(variables, terms_of(item), strict=True))
        return bool(Value(substituted(self.loop.condition, values)))


class InputSequence(_Elements):
    """A sequence that is part of the input, such as the neighbours of a vertex.

    ``values`` gives it at run time, and ``condition`` holds for just those values. See ``For``
    for the other arguments.
    """

    def __init__(
        self,
        values: Apply,
        sorts: Sequence[Sort],
        condition: Callable[..., Term],
        order: Apply,
        *,
        length: Term | None = None,
        sum_of_lengths: Term | None = None,
    ) -> None:
        variables = tuple(map(Variable, sorts))
        body = Yield(as_turn(variables))
        loop = For(variables, values, condition(*variables), order, body, length, sum_of_lengths)
        super().__init__(loop)
