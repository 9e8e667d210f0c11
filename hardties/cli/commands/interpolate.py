"""``hardties interpolate``"""

from typing import Annotated

from typer import Argument, Option

from hardties import solving
from hardties.cli.options import AsJson, InstanceFile
from hardties.cli.output import print_json, print_solution
from hardties.cli.reading import Reading, reads_input
from hardties.readers.reading import read_instance
from smti.errors import InputError
from smti.problems.lists.stable_matching import StableMatchingProblem

_MatchingFile = Annotated[
    str, Argument(metavar="MATCHING", help="A stable matching, or the output of `solve`.")
]


@reads_input(graphs=False)
def interpolate(
    instance: InstanceFile,
    first: _MatchingFile,
    second: _MatchingFile,
    size: Annotated[int, Option("--size", metavar="K", min=0, help="The number of pairs.")],
    as_json: AsJson = False,
    *,
    reading: Reading,
) -> None:
    """Find a stable matching of any size between those of two others (Theorem 2.8).

    It takes polynomial time and no solver. The two matchings come in either order.
    """
    if [instance, first, second].count("-") > 1:
        raise InputError("only one of the three files can be standard input")
    problem = StableMatchingProblem(read_instance(instance, **reading))
    matching = solving.interpolate(problem, first, second, size=size)
    if as_json:
        print_json({"matching": problem.ordered(matching), "size": len(matching)})
    else:
        print_solution(problem, matching)
