"""The family ``tied-min``: is there a small stable matching, if each list is a single tie?

The men and the women are the two sides of a graph of the family ``expander``, with n vertices each,
and everybody ties all their neighbours. A pair then blocks only if both are single, so a matching
is stable exactly if its single people form a hole. Hence there is a stable matching of at most
n - s pairs exactly if the graph has a hole of size s.
"""

from generators.families.expander import Expander
from generators.family import Family

FAMILY = Family(
    name="tied-min",
    description="Expanders: a small stable matching, with each list one tie.",
    default_source=Expander,
    fixed_options={"to": "tied-min"},
)
