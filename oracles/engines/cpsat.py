"""Minimising a 0-1 program with CP-SAT, the constraint solver of OR-Tools."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from oracles.deadline import Deadline
from oracles.engines.threads import Turn, run_in_thread
from smti.errors import InputError
from smti.program import Limit, Linear, Program, Term
from smti.support.machine import usable_cores

# Our programs are already simplified, and their linear relaxation is close to the optimum. So a
# single worker spends little on presolving, and loads the whole relaxation at the start.
_SINGLE_WORKER_PARAMETERS = """
    num_workers: 1  linearization_level: 2
    add_lp_constraints_lazily: false  root_lp_iterations: 100000
    max_presolve_iterations: 1  cp_model_probing_level: 0  symmetry_level: 0
"""
# If the relaxation is nearly integral, branching closes the gap sooner than cutting planes and
# presolving do.
_BRANCHING_PARAMETERS = """
    cut_level: 0  merge_at_most_one_work_limit: 0  find_big_linear_overlap: false
    presolve_inclusion_work_limit: 0  cp_model_use_sat_presolve: false  use_sat_inprocessing: false
"""
# With fewer workers than this, the strategies of the portfolio must take turns for all to run.
_WORKERS_FOR_ALL_STRATEGIES = 8
# CP-SAT's bound is a float, which may lie a little above the integer that it means.
_BOUND_TOLERANCE = 1e-6
# CP-SAT computes in 64 bits, and may refuse a sum whose weights add up to more than this.
_MOST_WEIGHT = 2**62 - 1


class Outcome(NamedTuple):
    """What the solver has found so far."""

    #: The true literals of the best model, if it has found any.
    model: set[int] | None
    #: No model costs less than this. It is infinite if there is no model.
    lower: float


def can_hold(program: Program) -> bool:
    """Whether the program's sums fit into CP-SAT's integers. A user's weights have any size."""
    sums = [program.cost.terms, *(limit.terms for limit in program.limits)]
    return all(Linear(terms).span <= _MOST_WEIGHT for terms in sums)


def minimise(
    program: Program,
    deadline: Deadline,
    *,
    limits: Iterable[Limit] = (),
    forced: Iterable[int] = (),
    alone: bool = False,
    cutting_planes: bool = True,
    first_model_only: bool = False,
    seed: int = 0,
    effort: float = math.inf,
    meanwhile: Turn | None = None,
    on_improvement: Callable[[Outcome], None] | None = None,
) -> Outcome:
    """Minimise the program's cost, under further ``limits`` and with the ``forced`` literals true.

    If ``alone``, one worker runs, with or without ``cutting_planes``. Otherwise CP-SAT's portfolio
    of strategies runs on all cores. The search ends early at the deadline, after ``effort`` of
    CP-SAT's deterministic seconds, or when ``meanwhile`` returns True. ``on_improvement`` is called
    with each better model and bound, from one of the solver's threads.
    """
    if not can_hold(program):
        raise InputError(
            "the weights of a sum add up to 2^62 or more, which is too much for CP-SAT: "
            "use the engine auto or sat"
        )

    # This import takes half a second, which most small questions need not pay.
    from ortools.sat.python import cp_model

    class ModelListener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            assert on_improvement is not None
            on_improvement(_outcome(program, self.response_proto.solution, bound=0))

    model = cp_model.CpModel()
    _write_program(model.proto, program, limits)
    model.proto.constraints.add().bool_and.literals.extend(map(_reference, forced))
    deadline.check()

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = deadline.remaining
    solver.parameters.max_deterministic_time = effort
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.stop_after_first_solution = first_model_only
    # CP-SAT's own handler of Ctrl-C would end the search quietly, as if the time were up.
    solver.parameters.catch_sigint_signal = False
    solver.parameters.merge_text_format(
        _SINGLE_WORKER_PARAMETERS if alone else portfolio_parameters()
    )
    if alone and not cutting_planes:
        solver.parameters.merge_text_format(_BRANCHING_PARAMETERS)
    listener = None
    if on_improvement:
        listener = ModelListener()
        solver.best_bound_callback = lambda bound: on_improvement(_outcome(program, None, bound))

    status = run_in_thread(lambda: solver.solve(model, listener), solver.stop_search, meanwhile)
    if status == cp_model.INFEASIBLE:
        return Outcome(None, math.inf)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
    values = None if status == cp_model.UNKNOWN else solver.response_proto.solution
    return _outcome(program, values, solver.best_objective_bound)


def portfolio_parameters() -> str:
    """The parameters that give the portfolio a worker for each core that this process may use."""
    cores = usable_cores()
    interleave = "true" if cores < _WORKERS_FOR_ALL_STRATEGIES else "false"
    return f"num_workers: {cores}  interleave_search: {interleave}"


def _outcome(program: Program, values: Sequence[int] | None, bound: float) -> Outcome:
    """Translate CP-SAT's 0-1 values, and its bound on the cost without the constant."""
    model = None
    if values is not None:
        model = {variable if value else -variable for variable, value in enumerate(values, 1)}
    # The weights of a cost are positive, so 0 is always a valid bound. It is also the bound that
    # CP-SAT reports if its search never began.
    least_weight = math.ceil(max(bound, 0) - _BOUND_TOLERANCE)
    return Outcome(model, program.cost.constant + least_weight)


def _write_program(proto: Any, program: Program, limits: Iterable[Limit]) -> None:
    """Fill the model's protocol buffer, which is several times faster than building expressions."""
    for _ in range(program.variables):
        proto.variables.add().domain.extend((0, 1))
    for row in program.rows:
        proto.constraints.add().exactly_one.literals.extend(map(_reference, row))
    for clause in program.uncut_clauses():
        proto.constraints.add().bool_or.literals.extend(map(_reference, clause))
    for cut in program.cuts:
        proto.constraints.add().at_most_one.literals.extend(map(_reference, cut))
    for terms, most in (*program.limits, *limits):
        linear = proto.constraints.add().linear
        constant = _write_terms(linear, terms)
        # CP-SAT refuses an empty interval, so a limit below 0 is written as [most, most].
        linear.domain.extend((min(most, 0) - constant, most - constant))
    if program.cost.terms:
        proto.objective.offset = _write_terms(proto.objective, program.cost.terms)


def _reference(literal: int) -> int:
    """CP-SAT's number for a literal. It counts variables from 0, and negates i as -i - 1."""
    return literal - 1 if literal > 0 else literal


def _write_terms(linear: Any, terms: tuple[Term, ...]) -> int:
    """Write a sum over variables, with "not x" as 1 - x. Returns the constant that is left over."""
    linear.vars.extend([abs(literal) - 1 for _, literal in terms])
    linear.coeffs.extend([weight if literal > 0 else -weight for weight, literal in terms])
    return sum(weight for weight, literal in terms if literal < 0)
