"""The sources ``formula`` and ``3-sat``, whose answers a SAT solver finds before the reduction.

No family is named after them. They serve ``max-short-lists``, and any other family of a reduction
that is given ``--formula`` or ``--source 3-sat``.
"""

from itertools import count
from typing import Annotated, Any

from msgspec import Meta

from generators.recipes.known_answer import SOURCE_ORACLE, KnownAnswer
from generators.recipes.recipe import YES_OR_NO, BuildContext, Variants
from generators.recipes.routed_recipe import RoutedRecipe, RouteSummary, summarise_route
from oracles.deadline import Deadline
from oracles.engines.sat import Sat
from reductions.base.reduction import Outline
from reductions.routing.catalogue import lookup
from smti.errors import InputError
from smti.instance import Size
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.support.chance import Chance

# A random formula takes seconds to solve at this many variables, and hours not far beyond.
_MOST_VARIABLES_TO_SOLVE = 200
# At about this density, half of all random 3-SAT formulas are satisfiable.
_CLAUSES_PER_VARIABLE = 4.25
_CLAUSE_LENGTH = 3
_TINY_FORMULA = SatisfiabilityProblem(1, [[1]])


def first_assignment(formula: SatisfiabilityProblem, deadline: Deadline) -> list[int] | None:
    """The lexicographically first satisfying assignment, with false before true, or else None.

    Unlike the first model that a solver finds, it does not change with the solver's version.

    >>> first_assignment(SatisfiabilityProblem(3, [[1, 2], [-2, 3]]), Deadline())
    [-1, 2, 3]
    """
    with Sat(formula.clauses, deadline) as sat:
        if not sat.solve():
            return None
        model = sat.model(formula.variables)
        assignment = []
        for variable in range(1, formula.variables + 1):
            # If the variable is true, look for a model that makes it false and keeps the earlier.
            if variable in model and sat.solve([-variable]):
                model = sat.model(formula.variables)
            literal = variable if variable in model else -variable
            assignment.append(literal)
            sat.add([[literal]])
        return assignment


class _FormulaRecipe(RoutedRecipe, frozen=True):
    """``size`` counts the variables."""

    def validate(self) -> None:
        # These refuse bad options, and a route that does not lead from formulas to lists.
        self.route()
        self._summarise_route()
        super().validate()

    def _summarise_route(self) -> RouteSummary:
        return summarise_route(self.to, self.via, self.pad, _TINY_FORMULA)

    def _estimate_from(self, formula: SatisfiabilityProblem, scale: int = 1) -> Size:
        """About how large the instance is for a formula ``scale`` times as large as this one."""
        # The first reduction's size depends on the clauses. It is taken to grow linearly.
        first_step, *later_steps = self._summarise_route().steps
        unscaled = lookup(first_step).size(formula) or ()
        size = Size(*(scale * number for number in unscaled))
        # If the first target is a graph, then ``women`` counts its vertices, and the bound K of
        # the later steps is taken to be three quarters of them.
        k = 3 * size.women // 4
        return self.size_after(later_steps, Outline(size, k))


class GivenFormula(_FormulaRecipe, tag="formula", frozen=True, kw_only=True):
    """The user's own formula. The recipe holds its clauses, so a rebuild needs no other file."""

    clauses: tuple[tuple[int, ...], ...] = ()

    @classmethod
    def for_request(cls, request: dict[str, Any]) -> list[Variants]:
        if "formulas" not in request:
            raise InputError("the source formula needs formulas (--formula)")
        needless = request.keys() & {"size", "ask"}
        if needless:
            raise InputError(
                f"a formula has its own size and answer: leave the {min(needless)} out"
            )
        formulas = list(request.pop("formulas"))
        if not formulas:
            raise InputError("no formula was given")
        return [cls.variants(request | _formula_fields(formula)) for formula in formulas]

    def estimate_size(self) -> Size:
        return self._estimate_from(SatisfiabilityProblem(self.size, self.clauses))

    def build(self, context: BuildContext) -> KnownAnswer:
        formula = SatisfiabilityProblem(self.size, self.clauses)
        assignment = first_assignment(formula, context.deadline)
        return self.reduce_and_shuffle(formula, assignment, SOURCE_ORACLE, context)


class RandomFormula(_FormulaRecipe, tag="3-sat", frozen=True, kw_only=True):
    """Random formulas at the threshold of satisfiability, drawn until one has the asked answer."""

    size: Annotated[int, Meta(ge=_CLAUSE_LENGTH)]
    ask: str = "yes"

    @property
    def allowed_asks(self) -> tuple[str, ...]:
        return YES_OR_NO

    def why_too_slow(self) -> str | None:
        if self.size <= _MOST_VARIABLES_TO_SOLVE:
            return None
        return (
            f"the source oracle is tried on random formulas of up to {_MOST_VARIABLES_TO_SOLVE} "
            f"variables, not {self.size}; --time-limit lifts this"
        )

    def estimate_size(self) -> Size:
        # A huge formula would be slow even to draw, so a smaller one stands in for it.
        scale = -(-self.size // _MOST_VARIABLES_TO_SOLVE)  # The quotient, rounded up.
        sample = _random_formula(self.size // scale, self.chance())
        return self._estimate_from(sample, scale)

    def build(self, context: BuildContext) -> KnownAnswer:
        wants_satisfiable = self.ask == "yes"
        for attempt in count():
            formula = _random_formula(self.size, self.chance("formula", attempt))
            assignment = first_assignment(formula, context.deadline)
            is_satisfiable = assignment is not None
            if is_satisfiable == wants_satisfiable:
                break
        return self.reduce_and_shuffle(formula, assignment, SOURCE_ORACLE, context)


def _formula_fields(formula: SatisfiabilityProblem) -> dict[str, Any]:
    """The fields of a ``GivenFormula``. Its size must be positive even without any variable."""
    return {"size": max(formula.variables, 1), "clauses": formula.clauses}


def _random_formula(variables: int, chance: Chance) -> SatisfiabilityProblem:
    """Each clause has three different variables, with random signs."""
    clauses = []
    for _ in range(int(_CLAUSES_PER_VARIABLE * variables)):
        sign_of: dict[int, int] = {}
        while len(sign_of) < _CLAUSE_LENGTH:
            sign = 1 if chance.below(2) else -1
            variable = 1 + chance.below(variables)
            sign_of[variable] = sign
        clauses.append([sign * variable for variable, sign in sign_of.items()])
    return SatisfiabilityProblem(variables, clauses)
