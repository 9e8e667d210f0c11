"""The family ``bihole-to-max``: is there a complete stable matching, with women's ties only?

As in ``tied-max``, the partners of s extra men and s extra women must form a hole in a graph of the
family ``expander``, so the answer is yes exactly if it has a hole of size s. To keep the men's
lists strict, all other vertices marry further extra people instead of each other. For a graph with
n vertices a side, there are 2n + s men.
"""

from generators.families.expander import Expander
from generators.family import Family

FAMILY = Family(
    name="bihole-to-max",
    description="Expanders: the same, with women's ties only.",
    default_source=Expander,
    fixed_options={"to": "bihole-to-max"},
)
