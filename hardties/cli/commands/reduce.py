"""``hardties reduce``: apply a reduction to an input, and write what it builds."""

from typing import Annotated, Any

from typer import Option

from hardties import reducing
from hardties.cli import options
from hardties.cli.option_groups import ReadingFlags, RouteFlags
from hardties.cli.output import note, print_file, print_json
from hardties.readers.catalogue import render
from hardties.readers.preferences.caveats import warn_of_caveats
from hardties.readers.reading import read
from reductions.routing.reduced import Reduced
from smti.support.files import write_text


def reduce(
    *,
    name: options.ReductionName,
    source: options.Input,
    k: options.K = None,
    seed: options.Seed = None,
    output: options.OutputFile = None,
    output_format: Annotated[
        str | None,
        Option(
            "--format",
            help="A format from `hardties convert --help`. By default it is numbered for "
            "preference lists, and edges for a graph.",
        ),
    ] = None,
    subdivided: options.Subdivided = False,
    route: RouteFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Apply the reduction NAME to INPUT, and write the instance that it builds.

    If NAME starts from another problem, the reductions that lead there are applied first.
    """
    reading.require_one_standard_input(source)
    route_keywords = route.keywords()
    data = read(source, **reading.keywords())
    reduced = reducing.reduce(name, data, k, seed=seed, subdivided=subdivided, **route_keywords)
    target = reduced.target
    warn_of_caveats(target.input_data, output_format)
    pieces = render(target.input_data, output_format or target.input_domain().solver_format)
    fields = _summary_fields(reduced)
    if output is not None:
        write_text(output, pieces)
    elif as_json:
        fields["text"] = "".join(pieces)
    else:
        print_file(pieces)
    if as_json:
        print_json(fields)
    else:
        note(f"route: {', '.join(reduced.route)}")
        note(f"built: {target.size_in_words()}")
        note(f"question: {target.question}")


def _summary_fields(reduced: Reduced) -> dict[str, Any]:
    """What ``--json`` says of the problem that was built. The field "target" is its K."""
    target = reduced.target
    gap = reduced.gap.towards(target.cost_sign).as_dict() if reduced.gap else None
    return {
        "route": reduced.route,
        **target.dimensions._asdict(),
        "target": target.threshold,
        "kind": target.kind,
        "question": target.question,
        "gap": gap,
    }
