"""CP-SAT on a 0-1 program."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from oracles.deadline import Deadline
from oracles.engines.threads import Turn, run_beside
from smti.program import Limit, Program, Term
from smti.support.machine import usable_cores

# These programs are already presolved, and their linear relaxation is tight: load all of it.
_ALONE = """
    num_workers: 1  linearization_level: 2
    add_lp_constraints_lazily: false  root_lp_iterations: 100000
    max_presolve_iterations: 1  cp_model_probing_level: 0  symmetry_level: 0
"""
# Where the relaxation is nearly whole, branching closes the gap sooner than cuts and presolve do.
_BRANCHING = """
    cut_level: 0  merge_at_most_one_work_limit: 0  find_big_linear_overlap: false
    presolve_inclusion_work_limit: 0  cp_model_use_sat_presolve: false  use_sat_inprocessing: false
"""


class Outcome(NamedTuple):
    """The best model found, and a cost that no model is below (infinite if there is none)."""

    model: set[int] | None
    lower: float


def minimise(
    program: Program,
    deadline: Deadline,
    *,
    limits: Iterable[Limit] = (),
    forced: Iterable[int] = (),
    alone: bool = False,
    cuts: bool = True,
    first_only: bool = False,
    seed: int = 0,
    effort: float = math.inf,
    meanwhile: Turn | None = None,
    news: Callable[[Outcome], None] | None = None,
) -> Outcome:
    """Solve under further ``limits`` and ``forced`` literals, with one worker if ``alone``.

    ``effort`` bounds the work in CP-SAT's deterministic seconds. ``news`` is told of
    each better model and bound, in one of the solver's threads.
    """
    from ortools.sat.python import cp_model  # Half a second, so not at start-up.

    def outcome(values: Sequence[int] | None, bound: float) -> Outcome:
        found = None if values is None else {v if x else -v for v, x in enumerate(values, 1)}
        # The terms of a cost are never negative, so the 0 of a search that never began is right.
        return Outcome(found, program.cost.constant + math.ceil(max(bound, 0) - 1e-6))

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            assert news is not None
            news(outcome(self.response_proto.solution, 0))

    model = cp_model.CpModel()
    _state(program, limits, model.proto)
    model.proto.constraints.add().bool_and.literals.extend(map(_reference, forced))
    deadline.check()
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = deadline.remaining
    solver.parameters.max_deterministic_time = effort
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.stop_after_first_solution = first_only
    # Its own handler would end the search quietly, as if the time were up.
    solver.parameters.catch_sigint_signal = False
    solver.parameters.merge_text_format(_ALONE if alone else portfolio())
    if alone and not cuts:
        solver.parameters.merge_text_format(_BRANCHING)
    if news:
        solver.best_bound_callback = lambda bound: news(outcome(None, bound))

    listener = Listener() if news else None
    status = run_beside(lambda: solver.solve(model, listener), solver.stop_search, meanwhile)
    if status == cp_model.INFEASIBLE:
        return Outcome(None, math.inf)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
    values = None if status == cp_model.UNKNOWN else solver.response_proto.solution
    return outcome(values, solver.best_objective_bound)


def portfolio() -> str:
    """A worker for each usable core. Fewer than eight must take turns to try every strategy."""
    cores = usable_cores()
    return f"num_workers: {cores}  interleave_search: {'true' if cores < 8 else 'false'}"


def _state(program: Program, limits: Iterable[Limit], proto: Any) -> None:
    """Fill the model's message directly, which is several times faster than its expressions."""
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
        constant = _fill(linear, terms)
        linear.domain.extend((min(most, 0) - constant, most - constant))
    if program.cost.terms:
        proto.objective.offset = _fill(proto.objective, program.cost.terms)


def _reference(literal: int) -> int:
    return literal - 1 if literal > 0 else literal


def _fill(linear: Any, terms: tuple[Term, ...]) -> int:
    """Write the terms on plain variables, and return the constant that this leaves over."""
    linear.vars.extend([abs(literal) - 1 for _, literal in terms])
    linear.coeffs.extend([weight if literal > 0 else -weight for weight, literal in terms])
    return sum(weight for weight, literal in terms if literal < 0)
