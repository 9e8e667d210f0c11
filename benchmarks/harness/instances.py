"""The instances of a benchmark: from a folder, or from a request to the generators."""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from generators.folders.building import Builder
from generators.folders.manifest import MANIFEST, ManifestEntry, read_manifest
from generators.folders.plan import plan
from generators.recipes.recipe import Recipe
from hardties.generating import read_inputs
from hardties.readers.reading import read_instance
from smti.errors import InputError
from smti.goals import GoalName
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

#: The optimum, or yes or no, or None if the answer is not known in advance.
Expected = int | bool | None
ProblemAndAnswer = tuple[StableMatchingProblem, Expected]

# A folder of plain files may also hold notes, a table of known values, and matchings.
_OTHER_SUFFIXES = ".md", ".tsv", ".matching"


class BenchmarkInstance(NamedTuple):
    name: str
    #: Reads or builds the problem. It is put off until the instance's turn, to save memory.
    load: Callable[[], ProblemAndAnswer]


def from_generated_folder(folder: Path) -> list[BenchmarkInstance]:
    """The instances of a manifest, the smallest first."""

    def load(entry: ManifestEntry) -> ProblemAndAnswer:
        return entry.question_about(read_listed_instance(entry, folder)), entry.answer

    entries = sorted(read_manifest(folder), key=lambda entry: entry.men)
    return [BenchmarkInstance(entry.file, partial(load, entry)) for entry in entries]


def read_listed_instance(entry: ManifestEntry, folder: Path) -> Instance:
    """The instance of an entry. Unlike ``entry.problem``, it reads another generator's file too."""
    return read_instance(entry.intact_file(folder), "numbered")


def from_plain_folder(
    folder: Path, goal: GoalName, bound: int | None, values_file: Path | None
) -> list[BenchmarkInstance]:
    """One question about each file of a folder that has no manifest.

    ``values_file`` is a tab-separated table of known values, with a column ``file`` and a column
    named after the goal. A value is the optimum, or 1 for yes and 0 for no if the goal has none.
    """
    values = {} if values_file is None else _read_values(values_file, goal)

    def load(path: Path) -> ProblemAndAnswer:
        problem = StableMatchingProblem(read_instance(path), goal, bound=bound)
        value = values.get(path.name)
        if value is None or problem.optimises:
            return problem, value
        if bound is None:
            return problem, bool(value)
        return problem, problem.cost_sign * value <= problem.cost_sign * bound

    paths = filter(_is_instance_file, sorted(folder.iterdir()))
    return [BenchmarkInstance(path.name, partial(load, path)) for path in paths]


def from_request(family: str, label: str, **request: Any) -> Iterator[BenchmarkInstance]:
    """The instances that ``hardties generate`` would write. ``label`` begins their names."""
    builder = Builder()

    def load(recipe: Recipe, name: str) -> ProblemAndAnswer:
        known = builder.build(recipe, name)
        return known.problem, known.answer

    for batch in plan(family, request, label, read_inputs=read_inputs):
        builder.check_limits(batch.recipe_counts())
        for name, recipe in batch.recipes():
            yield BenchmarkInstance(name, partial(load, recipe, name))


def _is_instance_file(path: Path) -> bool:
    if path.name == MANIFEST or path.name.startswith("."):
        return False
    return path.is_file() and path.suffix not in _OTHER_SUFFIXES


def _read_values(values_file: Path, goal: GoalName) -> dict[str, int]:
    """The known value for each file name. An empty cell means that it is unknown."""
    with values_file.open(encoding="utf-8", newline="") as stream:
        rows = csv.DictReader(stream, delimiter="\t")
        try:
            return {Path(row["file"]).name: int(row[goal]) for row in rows if row[goal]}
        except (KeyError, ValueError):
            raise InputError(
                f"{values_file} needs a column file, and numbers in a column {goal}"
            ) from None
