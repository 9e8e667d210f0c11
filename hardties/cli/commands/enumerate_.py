"""``hardties enumerate``."""

from collections.abc import Iterator
from typing import Annotated

from typer import Exit, Option

from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.question import Question, posed_on_lists
from hardties.readers.reading import read_lists
from hardties.readers.solutions.solution_files import render_solution
from hardties.solving import stable_matchings
from oracles.deadline import OutOfTimeError
from smti.matching import Matching


@reads_input(graphs=False)
def enumerate_(
    source: options.InstanceFile,
    limit: Annotated[int | None, Option(metavar="N", min=0, help="Stop after N of them.")] = None,
    time_limit: options.TimeLimit = None,
    as_json: options.AsJson = False,
    *,
    reading: Reading,
) -> None:
    """List the stable matchings, each as soon as it is found."""
    lists = read_lists(source, **reading)
    problem = posed_on_lists(lists, Question())
    count, stopped_by = 0, "the reader"

    def found() -> Iterator[Matching]:
        nonlocal count, stopped_by
        try:
            for matching in stable_matchings(lists, limit=limit, time_limit=time_limit):
                count += 1
                yield matching
            stopped_by = "the limit" if count == limit else ""
        except OutOfTimeError:
            stopped_by = "time"

    if as_json:
        matchings = list(map(problem.ordered, found()))
        output.print_json({"count": count, "matchings": matchings, "exhaustive": not stopped_by})
    else:
        blocks = (
            "".join([f"# matching {count}, size {len(one)}\n", *render_solution(problem, one)])
            for one in found()
        )
        output.print_file(blocks, promptly=True)
        output.note(
            f"{count} found; {'there may be more' if stopped_by else 'there are no others'}"
        )
    if stopped_by == "time":
        raise Exit(output.Exit.UNDECIDED)
