"""The entry point that decides or optimises any problem.

It takes the first of these that the problem allows: the fast path for stable matchings, a search
on the problem's 0-1 program, or, for a yes-or-no question, brute force.
"""

from contextlib import suppress
from typing import get_args

from oracles.answer import Answer, Engine
from oracles.checking import accepted, confirm_no, solutions_by_brute_force
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.search import Search
from oracles.incumbent import Incumbent, Progress
from oracles.programs import add_quick_estimates, has_fast_path, program_of
from oracles.settings import DEFAULT_SETTINGS, Settings, SolveContext
from oracles.stable import fast_path
from smti.errors import InputError
from smti.problem import Problem, Solution
from smti.support.machine import collector_paused


def solve(
    problem: Problem,
    *,
    time_limit: float | None = None,
    engine: Engine = "auto",
    seed: int = 0,
    progress: Progress | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Answer:
    """Yes with a checked solution, no, the optimum, or unknown at the time limit."""
    if engine not in get_args(Engine):
        raise InputError(f"unknown engine {engine!r}: use {', '.join(get_args(Engine))}")
    context = SolveContext(Deadline(time_limit), engine, seed, settings)
    with collector_paused():
        if problem.optimises:
            answer = _optimise(problem, context, progress)
        else:
            try:
                answer = _decide(problem, context)
            except OutOfTimeError:
                answer = Answer("unknown")
    if answer.solution is not None:
        accepted(problem, answer.solution)
    return answer


def _optimise(problem: Problem, context: SolveContext, progress: Progress | None) -> Answer:
    """The optimum, or at the time limit the best solution and bound so far."""
    incumbent = Incumbent(problem, progress)
    with suppress(OutOfTimeError):
        if has_fast_path(problem):
            fast_path.optimise(problem, incumbent, context)
        else:
            _optimise_program(problem, incumbent, context)
    if not incumbent.finished:
        add_quick_estimates(problem, incumbent)
    return incumbent.answer()


def _optimise_program(problem: Problem, incumbent: Incumbent, context: SolveContext) -> None:
    program = program_of(problem, context.deadline, narrowed=True)
    if program is not None:
        search = Search(program, context.deadline, context.seed, context.settings)
        listener = incumbent.listener(program.solution)
        search.run(context.engine, listener, live=incumbent.reports_progress)


def _decide(problem: Problem, context: SolveContext) -> Answer:
    """Yes or no, or unknown if no method applies. Raises OutOfTimeError."""
    if has_fast_path(problem):
        return _yes_or_no(problem, fast_path.decide(problem, context))

    program = program_of(problem, context.deadline, narrowed=True)
    if program is None:
        solutions = solutions_by_brute_force(problem, context.deadline)
        if solutions is None:
            return Answer("unknown")
        return _yes_or_no(problem, next(solutions, None))

    only_clauses = not program.rows and not program.limits
    search = Search(program, context.deadline, context.seed, context.settings)
    search.run("sat" if only_clauses and context.engine == "auto" else context.engine)
    if search.model is None:
        # The encoding may be a user's, and forbid too much.
        confirm_no(problem, context.deadline)
        return Answer("no")
    return _yes_or_no(problem, program.solution(search.model))


def _yes_or_no(problem: Problem, solution: Solution | None) -> Answer:
    if solution is None:
        return Answer("no")
    return Answer("yes", problem.value_of(solution), solution)
