"""The linear relaxation of a 0-1 program, and what its dual solution proves.

PDLP, the first-order solver of OR-Tools, solves the relaxation in floating point and only roughly.
That is enough, because any multipliers for the constraints give a valid Lagrangian bound. The
bound is worked out here in integers, so that no rounding error can make it wrong.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from oracles.deadline import Deadline
from oracles.engines.threads import Turn, run_in_thread
from smti.program import Program, Term

# Multipliers and costs are multiplied by this and rounded, which makes them integers.
_SCALE = 2**24
# A value further than this from 1/2 counts as 0 or 1.
_INTEGRAL_DISTANCE = 0.499
_PDLP_PARAMETERS = """
    termination_criteria {
        iteration_limit: %d
        simple_optimality_criteria { eps_optimal_relative: 3e-4  eps_optimal_absolute: 3e-4 }
    }
"""


class LinearRelaxation(NamedTuple):
    """Every model costs at least ``scaled_lower`` plus the ``penalties`` of its true literals.

    Both are in units of 1 / ``_SCALE``. A penalty is what linear programming calls a reduced cost.
    """

    scaled_lower: int
    penalties: list[Term]
    #: The fractional value of each variable, by its number. Index 0 is not used.
    values: list[float]

    @property
    def lower(self) -> int:
        """No model costs less than this. Costs are integers, so the bound is rounded up."""
        return -(-self.scaled_lower // _SCALE)

    def forced_literals(self, most: float) -> list[int]:
        """Literals that are true in every model that costs at most ``most``."""
        slack = most * _SCALE - self.scaled_lower
        return [-literal for penalty, literal in self.penalties if penalty > slack]

    def likely_literals(self, share: float) -> list[int]:
        """Of the literals that have the value 1, the ``share`` that would cost most to change."""
        penalty_of = {abs(literal): penalty for penalty, literal in self.penalties}
        variables = range(1, len(self.values))
        integral = [v for v in variables if abs(self.values[v] - 0.5) > _INTEGRAL_DISTANCE]
        integral.sort(key=lambda v: penalty_of.get(v, 0), reverse=True)
        surest = integral[: int(share * len(integral))]
        return [v if self.values[v] > 0.5 else -v for v in surest]


class _Constraint(NamedTuple):
    """A sum of variables, with weights of either sign, is at most ``most`` or ``exact``ly that."""

    terms: list[Term]
    most: int
    exact: bool


def relax(
    program: Program, deadline: Deadline, iterations: int, meanwhile: Turn | None = None
) -> LinearRelaxation:
    """Solve the relaxation roughly. If PDLP is stopped early, the bound is weaker but valid."""
    constraints = list(_constraints(program))
    objective, offset = _over_variables(program.cost.terms)
    values, multipliers = _run_pdlp(
        program.variables, objective, constraints, deadline, iterations, meanwhile
    )

    # Subtracting multiplier * (sum - most) from the cost cannot raise it for any model, provided
    # that the multiplier of an inequality is negative. This leaves a constant plus reduced costs.
    scaled_lower = (program.cost.constant + offset) * _SCALE
    reduced_costs = [0] * (program.variables + 1)
    for weight, variable in objective:
        reduced_costs[variable] += weight * _SCALE
    for (terms, most, exact), multiplier in zip(constraints, multipliers, strict=False):
        scaled = round(multiplier * _SCALE) if math.isfinite(multiplier) else 0
        if scaled < 0 or (exact and scaled):
            scaled_lower += scaled * most
            for weight, variable in terms:
                reduced_costs[variable] -= scaled * weight

    # The bound takes each variable at its cheaper value. The other value pays the difference.
    scaled_lower += sum(cost for cost in reduced_costs if cost < 0)
    penalties = [(abs(cost), v if cost > 0 else -v) for v, cost in enumerate(reduced_costs) if cost]
    values = values or [0.0] * program.variables
    return LinearRelaxation(scaled_lower, penalties, [0.0, *values])


def _constraints(program: Program) -> Iterator[_Constraint]:
    for row in program.rows:
        yield _constraint([(1, literal) for literal in row], 1, exact=True)
    for cut in program.cuts:
        yield _constraint([(1, literal) for literal in cut], 1)
    for clause in program.uncut_clauses():
        yield _constraint([(1, -literal) for literal in clause], len(clause) - 1)
    for limit in program.limits:
        yield _constraint(limit.terms, limit.most)


def _constraint(terms: Iterable[Term], most: int, exact: bool = False) -> _Constraint:
    variable_terms, offset = _over_variables(terms)
    return _Constraint(variable_terms, most - offset, exact)


def _over_variables(terms: Iterable[Term]) -> tuple[list[Term], int]:
    """A sum of literals as a sum of variables and a constant, with "not x" as 1 - x."""
    weights: dict[int, int] = {}
    offset = 0
    for weight, literal in terms:
        if literal > 0:
            weights[literal] = weights.get(literal, 0) + weight
        else:
            weights[-literal] = weights.get(-literal, 0) - weight
            offset += weight
    return [(weight, variable) for variable, weight in weights.items()], offset


def _run_pdlp(
    variables: int,
    objective: list[Term],
    constraints: list[_Constraint],
    deadline: Deadline,
    iterations: int,
    meanwhile: Turn | None,
) -> tuple[list[float], list[float]]:
    """The values of the variables and the multipliers of the constraints, as far as PDLP got.

    Both lists are empty if it has nothing to report.
    """
    from ortools.linear_solver import linear_solver_pb2 as messages  # type: ignore[attr-defined]
    from ortools.linear_solver.python.model_builder_helper import ModelSolverHelper

    request = messages.MPModelRequest(
        solver_type=messages.MPModelRequest.PDLP_LINEAR_PROGRAMMING,
        solver_specific_parameters=_PDLP_PARAMETERS % iterations,
    )
    costs = {variable: weight for weight, variable in objective}
    for v in range(1, variables + 1):
        request.model.variable.add(lower_bound=0, upper_bound=1, objective_coefficient=costs.get(v))
    for terms, most, exact in constraints:
        request.model.constraint.add(
            var_index=[variable - 1 for _, variable in terms],
            coefficient=[weight for weight, _ in terms],
            lower_bound=most if exact else None,
            upper_bound=most,
        )
    deadline.check()
    if deadline.remaining < math.inf:
        request.solver_time_limit_seconds = deadline.remaining
    solver = ModelSolverHelper("pdlp")
    reply = run_in_thread(
        lambda: solver.solve_serialized_request(request.SerializeToString()),
        solver.interrupt_solve,
        meanwhile,
    )
    response = messages.MPSolutionResponse.FromString(reply)
    return list(response.variable_value), list(response.dual_value)
