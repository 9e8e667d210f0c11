"""``hardties enumerate``: print the stable matchings of an instance as they are found."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from typer import Exit, Option

from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import ListReadingFlags
from hardties.cli.output import note, print_file, print_json
from hardties.inputs import ListsLike
from hardties.question import Question, pose_on_lists
from hardties.readers.reading import read_lists
from hardties.readers.solutions.solution_files import render_solution
from hardties.solving import stable_matchings
from oracles.deadline import OutOfTimeError
from smti.matching import Matching
from smti.problem import Problem


def enumerate_(
    *,
    source: options.InstanceFile,
    limit: Annotated[int | None, Option(metavar="N", min=0, help="Stop after N of them.")] = None,
    time_limit: options.TimeLimit = None,
    as_json: options.AsJson = False,
    reading: ListReadingFlags,
) -> None:
    """List the stable matchings, each as soon as it is found."""
    reading.require_one_standard_input(source)
    lists = read_lists(source, **reading.keywords())
    problem = pose_on_lists(lists, Question())
    search = _Enumeration(lists, limit, time_limit)
    if as_json:
        matchings = [problem.ordered(matching) for matching in search]
        print_json({"count": search.count, "matchings": matchings, "exhaustive": search.exhaustive})
    else:
        print_file(_text_blocks(problem, search), flush_each=True)
        others = "there are no others" if search.exhaustive else "there may be more"
        note(f"{search.count} found; {others}")
    if search.timed_out:
        raise Exit(ExitCode.UNDECIDED)


@dataclass
class _Enumeration:
    """An iterable of the stable matchings, which records how far it has got and why it ended."""

    lists: ListsLike
    limit: int | None
    time_limit: float | None
    count: int = 0
    #: Whether all are known to be found. It stays false if a closed pipe stops the printing.
    exhaustive: bool = False
    timed_out: bool = False

    def __iter__(self) -> Iterator[Matching]:
        try:
            matchings = stable_matchings(self.lists, limit=self.limit, time_limit=self.time_limit)
            for matching in matchings:
                self.count += 1
                yield matching
        except OutOfTimeError:
            self.timed_out = True
        else:
            self.exhaustive = self.count != self.limit


def _text_blocks(problem: Problem, search: _Enumeration) -> Iterator[str]:
    for number, matching in enumerate(search, 1):
        heading = f"# matching {number}, size {len(matching)}\n"
        yield heading + "".join(render_solution(problem, matching))
