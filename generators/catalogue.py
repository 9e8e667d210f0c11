"""All families and sources by name, and the recipes that a request to a family stands for."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from generators.families import (
    bihole_to_max,
    bounded_degree,
    cover_to_max,
    cubic,
    egalitarian,
    expander,
    graph,
    hard,
    hospitals,
    ladder,
    lift,
    max_short_lists,
    max_short_ties,
    max_smti,
    min_short_ties,
    min_smti,
    random,
    regret,
    regular,
    stable_pair,
    stable_person,
    tied_max,
    tied_min,
    two_ties,
)
from generators.family import Family, Suite
from generators.recipes.formula_recipes import GivenFormula, RandomFormula
from generators.recipes.recipe import Recipe, Variants
from smti.errors import InputError

# ``hardties list`` shows the families in this order.
_ALL_FAMILIES: list[Family | Suite] = [
    expander.FAMILY,
    ladder.FAMILY,
    hard.FAMILY,
    max_smti.FAMILY,
    two_ties.FAMILY,
    max_short_ties.FAMILY,
    min_smti.FAMILY,
    min_short_ties.FAMILY,
    stable_pair.FAMILY,
    stable_person.FAMILY,
    egalitarian.FAMILY,
    regret.FAMILY,
    cover_to_max.FAMILY,
    max_short_lists.FAMILY,
    tied_min.FAMILY,
    tied_max.FAMILY,
    bihole_to_max.FAMILY,
    lift.FAMILY,
    cubic.FAMILY,
    regular.FAMILY,
    bounded_degree.FAMILY,
    graph.FAMILY,
    random.FAMILY,
    hospitals.FAMILY,
]
FAMILIES: Mapping[str, Family | Suite] = MappingProxyType(
    {family.name: family for family in _ALL_FAMILIES}
)

_SOURCES: list[type[Recipe]] = [
    regular.Regular,
    bounded_degree.BoundedDegree,
    lift.Lift,
    graph.GivenGraph,
    RandomFormula,
    GivenFormula,
    expander.Expander,
    random.RandomLists,
    hospitals.RandomMarket,
]
# The options that bring the user's own inputs, each with the source that takes them.
_SOURCE_OF_INPUT: dict[str, type[Recipe]] = {"graphs": graph.GivenGraph, "formulas": GivenFormula}


def lookup_family(name: object) -> Family | Suite:
    if not isinstance(name, str) or name not in FAMILIES:
        raise InputError(f"there is no family {name!r}: use {', '.join(FAMILIES)}")
    return FAMILIES[name]


def lookup_source(name: object) -> type[Recipe]:
    for source in _SOURCES:
        if source.source_name() == name:
            return source
    names = ", ".join(source.source_name() for source in _SOURCES)
    raise InputError(f"unknown source {name!r}: use {names}")


def read_recipe(fields: Mapping[str, Any]) -> Recipe:
    """The recipe that a manifest records with these fields."""
    if "source" not in fields:
        raise InputError("the recipe has no source")
    return lookup_source(fields["source"]).from_fields(fields)


def requested_recipes(family: Family, options: Mapping[str, Any]) -> list[Variants]:
    """The recipes for a request: one group for each of the user's inputs, or else one in all."""
    request = {**options, "family": family.name}
    for option, value in family.fixed_options.items():
        if request.setdefault(option, value) != value:
            raise InputError(f"in the family {family.name}, {option} is always {value}")

    source = _source_for(request, family)
    brings_input = any(option in request for option in _SOURCE_OF_INPUT)
    takes_input = source in _SOURCE_OF_INPUT.values()
    if "size" not in request and not brings_input and not takes_input:
        raise InputError(f"the family {family.name} needs a size")

    choose_recipes = family.choose_recipes or source.for_request
    return choose_recipes(request)


def _source_for(request: Mapping[str, Any], family: Family) -> type[Recipe]:
    if "source" in request:
        return lookup_source(request["source"])
    for option, source in _SOURCE_OF_INPUT.items():
        if option in request:
            return source
    return family.default_source
