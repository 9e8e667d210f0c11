"""The family ``cubic``: random graphs in which every vertex has three neighbours.

This is the family ``regular`` at the least degree at which packings are hard to find. At degree 2
the graph is a union of cycles, and a cycle of n vertices has a largest 2-packing of n // 3.
"""

from generators.families.regular import Regular
from generators.family import Family

FAMILY = Family(
    name="cubic",
    description="Random cubic graphs.",
    default_source=Regular,
    fixed_options={"source": "regular", "degree": 3},
)
