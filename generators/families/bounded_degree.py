"""The family ``bounded-degree``: random graphs whose degrees vary, up to a limit d.

Each vertex draws a degree from 2 to d, and the ends of edges are paired at random, as in the
configuration model. Loops and repeated edges are dropped, so a vertex may end with a lower degree.
An exact solver finds a largest packing, from which the answer follows as
``generators.recipes.graph_recipe`` explains.
"""

import networkx as nx

from generators.family import Family
from generators.graphs import random_graphs
from generators.recipes.graph_recipe import RandomGraphRecipe
from smti.support.chance import Chance


class BoundedDegree(RandomGraphRecipe, tag="bounded-degree", frozen=True):
    @property
    def edges_per_piece(self) -> int:
        """The mean degree is halfway between 2 and ``degree``."""
        return self.size * (2 + self.degree) // 4

    def draw_piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.bounded_degree(self.size, self.degree, chance), []


FAMILY = Family(
    name="bounded-degree",
    description="Random graphs of bounded degree.",
    default_source=BoundedDegree,
    fixed_options={"source": "bounded-degree"},
)
