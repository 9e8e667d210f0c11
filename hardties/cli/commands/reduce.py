"""``hardties reduce``."""

from typing import Annotated

from typer import Option

from hardties import reducing
from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.readers.catalogue import render
from hardties.readers.preferences.caveats import warn_of_caveats
from hardties.readers.reading import read
from reductions.routing.route import MAX_PAIRS
from smti.support.files import write_text


@reads_input()
def reduce(
    name: options.Name,
    source: options.Input,
    k: options.K = None,
    seed: options.Seed = None,
    path: options.Output = None,
    output_format: Annotated[
        str | None,
        Option(
            "--format",
            help="A format from `hardties convert --help`. By default it is numbered for "
            "preference lists, and edges for a graph.",
        ),
    ] = None,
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
    """Apply the reduction NAME to INPUT, and write the instance that it builds.

    If NAME starts from another problem, the reductions that lead there are applied first.
    """
    route = options.route(via, no_pad, epsilon, copies, dummies, max_pairs)
    given = read(source, **reading)
    reduced = reducing.reduce(name, given, k, seed=seed, subdivided=subdivided, **route)
    target = reduced.target
    warn_of_caveats(target.input_data, output_format)
    pieces = render(target.input_data, output_format or target.input_domain().solver_format)
    fields = {
        "route": reduced.route,
        **target.dimensions._asdict(),
        "target": target.threshold,
        "kind": target.kind,
        "question": target.question,
        "gap": reduced.gap and reduced.gap.towards(target.cost_sign).as_dict(),
    }
    if path is not None:
        write_text(path, pieces)
    elif as_json:
        fields["text"] = "".join(pieces)
    else:
        output.print_file(pieces)
    if as_json:
        output.print_json(fields)
    else:
        output.note(f"route: {', '.join(reduced.route)}")
        output.note(f"built: {target.size_in_words()}")
        output.note(f"question: {target.question}")
