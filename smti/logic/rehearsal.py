"""Running the Python function of a definition on a real input, with its loops as real loops.

Tracing cannot see every way in which one turn of a loop hands something on, such as a counter that
is read after the loop. The tree then says something other than the function, which a rehearsal
shows. It is only a test, and serves to warn the author: the tree is what runs and what is proved.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from smti.logic.grounding import Grounder
from smti.logic.syntax import (
    Block,
    Flaw,
    Label,
    Sort,
    Term,
    Variable,
    Yield,
    free_variables,
    substituted,
)
from smti.logic.tracing import RealInput, Value, rehearse_flaws


def agrees(flaws: Callable[[], Iterable[str]], tree: Block, problem: Any, solution: Any) -> bool:
    """Whether the function and its tree find each kind of flaw in this solution equally often."""
    real = _Rehearsal(Grounder(problem, solution.__contains__))
    return real.words_in(rehearse_flaws(flaws, real)) == real.words_in(tree)


class _Rehearsal(RealInput):
    """Each element of the input is a variable, with one stand-in, as it would be one object."""

    def __init__(self, grounder: Grounder) -> None:
        self._grounder = grounder
        self._values: dict[Variable, Any] = {}
        self._stand_ins: dict[tuple[Sort, Any], Value] = {}

    def holds(self, question: Term) -> bool:
        return self._grounder.condition(question, self._values) is True

    def turns(self, block: Block) -> Iterator[Any]:
        for _, leaf, values in self._grounder.leaves(block, self._values):
            assert isinstance(leaf, Yield)
            yield self._stand_in(leaf.item, values)

    def words_in(self, flaws: Block) -> Counter[tuple[str, ...]]:
        reached = self._grounder.leaves(flaws, self._values)
        return Counter(leaf.words for _, leaf, _ in reached if isinstance(leaf, Flaw))

    def _stand_in(self, item: Any, values: Any) -> Any:
        if isinstance(item, tuple):
            return tuple(self._stand_in(part, values) for part in item)
        if isinstance(item, Label):
            return item.number
        if not isinstance(item, Variable):
            elements = {used: self._stand_in(used, values).item for used in free_variables(item)}
            return Value(substituted(item, elements))
        key = item.sort, values[item]
        if key not in self._stand_ins:
            variable = Variable(item.sort)
            self._values[variable] = values[item]
            self._stand_ins[key] = Value(variable)
        return self._stand_ins[key]
