"""``hardties grade``: run a user's solver on a generated folder, and judge its answers."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hardties.cli import options
from hardties.cli.exit_codes import SIGNAL_OFFSET, ExitCode
from hardties.cli.output import answer_cell, note, print_json, print_line, print_table, progress_bar
from hardties.grading import cactus
from hardties.grading import grade as grading
from hardties.grading.report import Grade, GradeReport
from smti.errors import InputError

_EXIT_CODES = {"passed": ExitCode.DONE, "failed": ExitCode.WRONG, "undecided": ExitCode.UNDECIDED}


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
    ] = grading.DEFAULT_TIME_LIMIT,
    plot: Annotated[
        Path | None,
        Option(
            "--plot", metavar="FILE", help="Plot the times of the right answers, as .svg or .png."
        ),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Run a solver on a generated folder and check its answers.

    The solver gets no shell. It prints one `man woman` pair a line, or `# status: no`.
    """
    if plot is not None:
        _require_valid_plot_path(plot)
    with _cleaning_up_on_sigterm(), progress_bar("grading") as progress:
        report = grading.grade(folder, run, time_limit=time_limit, progress=progress)
    if as_json:
        print_json(report.as_dict())
    else:
        _print_report(report)
    if plot is not None:
        try:
            report.plot(plot)
        except OSError as error:
            # The report is printed already, so ``failures`` would add a second JSON object.
            note(f"error: {plot}: {error.strerror}")
            raise Exit(ExitCode.BAD_INPUT) from None
    raise Exit(_EXIT_CODES[report.status])


def _require_valid_plot_path(plot: Path) -> None:
    """Refuse an unknown format or a missing folder now, and not after the whole run."""
    cactus.plot_format(plot)
    if not plot.parent.is_dir():
        raise InputError(f"{plot}: there is no folder {plot.parent}")


@contextmanager
def _cleaning_up_on_sigterm() -> Iterator[None]:
    """Turn SIGTERM into an exception, so that the solver is stopped before this process ends."""

    def raise_exit(signal_number: int, _: object) -> None:
        raise SystemExit(SIGNAL_OFFSET + signal_number)

    previous_handler = signal.signal(signal.SIGTERM, raise_exit)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous_handler)


def _print_report(report: GradeReport) -> None:
    headers = "file", "men", "goal", "answer", "value", "verdict", "seconds", "reason"
    print_table(headers, map(_table_row, report.instances))
    counts = ", ".join(f"{count} {verdict}" for verdict, count in report.counts.items() if count)
    seconds = sum(result.seconds for result in report.instances)
    print_line(f"{report.status}: {counts}, in {seconds:.2f} s")


def _table_row(result: Grade) -> tuple[object, ...]:
    return (
        result.file,
        result.men,
        result.goal,
        answer_cell(result.answer, unknown="?"),
        "-" if result.value is None else result.value,
        result.verdict,
        f"{result.seconds:7.3f}",
        result.reason,
    )
