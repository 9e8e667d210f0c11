"""The family ``lift``: random graphs in which a largest 2-packing is known at any size.

A lift of the complete graph on d + 1 vertices replaces each vertex by a group of equal size, called
a *fibre*, and each edge by a random perfect matching between two fibres. It is d-regular.

Every vertex outside a fibre has exactly one neighbour in it. So the fibre is a 2-packing whose
closed neighbourhoods cover the graph, and by counting no 2-packing is larger. That gives the answer
without a solver, as ``generators.recipes.graph_recipe`` explains. The count is a linear bound, so
integer programs find lifts easy.
"""

import networkx as nx

from generators.family import Family
from generators.graphs import random_graphs
from generators.recipes.graph_recipe import RandomGraphRecipe
from smti.support.chance import Chance


class Lift(RandomGraphRecipe, tag="lift", frozen=True):
    @property
    def size_step(self) -> int:
        return self.degree + 1

    def why_too_slow(self) -> str | None:
        # The 2-packing is planted, but a vertex cover still has to be searched for.
        if self.packing_distance == 2:
            return None
        return super().why_too_slow()

    def draw_piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.lift(self.size, self.degree, chance)


FAMILY = Family(
    name="lift",
    description="Lifts of K4 with a planted optimum, at any size.",
    default_source=Lift,
    fixed_options={"source": "lift"},
)
