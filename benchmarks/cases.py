"""The instances of a benchmark: from a folder, or from a request to the generators."""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from generators.folders.building import Builder
from generators.folders.manifest import MANIFEST, read_manifest
from generators.folders.plan import plan
from hardties.generating import read_inputs
from hardties.readers.reading import read_instance
from smti.errors import InputError
from smti.goals import GoalName
from smti.problems.lists.stable_matching import StableMatchingProblem

Expected = int | bool | None


class Case(NamedTuple):
    """``load`` gives the problem and its known answer."""

    name: str
    load: Callable[[], tuple[StableMatchingProblem, Expected]]


def generated_folder(folder: Path) -> list[Case]:
    return [
        Case(entry.file, partial(lambda e: (e.problem(folder), e.answer), entry))
        for entry in sorted(read_manifest(folder), key=lambda entry: entry.men)
    ]


def plain_folder(folder: Path, goal: GoalName, bound: int | None, table: Path | None) -> list[Case]:
    """``table`` is tab-separated, with a column ``file`` and a column for each goal."""
    expected = {} if table is None else _column(table, goal)

    def load(path: Path) -> tuple[StableMatchingProblem, Expected]:
        problem = StableMatchingProblem(read_instance(path), goal, bound=bound)
        value = expected.get(path.name)
        if value is None or problem.optimises:
            return problem, value
        return problem, bool(value) if bound is None else _meets(goal, value, bound)

    paths = [p for p in sorted(folder.iterdir()) if p.is_file() and _holds_an_instance(p)]
    return [Case(path.name, partial(load, path)) for path in paths]


def requested(family: str, label: str, **request: Any) -> Iterator[Case]:
    """What ``hardties generate`` would write, built when it is needed."""
    builder = Builder()
    for batch in plan(family, request, label, read_inputs=read_inputs):
        builder.check_limits(batch.recipe_counts())
        for name, recipe in batch.recipes():
            yield Case(name, partial(lambda r, n: builder.build(r, n)[:2], recipe, name))


def _meets(goal: GoalName, optimum: int, bound: int) -> bool:
    return optimum >= bound if goal == "max" else optimum <= bound


def _holds_an_instance(path: Path) -> bool:
    beside = path.name == MANIFEST or path.suffix in (".md", ".tsv", ".matching")
    return not beside and not path.name.startswith(".")


def _column(table: Path, goal: GoalName) -> dict[str, int]:
    with table.open(encoding="utf-8", newline="") as stream:
        rows = csv.DictReader(stream, delimiter="\t")
        try:
            return {Path(row["file"]).name: int(row[goal]) for row in rows if row[goal]}
        except (KeyError, ValueError):
            raise InputError(
                f"{table} needs a column file, and numbers in a column {goal}"
            ) from None
