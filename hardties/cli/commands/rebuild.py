from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from hardties.cli.generating import OracleLimit, TotalPairs, undecided_at_the_limit
from hardties.cli.options import AsJson
from hardties.cli.output import Exit, print_json, progress_bar, say
from reductions.routing.route import MAX_PAIRS


def rebuild(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="A generated folder; its manifest is enough.")
    ],
    force: Annotated[bool, typer.Option("--force", help="Restore changed files too.")] = False,
    max_pairs: TotalPairs = MAX_PAIRS,
    time_limit: OracleLimit = None,
    as_json: AsJson = False,
) -> None:
    """Rebuild a generated folder from its manifest; check hashes, answers and their proofs."""
    from generators.folders.rebuilding import rebuild as rebuild_folder

    with undecided_at_the_limit(as_json), progress_bar("rebuilding") as progress:
        report = rebuild_folder(
            folder, force=force, max_pairs=max_pairs, time_limit=time_limit, progress=progress
        )
    status = "faulty" if report.faults else "intact"
    if as_json:
        print_json({"status": status, **asdict(report)})
    else:
        for line in *(f"restored {name}" for name in report.restored), *report.faults:
            say(line)
        counts = f"instances rebuilt {report.instances}, witnesses checked {report.witnesses}"
        certificates = f", certificates checked {report.certificates}" * bool(report.certificates)
        say(f"{status}: {counts}{certificates}")
    if report.faults:
        raise typer.Exit(Exit.WRONG)
