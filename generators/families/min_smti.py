"""The family ``min-smti``: how small can a stable matching be? (Lemma 2.3.)

Take a graph with n vertices and m edges whose largest 2-packing has p. The smallest maximal
matching of its subdivision has n - p edges, as ``generators.recipes.graph_recipe`` explains. Each
stable matching of the reduction's lists consists of m forced pairs and a maximal matching. So the
smallest has m + n - p pairs. Unless ``--no-pad`` is given, the graph is first padded so that both
sides of its subdivision are equally large, and the formula holds for the padded graph.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="min-smti",
    description="Lemma 2.3: a small stable matching.",
    default_source=Lift,
    fixed_options={"to": "min-smti"},
)
