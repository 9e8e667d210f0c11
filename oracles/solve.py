"""One entry for every problem."""

from contextlib import suppress
from typing import get_args

from oracles.answer import Answer, Engine
from oracles.checking import accepted, confirm_no, tried
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.search import Search
from oracles.incumbent import Progress, Standing
from oracles.programs import finish_quickly, has_fast_path, program_of
from oracles.settings import TUNED, Settings
from oracles.stable.oracle import Oracle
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
    settings: Settings = TUNED,
) -> Answer:
    """Yes with a checked solution, no, the optimum, or unknown at the time limit."""
    if engine not in get_args(Engine):
        raise InputError(f"unknown engine {engine!r}: use {', '.join(get_args(Engine))}")
    oracle = Oracle(Deadline(time_limit), engine, seed, settings)
    with collector_paused():
        if problem.optimises:
            answer = _optimum(problem, oracle, Standing(problem, progress))
        else:
            answer = _decision(problem, oracle)
    if answer.solution is not None:
        accepted(problem, answer.solution)
    return answer


def _optimum(problem: Problem, oracle: Oracle, standing: Standing) -> Answer:
    with suppress(OutOfTimeError):
        if has_fast_path(problem):
            oracle.optimise(problem, standing)
        elif program := program_of(problem, oracle.deadline, narrowed=True):

            def report(search: Search) -> None:
                if search.model is not None:
                    standing.offer(program.solution(search.model))
                standing.bound(search.lower)

            search = Search(program, oracle.deadline, oracle.seed, oracle.settings)
            search.run(oracle.engine, report, live=standing.progress is not None)
    if not standing.finished:
        finish_quickly(problem, standing)
    return standing.answer()


def _decision(problem: Problem, oracle: Oracle) -> Answer:
    try:
        if has_fast_path(problem):
            found: Solution | None = oracle.decide(problem)
        elif program := program_of(problem, oracle.deadline, narrowed=True):
            search = Search(program, oracle.deadline, oracle.seed, oracle.settings)
            only_clauses = not (program.rows or program.limits)
            search.run("sat" if only_clauses and oracle.engine == "auto" else oracle.engine)
            found = None if search.model is None else program.solution(search.model)
            if found is None:
                confirm_no(problem, oracle.deadline)
        elif (solutions := tried(problem, oracle.deadline)) is not None:
            found = next(solutions, None)
        else:
            return Answer("unknown")
    except OutOfTimeError:
        return Answer("unknown")
    return Answer("no") if found is None else Answer("yes", problem.value_of(found), found)
