"""The family ``tied-max``: is there a complete stable matching, with ties on both sides?

The lists are those of ``tied-min``, with s more men and s more women, who are everybody's last
choice. In a complete matching, the partners of these newcomers are s vertices of each side, and an
edge between them would block. So the answer is yes exactly if the graph has a hole of size s. For a
graph with n vertices a side, there are n + s men.
"""

from generators.families.expander import Expander
from generators.family import Family

FAMILY = Family(
    name="tied-max",
    description="Expanders: a complete stable matching, with ties on both sides.",
    default_source=Expander,
    fixed_options={"to": "tied-max"},
)
