"""Converting between file formats, exporting questions to solvers, and reading their models."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Unpack, cast

from hardties.exports import clauses, lp, minizinc, models
from hardties.exports.encoded import Encoded
from hardties.inputs import DataLike, FilePath, InstanceLike, as_data, as_solution
from hardties.question import Question, asks, posed
from hardties.readers.catalogue import WRITERS, Data, render
from hardties.readers.options import Wanted
from hardties.readers.preferences.caveats import warn_of_caveats
from hardties.readers.solutions.matchings import render_matching_csv
from hardties.readers.text.source import load
from smti.errors import InputError, NotASolutionError
from smti.instance import Instance
from smti.matching import Matching, matching_flaw
from smti.problem import Problem

EXPORTS: dict[str, Callable[[Encoded], Iterator[str]]] = {
    "cnf": clauses.cnf,
    "wcnf": clauses.wcnf,
    "wcnf2022": partial(clauses.wcnf, header=False),
    "lp": lp.lp,
    "minizinc": minizinc.minizinc,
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
        return "".join(converted_matching(cast(InstanceLike, data), format, matching))
    return "".join(converted(data, format, **question))


def converted_matching(
    instance: InstanceLike, format: str, matching: Iterable[Any] | FilePath
) -> Iterator[str]:
    if format != "csv":
        raise InputError(f"a matching cannot be written as {format!r}: use csv")
    problem = posed(instance, Question())
    pairs = as_solution(matching, problem)
    if flaw := matching_flaw(problem.instance, pairs):
        raise NotASolutionError(flaw)
    return render_matching_csv(problem.instance, pairs)


def converted(data: DataLike, format: str, **question: Unpack[Question]) -> Iterator[str]:
    """``convert``, piece by piece."""
    given = as_data(data, wanted_for(format))
    found = given.input_data if isinstance(given, Problem) else given
    if isinstance(found, Instance):
        if format in EXPORTS:
            return EXPORTS[format](Encoded(posed(cast(InstanceLike, given), question)))
        if format not in WRITERS["an instance"]:
            known = ", ".join([*WRITERS["an instance"], *EXPORTS])
            raise InputError(f"an instance cannot be written as {format!r}: use {known}")
        warn_of_caveats(found, format)
    if asks(question):
        raise InputError(f"a goal goes with an instance and the formats {', '.join(EXPORTS)}")
    return render(cast(Data, found), format)


def wanted_for(format: str) -> Wanted | None:
    """What a file must hold to be written in this format, if only one thing can be."""
    for_graphs, for_lists = format in WRITERS["a graph"], format in WRITERS["an instance"]
    if for_graphs == for_lists:
        return "lists" if format in EXPORTS and format not in WRITERS["a formula"] else None
    return "graph" if for_graphs else "lists"


def matching_from_model(
    instance: InstanceLike, model: Iterable[int] | FilePath, **question: Unpack[Question]
) -> Matching:
    """The checked matching in a solver's model of an export, which had this same question.

    ``model`` holds signed literals, or is the file that a SAT, MaxSAT or LP solver wrote.
    Raises NotASolutionError if the matching is not stable or misses the goal. Whether it is
    optimal is not checked.
    """
    encoded = Encoded(posed(instance, question))
    if isinstance(model, str | os.PathLike):
        pairs = models.pairs_in(encoded, load(model))
    else:
        pairs = models.pairs_of_literals(encoded, model)
    if flaw := encoded.problem.flaw(pairs):
        raise NotASolutionError(f"{flaw} (was the model found for this instance and goal?)")
    return pairs
