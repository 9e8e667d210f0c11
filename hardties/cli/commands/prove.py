"""``hardties prove``: prove a reduction for inputs of every size."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hardties import proving
from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.output import print_json, print_line, print_table, progress_bar
from hardties.prover.report import ProofReport
from smti.support.machine import usable_cores

_EXIT_CODES = {"proved": ExitCode.DONE, "refuted": ExitCode.WRONG, "unproved": ExitCode.UNDECIDED}


def prove(
    name: Annotated[
        str | None,
        Argument(
            metavar="NAME",
            help="A reduction from `hardties list`, or a Python file with a reduction of your own.",
        ),
    ] = None,
    emit: Annotated[
        Path | None,
        Option(metavar="FOLDER", help="Write each claim that was shown here, in SMT-LIB 2."),
    ] = None,
    save: options.SaveCounterexample = Path(),
    workers: options.Workers = None,
    as_json: options.AsJson = False,
) -> None:
    """Prove that a reduction is right on inputs of every size.

    This needs a reduction that is written as a definition, which is then both run and proved.
    Without NAME, every built-in reduction that has a definition is proved, and the others are
    listed.
    """
    # What a user's reduction prints must not end up in the result.
    with progress_bar("proving") as progress, redirect_stdout(sys.stderr):
        report = proving.prove(
            name, emit=emit, save=save, workers=workers or usable_cores(), progress=progress
        )
    if as_json:
        print_json(report.as_dict())
    else:
        _print_report(report)
    raise Exit(_EXIT_CODES[report.status])


def _print_report(report: ProofReport) -> None:
    print_table(
        ["name", "result", "claims", "status"],
        [
            [row.name, row.theorem, row.claims, row.status if row.defined else "no definition"]
            for row in report.rows
        ],
    )
    for row in report.rows:
        if row.counterexample:
            print_line(f"\n{row.counterexample}")
        elif row.open:
            print_line(f"\nIn {row.name}, these could not be ruled out:")
            for words in row.open:
                print_line(f"    {words}")
        elif row.reason and row.defined:
            print_line(f"\n{row.name} is unproved: {row.reason}")
        elif row.caveats:
            print_line(f"\nOf the proof of {row.name}: {'; '.join(row.caveats)}.")
    print_line(f"\n{report.summary}")
