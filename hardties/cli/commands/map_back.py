"""``hardties map-back``: carry a solution from the target of a reduction to its source."""

from typing import cast

from hardties.cli import options
from hardties.cli.mapping import MapArguments, print_image
from hardties.cli.option_groups import ReadingFlags, RouteFlags
from hardties.readers.solutions.solution_files import read_solution
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.simple_graph import Graph


def map_back(
    *,
    arguments: MapArguments,
    route: RouteFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Turn any solution of what `reduce` built into a solution of INPUT. Repeat the options that
    you gave `reduce`.
    """
    data, reduced = arguments.read_and_reduce(route, reading)
    image = reduced.backward(read_solution(arguments.solution_file, reduced.target))
    problem = reduced.source
    if arguments.subdivided:
        # The image holds edges of the given graph, whose middle vertices the source lacks. Any
        # problem about the given graph can put those edges in order, so its K does not matter.
        problem = MaximalMatchingProblem(cast(Graph, data), 0, exact=False)
    print_image(problem, image, numbered=False, as_json=as_json)
