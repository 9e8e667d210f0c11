"""Satisfiability of a formula in conjunctive normal form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from smti.display.description import Choice, Column, Display, Part, Requirement, RowItem, Rules
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Size
from smti.logic.statement import Statement
from smti.problem import Kind, Problem
from smti.problems.formulas.domain import Formulas, all_literals
from smti.problems.formulas.statement import SatisfiabilityStatement
from smti.problems.formulas.unknown_formula import UnknownFormula
from smti.program import Program
from smti.support.counts import as_count, int_if_integer

# The literals that are true.
Assignment = frozenset[int]


@dataclass(frozen=True)
class SatisfiabilityProblem(Problem):
    """Can all clauses over the variables 1 to ``variables`` be satisfied?

    Literals are signed as in DIMACS. A solution holds one literal of each variable.

    >>> SatisfiabilityProblem(2, [[1, -2]]).flaw(frozenset({-1, 2}))
    'clause 1 (1 -2) is false'
    """

    variables: int
    clauses: Sequence[Sequence[int]]

    solution_format = "assignment"

    def __post_init__(self) -> None:
        object.__setattr__(self, "variables", as_count("the number of variables", self.variables))
        object.__setattr__(self, "clauses", tuple(map(self._checked_literals, self.clauses)))

    @property
    def kind(self) -> str:
        return "sat"

    @property
    def question(self) -> str:
        return "is the formula satisfiable?"

    @property
    def dimensions(self) -> Size:
        literal_count = sum(map(len, self.clauses))
        return Size(men=len(self.clauses), women=self.variables, pairs=literal_count)

    def read(self, proposal: Iterable[Any]) -> Assignment:
        return frozenset(self._checked_literals(proposal))

    def _checked_literals(self, given: Iterable[Any]) -> tuple[int, ...]:
        """The literals as plain integers. Raises InputError for anything that is not one."""
        try:
            values = iter(given)
        except TypeError:
            raise InputError(f"expected a collection of literals, not {given!r:.80}") from None
        literals = tuple(x if type(x) is int else int_if_integer(x) for x in values)
        for literal in literals:
            if type(literal) is not int or not 1 <= abs(literal) <= self.variables:
                raise InputError(f"{literal!r} is not a literal of {self.variables} variables")
        return literals

    def flaw(self, solution: Assignment) -> str | None:
        for variable in range(1, self.variables + 1):
            if (variable in solution) == (-variable in solution):
                return f"variable {variable} needs exactly one value"
        for number, clause in enumerate(self.clauses, 1):
            if solution.isdisjoint(clause):
                literals = " ".join(map(str, clause))
                return f"clause {number} ({literals}) is false"
        return None

    def ordered(self, solution: Assignment) -> list[int]:
        return sorted(solution, key=abs)

    def value_of(self, solution: Assignment) -> None:
        return None

    def plain_program(self) -> Program:
        # The parts of a solution are the literals themselves.
        parts = {literal: literal for literal in all_literals(self.variables)}
        return Program(self.variables, clauses=list(map(list, self.clauses)), parts=parts)

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return _STATEMENT

    @classmethod
    def input_domain(cls) -> Domain:
        return FORMULAS

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return (Kind("sat", cls, takes_k=False),)

    def display(self) -> Display:
        variables = range(1, self.variables + 1)
        names = {Part("variable", variable): f"x{variable}" for variable in variables}
        for number in range(1, len(self.clauses) + 1):
            names[Part("clause", number)] = f"C{number}"
        return Display(
            names,
            choices=self._choices,
            columns=[
                Column("Variables", "variable", _variable_row),
                Column("Clauses", "clause", self._clause_row, "\N{LOGICAL OR} "),
            ],
            entries=self.dimensions.pairs,
            noun=lambda _: "a satisfying assignment",
            rules=self._rules,
        )

    def _clause_row(self, number: int) -> list[list[RowItem]]:
        """The literals of a clause. A click on one makes it true."""
        row = []
        for literal in self.clauses[number - 1]:
            sign = "\N{NOT SIGN}" if literal < 0 else ""
            row.append([RowItem(Part("variable", abs(literal)), choice=literal, text=sign)])
        return row

    def _choices(self) -> dict[int, Choice]:
        choices = {}
        for literal in all_literals(self.variables):
            words = "{} = true" if literal > 0 else "{} = false"
            choices[literal] = Choice((Part("variable", abs(literal)),), words)
        return choices

    def _rules(self) -> Rules:
        requirements = []
        for variable in range(1, self.variables + 1):
            parts = (Part("variable", variable),)
            requirements.append(
                Requirement("it gives no value to {}", parts, (variable, -variable))
            )
        for number, clause in enumerate(self.clauses, 1):
            parts = (Part("clause", number),)
            requirements.append(Requirement("it falsifies {}", parts, clause))
        return Rules(needs=requirements)


def _variable_row(variable: int) -> list[list[RowItem]]:
    """The two values of a variable, to click on."""
    return [
        [RowItem(None, choice=variable, text="true")],
        [RowItem(None, choice=-variable, text="false")],
    ]


FORMULAS = Formulas(SatisfiabilityProblem)
_STATEMENT = SatisfiabilityStatement(UnknownFormula(SatisfiabilityProblem))
