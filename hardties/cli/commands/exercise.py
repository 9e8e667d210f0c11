"""``hardties exercise``: write homework sheets with their keys."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from hardties.cli import options
from hardties.cli.output import note, print_json, progress_bar
from hardties.homework import homework_folder
from hardties.homework.students import read_students


def exercise(
    name: Annotated[
        str,
        Argument(metavar="NAME", help="A reduction from `hardties list`, or your own .py file."),
    ],
    task: Annotated[
        str,
        Option(
            "--task",
            metavar="TASK",
            help="`build` the target, map a solution `forward` or `backward`, or `find-the-flaw` "
            "in a changed construction by giving a counterexample.",
        ),
    ],
    folder: Annotated[Path, Option("-o", "--output", metavar="FOLDER", help="A new folder.")],
    count: Annotated[
        int | None,
        Option(
            "--count", help=f"How many sheets; {homework_folder.DEFAULT_SHEET_COUNT} by default."
        ),
    ] = None,
    seed: Annotated[int, Option("--seed", help="The same seed gives the same sheets.")] = 0,
    students: Annotated[
        str | None,
        Option("--students", metavar="FILE", help="A class list: a sheet for each of its lines."),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Write homework on a reduction, with a different small input for each student.

    Hand out FOLDER/sheets, which has each sheet as a web page and as LaTeX. Keep the rest of the
    folder: FOLDER/keys has model answers, and `hardties mark` needs FOLDER/homework.json.
    """
    student_names = None if students is None else read_students(students)
    with progress_bar("drawing inputs") as progress:
        homework = homework_folder.exercise(
            name,
            folder,
            task=task,
            count=count,
            seed=seed,
            students=student_names,
            progress=progress,
        )
    if as_json:
        print_json(homework.as_dict())
    else:
        note(f"wrote {homework}")
