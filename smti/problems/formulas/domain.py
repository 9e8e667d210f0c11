"""Formulas in conjunctive normal form as inputs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from smti.domain import sampling
from smti.domain.base import Domain, runs
from smti.instance import Size
from smti.problems.formulas import shapes
from smti.support.chance import Chance

Clauses = Sequence[Sequence[int]]

_SIZES = 12, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16


class Formulas(Domain):
    """A formula is its own question, which ``formula(variables, clauses)`` makes."""

    noun, plural = "a formula", "formulas"
    format, suffix, comment = "cnf", "cnf", "c"
    is_endless = True
    _growing = shapes.GROWING

    def __init__(self, formula: Callable[[int, Clauses], Any]) -> None:
        self._formula = formula

    def holds(self, data: object) -> bool:
        return type(data) is self._formula

    def counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        return [(size.women, "variable", "variables"), (size.men, "clause", "clauses")]

    def examples(self, chance: Chance) -> Iterator[Any]:
        return (self._formula(*small) for small in _small(chance))

    def tiny(self) -> Sequence[Any]:
        return [self._formula(2, [[1, -2]]), self._formula(1, [[1], [-1]])]

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        formulas = (self._formula(*small) for small in shapes.all_formulas(size))
        return formulas, f"formulas of up to {size} variables and {size} different clauses"

    def strategies(self) -> Sequence[Any]:
        return [sampling.shaped(partial(self._drawn, s), _SIZES) for s in shapes.SHAPES]

    def _drawn(self, shape: shapes.Shape, n: int, random: Random) -> Any:
        """Perhaps with variables that are in no clause."""
        clauses = shape(n, random)
        return self._formula(n + random.choice([0, 0, 2]), random.sample(clauses, len(clauses)))

    def grown(self, shape: str, size: int) -> Any:
        return self._formula(*_renumbered(super().grown(shape, size)))

    def lookalike(self, data: Any, chance: Chance) -> Any:
        literals = iter(chance.shuffled(x for clause in data.clauses for x in clause))
        return self._formula(data.variables, [[next(literals) for _ in c] for c in data.clauses])

    def _cuts(self, data: Any) -> Iterator[Callable[[], Any]]:
        clauses = list(map(list, data.clauses))
        if (renumbered := _renumbered(clauses))[0] < data.variables:
            yield partial(self._formula, *renumbered)
        for run in runs(range(len(clauses))):
            yield partial(self._formula, data.variables, clauses[: run[0]] + clauses[run[-1] + 1 :])
        for i, clause in enumerate(clauses):
            for run in runs(range(len(clause))):
                shorter = clause[: run[0]] + clause[run[-1] + 1 :]
                yield partial(
                    self._formula, data.variables, [*clauses[:i], shorter, *clauses[i + 1 :]]
                )


def _renumbered(clauses: Clauses) -> tuple[int, Clauses]:
    used = sorted({abs(literal) for clause in clauses for literal in clause})
    new = {sign * old: sign * i for i, old in enumerate(used, 1) for sign in (1, -1)}
    return len(used), [[new[x] for x in clause] for clause in clauses]


def _small(chance: Chance) -> Iterator[tuple[int, Clauses]]:
    yield 1, []
    yield 1, [[]]
    yield 1, [[1], [-1]]
    yield 2, [[1, -1], [2, 2]]
    yield 2, [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    for i in range(24):
        variables = 2 + i // 12
        literals = [sign * v for v in range(1, variables + 1) for sign in (1, -1)]
        clauses = [chance.shuffled(literals)[: 1 + chance.below(3)] for _ in range(2 + i % 4)]
        yield variables, clauses
    # Literals that occur three times and are false, and clauses too long for one piece.
    yield 3, [[1, 2], [1, 3], [1, 2, 3], [-1]]
    yield 3, [[1, 2], [1, 3], [1, -2, -3], [-1]]
    yield 5, [[1, 2, 3, 4, 5], [-1], [-2], [-4], [-5]]
    yield 4, [[1, 2, 3, 4], [-1], [-2], [-3], [-4]]
    # Satisfiable, with a variable that occurs twice with each sign.
    yield 3, [[1, 2], [1, 3], [-1, 2], [-1, 3]]
