"""Instances whose answers are known from a formula, which a SAT solver settles."""

from itertools import count
from typing import Annotated, Any

from msgspec import Meta

from generators.recipes.own_inputs import formula_fields
from generators.recipes.recipe import QUESTIONS, Job, Known, Rounds
from generators.recipes.routed import SOURCE_ORACLE, Routed, trial
from oracles.deadline import Deadline
from oracles.engines.sat import Sat
from reductions.base.reduction import Outline
from reductions.routing.catalogue import lookup
from smti.errors import InputError
from smti.instance import Size
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.support.chance import Chance

# Random formulas take seconds at this many variables, and soon hours beyond.
ORACLE_VARIABLES = 200
_TINY = SatisfiabilityProblem(1, [[1]])


def first_assignment(formula: SatisfiabilityProblem, deadline: Deadline) -> list[int] | None:
    """The satisfying assignment that keeps the earliest variables false, whatever the solver.

    >>> first_assignment(SatisfiabilityProblem(3, [[1, 2], [-2, 3]]), Deadline())
    [-1, 2, 3]
    """
    with Sat(formula.clauses, deadline) as sat:
        if not sat.solve():
            return None
        model, chosen = sat.model(formula.variables), []
        for variable in range(1, formula.variables + 1):
            if variable in model and sat.solve([-variable]):
                model = sat.model(formula.variables)
            chosen.append(variable if variable in model else -variable)
            sat.add([chosen[-1:]])
        return chosen


class _FormulaRecipe(Routed, frozen=True):
    """``size`` counts the variables."""

    def require_sense(self) -> None:
        self.route()
        trial(self.to, self.via, self.pad, _TINY)
        super().require_sense()

    def foreseen_from(self, formula: SatisfiabilityProblem, times: int = 1) -> Size:
        """The first step reads the clauses. Its target is taken to grow in line with them."""
        first, *others = trial(self.to, self.via, self.pad, _TINY).steps
        size = Size(*(times * part for part in lookup(first).size(formula) or ()))
        # Where the next step has a K, it is most of the vertices.
        return self.foreseen(Outline(size, 3 * size.women // 4), others)


class GivenFormula(_FormulaRecipe, tag="formula", frozen=True, kw_only=True):
    clauses: tuple[tuple[int, ...], ...] = ()

    @classmethod
    def requested(cls, given: dict[str, Any]) -> Rounds:
        if "formulas" not in given:
            raise InputError("the source formula needs formulas (--formula)")
        if needless := given.keys() & {"size", "ask"}:
            raise InputError(
                f"a formula has its own size and answer: leave the {min(needless)} out"
            )
        return [(cls.of(given | fields),) for fields in formula_fields(given.pop("formulas"))]

    def forecast(self) -> Size:
        return self.foreseen_from(SatisfiabilityProblem(self.size, self.clauses))

    def known(self, job: Job) -> Known:
        formula = SatisfiabilityProblem(self.size, self.clauses)
        return self.reduced(formula, first_assignment(formula, job.deadline), SOURCE_ORACLE, job)


class RandomFormula(_FormulaRecipe, tag="3-sat", frozen=True, kw_only=True):
    """Random formulas at the threshold of satisfiability, drawn until one has the asked answer."""

    size: Annotated[int, Meta(ge=3)]
    ask: str = "yes"

    @property
    def questions(self) -> tuple[str, ...]:
        return QUESTIONS[:2]

    def obstacle(self) -> str | None:
        if self.size <= ORACLE_VARIABLES:
            return None
        return (
            f"the source oracle is tried on random formulas of up to {ORACLE_VARIABLES} "
            f"variables, not {self.size}; --time-limit lifts this"
        )

    def forecast(self) -> Size:
        times = -(-self.size // ORACLE_VARIABLES)
        return self.foreseen_from(_random_formula(self.size // times, self.chance()), times)

    def known(self, job: Job) -> Known:
        for draw in count():
            formula = _random_formula(self.size, self.chance("formula", draw))
            assignment = first_assignment(formula, job.deadline)
            if (assignment is None) == (self.ask == "no"):
                break
        return self.reduced(formula, assignment, SOURCE_ORACLE, job)


def _random_formula(variables: int, chance: Chance) -> SatisfiabilityProblem:
    clauses = []
    for _ in range(17 * variables // 4):
        clause: dict[int, int] = {}
        while len(clause) < 3:
            clause[1 + chance.below(variables)] = 2 * chance.below(2) - 1
        clauses.append([sign * variable for variable, sign in clause.items()])
    return SatisfiabilityProblem(variables, clauses)
