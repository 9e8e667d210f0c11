"""From a request, or a suite of requests, to a name and a recipe for each file.

A *suite* is a JSON file. Each of its parts is a request, with a name for its files:

    {"format": 1, "parts": [{"name": "small", "family": "cubic", "size": 20, "count": 3}]}
"""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from msgspec import Meta, Struct
from msgspec.structs import replace

from generators.catalogue import lookup_family, requested_recipes
from generators.family import Family, Suite
from generators.folders.manifest import read_json_objects
from generators.recipes.recipe import Recipe, Variants
from generators.recipes.validation import Positive, validated
from smti.errors import InputError
from smti.support.counts import as_count, int_if_integer

_MOST_INSTANCES = 100_000
# These are fields of recipes that we fill in ourselves.
_NOT_OPTIONS = {"family", "number", "edges", "clauses"}

#: Takes a request, and replaces the names and files of graphs and formulas by what they hold.
#: The caller supplies it, because the generators may not import the readers of users' files.
#: The default, ``dict``, reads nothing.
InputReader = Callable[[dict[str, Any]], dict[str, Any]]


@dataclass(frozen=True)
class Batch:
    """``count`` files, called NAME-001 and so on, which take turns among the ``variants``."""

    name: str
    variants: Variants
    count: int
    first_number: int = 1

    def recipe_counts(self) -> Iterator[tuple[Recipe, int]]:
        """Each variant, with the number of files that use it."""
        full_rounds, remainder = divmod(self.count, len(self.variants))
        for index, recipe in enumerate(self.variants):
            yield recipe, full_rounds + 1 if index < remainder else full_rounds

    def recipes(self) -> Iterator[tuple[str, Recipe]]:
        """The name of each file, without its extension, and its recipe.

        Each round uses every variant once, in a random order, so that a file's name does not give
        its answer away. A short last round uses the first variants.
        """
        end = self.first_number + self.count
        for start in range(self.first_number, end, len(self.variants)):
            this_round = self.variants[: end - start]
            chance = replace(self.variants[0], number=start).chance("turns")
            for number, recipe in enumerate(chance.shuffled(this_round), start):
                yield f"{self.name}-{number:03}", replace(recipe, number=number)


def plan(
    family: object,
    request: Mapping[str, Any],
    name: str | None = None,
    *,
    read_inputs: InputReader = dict,
) -> list[Batch]:
    """The batches for a family, or for the path of a suite. Raises InputError for a bad request.

    An option that is None counts as not given. ``name`` begins the names of the files in place of
    the family's name; the parts of a suite keep their own.
    """
    options = _given_options(request)
    if str(family).endswith(".json"):
        suite_file = Path(str(family))
    else:
        found = lookup_family(family)
        if isinstance(found, Family):
            return _plan_family(found, options, name or found.name, read_inputs)
        suite_file = found.file
    if options:
        raise InputError(f"a suite holds its own options: leave out {', '.join(options)}")
    return plan_suite(suite_file, read_inputs=read_inputs)


class _PartHeader(Struct):
    """What a part of a suite holds beside the options of its family."""

    #: It begins the names of files, so it may have only small letters, digits and hyphens.
    name: Annotated[str, Meta(pattern=r"\A[a-z0-9][a-z0-9-]{0,99}\Z")]
    family: str


def plan_suite(path: str | os.PathLike[str], *, read_inputs: InputReader = dict) -> list[Batch]:
    """The batches for all parts of a suite."""
    batches = []
    taken_names = set()
    for number, part in enumerate(read_json_objects(Path(path), "parts"), 1):
        try:
            header = validated(part, _PartHeader)
            if header.name in taken_names:
                raise InputError(f"the name {header.name} is taken")
            taken_names.add(header.name)
            family = lookup_family(header.family)
            if isinstance(family, Suite):
                raise InputError(f"{header.family} is a suite itself")
            del part["name"], part["family"]
            batches += _plan_family(family, _given_options(part), header.name, read_inputs)
        except InputError as error:
            raise InputError(f"{path}, part {number}: {error}") from None
    if not batches:
        raise InputError(f"{path} has no parts")
    return batches


def _given_options(request: Mapping[str, Any]) -> dict[str, Any]:
    return {option: int_if_integer(value) for option, value in request.items() if value is not None}


class _Count(Struct):
    """Lets the count be checked like the options that are fields of a recipe."""

    count: Positive


def _plan_family(
    family: Family, options: dict[str, Any], name: str, read_inputs: InputReader
) -> list[Batch]:
    """One batch for each of the user's graphs or formulas, or else one in all."""
    given_count = options.pop("count", family.default_count)
    count = validated({"count": given_count}, _Count).count
    as_count("the count", count, most=_MOST_INSTANCES)
    reserved = options.keys() & _NOT_OPTIONS
    if reserved:
        raise InputError(f"{min(reserved)} is not an option")

    groups = requested_recipes(family, read_inputs(options))
    return [
        Batch(name, variants, count, first_number=1 + index * count)
        for index, variants in enumerate(groups)
    ]
