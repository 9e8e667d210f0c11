"""The textbook integer program on CP-SAT."""

from math import inf

from ortools.sat.python import cp_model

from benchmarks.baselines import CP_SAT_WORKERS
from benchmarks.baselines.textbook import TextbookProgram
from smti.instance import length
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# CP-SAT is faster with the stability rows written out than with running sums. So those are used
# only where the rows would have more than about this many entries in all.
MOST_ENTRIES = 2_500_000
LONGEST_SUM = 16


def solve(problem: StableMatchingProblem) -> Matching | None:
    entries = sum(length(preferences) ** 2 for _, _, preferences in problem.instance.people())
    program = TextbookProgram(problem, inf if entries <= MOST_ENTRIES else LONGEST_SUM)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = CP_SAT_WORKERS
    status = solver.solve(_as_model(program))
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return program.matching(list(solver.response_proto.solution))


def _as_model(program: TextbookProgram) -> cp_model.CpModel:
    # Filling the protocol buffer directly is several times faster than building expressions.
    model = cp_model.CpModel()
    for upper_bound in program.upper_bounds:
        model.proto.variables.add().domain.extend([0, upper_bound])
    for row in program.rows:
        constraint = model.proto.constraints.add().linear
        constraint.vars.extend(list(row.terms))
        constraint.coeffs.extend(list(row.terms.values()))
        constraint.domain.append(cp_model.INT_MIN if row.lower == -inf else int(row.lower))
        constraint.domain.append(cp_model.INT_MAX if row.upper == inf else int(row.upper))
    if program.objective:
        model.proto.objective.vars.extend(list(program.objective))
        model.proto.objective.coeffs.extend(list(program.objective.values()))
    return model
