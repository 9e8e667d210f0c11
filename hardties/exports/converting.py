"""Converting between file formats, exporting questions to solvers, and reading their models."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Unpack, cast

from hardties.exports import cnf, lp, minizinc, models
from hardties.exports.encoding import Encoding
from hardties.inputs import DataLike, FilePath, InstanceLike, as_data, as_solution
from hardties.question import Question, asks_anything, pose_on_instance
from hardties.readers.catalogue import WRITERS, Data, render
from hardties.readers.options import Wanted
from hardties.readers.preferences.caveats import warn_of_caveats
from hardties.readers.solutions.matchings import render_matching_csv
from hardties.readers.text.source import load
from smti.errors import InputError, NotASolutionError
from smti.instance import Instance
from smti.matching import Matching, matching_flaw
from smti.problem import Problem

#: The writers of the solvers' formats, by the values of ``--format``.
EXPORT_WRITERS: dict[str, Callable[[Encoding], Iterator[str]]] = {
    "cnf": cnf.export_cnf,
    "wcnf": cnf.export_wcnf,
    "wcnf2022": partial(cnf.export_wcnf, has_header=False),
    "lp": lp.export_lp,
    "minizinc": minizinc.export_minizinc,
}


def convert(
    data: DataLike,
    format: str,
    *,
    matching: Iterable[Any] | FilePath | None = None,
    **question: Unpack[Question],
) -> str:
    """Write an instance, graph or formula in another format, and return the text.

    With a goal and a solver's format, such as "cnf" or "lp", it is a model of that question.

    With ``matching`` and the format ``csv``, it is the text of that matching of the instance.

    >>> print(convert({"men": {"a": ["x"]}, "women": {"x": ["a"]}}, "algmatch"), end="")
    1 1
    1 1
    1 1
    >>> convert("triangle", "graph6")
    'Bw\\n'
    """
    if matching is not None:
        return "".join(render_converted_matching(cast(InstanceLike, data), format, matching))
    return "".join(render_converted(data, format, **question))


def render_converted(data: DataLike, format: str, **question: Unpack[Question]) -> Iterator[str]:
    """The text of ``convert`` in pieces, so that a huge file is never held whole."""
    given = as_data(data, input_wanted_for(format))
    # A problem brings its own question, which only an export can use.
    content = given.input_data if isinstance(given, Problem) else given
    if isinstance(content, Instance):
        if format in EXPORT_WRITERS:
            problem = pose_on_instance(cast(InstanceLike, given), question)
            return EXPORT_WRITERS[format](Encoding(problem))
        if format not in WRITERS["an instance"]:
            formats = ", ".join([*WRITERS["an instance"], *EXPORT_WRITERS])
            raise InputError(f"an instance cannot be written as {format!r}: use {formats}")
        warn_of_caveats(content, format)
    if asks_anything(question):
        raise InputError(
            f"a goal goes with an instance and the formats {', '.join(EXPORT_WRITERS)}"
        )
    return render(cast(Data, content), format)


def render_converted_matching(
    instance: InstanceLike, format: str, matching: Iterable[Any] | FilePath
) -> Iterator[str]:
    """The text of a matching in pieces. It must be a matching of the instance, stable or not."""
    if format != "csv":
        raise InputError(f"a matching cannot be written as {format!r}: use csv")
    problem = pose_on_instance(instance, Question())
    pairs = as_solution(matching, problem)
    if flaw := matching_flaw(problem.instance, pairs):
        raise NotASolutionError(flaw)
    return render_matching_csv(problem.instance, pairs)


def input_wanted_for(format: str) -> Wanted | None:
    """What to read a file as, if it could be either a graph or lists and ``format`` holds one."""
    holds_graphs = format in WRITERS["a graph"]
    holds_lists = format in WRITERS["an instance"]
    if holds_graphs != holds_lists:
        return "graph" if holds_graphs else "lists"
    # An export is made from lists, but cnf is also the format of a formula.
    is_only_export = format in EXPORT_WRITERS and format not in WRITERS["a formula"]
    return "lists" if is_only_export else None


def matching_from_model(
    instance: InstanceLike, model: Iterable[int] | FilePath, **question: Unpack[Question]
) -> Matching:
    """The matching in a solver's model of an export. Give the same question as for the export.

    ``model`` holds signed literals, or is the file that a SAT, MaxSAT or LP solver wrote.
    Raises NotASolutionError if the matching is not stable or misses the goal. Whether it is
    optimal is not checked.
    """
    encoding = Encoding(pose_on_instance(instance, question))
    if isinstance(model, str | os.PathLike):
        pairs = models.matching_in_file(encoding, load(model))
    else:
        pairs = models.matching_of_literals(encoding, model)
    if flaw := encoding.problem.flaw(pairs):
        raise NotASolutionError(f"{flaw} (was the model found for this instance and goal?)")
    return pairs
