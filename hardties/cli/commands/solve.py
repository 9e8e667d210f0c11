"""``hardties solve``: find a stable matching that meets a goal."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from threading import Event, Thread
from typing import Annotated, Any, Literal

from typer import Exit, Option

from hardties import solving
from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import GoalFlags, ListReadingFlags
from hardties.cli.output import note, print_file, print_json, print_line
from hardties.question import Question, pose_on_lists
from hardties.readers.reading import read_lists
from hardties.readers.solutions.matchings import render_matching_csv
from hardties.readers.solutions.solution_files import render_solution
from oracles.answer import Answer, Certificate
from oracles.incumbent import Progress
from smti.goals import GoalName
from smti.problem import Problem

# Seconds before the first note on a long search, and between two notes.
_SECONDS_BETWEEN_NOTES = 2.0


def solve(
    *,
    source: options.InstanceFile,
    goal: Annotated[
        GoalName, Option("--goal", metavar="GOAL", help=f"What to ask for: {options.GOALS_HELP}.")
    ],
    parameters: GoalFlags,
    time_limit: options.TimeLimit = None,
    engine: options.EngineChoice = "auto",
    approximate: Annotated[
        bool,
        Option(
            "--approximate",
            help="For the goal max: find at least two thirds of the optimum, in linear time.",
        ),
    ] = False,
    certify: options.Certify = None,
    output_format: Annotated[
        Literal["text", "csv"],
        Option("--format", help="csv has a row for each man; the status goes to standard error."),
    ] = "text",
    as_json: options.AsJson = False,
    reading: ListReadingFlags,
) -> None:
    """Find a stable matching that meets a goal, or prove that there is none.

    At the time limit it prints the best matching found and the proved bound. A long
    search for an optimum shows both on standard error as they improve.
    """
    reading.require_one_standard_input(source)
    lists = read_lists(source, **reading.keywords())
    with _progress_notes() as progress:
        answer = solving.solve(
            lists,
            goal,
            **parameters.keywords(),
            time_limit=time_limit,
            engine=engine,
            approximate=approximate,
            certify=certify,
            progress=progress,
        )
    # A matching is written in the same way whatever the goal, so this problem needs none.
    problem = pose_on_lists(lists, Question())
    if as_json:
        print_json(_answer_fields(problem, answer))
    elif output_format == "csv":
        for line in _status_lines(answer):
            note(line)
        if answer.solution is not None:
            print_file(render_matching_csv(problem.input_data, answer.solution))
    else:
        for line in _status_lines(answer):
            print_line(line)
        print_file(render_solution(problem, answer.solution or frozenset()))
    certificate_failed = answer.certificate is not None and not answer.certificate.certified
    if answer.status == "unknown" or certificate_failed:
        raise Exit(ExitCode.UNDECIDED)


@contextmanager
def _progress_notes() -> Iterator[Progress]:
    """Yield a callback ``(value, bound)``, whose latest figures go to standard error.

    A thread prints them at intervals, so a short search prints nothing, and a burst of
    improvements prints one line.
    """
    start = time.monotonic()
    finished = Event()
    latest = ""

    def record(value: int | None, bound: int | None) -> None:
        nonlocal latest
        figures = {"best value": value, "bound": bound}
        known = [f"{name} {number}" for name, number in figures.items() if number is not None]
        latest = ", ".join(known)

    def print_changes() -> None:
        printed = ""
        while not finished.wait(_SECONDS_BETWEEN_NOTES):
            if latest != printed:
                printed = latest
                note(f"after {time.monotonic() - start:.0f} s: {printed}")

    thread = Thread(target=print_changes, daemon=True)
    thread.start()
    try:
        yield record
    finally:
        finished.set()
        thread.join()


def _status_lines(answer: Answer) -> Iterator[str]:
    """The comments above the matching, which leave the output a valid solution file."""
    yield f"# status: {answer.status}"
    if answer.value is not None:
        yield f"# value: {answer.value}"
    if answer.bound is not None:
        yield f"# bound: {answer.bound}"
    if answer.certificate is not None:
        yield f"# certificate: {_certificate_in_words(answer.certificate)}"


def _certificate_in_words(certificate: Certificate) -> str:
    if not certificate.certified:
        return f"none, because {certificate.reason}"
    return f"{certificate.proof} is checked; it takes on trust: {', '.join(certificate.trusted)}"


def _answer_fields(problem: Problem, answer: Answer) -> dict[str, Any]:
    return {
        "status": answer.status,
        "value": answer.value,
        "bound": answer.bound,
        "matching": None if answer.solution is None else problem.ordered(answer.solution),
        "certificate": _certificate_fields(answer.certificate) if answer.certificate else None,
    }


def _certificate_fields(certificate: Certificate) -> dict[str, Any]:
    paths_as_text = {
        "cnf": str(certificate.cnf) if certificate.cnf else None,
        "proof": str(certificate.proof) if certificate.proof else None,
    }
    return asdict(certificate) | paths_as_text
