"""Satisfiability of a formula in conjunctive normal form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from smti.display.description import Choice, Column, Display, Entry, Need, Part, Rules
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Kind, Problem
from smti.problems.formulas.domain import Formulas
from smti.program import Program
from smti.support.counts import as_count, plain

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
        object.__setattr__(self, "clauses", tuple(map(self._literals, self.clauses)))

    @property
    def kind(self) -> str:
        return "sat"

    @property
    def question(self) -> str:
        return "is the formula satisfiable?"

    @property
    def dimensions(self) -> Size:
        return Size(len(self.clauses), self.variables, sum(map(len, self.clauses)))

    def read(self, proposal: Iterable[Any]) -> Assignment:
        return frozenset(self._literals(proposal))

    def _literals(self, given: Iterable[Any]) -> tuple[int, ...]:
        literals = tuple(x if type(x) is int else plain(x) for x in given)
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
                return f"clause {number} ({' '.join(map(str, clause))}) is false"
        return None

    def ordered(self, solution: Assignment) -> list[int]:
        return sorted(solution, key=abs)

    def value_of(self, solution: Assignment) -> None:
        return None

    def plain_program(self) -> Program:
        literals = {sign * v: sign * v for v in range(1, self.variables + 1) for sign in (1, -1)}
        return Program(self.variables, clauses=list(map(list, self.clauses)), parts=literals)

    @classmethod
    def input_domain(cls) -> Domain:
        return FORMULAS

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return (Kind("sat", cls, takes_k=False),)

    def display(self) -> Display:
        x = {v: Part("variable", v) for v in range(1, self.variables + 1)}
        clauses = {Part("clause", i): clause for i, clause in enumerate(self.clauses, 1)}
        values = {1: "true", -1: "false"}

        def literals(i: int) -> list[list[Entry]]:
            return [[Entry(x[abs(v)], v, "\N{NOT SIGN}" * (v < 0))] for v in self.clauses[i - 1]]

        def rules() -> Rules:
            needs = [Need("it gives no value to {}", (x[v],), (v, -v)) for v in x]
            return Rules(needs=needs + [Need("it falsifies {}", (c,), clauses[c]) for c in clauses])

        return Display(
            {x[v]: f"x{v}" for v in x} | {clause: f"C{clause.name}" for clause in clauses},
            lambda: {s * v: Choice((x[v],), "{} = " + values[s]) for v in x for s in values},
            [
                Column(
                    "Variables",
                    "variable",
                    lambda v: [[Entry(None, s * v, values[s])] for s in values],
                ),
                Column("Clauses", "clause", literals, "\N{LOGICAL OR} "),
            ],
            entries=self.dimensions.pairs,
            noun=lambda _: "a satisfying assignment",
            rules=rules,
        )


FORMULAS = Formulas(SatisfiabilityProblem)
