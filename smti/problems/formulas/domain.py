"""The domain of formulas in conjunctive normal form; see ``smti.domain.base``."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any, TypeVar

from smti.display.values import Count
from smti.domain import sampling
from smti.domain.base import Domain, removable_runs
from smti.instance import Size
from smti.problems.formulas import enumeration, shapes
from smti.support.chance import Chance

T = TypeVar("T")
Clauses = Sequence[Sequence[int]]

# The numbers of variables in random formulas. Every shape is first drawn with the first.
_RANDOM_SIZES = 12, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16
# The examples have so many random formulas over two variables, and as many over three.
_RANDOM_EXAMPLES = 12


class Formulas(Domain):
    """Formulas. Each is its own problem, which ``formula_class(variables, clauses)`` makes.

    The class is an argument because its own module imports this one.
    """

    noun = "a formula"
    plural = "formulas"
    format = "cnf"
    suffix = "cnf"
    comment = "c"
    makes_any_size = True
    _growing_shapes = shapes.GROWING

    def __init__(self, formula_class: Callable[[int, Clauses], Any]) -> None:
        self._formula = formula_class

    def holds(self, data: object) -> bool:
        return type(data) is self._formula

    def with_nouns(self, size: Size) -> Sequence[Count]:
        return [(size.women, "variable", "variables"), (size.men, "clause", "clauses")]

    def examples(self, chance: Chance) -> Iterator[Any]:
        for variables, clauses in _small_formulas(chance):
            yield self._formula(variables, clauses)

    def tiny_examples(self) -> Sequence[Any]:
        return [self._formula(2, [[1, -2]]), self._formula(1, [[1], [-1]])]

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        listed = enumeration.formulas(size)
        formulas = (self._formula(variables, clauses) for variables, clauses in listed)
        return formulas, f"formulas of up to {size} variables and {size} different clauses"

    def strategies(self) -> Sequence[Any]:
        makers = [partial(self._formula_of_shape, shape) for shape in shapes.SHAPES]
        return [sampling.strategy_of(make, _RANDOM_SIZES) for make in makers]

    def _formula_of_shape(self, shape: shapes.Shape, n: int, random: Random) -> Any:
        """A random formula with its clauses shuffled, and perhaps two variables that none has."""
        clauses = shape(n, random)
        unused_variables = random.choice([0, 0, 2])
        return self._formula(n + unused_variables, random.sample(clauses, len(clauses)))

    def grown(self, shape: str, size: int) -> Any:
        variables, clauses = _without_unused_variables(super().grown(shape, size))
        return self._formula(variables, clauses)

    def lookalike(self, data: Any, chance: Chance) -> Any:
        """The same literals, dealt at random into clauses of the same lengths."""
        literals = iter(chance.shuffled(literal for clause in data.clauses for literal in clause))
        clauses = [[next(literals) for _ in clause] for clause in data.clauses]
        return self._formula(data.variables, clauses)

    def _simplifications(self, data: Any) -> Iterator[Callable[[], Any]]:
        clauses = list(map(list, data.clauses))
        used_variables, renumbered = _without_unused_variables(clauses)
        if used_variables < data.variables:
            yield partial(self._formula, used_variables, renumbered)
        for fewer_clauses in _shortened(clauses):
            yield partial(self._formula, data.variables, fewer_clauses)
        for i, clause in enumerate(clauses):
            for shorter in _shortened(clause):
                changed = [*clauses[:i], shorter, *clauses[i + 1 :]]
                yield partial(self._formula, data.variables, changed)


def all_literals(variables: int) -> Iterator[int]:
    """The literals 1, -1, 2, -2 and so on, of so many variables."""
    for variable in range(1, variables + 1):
        yield variable
        yield -variable


def _shortened(items: list[T]) -> Iterator[list[T]]:
    """The list without each of the runs that shrinking tries to remove."""
    for run in removable_runs(range(len(items))):
        yield items[: run[0]] + items[run[-1] + 1 :]


def _without_unused_variables(clauses: Clauses) -> tuple[int, Clauses]:
    """The number of variables that occur, and the clauses with those numbered from 1."""
    used = sorted({abs(literal) for clause in clauses for literal in clause})
    new_literal = {}
    for new, old in enumerate(used, 1):
        new_literal[old] = new
        new_literal[-old] = -new
    return len(used), [[new_literal[literal] for literal in clause] for clause in clauses]


def _small_formulas(chance: Chance) -> Iterator[tuple[int, Clauses]]:
    """The number of variables and the clauses of each example."""
    # Degenerate formulas, and the smallest unsatisfiable ones.
    yield 1, []
    yield 1, [[]]
    yield 1, [[1], [-1]]
    yield 2, [[1, -1], [2, 2]]
    yield 2, [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    # Random formulas of 2 to 5 clauses, each with 1 to 3 literals.
    for variables in 2, 3:
        for number in range(_RANDOM_EXAMPLES):
            clauses = []
            for _ in range(2 + number % 4):
                literals = chance.shuffled(all_literals(variables))
                length = 1 + chance.below(3)
                clauses.append(literals[:length])
            yield variables, clauses
    # A literal that occurs three times and has to be false.
    yield 3, [[1, 2], [1, 3], [1, 2, 3], [-1]]
    yield 3, [[1, 2], [1, 3], [1, -2, -3], [-1]]
    # A clause that a reduction to short clauses has to split.
    yield 5, [[1, 2, 3, 4, 5], [-1], [-2], [-4], [-5]]
    yield 4, [[1, 2, 3, 4], [-1], [-2], [-3], [-4]]
    # A satisfiable formula with a variable that occurs twice with each sign.
    yield 3, [[1, 2], [1, 3], [-1, 2], [-1, 3]]
