"""``map-forward`` and ``map-back``, which take the same arguments."""

from collections.abc import Callable
from typing import Annotated, cast

from typer import Argument, Option

from hardties import reducing
from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.readers.graphs.draft import Graph
from hardties.readers.reading import read
from hardties.readers.solutions.solution_files import (
    read_solution,
    render_solution,
    solution_fields,
)
from reductions.routing.route import MAX_PAIRS
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem


def mapping_command(forward: bool, summary: str) -> Callable[..., None]:
    @reads_input()
    def command(
        name: options.Name,
        source: options.Input,
        solution_file: Annotated[
            str,
            Argument(
                metavar="SOLUTION",
                help="A file with one pair or vertex on each line, or the output of `solve`.",
            ),
        ],
        k: options.K = None,
        seed: options.Seed = None,
        names: Annotated[
            bool,
            Option(
                "--names",
                help="Print people by their names in the construction, not by their numbers.",
            ),
        ] = False,
        subdivided: options.Subdivided = False,
        via: options.Via = None,
        no_pad: options.NoPad = False,
        epsilon: options.Epsilon = None,
        copies: options.Copies = None,
        dummies: options.Dummies = None,
        max_pairs: options.MaxPairs = MAX_PAIRS,
        as_json: options.AsJson = False,
        *,
        reading: Reading,
    ) -> None:
        options.one_standard_input(source, solution_file)
        route = options.route(via, no_pad, epsilon, copies, dummies, max_pairs)
        given = read(source, **reading)
        reduced = reducing.reduce(name, given, k, seed=seed, subdivided=subdivided, **route)
        if forward:
            image = reduced.forward(reducing.source_solution(reduced, solution_file))
            problem = reduced.target
        else:
            image = reduced.backward(read_solution(solution_file, reduced.target))
            problem = reduced.source
        if subdivided and not forward:
            problem = MaximalMatchingProblem(cast(Graph, given), 0, exact=False)
        numbered = forward and not names
        if as_json:
            output.print_json(solution_fields(problem, image, numbered))
        else:
            output.print_file(render_solution(problem, image, numbered))

    command.__doc__ = summary
    return command
