"""The family ``hard``: the instances of the paper's reductions that stall general solvers.

Its files take turns among three kinds, each as large as the given number of men allows.

- Disjoint pentagons, through ``min-smti``, with the answer no. A pentagon's largest 2-packing has
  1 vertex, where the linear relaxation allows 5/3. So each pentagon widens the gap that an integer
  program has to close by branching.
- Disjoint Petersen graphs, in the same way. There the numbers are 1 and 10/4.
- Random cubic graphs, through ``max-smti``. The yes-instances catch a solver that always says no.
  The no-instances are used only at sizes at which they are hard.

A solver that splits an instance into its components settles the first two kinds at once.
"""

from bisect import bisect_right
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from generators.families.graph import GivenGraph, graph_fields
from generators.families.regular import Regular
from generators.family import Family
from generators.graphs.named_graphs import stored_graph
from generators.recipes.graph_recipe import GraphRecipe
from generators.recipes.recipe import MIXED, Variants
from smti.errors import InputError

_FEWEST_MEN = 20
# From this many men on, a random cubic graph is large enough to be hard whatever the answer.
_CUBIC_IS_HARD_FROM = 400
# The cubic graph behind this many men is solved in seconds. A larger instance takes several.
_MOST_MEN_PER_CUBIC_GRAPH = 500
# ``bisect`` cannot search a range whose length does not fit a machine word.
_LONGEST_RANGE = 2**62


def _choose_recipes(request: dict[str, Any]) -> list[Variants]:
    """The recipes among which the files take turns, each with at most ``size`` men."""
    _validate(request)
    men = request["size"]
    ask = request.get("ask", MIXED)

    common_fields = request | {"ask": "no", "pad": False}
    smallest_cubic = Regular.from_fields(common_fields | {"size": 4})
    pentagon = replace(smallest_cubic, to="min-smti", degree=2, size=5)
    petersen_fields = graph_fields(stored_graph("petersen"))
    petersen = GivenGraph.from_fields(common_fields | petersen_fields | {"to": "min-smti"})

    pentagons = _with_most_pieces(pentagon, men)
    petersens = _with_most_pieces(petersen, men) or pentagons
    pieces = -(-men // _MOST_MEN_PER_CUBIC_GRAPH)  # The quotient, rounded up.
    cubic_no = _with_largest_pieces(replace(smallest_cubic, pieces=pieces, ask="no"), men)
    cubic_yes = _with_largest_pieces(replace(smallest_cubic, pieces=pieces, ask="yes"), men)

    if men < _CUBIC_IS_HARD_FROM:
        turns = pentagons, petersens, cubic_yes, pentagons, petersens
    else:
        turns = cubic_no, cubic_yes, petersens, cubic_no, cubic_yes
    fitting = [recipe for recipe in turns if recipe is not None]
    return [tuple(recipe for recipe in fitting if ask in (recipe.ask, MIXED))]


def _validate(request: dict[str, Any]) -> None:
    unknown = request.keys() - {"family", "size", "seed", "ask"}
    if unknown:
        raise InputError(f"the family hard takes a size, count, seed and ask, not {min(unknown)}")
    men = request.get("size")
    if type(men) is not int or men < _FEWEST_MEN:
        raise InputError(f"the size of the family hard must be {_FEWEST_MEN} or more, not {men!r}")
    ask = request.get("ask", MIXED)
    if ask not in ("yes", "no", MIXED):
        raise InputError(f"cannot ask {ask!r} in the family hard: use yes, no, {MIXED}")


def _with_most_pieces(recipe: GraphRecipe, men: int) -> GraphRecipe | None:
    def grown(steps: int) -> GraphRecipe:
        return replace(recipe, pieces=recipe.pieces + steps)

    return _largest_within(men, grown)


def _with_largest_pieces(recipe: GraphRecipe, men: int) -> GraphRecipe | None:
    def grown(steps: int) -> GraphRecipe:
        return replace(recipe, size=recipe.size + steps * recipe.size_step)

    return _largest_within(men, grown)


def _largest_within(men: int, grown: Callable[[int], GraphRecipe]) -> GraphRecipe | None:
    """The last of ``grown(0)``, ``grown(1)``, ... that has at most so many men, if any has."""
    # Each step adds at least one man, so there are fewer steps than men.
    all_steps = range(min(men, _LONGEST_RANGE))
    fitting = bisect_right(all_steps, men, key=lambda steps: grown(steps).estimate_size().men)
    return grown(fitting - 1) if fitting else None


FAMILY = Family(
    name="hard",
    description="The paper's reductions, chosen to stall solvers; the size is the most men.",
    default_source=Regular,
    default_count=10,
    choose_recipes=_choose_recipes,
)
