"""The constraints with which a problem's ``encode`` method writes down its definition.

An ``Encoder`` checks what a user's code gives it, and adds it to a ``Program``.
"""

from collections.abc import Iterable, Mapping
from operator import index

from smti.program import Linear, Program

# Either literals, each of which counts once for every time it is given, or a weight for each.
WeightedLiterals = Iterable[int] | Mapping[int, int]


class Encoder:
    """The ``model`` that ``encode`` is given. A literal is a variable v, or -v for "not v"."""

    def __init__(self, program: Program) -> None:
        self._program = program

    def variable(self) -> int:
        """A new auxiliary variable, which stands for no part of a solution."""
        return self._program.variable()

    def clause(self, *literals: int) -> None:
        """At least one of the literals is true."""
        self._program.clauses.append([self._checked(literal) for literal in literals])

    def at_most(self, n: int, literals: WeightedLiterals) -> None:
        """At most n are true. With a dictionary of weights, the true ones weigh at most n."""
        self._program.at_most(self._sum(literals), index(n))

    def at_least(self, n: int, literals: WeightedLiterals) -> None:
        """At least n are true, or weigh at least n."""
        self._program.at_most(-self._sum(literals), -index(n))

    def exactly(self, n: int, literals: WeightedLiterals) -> None:
        """Exactly n are true, or weigh exactly n."""
        self._program.exactly(self._sum(literals), index(n))

    def _sum(self, literals: WeightedLiterals) -> Linear:
        weighted: Iterable[tuple[int, int]]
        if isinstance(literals, Mapping):
            weighted = literals.items()
        else:
            weighted = ((literal, 1) for literal in literals)
        return Linear.of((index(weight), self._checked(literal)) for literal, weight in weighted)

    def _checked(self, literal: int) -> int:
        if type(literal) is not int or not 1 <= abs(literal) <= self._program.variables:
            raise TypeError(f"{literal!r} is no literal: use x[part], -x[part] or model.variable()")
        return literal
