"""The textbook integer program on HiGHS."""

from itertools import accumulate

import highspy

from benchmarks.baselines.textbook import TextbookProgram
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

# HiGHS is faster with running sums than with long rows.
LONGEST_SUM = 8


def solve(problem: StableMatchingProblem) -> Matching | None:
    program = TextbookProgram(problem, LONGEST_SUM)
    if not program.upper_bounds:
        # HiGHS calls a model without variables empty, and does not look at its rows.
        is_feasible = all(row.lower <= 0 <= row.upper for row in program.rows)
        return frozenset() if is_feasible else None

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    # The default relative gap would accept a weight that is one off in ten thousand.
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.passModel(_as_model(program))
    solver.run()
    status = solver.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {solver.modelStatusToString(status)}")
    return program.matching(solver.getSolution().col_value)


def _as_model(program: TextbookProgram) -> highspy.HighsLp:
    model = highspy.HighsLp()
    columns = len(program.upper_bounds)
    model.num_col_ = columns
    model.col_cost_ = [program.objective.get(i, 0) for i in range(columns)]
    model.col_lower_ = [0] * columns
    model.col_upper_ = list(map(float, program.upper_bounds))
    model.integrality_ = [highspy.HighsVarType.kInteger] * columns

    rows = program.rows
    model.num_row_ = len(rows)
    model.row_lower_ = [row.lower for row in rows]
    model.row_upper_ = [row.upper for row in rows]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(len(row.terms) for row in rows)]
    model.a_matrix_.index_ = [variable for row in rows for variable in row.terms]
    model.a_matrix_.value_ = [factor for row in rows for factor in row.terms.values()]
    return model
