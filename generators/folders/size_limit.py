"""Refusing a request that is too large, before anything is built."""

from collections.abc import Iterable

from generators.recipes.recipe import Recipe
from reductions.routing.size_limit import pair_limit, past_the_limit
from smti.errors import InputError


def require_room(shares: Iterable[tuple[Recipe, int]], max_pairs: int) -> None:
    """Refuse recipes, each taken so many times, whose output would pass the limit in all."""
    sizes = [(recipe.forecast(), count) for recipe, count in shares]
    # People with empty lists take room too.
    pairs = sum(max(size) * count for size, count in sizes)
    if pairs > (limit := pair_limit(max_pairs)):
        men = sum(size.men * count for size, count in sizes)
        raise InputError(f"this would write about {past_the_limit(men, pairs, limit)}")
