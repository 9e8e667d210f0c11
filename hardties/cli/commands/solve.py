"""``hardties solve``."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from threading import Event, Thread
from typing import Annotated, Any, Literal

from typer import Exit, Option

from hardties import solving
from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.question import Question, posed_on_lists
from hardties.readers.reading import read_lists
from hardties.readers.solutions.matchings import render_matching_csv
from oracles.answer import Answer, Certificate
from oracles.incumbent import Progress
from smti.goals import GoalName

# Seconds before the first note on a long search, and between two notes.
_PAUSE = 2.0


@reads_input(graphs=False)
def solve(
    source: options.InstanceFile,
    goal: Annotated[
        GoalName, Option("--goal", metavar="GOAL", help=f"What to ask for: {options.GOALS_HELP}.")
    ],
    bound: options.Bound = None,
    size: options.ExactSize = None,
    pair: options.NamedPair = None,
    man: options.Man = None,
    woman: options.Woman = None,
    rank: options.RankChoice = "joint",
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
    form: Annotated[
        Literal["text", "csv"],
        Option("--format", help="csv has a row for each man; the status goes to standard error."),
    ] = "text",
    as_json: options.AsJson = False,
    *,
    reading: Reading,
) -> None:
    """Find a stable matching that meets a goal, or prove that there is none.

    At the time limit it prints the best matching found and the proved bound. A long
    search for an optimum shows both on standard error as they improve.
    """
    instance = read_lists(source, **reading)
    with _progress_notes() as progress:
        answer = solving.solve(
            instance,
            goal,
            bound=bound,
            size=size,
            pair=pair,
            man=man,
            woman=woman,
            rank=rank,
            time_limit=time_limit,
            engine=engine,
            approximate=approximate,
            certify=certify,
            progress=progress,
        )
    problem = posed_on_lists(instance, Question())
    fields: dict[str, Any] = {"status": answer.status, "value": answer.value, "bound": answer.bound}
    if as_json:
        fields["matching"] = None if answer.solution is None else problem.ordered(answer.solution)
        output.print_json(fields | {"certificate": _certificate_fields(answer)})
    else:
        fields["certificate"] = answer.certificate and _certificate_line(answer.certificate)
        for name, value in fields.items():
            if value is not None:
                (output.note if form == "csv" else output.say)(f"# {name}: {value}")
        if form == "text":
            output.print_solution(problem, answer.solution or frozenset())
        elif answer.solution is not None:
            output.print_file(render_matching_csv(problem.input_data, answer.solution))
    if answer.status == "unknown" or (answer.certificate and not answer.certificate.certified):
        raise Exit(output.Exit.UNDECIDED)


@contextmanager
def _progress_notes() -> Iterator[Progress]:
    """A callback whose latest news goes to standard error now and then."""
    start, done, latest = time.monotonic(), Event(), ""

    def keep(value: int | None, bound: int | None) -> None:
        nonlocal latest
        known = {"best value": value, "bound": bound}
        latest = ", ".join(f"{name} {n}" for name, n in known.items() if n is not None)

    def show() -> None:
        shown = ""
        while not done.wait(_PAUSE):
            if latest != shown:
                output.note(f"after {time.monotonic() - start:.0f} s: {(shown := latest)}")

    (thread := Thread(target=show, daemon=True)).start()
    try:
        yield keep
    finally:
        done.set()
        thread.join()


def _certificate_fields(answer: Answer) -> dict[str, Any] | None:
    if (kept := answer.certificate) is None:
        return None
    return asdict(kept) | {
        "cnf": kept.cnf and str(kept.cnf),
        "proof": kept.proof and str(kept.proof),
    }


def _certificate_line(kept: Certificate) -> str:
    if not kept.certified:
        return f"none, because {kept.reason}"
    return f"{kept.proof} is checked; it takes on trust: {', '.join(kept.trusted)}"
