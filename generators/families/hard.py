"""The family ``hard``: instances from the paper's reductions that stall general solvers."""

from bisect import bisect_right
from typing import Any

from msgspec.structs import replace

from generators.families.from_graphs import GivenGraph, GraphRecipe, Regular
from generators.graphs.named_graphs import frozen_graph
from generators.recipes.own_inputs import graph_fields
from generators.recipes.recipe import MIXED, Rounds
from smti.errors import InputError

SMALLEST = 20
# From this many men on, a random cubic graph is large enough to be hard whatever the answer.
CUBIC_FROM = 400
# The source oracle settles the graph behind this many men in seconds.
_MEN_A_GRAPH = 500


def hard_rounds(given: dict[str, Any]) -> Rounds:
    """The recipes that take turns, each with at most ``size`` men."""
    if unused := sorted(given.keys() - {"family", "size", "seed", "ask"}):
        raise InputError(f"the family hard takes a size, count, seed and ask, not {unused[0]}")
    men, ask = given.get("size"), given.pop("ask", MIXED)
    if type(men) is not int or men < SMALLEST:
        raise InputError(f"the size of the family hard must be {SMALLEST} or more, not {men!r}")
    if ask not in ("yes", "no", MIXED):
        raise InputError(f"cannot ask {ask!r} in the family hard: use yes, no, {MIXED}")
    cubic = Regular.of(given := given | {"size": 4, "ask": "no", "pad": False})
    # Each small piece widens the gap between the linear relaxation and the truth.
    pentagon = replace(cubic, to="min-smti", degree=2, size=5)
    (edges,) = graph_fields([frozen_graph("petersen")])
    petersen = GivenGraph.of(given | edges | {"to": "min-smti"})
    pentagons, petersens = (fitted(piece, men, connected=False) for piece in (pentagon, petersen))
    graphs = replace(cubic, pieces=-(-men // _MEN_A_GRAPH))
    no, yes = (fitted(replace(graphs, ask=a), men, connected=True) for a in ("no", "yes"))
    petersens = petersens or pentagons
    if men < CUBIC_FROM:
        turns = pentagons, petersens, yes, pentagons, petersens
    else:
        turns = no, yes, petersens, no, yes
    return [tuple(recipe for recipe in turns if recipe and ask in (recipe.ask, MIXED))]


def fitted(unit: GraphRecipe, men: int, *, connected: bool) -> GraphRecipe | None:
    """The recipe with the largest graph, or else the most pieces, that has at most so many men."""

    def grown(times: int) -> GraphRecipe:
        if connected:
            return replace(unit, size=unit.size + times * unit.size_step)
        return replace(unit, pieces=unit.pieces + times)

    times = bisect_right(range(min(men, 2**62)), men, key=lambda t: grown(t).forecast().men)
    return grown(times - 1) if times else None
