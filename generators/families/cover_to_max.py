"""The family ``cover-to-max``: how large can a stable matching be?

The reduction gives each of a graph's n vertices three men and three women. The largest stable
matching then has 3n - tau pairs, where tau is the size of a smallest vertex cover. An exact solver
finds tau. A lift would not save that search, because what is planted in it is a 2-packing and not a
cover, so the default source is a random regular graph.
"""

from generators.families.regular import Regular
from generators.family import Family

FAMILY = Family(
    name="cover-to-max",
    description="A large stable matching, from a vertex cover.",
    default_source=Regular,
    fixed_options={"to": "cover-to-max"},
)
