"""Grounding a definition: what it says about a real input, while the solution is still open.

Loops are unrolled, and all that the input decides is worked out. What is left is a *condition* on
the literals that stand for the parts of a solution; see ``smti.conditions``.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, reduce
from typing import Any

from smti.conditions import Condition, Sum, all_hold, any_holds, at_most, equivalent, negation
from smti.logic.syntax import (
    BOOL,
    INT,
    Apply,
    Block,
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
    Steps,
    Symbol,
    Term,
    Total,
    Variable,
    Yield,
    sort_of,
)

#: In the definition of a problem, whether a part is in the solution.
CHOSEN = Symbol("chosen", BOOL)

#: The value of each variable of the loops around a node.
Values = Mapping[Variable, Any]


class Grounder:
    """``is_chosen`` gives the condition that a part is in the solution."""

    def __init__(self, problem: Any, is_chosen: Callable[[Any], Condition]) -> None:
        self._is_chosen = is_chosen
        self._meaning = cache(lambda symbol: symbol.meaning(problem))

    def has_flaw(self, flaws: Block) -> Condition:
        return self._reaches(flaws, {})

    def condition(self, term: Term, values: Values) -> Condition:
        match term:
            case Apply(function, (part,)) if function is CHOSEN:
                return self._is_chosen(self.value(part, values))
            case Operation("not", (inner,)):
                return negation(self.condition(inner, values))
            case Operation("and", operands):
                return all_hold(self.condition(operand, values) for operand in operands)
            case Operation("or", operands):
                return any_holds(self.condition(operand, values) for operand in operands)
            case Operation("=", (left, right)):
                return self._equal(left, right, values)
            case Operation("<=", (left, right)):
                return at_most(self._sum(left, values) - self._sum(right, values), 0)
            case Operation("<", (left, right)):
                return at_most(self._sum(left, values) - self._sum(right, values), -1)
            case Exists(block):
                return self._reaches(block, values)
        return bool(self.value(term, values))

    def value(self, item: Item, values: Values) -> Any:
        """The value of an item that does not depend on the solution."""
        match item:
            case Variable():
                return values[item]
            case Apply(Symbol() as symbol, ()):
                return self._meaning(symbol)
            case Apply(Symbol() as symbol, arguments):
                return self._meaning(symbol)(*self.value(arguments, values))
            case tuple():
                return tuple(self.value(part, values) for part in item)
            case Member(family, index):
                return self._meaning(family)[self.value(index, values)]
            case Label(number):
                return number
            case int():
                return item
        raise TypeError(f"{type(item).__name__} cannot be grounded")

    def leaves(self, block: Block, values: Values) -> Iterator[tuple[Condition, Leaf, Values]]:
        """Each turn at a leaf that the input leaves possible, with the condition for it."""
        match block:
            case Yield() | Flaw():
                yield True, block, values
            case Steps(blocks):
                for step in blocks:
                    yield from self.leaves(step, values)
            case If(condition, then, otherwise):
                holds = self.condition(condition, values)
                for is_taken, branch in (holds, then), (negation(holds), otherwise):
                    if is_taken is not False:
                        for is_reached, leaf, inner in self.leaves(branch, values):
                            yield all_hold([is_taken, is_reached]), leaf, inner
            case For(variables):
                for turn in self._turns(block, values):
                    elements = (turn,) if len(variables) == 1 else turn
                    inner = {**values, **dict(zip(variables, elements, strict=True))}
                    yield from self.leaves(block.body, inner)
            case _:
                raise TypeError(f"{type(block).__name__} cannot be grounded")

    def _turns(self, loop: For, values: Values) -> Iterable[Any]:
        if isinstance(loop.over, Numbers):
            return range(1, self._sum(loop.over.limit, values).constant + 1)
        assert isinstance(loop.over, Apply)
        turns: Iterable[Any] = self.value(loop.over, values)
        return turns

    def _reaches(self, block: Block, values: Values) -> Condition:
        """That the block gets to a flaw, or yields a true value."""
        return any_holds(
            all_hold([is_reached, self._is_true(leaf, inner)])
            for is_reached, leaf, inner in self.leaves(block, values)
        )

    def _is_true(self, leaf: Any, values: Values) -> Condition:
        return isinstance(leaf, Flaw) or self.condition(leaf.item, values)

    def _equal(self, left: Term, right: Term, values: Values) -> Condition:
        if sort_of(left) == BOOL:
            return equivalent(self.condition(left, values), self.condition(right, values))
        if sort_of(left) == INT:
            difference = self._sum(left, values) - self._sum(right, values)
            return all_hold([at_most(difference, 0), at_most(-difference, 0)])
        return bool(self.value(left, values) == self.value(right, values))

    def _sum(self, term: Term, values: Values) -> Sum:
        match term:
            case Total(block):
                return Sum((1, is_reached) for is_reached, _, _ in self.leaves(block, values))
            case Operation("ite", (question, then, otherwise)):
                holds = self.condition(question, values)
                if_so = Sum([(1, holds)]) * self._sum(then, values)
                return if_so + Sum([(1, negation(holds))]) * self._sum(otherwise, values)
            case Operation(name, operands):
                operation = {"+": Sum.__add__, "-": Sum.__sub__, "*": Sum.__mul__}[name]
                return reduce(operation, (self._sum(operand, values) for operand in operands))
        return Sum([(self.value(term, values), True)])
