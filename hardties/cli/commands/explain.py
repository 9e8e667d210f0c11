"""``hardties explain``"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hardties.cli import options
from hardties.cli import output as printing
from hardties.cli.output import note, print_file, print_json
from hardties.cli.reading import Reading, reads_input
from hardties.course import explanation
from hardties.course.explanation import Format, format_of
from hardties.course.whole_course import write_course
from hardties.readers.reading import read
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError


@reads_input()
def explain(
    name: Annotated[
        str | None,
        Argument(
            metavar="NAME",
            help="A reduction from `hardties list`, your own .py file, or a lesson such as basics.",
        ),
    ] = None,
    source: Annotated[
        str | None,
        Argument(metavar="INPUT", help="As for `reduce`. Without it, a tiny example is used."),
    ] = None,
    k: options.K = None,
    output: Annotated[
        Path | None, Option("-o", "--output", help="The file, or with --all the folder.")
    ] = None,
    form: Annotated[
        Format | None,
        Option("--format", help="By default the ending of -o decides, and without -o it is text."),
    ] = None,
    everything: Annotated[
        bool, Option("--all", help="Write the whole course, starting at index.html.")
    ] = False,
    seed: options.Seed = None,
    subdivided: options.Subdivided = False,
    time_limit: Annotated[
        float,
        Option("--time-limit", metavar="SECONDS", help="Give up on one check after this long."),
    ] = explanation.TIME_LIMIT,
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
    """Teach a reduction with an interactive page, plain text, a figure or LaTeX.

    A page is one file that works offline. The reduction is first checked on the input;
    if it is wrong there, the counterexample is shown and the exit code is 1.
    """
    if everything:
        values = name, k, reading or None, via, epsilon, copies, dummies
        if subdivided or no_pad or any(value is not None for value in values):
            raise InputError("--all uses the built-in examples: give no NAME, input or route")
        if output is None or form not in (None, "html"):
            raise InputError("--all writes HTML pages into a folder: give -o FOLDER")
        _write_course(output, seed, as_json)
        return
    if name is None:
        raise InputError("name a reduction, or give --all; `hardties list` shows the names")
    if source and output and output.is_file() and Path(source).resolve() == output.resolve():
        raise InputError(f"{output} is the input, and would be overwritten")
    form = form or (format_of(output) if output else "text")
    if form in ("pdf", "png") and not output:
        raise InputError(f"a {form.upper()} needs a file: give -o FILE")
    explained = explanation.explain(
        name,
        None if source is None else read(source, **reading),
        k,
        seed=seed,
        subdivided=subdivided,
        time_limit=time_limit,
        **options.route(via, no_pad, epsilon, copies, dummies, max_pairs),
    )
    wrong = explained.counterexample
    if output:
        explained.write(output, form)
    result = {"file": str(output)} if output else {"text": getattr(explained, form)()}
    if as_json:
        found = {"route": explained.route, "answer": explained.answer, "status": explained.status}
        print_json({**found, "counterexample": wrong and asdict(wrong), "format": form, **result})
    else:
        if output:
            note(f"wrote {output}: {', '.join(explained.route)}")
        else:
            print_file([result["text"]])
        if wrong and (output or form != "text"):
            note(str(wrong))
        elif explained.status == "undecided":
            note("undecided: the checks did not finish in time; --time-limit gives them longer")
    if wrong:
        raise Exit(printing.Exit.WRONG)


def _write_course(folder: Path, seed: int | None, as_json: bool) -> None:
    pages = write_course(folder, seed=seed)
    if as_json:
        print_json({"index": str(pages[0]), "files": list(map(str, pages))})
    else:
        note(f"wrote {len(pages)} pages; start at {pages[0]}")
