"""A 0-1 program: the form that every question takes before a solver sees it.

Variables are numbered from 1. As in DIMACS, the literal v says that the variable v is true, and
-v that it is false.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from typing import Any, NamedTuple

# A weight and a literal.
Term = tuple[int, int]
# An assignment, as the set of the literals that are true.
Model = AbstractSet[int]


class Linear(NamedTuple):
    """A linear expression: a constant plus a positive weight for each literal that is true."""

    terms: tuple[Term, ...] = ()
    constant: int = 0

    @classmethod
    def of(cls, terms: Iterable[Term], constant: int = 0) -> "Linear":
        """The expression for terms whose weights have any sign, and whose literals may repeat.

        >>> Linear.of([(2, 1), (3, -1), (1, 2)])
        Linear(terms=((1, -1), (1, 2)), constant=2)
        """
        # Both loops use that the literal -v has the value 1 - v.
        weights: Counter[int] = Counter()
        for weight, literal in terms:
            if literal > 0:
                weights[literal] += weight
            else:
                weights[-literal] -= weight
                constant += weight
        positive_terms = []
        for variable, weight in weights.items():
            if weight > 0:
                positive_terms.append((weight, variable))
            elif weight < 0:
                positive_terms.append((-weight, -variable))
                constant += weight
        return cls(tuple(positive_terms), constant)

    @property
    def span(self) -> int:
        """The sum of the weights, which is how far the value can rise above the constant."""
        return sum(weight for weight, _ in self.terms)

    def __neg__(self) -> "Linear":
        opposite_terms = tuple((weight, -literal) for weight, literal in self.terms)
        return Linear(opposite_terms, -self.constant - self.span)

    def value(self, model: Model) -> int:
        return self.constant + sum(weight for weight, literal in self.terms if literal in model)


class Limit(NamedTuple):
    """The constraint that the positive weights of the true literals add up to at most ``most``."""

    terms: tuple[Term, ...]
    most: int


@dataclass
class Program:
    """Minimise ``cost`` over the variables 1 to ``variables``, under the constraints."""

    variables: int = 0
    #: Exactly one literal of each row is true.
    rows: list[list[int]] = field(default_factory=list)
    #: At least one literal of each clause is true.
    clauses: list[list[int]] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    #: At most one literal of each cut is true. Cuts follow from the other constraints, and are
    #: there to tighten the linear relaxation.
    cuts: list[list[int]] = field(default_factory=list)
    cost: Linear = field(default_factory=Linear)
    #: The part of a solution, such as a pair, that a literal stands for. The literals that are
    #: not listed here are auxiliary.
    parts: dict[int, Any] = field(default_factory=dict)
    #: Whether one solution may be a subset of another.
    solutions_may_nest: bool = False

    def variable(self, part: Any = None) -> int:
        """Add a variable, which stands for ``part`` if that is given."""
        self.variables += 1
        if part is not None:
            self.parts[self.variables] = part
        return self.variables

    def sum_of(self, literals: Sequence[int]) -> int:
        """A literal that says "one of these is true", for literals of which at most one can be."""
        if len(literals) == 1:
            return literals[0]
        one_is_true = self.variable()
        self.rows.append([-one_is_true, *literals])
        return one_is_true

    def make_unsatisfiable(self) -> None:
        self.clauses.append([])

    def at_most(self, linear: Linear, most: int) -> None:
        """Require ``linear <= most``. Nothing is added if that always holds."""
        most_weight = most - linear.constant
        if most_weight < 0:
            self.make_unsatisfiable()
        elif most_weight < linear.span:
            self.limits.append(Limit(linear.terms, most_weight))

    def exactly(self, linear: Linear, value: int) -> None:
        self.at_most(linear, value)
        self.at_most(-linear, -value)

    def main_sum(self) -> tuple[Term, ...]:
        """The terms of the cost or, without a cost, of the limit that forbids the least weight."""
        if self.cost.terms or not self.limits:
            return self.cost.terms

        def forbidden_weight(limit: Limit) -> int:
            return Linear(limit.terms).span - limit.most

        return min(self.limits, key=forbidden_weight).terms

    def uncut_clauses(self) -> list[list[int]]:
        """The clauses, without those that only say "not both" of a cut's first two literals."""
        implied = {(-cut[0], -cut[1]) for cut in self.cuts if len(cut) > 1}
        return [clause for clause in self.clauses if tuple(clause) not in implied]

    def solution(self, model: Model) -> frozenset[Any]:
        """The parts that a model chooses."""
        return frozenset(part for literal, part in self.parts.items() if literal in model)
