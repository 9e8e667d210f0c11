"""The two kinds of ``FAMILY`` that a module of ``generators.families`` can define."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from generators.recipes.recipe import Recipe, Variants


@dataclass(frozen=True, kw_only=True)
class Family:
    """A name for ``hardties generate``, with the options that the name decides."""

    name: str
    #: The line that ``hardties list`` shows.
    description: str
    #: The source for a request that names none, and brings no graph or formula of its own.
    default_source: type[Recipe]
    #: A request may repeat these options, but may not change them.
    fixed_options: Mapping[str, Any] = field(default_factory=dict)
    #: The number of instances for a request that gives no count.
    default_count: int = 1
    #: Replaces ``Recipe.for_request`` in a family that mixes several sources.
    choose_recipes: Callable[[dict[str, Any]], list[Variants]] | None = None


@dataclass(frozen=True, kw_only=True)
class Suite:
    """A family that takes no options, because a file lists its requests to other families."""

    name: str
    description: str
    file: Path
