"""The family ``regular``: random graphs in which all vertices have the same degree.

Nothing is planted. An exact solver finds a largest packing, from which the answer follows as
``generators.recipes.graph_recipe`` explains. That packing usually falls short of the counting bound
that settles a lift, which makes these instances harder than those of lifts.
"""

import networkx as nx

from generators.family import Family
from generators.graphs import random_graphs
from generators.recipes.graph_recipe import RandomGraphRecipe
from smti.support.chance import Chance


class Regular(RandomGraphRecipe, tag="regular", frozen=True):
    @property
    def size_step(self) -> int:
        """The sum of all degrees is even, so an odd degree needs an even number of vertices."""
        return 2 if self.degree % 2 else 1

    def draw_piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.regular(self.size, self.degree, chance), []


FAMILY = Family(
    name="regular",
    description="Random regular graphs of any degree.",
    default_source=Regular,
    fixed_options={"source": "regular"},
)
