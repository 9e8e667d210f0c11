"""``hardties.generate``: reads the user's graphs and formulas, and hands them to ``generators``.

The reading happens here because ``generators`` lies below the readers and may not import them.
"""

import os
import reprlib
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, cast

import networkx as nx

from generators.folders.building import Builder, Progress
from generators.folders.manifest import ManifestEntry
from generators.folders.plan import plan
from generators.folders.writing import write_folder
from generators.graphs.named_graphs import STORED_GRAPHS, stored_graph
from generators.graphs.random_graphs import from_edges
from hardties.readers.graphs.named_graphs import named_graph
from hardties.readers.reading import read, read_all
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError
from smti.problems.formulas.satisfiability import FORMULAS, SatisfiabilityProblem


def generate(
    family: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    *,
    force: bool = False,
    max_pairs: int = MAX_PAIRS,
    time_limit: float | None = None,
    progress: Progress | None = None,
    **request: Any,
) -> list[ManifestEntry]:
    """Write instances of a family, or of a suite in a ``.json`` file, with their manifest.

    The request takes the options of ``hardties generate``, with underscores for hyphens:
    ``size``, ``count``, ``seed``, ``ask``, ``to`` and so on. ``graphs`` takes networkx
    graphs, names or files, and ``formulas`` takes SatisfiabilityProblems or files. ``force``
    replaces what an earlier run wrote. ``progress`` is called with the instances done, which
    may include a fraction of a slow one, and their total.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     (entry,) = generate("min-smti", folder, size=4, ask="optimum")
    >>> entry.file, entry.men, entry.goal, entry.answer
    ('min-smti-001.txt', 16, 'min', 13)
    """
    batches = plan(family, request, read_inputs=read_inputs)
    builder = Builder(max_pairs, time_limit)
    return write_folder(batches, Path(folder), builder, force=force, progress=progress)


def read_inputs(request: dict[str, Any]) -> dict[str, Any]:
    """The request, with graphs and formulas in place of their names and files.

    They are read lazily, so that a family that takes none refuses the option before any file is
    opened.
    """
    request = dict(request)
    if "graphs" in request:
        request["graphs"] = chain.from_iterable(map(_graphs_in, _as_sequence(request["graphs"])))
    if "formulas" in request:
        request["formulas"] = map(_formula_in, _as_sequence(request["formulas"]))
    return request


def _as_sequence(given: Any) -> Sequence[Any]:
    return given if isinstance(given, list | tuple) else [given]


def _graphs_in(given: Any) -> Iterator["nx.Graph[Any]"]:
    """The graphs in a file, or the one that is given or named. An existing file beats a name."""
    if isinstance(given, nx.Graph):
        yield given
        return
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"expected a graph, its name or its file, not {type(given).__name__}")
    if isinstance(given, str) and not Path(given).exists():
        graph = _graph_named(given)
        if graph:
            yield graph
            return
    for data in read_all(given):
        if not isinstance(data, nx.Graph):
            raise InputError(f"{given} does not hold graphs")
        yield data


def _graph_named(name: str) -> "nx.Graph[int] | None":
    """The graph of this name, in a form that does not depend on the version of networkx."""
    if name.lower() in STORED_GRAPHS:
        return stored_graph(name.lower())
    graph = named_graph(name)
    if graph is None:
        return None
    # networkx documents how it numbers a cycle or a path, but not in which order it adds vertices.
    return from_edges(len(graph), graph.edges)


def _formula_in(given: Any) -> SatisfiabilityProblem:
    formula: Any = read(given) if isinstance(given, str | os.PathLike) else given
    if not FORMULAS.holds(formula):
        raise InputError(f"{reprlib.repr(given)} is not a formula, nor a file that holds one")
    return cast(SatisfiabilityProblem, formula)
