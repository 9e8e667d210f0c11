"""``hardties convert``: rewrite a file, export a question for a solver, or read its model back."""

from collections.abc import Iterator
from itertools import chain
from typing import Annotated, Any, cast

from typer import Option

from hardties.cli import options
from hardties.cli.option_groups import GoalFlags, ReadingFlags
from hardties.cli.output import print_file, print_json
from hardties.exports.converting import (
    EXPORT_WRITERS,
    input_wanted_for,
    matching_from_model,
    render_converted,
    render_converted_matching,
)
from hardties.inputs import as_subdivision
from hardties.question import Question, pose_on_instance
from hardties.readers.catalogue import WRITERS, Data
from hardties.readers.reading import read_all, read_instance
from hardties.readers.solutions.solution_files import render_solution
from smti.errors import InputError
from smti.goals import GoalName
from smti.support.files import write_text

_FORMATS_HELP = "; ".join(f"for {kind} {', '.join(names)}" for kind, names in WRITERS.items())
_FORMATS_OF_MANY_GRAPHS = "graph6", "sparse6"


def convert(
    *,
    source: options.Input,
    output: options.OutputFile = None,
    output_format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="F",
            help=f"Write {_FORMATS_HELP}; for a goal {', '.join(EXPORT_WRITERS)}.",
        ),
    ] = None,
    subdivided: options.Subdivided = False,
    model: Annotated[
        str | None,
        Option(
            "--model",
            metavar="FILE",
            help="Turn the solution that a SAT or LP solver found for an exported goal back into a"
            " checked matching.",
        ),
    ] = None,
    matching: Annotated[
        str | None,
        Option(
            "--matching", metavar="FILE", help="With --format csv: write this matching of INPUT."
        ),
    ] = None,
    goal: Annotated[
        GoalName | None,
        Option(
            "--goal",
            metavar="GOAL",
            help=f"The question for a solver, by default any: {options.GOALS_HELP}.",
        ),
    ] = None,
    parameters: GoalFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Write an instance or a graph in another format, or a goal for a general solver."""
    question = cast(Question, {"goal": goal, **parameters.keywords()})
    if (output_format is None) == (model is None):
        raise InputError("give either --format or --model")
    reading.require_one_standard_input(source, matching, model)
    fields: dict[str, Any] = {"format": output_format}
    if matching is not None:
        instance = read_instance(source, **reading.keywords())
        pieces = render_converted_matching(instance, output_format or "", matching)
    elif output_format is not None:
        inputs = read_all(source, wanted=input_wanted_for(output_format), **reading.keywords())
        pieces = _converted_inputs(inputs, output_format, subdivided, question)
    else:
        assert model is not None
        if subdivided:
            raise InputError("--subdivided goes with a graph, and --model with an instance")
        problem = pose_on_instance(read_instance(source, **reading.keywords()), question)
        pairs = matching_from_model(problem, model)
        value = problem.value(pairs)
        fields = {"value": value, "matching": problem.ordered(pairs)}
        pieces = chain([f"# value: {value}\n"], render_solution(problem, pairs))

    if output is not None:
        write_text(output, pieces)
        if as_json:
            print_json(fields | {"output": str(output)})
    elif as_json:
        print_json(fields | {"text": "".join(pieces)})
    else:
        print_file(pieces)


def _converted_inputs(
    inputs: Iterator[Data], output_format: str, subdivided: bool, question: Question
) -> Iterator[str]:
    """The text of a file's inputs in another format, piece by piece."""
    if output_format not in _FORMATS_OF_MANY_GRAPHS:
        first = next(inputs)
        if next(inputs, None) is not None:
            formats = " or ".join(_FORMATS_OF_MANY_GRAPHS)
            raise InputError(f"the input has several graphs: use {formats}")
        inputs = iter([first])
    for data in inputs:
        if subdivided:
            data = as_subdivision(data).original
        yield from render_converted(data, output_format, **question)
