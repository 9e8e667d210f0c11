"""``hardties explain``: write the lesson on one reduction, or the whole course."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import ReadingFlags, RouteFlags
from hardties.cli.output import note, print_file, print_json
from hardties.course import explanation
from hardties.course.explanation import Explanation, Format, format_of
from hardties.course.whole_course import write_course
from hardties.readers.reading import read
from smti.errors import InputError


def explain(
    *,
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
    output_format: Annotated[
        Format | None,
        Option("--format", help="By default the ending of -o decides, and without -o it is text."),
    ] = None,
    whole_course: Annotated[
        bool, Option("--all", help="Write the whole course, starting at index.html.")
    ] = False,
    seed: options.Seed = None,
    subdivided: options.Subdivided = False,
    time_limit: Annotated[
        float,
        Option("--time-limit", metavar="SECONDS", help="Give up on one check after this long."),
    ] = explanation.TIME_LIMIT,
    route: RouteFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Teach a reduction with an interactive page, plain text, a figure or LaTeX.

    A page is one file that works offline. The reduction is first checked on the input;
    if it is wrong there, the counterexample is shown and the exit code is 1.
    """
    reading.require_one_standard_input(source)
    if whole_course:
        values = name, k, route.via, route.epsilon, route.copies, route.dummies
        has_value = any(value is not None for value in values)
        if has_value or subdivided or route.no_pad or reading.keywords():
            raise InputError("--all uses the built-in examples: give no NAME, input or route")
        if output is None or output_format not in (None, "html"):
            raise InputError("--all writes HTML pages into a folder: give -o FOLDER")
        _write_course(output, seed, as_json)
        return

    if name is None:
        raise InputError("name a reduction, or give --all; `hardties list` shows the names")
    if source and output and output.is_file() and Path(source).resolve() == output.resolve():
        raise InputError(f"{output} is the input, and would be overwritten")
    if output_format is None:
        output_format = format_of(output) if output else "text"
    if output_format in ("pdf", "png") and not output:
        raise InputError(f"a {output_format.upper()} needs a file: give -o FILE")
    data = None if source is None else read(source, **reading.keywords())
    explained = explanation.explain(
        name, data, k, seed=seed, subdivided=subdivided, time_limit=time_limit, **route.keywords()
    )
    if output:
        explained.write(output, output_format)
    if as_json:
        _print_as_json(explained, output, output_format)
    else:
        _print_for_people(explained, output, output_format)
    if explained.counterexample:
        raise Exit(ExitCode.WRONG)


def _print_as_json(explained: Explanation, output: Path | None, output_format: Format) -> None:
    result = {"file": str(output)} if output else {"text": _rendered(explained, output_format)}
    counterexample = explained.counterexample
    print_json(
        {
            "route": explained.route,
            "answer": explained.answer,
            "status": explained.status,
            "counterexample": asdict(counterexample) if counterexample else None,
            "format": output_format,
            **result,
        }
    )


def _print_for_people(explained: Explanation, output: Path | None, output_format: Format) -> None:
    if output:
        note(f"wrote {output}: {', '.join(explained.route)}")
    else:
        print_file([_rendered(explained, output_format)])
    # A lesson that is printed as plain text shows its counterexample already.
    is_printed_as_text = not output and output_format == "text"
    if explained.counterexample and not is_printed_as_text:
        note(str(explained.counterexample))
    elif explained.status == "undecided":
        note("undecided: the checks did not finish in time; --time-limit gives them longer")


def _rendered(explained: Explanation, output_format: Format) -> str:
    """The lesson in a format that is text. An explanation has a method of each format's name."""
    text: str = getattr(explained, output_format)()
    return text


def _write_course(folder: Path, seed: int | None, as_json: bool) -> None:
    pages = write_course(folder, seed=seed)
    if as_json:
        print_json({"index": str(pages[0]), "files": list(map(str, pages))})
    else:
        note(f"wrote {len(pages)} pages; start at {pages[0]}")
