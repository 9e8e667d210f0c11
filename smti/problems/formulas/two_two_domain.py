"""The domain of (2,2)-formulas; see ``smti.domain.base``.

Such a formula has three literals in each clause, and every literal exactly twice. So its number
of variables is a multiple of 3.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from smti.domain import sampling
from smti.problems.formulas.domain import Clauses, Formulas
from smti.support.chance import Chance

# Returns the numbers in a random order. It lets a shape draw from a ``Chance`` or a ``Random``.
_Shuffle = Callable[[Sequence[int]], list[int]]
# Makes the clauses of a formula with so many variables.
_Shape = Callable[[int, _Shuffle], Clauses]

# The numbers of variables in the examples, and in the larger random formulas.
_EXAMPLE_SIZES = [0] + [3] * 8 + [6] * 6
_RANDOM_SIZES = 12, 3, 6, 9, 15


class TwoTwoFormulas(Formulas):
    """(2,2)-formulas, each as a plain formula."""

    noun = "a (2,2)-formula"
    plural = "(2,2)-formulas"

    def examples(self, chance: Chance) -> Iterator[Any]:
        for variables in _EXAMPLE_SIZES:
            yield self._formula(variables, _uniform(variables, chance.shuffled))
            if variables:
                yield self._formula(variables, _mostly_unsatisfiable(variables, chance.shuffled))

    def tiny_examples(self) -> Sequence[Any]:
        return [self._formula(3, _uniform(3, shuffled=list))]

    def strategies(self) -> Sequence[Any]:
        shapes = _uniform, _mostly_unsatisfiable
        makers = [partial(self._random_formula, shape) for shape in shapes]
        return [sampling.strategy_of(make, _RANDOM_SIZES) for make in makers]

    def growing_shapes(self) -> Sequence[str]:
        return ["random formulas"]

    def grown(self, shape: str, size: int) -> Any:
        # Three variables come with 4 clauses and 12 literals, which add about 18 to the size.
        variables = 3 * (size // 18 + 1)
        return self._random_formula(_uniform, variables, Random(size))

    def _random_formula(self, shape: _Shape, variables: int, random: Random) -> Any:
        clauses = shape(variables, lambda numbers: random.sample(numbers, len(numbers)))
        return self._formula(variables, clauses)

    def _smallest_inputs(self, data: Any) -> Iterator[Any]:
        examples = self.examples(Chance(0))
        return (example for example in examples if example.variables < data.variables)

    def _simplifications(self, data: Any) -> Iterator[Callable[[], Any]]:
        """There are none: without a clause or a literal, it would be no (2,2)-formula."""
        return iter(())


def _uniform(variables: int, shuffled: _Shuffle) -> Clauses:
    """Any (2,2)-formula. Nearly all are satisfiable."""
    literals = _each_literal_twice(range(1, variables + 1))
    return _in_threes(shuffled(literals))


def _mostly_unsatisfiable(variables: int, shuffled: _Shuffle) -> Clauses:
    """A formula with a contradiction, which one time in three a swap of two literals may undo."""
    order = shuffled(range(1, variables + 1))
    x, u, v = (shuffled([variable, -variable])[0] for variable in order[:3])
    # The first two clauses together say x, and the other two say not x.
    contradiction = [*(x, u, u), *(x, -u, -u), *(-x, v, v), *(-x, -v, -v)]
    literals = contradiction + shuffled(_each_literal_twice(order[3:]))
    swaps_two = shuffled(range(3))[0] == 0
    if swaps_two:
        i, j = shuffled(range(len(literals)))[:2]
        literals[i], literals[j] = literals[j], literals[i]
    clauses = _in_threes(literals)
    clause_order = shuffled(range(len(clauses)))
    return [shuffled(clauses[index]) for index in clause_order]


def _each_literal_twice(variables: Sequence[int]) -> list[int]:
    return [literal for x in variables for literal in (x, x, -x, -x)]


def _in_threes(literals: Sequence[int]) -> Clauses:
    return [literals[start : start + 3] for start in range(0, len(literals), 3)]
