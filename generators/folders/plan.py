"""From a request, or a suite of requests, to a recipe for each file."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from msgspec import Meta, Struct
from msgspec.structs import replace

from generators.catalogue import lookup_family
from generators.folders.manifest import read_objects
from generators.recipes.recipe import Recipe
from generators.recipes.validation import Positive, converted
from smti.errors import InputError
from smti.support.counts import as_count, plain

MOST_INSTANCES = 100_000

#: Takes a request, and replaces the names and files of graphs and formulas by what they hold.
#: The caller supplies it, because the readers of users' files stand above the generators.
InputReader = Callable[[dict[str, Any]], dict[str, Any]]


class _Part(Struct):
    """What a part of a suite holds beside the options of its family."""

    #: Small letters, digits and hyphens, because it begins the names of files.
    name: Annotated[str, Meta(pattern=r"\A[a-z0-9][a-z0-9-]{0,99}\Z")]
    family: str


class _Count(Struct):
    count: Positive


@dataclass(frozen=True)
class Batch:
    """``count`` files, numbered from ``first``, which take turns among the ``variants``."""

    name: str
    variants: tuple[Recipe, ...]
    count: int
    first: int = 1

    def shares(self) -> Iterator[tuple[Recipe, int]]:
        """Each variant, with about how often it is used."""
        rounds, rest = divmod(self.count, len(self.variants))
        return ((recipe, rounds + (i < rest)) for i, recipe in enumerate(self.variants))

    def recipes(self) -> Iterator[tuple[str, Recipe]]:
        """The turns are shuffled in every round, so that a file's name hides its answer."""
        end = self.first + self.count
        for start in range(self.first, end, len(self.variants)):
            chance = replace(self.variants[0], number=start).chance("turns")
            for number, recipe in enumerate(chance.shuffled(self.variants[: end - start]), start):
                yield f"{self.name}-{number:03}", replace(recipe, number=number)


def plan(
    family: object,
    request: Mapping[str, Any],
    name: str | None = None,
    *,
    read_inputs: InputReader = dict,
) -> list[Batch]:
    """``family`` is a name or a suite's file. In the request, None means not given."""
    given = {key: plain(value) for key, value in request.items() if value is not None}
    if str(family).endswith(".json"):
        suite: Path | None = Path(str(family))
    else:
        suite = (chosen := lookup_family(family)).suite
    if suite:
        if given:
            raise InputError(f"a suite holds its own options: leave out {', '.join(given)}")
        return plan_suite(suite, read_inputs=read_inputs)
    count = converted({"count": given.pop("count", chosen.count)}, _Count).count
    as_count("the count", count, most=MOST_INSTANCES)
    if reserved := given.keys() & {"family", "number", "edges", "clauses"}:
        raise InputError(f"{min(reserved)} is not an option")
    return [
        Batch(name or chosen.name, variants, count, 1 + i * count)
        for i, variants in enumerate(chosen.rounds(read_inputs(given)))
    ]


def plan_suite(path: str | os.PathLike[str], *, read_inputs: InputReader = dict) -> list[Batch]:
    """A suite is a JSON file whose ``parts`` are requests, each with a name and a family."""
    batches, names = [], set()
    for number, given in enumerate(read_objects(Path(path), "parts"), 1):
        try:
            part = converted(given, _Part)
            if part.name in names:
                raise InputError(f"the name {part.name} is taken")
            if lookup_family(part.family).suite:
                raise InputError(f"{part.family} is a suite itself")
            names.add(part.name)
            request = given | {"name": None, "family": None}
            batches += plan(part.family, request, part.name, read_inputs=read_inputs)
        except InputError as error:
            raise InputError(f"{path}, part {number}: {error}") from None
    if not batches:
        raise InputError(f"{path} has no parts")
    return batches
