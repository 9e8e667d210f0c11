"""``hardties interpolate``: find a stable matching of a size between those of two others."""

from typing import Annotated

from typer import Argument, Option

from hardties import solving
from hardties.cli import options
from hardties.cli.option_groups import ListReadingFlags
from hardties.cli.output import print_file, print_json
from hardties.readers.reading import read_instance
from hardties.readers.solutions.solution_files import render_solution
from smti.errors import InputError
from smti.problems.lists.stable_matching import StableMatchingProblem

_MatchingFile = Annotated[
    str, Argument(metavar="MATCHING", help="A stable matching, or the output of `solve`.")
]


def interpolate(
    *,
    instance: options.InstanceFile,
    first: _MatchingFile,
    second: _MatchingFile,
    size: Annotated[int, Option("--size", metavar="K", min=0, help="The number of pairs.")],
    as_json: options.AsJson = False,
    reading: ListReadingFlags,
) -> None:
    """Find a stable matching of any size between those of two others (Theorem 2.8).

    It takes polynomial time and no solver. The two matchings come in either order.
    """
    if [instance, first, second].count("-") > 1:
        raise InputError("only one of the three files can be standard input")
    reading.require_one_standard_input(instance, first, second)
    problem = StableMatchingProblem(read_instance(instance, **reading.keywords()))
    matching = solving.interpolate(problem, first, second, size=size)
    if as_json:
        print_json({"matching": problem.ordered(matching), "size": len(matching)})
    else:
        print_file(render_solution(problem, matching))
