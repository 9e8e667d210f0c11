"""Formulas with three literals a clause, and every literal exactly twice, as inputs."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from smti.domain import sampling
from smti.problems.formulas.domain import Clauses, Formulas
from smti.support.chance import Chance

Shuffle = Callable[[Sequence[int]], list[int]]


class TwoTwoFormulas(Formulas):
    noun, plural = "a (2,2)-formula", "(2,2)-formulas"

    def examples(self, chance: Chance) -> Iterator[Any]:
        for variables in 0, *[3] * 8, *[6] * 6:
            yield self._formula(variables, _dealt(variables, chance.shuffled))
            if variables:
                yield self._formula(variables, _tight(variables, chance.shuffled))

    def tiny(self) -> Sequence[Any]:
        return [self._formula(3, _dealt(3, list))]

    def strategies(self) -> Sequence[Any]:
        return [sampling.shaped(partial(self._of, s), (12, 3, 6, 9, 15)) for s in (_dealt, _tight)]

    def growing_shapes(self) -> Sequence[str]:
        return ["random formulas"]

    def grown(self, shape: str, size: int) -> Any:
        return self._of(_dealt, 3 * (size // 18 + 1), Random(size))

    def _of(self, shape: Callable[[int, Shuffle], Clauses], variables: int, random: Random) -> Any:
        return self._formula(variables, shape(variables, lambda s: random.sample(s, len(s))))

    def _smallest(self, data: Any) -> Iterator[Any]:
        """Nothing can be cut out of such a formula, so smaller ones are drawn afresh."""
        return (small for small in self.examples(Chance(0)) if small.variables < data.variables)

    def _cuts(self, data: Any) -> Iterator[Callable[[], Any]]:
        return iter(())


def _dealt(variables: int, shuffled: Shuffle) -> Clauses:
    """Any such formula; nearly all are satisfiable. The variables are a multiple of 3."""
    return _in_threes(shuffled(_occurrences(range(1, variables + 1))))


def _tight(variables: int, shuffled: Shuffle) -> Clauses:
    """Mostly unsatisfiable, since the clauses ``a u u`` and ``b -u -u`` say "a or b"."""
    names = shuffled(range(1, variables + 1))
    x, u, v = (shuffled([name, -name])[0] for name in names[:3])
    slots = [x, u, u, x, -u, -u, -x, v, v, -x, -v, -v, *shuffled(_occurrences(names[3:]))]
    if shuffled(range(3))[0] == 0:
        i, j = shuffled(range(len(slots)))[:2]
        slots[i], slots[j] = slots[j], slots[i]
    clauses = _in_threes(slots)
    return [shuffled(clauses[i]) for i in shuffled(range(len(clauses)))]


def _occurrences(variables: Sequence[int]) -> list[int]:
    return [literal for x in variables for literal in (x, x, -x, -x)]


def _in_threes(literals: Sequence[int]) -> Clauses:
    return [literals[i : i + 3] for i in range(0, len(literals), 3)]
