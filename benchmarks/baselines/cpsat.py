"""The textbook integer program on CP-SAT."""

from math import inf

from ortools.sat.python import cp_model

from benchmarks.baselines import WORKERS
from benchmarks.baselines.program import Program
from smti.instance import length
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# CP-SAT is faster with rows written out than with running sums, until they grow too large.
MOST_ENTRIES = 2_500_000
LONGEST_SUM = 16


def solve(problem: StableMatchingProblem) -> Matching | None:
    entries = sum(length(preferences) ** 2 for _, _, preferences in problem.instance.people())
    program = Program(problem, inf if entries <= MOST_ENTRIES else LONGEST_SUM)
    model = cp_model.CpModel()
    # Filling the message directly is several times faster than building expressions.
    for upper in program.upper:
        model.proto.variables.add().domain.extend([0, upper])
    for lower, terms, limit in program.rows:
        row = model.proto.constraints.add().linear
        row.vars.extend(list(terms))
        row.coeffs.extend(list(terms.values()))
        row.domain.append(cp_model.INT_MIN if lower == -inf else int(lower))
        row.domain.append(cp_model.INT_MAX if limit == inf else int(limit))
    if program.objective:
        model.proto.objective.vars.extend(list(program.objective))
        model.proto.objective.coeffs.extend(list(program.objective.values()))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = WORKERS
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return program.matching(list(solver.response_proto.solution))
