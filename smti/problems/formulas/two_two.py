"""Satisfiability of (2,2)-formulas: three literals a clause, and every literal exactly twice."""

from collections import Counter
from typing import Any, Self

from smti.domain.base import Domain
from smti.errors import InputError
from smti.logic.statement import Statement
from smti.problem import Kind
from smti.problems.formulas.domain import all_literals
from smti.problems.formulas.satisfiability import FORMULAS, SatisfiabilityProblem
from smti.problems.formulas.statement import SatisfiabilityStatement
from smti.problems.formulas.two_two_domain import TwoTwoFormulas
from smti.problems.formulas.unknown_formula import UnknownTwoTwoFormula


class TwoTwoSatProblem(SatisfiabilityProblem):
    """Each clause has three literals, and each variable occurs exactly twice with each sign.

    >>> TwoTwoSatProblem(3, [[1, 2, 3], [-1, -2, -3]])
    Traceback (most recent call last):
    smti.errors.InputError: this is no (2,2)-formula: the count of the literal 1 is 1, not 2
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        breach = two_two_breach(self)
        if breach:
            raise InputError(f"this is no (2,2)-formula: {breach}")

    @property
    def kind(self) -> str:
        return "two-two-sat"

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return _STATEMENT

    @classmethod
    def input_domain(cls) -> Domain:
        return _TWO_TWO_FORMULAS

    @property
    def input_data(self) -> SatisfiabilityProblem:
        """The plain formula, as a file holds it."""
        return SatisfiabilityProblem(self.variables, self.clauses)

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return (Kind("two-two-sat", cls, takes_k=False),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        if FORMULAS.holds(data):
            return cls(data.variables, data.clauses)
        return super().posed(data, kind, k)


def two_two_breach(formula: SatisfiabilityProblem) -> str | None:
    """Why it is no (2,2)-formula, or None if it is one. A clause may repeat a variable."""
    for number, clause in enumerate(formula.clauses, 1):
        if len(clause) != 3:
            return f"the length of clause {number} is {len(clause)}, not 3"
    occurrences = Counter(literal for clause in formula.clauses for literal in clause)
    for literal in all_literals(formula.variables):
        if occurrences[literal] != 2:
            return f"the count of the literal {literal} is {occurrences[literal]}, not 2"
    return None


_TWO_TWO_FORMULAS = TwoTwoFormulas(SatisfiabilityProblem)
_STATEMENT = SatisfiabilityStatement(UnknownTwoTwoFormula(SatisfiabilityProblem))
