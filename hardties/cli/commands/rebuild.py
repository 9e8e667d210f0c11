"""``hardties rebuild``: check a generated folder against its manifest, and restore its files."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import hardties
from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import FolderLimitFlags
from hardties.cli.output import print_json, print_line, progress_bar


def rebuild(
    *,
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="A generated folder; its manifest is enough.")
    ],
    force: Annotated[bool, Option("--force", help="Restore changed files too.")] = False,
    limits: FolderLimitFlags,
    as_json: options.AsJson = False,
) -> None:
    """Rebuild a generated folder from its manifest; check hashes, answers and their proofs."""
    with progress_bar("rebuilding") as progress:
        report = hardties.rebuild(
            folder,
            force=force,
            max_pairs=limits.max_pairs,
            time_limit=limits.time_limit,
            progress=progress,
        )
    status = "faulty" if report.faults else "intact"
    if as_json:
        print_json({"status": status, **asdict(report)})
    else:
        for file in report.restored:
            print_line(f"restored {file}")
        for fault in report.faults:
            print_line(fault)
        counts = f"instances rebuilt {report.instances}, witnesses checked {report.witnesses}"
        if report.certificates:
            counts += f", certificates checked {report.certificates}"
        print_line(f"{status}: {counts}")
    if report.faults:
        raise Exit(ExitCode.WRONG)
