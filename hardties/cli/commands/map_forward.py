"""``hardties map-forward``: carry a solution from the source of a reduction to its target."""

from hardties.cli import options
from hardties.cli.mapping import MapArguments, print_image
from hardties.cli.option_groups import ReadingFlags, RouteFlags
from hardties.reducing import source_solution


def map_forward(
    *,
    arguments: MapArguments,
    route: RouteFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Turn a solution of INPUT into a solution of what `reduce` builds from it. Repeat the options
    that you gave `reduce`.
    """
    _, reduced = arguments.read_and_reduce(route, reading)
    image = reduced.forward(source_solution(reduced, arguments.solution_file))
    print_image(reduced.target, image, numbered=not arguments.by_name, as_json=as_json)
