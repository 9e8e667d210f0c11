"""``hardties mark``: mark students' answers to the sheets that ``exercise`` wrote."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.output import note, print_json, print_line, print_table, progress_bar
from hardties.homework import marking


def mark(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="A folder that `hardties exercise` wrote.")
    ],
    answers: Annotated[
        Path, Argument(metavar="ANSWERS", help="A folder with a file ID.txt for each sheet.")
    ],
    csv: Annotated[
        Path | None, Option("--csv", metavar="FILE", help="Also write the marks as CSV.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Mark homework: each answer is right, wrong, unreadable or missing, and gets a reason.

    Any correct answer is right, not only the key's. The exit code is 1 unless all are right.
    """
    with progress_bar("marking") as progress:
        marks = marking.mark(folder, answers, progress=progress)
    for file in marks.unclaimed:
        note(f"warning: {file} is named after no sheet, and was not marked")
    if csv:
        marks.write_csv(csv)
    if as_json:
        print_json(marks.as_dict())
    else:
        rows = [(sheet.id, sheet.verdict, sheet.reason) for sheet in marks.marks]
        print_table(["id", "verdict", "reason"], rows)
        print_line(str(marks))
    if not marks.all_right:
        raise Exit(ExitCode.WRONG)
