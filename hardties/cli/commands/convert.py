"""``hardties convert``."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Annotated, Any

from typer import Option

from hardties.cli import options
from hardties.cli.output import print_file, print_json
from hardties.cli.reading import Reading, reads_input
from hardties.exports.converting import (
    EXPORTS,
    converted,
    converted_matching,
    matching_from_model,
    wanted_for,
)
from hardties.inputs import as_subdivision
from hardties.question import Question, posed
from hardties.readers.catalogue import WRITERS, Data
from hardties.readers.reading import read_all, read_instance
from hardties.readers.solutions.solution_files import render_solution
from smti.errors import InputError
from smti.goals import GoalName
from smti.support.files import write_text

_FORMATS = "; ".join(f"for {kind} {', '.join(names)}" for kind, names in WRITERS.items())
_MANY_GRAPHS = "graph6", "sparse6"


@reads_input()
def convert(
    source: options.Input,
    output: options.Output = None,
    format: Annotated[
        str | None,
        Option("--format", metavar="F", help=f"Write {_FORMATS}; for a goal {', '.join(EXPORTS)}."),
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
    bound: options.Bound = None,
    size: options.ExactSize = None,
    pair: options.NamedPair = None,
    man: options.Man = None,
    woman: options.Woman = None,
    rank: options.RankChoice = "joint",
    as_json: options.AsJson = False,
    *,
    reading: Reading,
) -> None:
    """Write an instance or a graph in another format, or a goal for a general solver."""
    question = Question(
        goal=goal, bound=bound, size=size, pair=pair, man=man, woman=woman, rank=rank
    )
    fields: dict[str, Any]
    if (format is None) == (model is None):
        raise InputError("give either --format or --model")
    if matching is not None:
        options.one_standard_input(source, matching)
        fields = {"format": format}
        pieces = converted_matching(read_instance(source, **reading), format or "", matching)
    elif format is not None:
        fields = {"format": format}
        pieces = _pieces(
            read_all(source, wanted=wanted_for(format), **reading),
            format,
            subdivided,
            question,
        )
    elif subdivided:
        raise InputError("--subdivided goes with a graph, and --model with an instance")
    else:
        options.one_standard_input(source, model or "")
        problem = posed(read_instance(source, **reading), question)
        pairs = matching_from_model(problem, model or "")
        fields = {"value": problem.value(pairs), "matching": problem.ordered(pairs)}
        comment = f"# value: {fields['value']}\n"
        pieces = chain([comment], render_solution(problem, pairs))

    if output is not None:
        write_text(output, pieces)
    if as_json:
        print_json(fields | ({"output": str(output)} if output else {"text": "".join(pieces)}))
    elif output is None:
        print_file(pieces)


def _pieces(
    contents: Iterable[Data], format: str, subdivided: bool, question: Question
) -> Iterator[str]:
    contents = iter(contents)
    if format not in _MANY_GRAPHS:
        first, second = next(contents), next(contents, None)
        if second is not None:
            raise InputError(f"the input has several graphs: use {' or '.join(_MANY_GRAPHS)}")
        contents = iter([first])
    for data in contents:
        yield from converted(
            as_subdivision(data).original if subdivided else data, format, **question
        )
