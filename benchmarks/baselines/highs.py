"""The textbook integer program on HiGHS."""

from itertools import accumulate

import highspy

from benchmarks.baselines.program import Program
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# HiGHS is faster with running sums than with long rows.
LONGEST_SUM = 8


def solve(problem: StableMatchingProblem) -> Matching | None:
    program = Program(problem, LONGEST_SUM)
    columns, rows = len(program.upper), program.rows
    if not columns:
        # HiGHS calls such a model empty without looking at its rows.
        return frozenset() if all(row.lower <= 0 <= row.upper for row in rows) else None

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = columns, len(rows)
    model.col_cost_ = [program.objective.get(i, 0) for i in range(columns)]
    model.col_lower_, model.col_upper_ = [0] * columns, list(map(float, program.upper))
    model.integrality_ = [highspy.HighsVarType.kInteger] * columns
    model.row_lower_ = [row.lower for row in rows]
    model.row_upper_ = [row.upper for row in rows]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(len(row.terms) for row in rows)]
    model.a_matrix_.index_ = [i for row in rows for i in row.terms]
    model.a_matrix_.value_ = [factor for row in rows for factor in row.terms.values()]

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    # The default relative gap would accept a weight that is one off in ten thousand.
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.passModel(model)
    solver.run()
    status = solver.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {solver.modelStatusToString(status)}")
    return program.matching(solver.getSolution().col_value)
