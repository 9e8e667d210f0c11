"""What the commands ``map-forward`` and ``map-back`` share: their arguments and their output."""

from dataclasses import dataclass
from typing import Annotated

from typer import Argument, Option

from hardties import reducing
from hardties.cli import options
from hardties.cli.option_groups import OptionGroup, ReadingFlags, RouteFlags
from hardties.cli.output import print_file, print_json
from hardties.readers.catalogue import Data
from hardties.readers.reading import read
from hardties.readers.solutions.solution_files import render_solution, solution_fields
from reductions.routing.reduced import Reduced
from smti.problem import Problem, Solution


@dataclass(frozen=True)
class MapArguments(OptionGroup):
    """The reduction to repeat, and the solution to carry through it."""

    name: options.ReductionName
    source: options.Input
    solution_file: Annotated[
        str,
        Argument(
            metavar="SOLUTION",
            help="A file with one pair or vertex on each line, or the output of `solve`.",
        ),
    ]
    k: options.K = None
    seed: options.Seed = None
    by_name: Annotated[
        bool,
        Option(
            "--names", help="Print people by their names in the construction, not by their numbers."
        ),
    ] = False
    subdivided: options.Subdivided = False

    def read_and_reduce(self, route: RouteFlags, reading: ReadingFlags) -> tuple[Data, Reduced]:
        """The input, and what the command ``reduce`` builds from it with the same options."""
        reading.require_one_standard_input(self.source, self.solution_file)
        route_keywords = route.keywords()
        data = read(self.source, **reading.keywords())
        reduced = reducing.reduce(
            self.name, data, self.k, seed=self.seed, subdivided=self.subdivided, **route_keywords
        )
        return data, reduced


def print_image(problem: Problem, image: Solution, *, numbered: bool, as_json: bool) -> None:
    """Print the solution that a map has given. With ``numbered``, people go by their numbers."""
    if as_json:
        print_json(solution_fields(problem, image, numbered))
    else:
        print_file(render_solution(problem, image, numbered))
