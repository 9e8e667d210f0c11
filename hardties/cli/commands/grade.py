"""``hardties grade``"""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from hardties.cli.options import AsJson
from hardties.cli.output import Exit, note, print_json, print_table, progress_bar, say
from hardties.grading import cactus
from hardties.grading import grade as grading
from hardties.grading.report import Grade, GradeReport
from smti.errors import InputError

_EXIT = {"passed": Exit.DONE, "failed": Exit.WRONG, "undecided": Exit.UNDECIDED}


def grade(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="A folder that `hardties generate` wrote.")
    ],
    run: Annotated[
        str,
        Option(
            "--run",
            metavar="'COMMAND {}'",
            help="The solver. `{}` is the instance's file and `{options}` its question, as in "
            "`--goal max --bound 7`. There are also `{goal}`, `{bound}`, `{size}`, `{man}`, "
            "`{woman}` and `{time_limit}`.",
        ),
    ],
    time_limit: Annotated[
        float,
        Option(
            "--time-limit",
            metavar="SECONDS",
            help="Kill the solver after this long on one instance.",
        ),
    ] = grading.TIME_LIMIT,
    plot: Annotated[
        Path | None,
        Option(
            "--plot", metavar="FILE", help="Plot the times of the right answers, as .svg or .png."
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run a solver on a generated folder and check its answers.

    The solver gets no shell. It prints one `man woman` pair a line, or `# status: no`.
    """
    if plot is not None:
        cactus.plot_format(plot)
        if not plot.parent.is_dir():
            raise InputError(f"{plot}: there is no folder {plot.parent}")
    with _unwinding_on_sigterm(), progress_bar("grading") as progress:
        report = grading.grade(folder, run, time_limit=time_limit, progress=progress)
    if as_json:
        print_json(report.as_dict())
    else:
        _show(report)
    if plot is not None:
        try:
            report.plot(plot)
        except OSError as error:
            # Said here, since the usual handler would print a second JSON object.
            note(f"error: {plot}: {error.strerror}")
            raise typer.Exit(Exit.BAD_INPUT) from None
    raise typer.Exit(_EXIT[report.status])


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """Leave as on Ctrl-C, so that the solver has ended before we do and not just after."""

    def leave(number: int, _: object) -> None:
        raise SystemExit(128 + number)

    previous = signal.signal(signal.SIGTERM, leave)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _show(report: GradeReport) -> None:
    headers = "file", "men", "goal", "answer", "value", "verdict", "seconds", "reason"
    print_table(headers, map(_row, report.instances))
    counts = ", ".join(f"{count} {verdict}" for verdict, count in report.counts.items() if count)
    seconds = sum(grade.seconds for grade in report.instances)
    say(f"{report.status}: {counts}, in {seconds:.2f} s")


def _row(grade: Grade) -> tuple[object, ...]:
    answer = "?" if grade.answer is None else grade.answer
    if isinstance(answer, bool):
        answer = "yes" if answer else "no"
    value = "-" if grade.value is None else grade.value
    seconds = f"{grade.seconds:7.3f}"
    return grade.file, grade.men, grade.goal, answer, value, grade.verdict, seconds, grade.reason
