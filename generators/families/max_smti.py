"""The family ``max-smti``: is there a stable matching that matches everybody? (Lemma 2.1.)

Take a graph with n vertices whose largest 2-packing has p. The smallest maximal matching of its
subdivision has n - p edges, as ``generators.recipes.graph_recipe`` explains. The reduction makes
lists that have a complete stable matching exactly if some maximal matching has K edges. So
K = n - p gives a yes, and K = n - p - 1 gives a no. Only the women's lists have ties.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="max-smti",
    description="Lemma 2.1: a complete stable matching, with women's ties only.",
    default_source=Lift,
    fixed_options={"to": "max-smti"},
)
