"""Satisfiability in first-order logic. A proof trusts this module."""

from collections.abc import Iterable, Iterator

from smti.logic.language import UnknownSet, exists
from smti.logic.statement import Statement
from smti.logic.tracing import Value
from smti.problems.formulas.unknown_formula import UnknownFormula


class SatisfiabilityStatement(Statement):
    """A solution is the set of the true literals."""

    def __init__(self, unknown_input: UnknownFormula) -> None:
        self.unknown_input = unknown_input

    def parts(self, question: UnknownFormula) -> Iterable[Value]:
        return question.literals

    def flaws(self, question: UnknownFormula, solution: UnknownSet) -> Iterator[str]:
        for x in question.variables:
            if (x in solution) == (question.negation(x) in solution):
                yield "a variable has no value, or two"
        for i in question.clauses:
            if not exists(question.is_true(i, j, solution) for j in question.places(i)):
                yield f"{i} is false"
