"""A user's problem about a formula, written as a definition. A proof trusts this module."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

from smti.display.description import Display
from smti.domain.base import Domain
from smti.instance import Size
from smti.logic.statement import UnknownInput
from smti.logic.syntax import INT, Symbol
from smti.logic.tracing import Value
from smti.problem import Kind
from smti.problems.formulas.satisfiability import FORMULAS, SatisfiabilityProblem
from smti.problems.formulas.unknown_formula import UnknownFormula
from smti.problems.records.defined import DefinedProblem, DefinedStatement
from smti.support.counts import as_count

_K = Symbol("K", INT, lambda problem: problem.k)


class _FormulaWithK(UnknownFormula):
    @property
    def k(self) -> Value:
        return Value(_K())

    def impossibilities(self) -> Iterator[str]:
        yield from UnknownInput.impossibilities(self)
        yield from super().impossibilities()


class _FormulaStatement(DefinedStatement):
    unknown_input = _FormulaWithK(SatisfiabilityProblem)


@dataclass(frozen=True)
class DefinedFormulaProblem(DefinedProblem):
    """A problem of your own about a formula, from one definition that is run, encoded and proved.

    Write ``flaws``, and ``parts_of`` unless a solution is a set of literals. A problem with a
    number K sets ``takes_k = True``.

    >>> from smti.logic.language import count
    >>> class ExactlyOne(DefinedFormulaProblem):
    ...     def flaws(self, formula, true):
    ...         for x in formula.variables:
    ...             if (x in true) == (formula.negation(x) in true):
    ...                 yield f"variable {x} needs exactly one value"
    ...         for i in formula.clauses:
    ...             if count(j for j in formula.places(i) if formula.literal(i, j) in true) != 1:
    ...                 yield f"clause {i} needs exactly one true literal"
    >>> ExactlyOne(2, [[1, 2], [1, -2]]).flaw(frozenset({1, -2}))
    'clause 2 needs exactly one true literal'
    """

    variables: int
    clauses: Sequence[Sequence[int]]
    k: int = 0

    takes_k: ClassVar[bool] = False
    _statement_class = _FormulaStatement
    _unknown = _FormulaStatement.unknown_input

    def __post_init__(self) -> None:
        formula = self.input_data
        object.__setattr__(self, "variables", formula.variables)
        object.__setattr__(self, "clauses", formula.clauses)
        object.__setattr__(self, "k", as_count("K", self.k))

    def parts_of(self, formula: UnknownFormula, /) -> Iterable[Any]:
        return formula.literals

    @staticmethod
    def _rehearsed_fields() -> dict[str, Any]:
        return {"variables": 4, "clauses": ((1, -2, 3), (-1, 2), (2, 2, -3, 1), (3,), ())}

    @cached_property
    def input_data(self) -> SatisfiabilityProblem:
        """The plain formula, as a file holds it."""
        return SatisfiabilityProblem(self.variables, self.clauses)

    @property
    def dimensions(self) -> Size:
        return self.input_data.dimensions

    @property
    def threshold(self) -> int | None:
        return self.k if self.takes_k else None

    @classmethod
    def input_domain(cls) -> Domain:
        return FORMULAS

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        (kind,) = super().question_kinds()
        return (kind._replace(takes_k=cls.takes_k),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        if FORMULAS.holds(data) and (k is not None or not cls.takes_k):
            return cls(data.variables, data.clauses, k or 0)
        return super().posed(data, kind, k)

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        """K may count parts, such as true variables, or clauses."""
        if isinstance(data, cls) or not cls.takes_k:
            return super().questions_about(data, kind)
        problem = cls.posed(data, kind, 1)
        largest = max(len(problem._part_positions), len(problem.clauses))
        return map(problem.with_threshold, range(largest + 2))

    def with_threshold(self, k: int) -> Self:
        return replace(self, k=k)

    def display(self) -> Display:
        """The question names K, if there is one."""
        shown = super().display()
        return replace(shown, facts={name: shown.facts[name] for name in ("variables", "clauses")})
