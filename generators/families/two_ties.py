"""The family ``two-ties``: is there a complete stable matching, if each woman's list is two ties?

These are the instances of ``max-smti`` after the remark that follows Lemma 2.1. A woman whose list
is one tie gets a last choice whom she never marries in a stable matching, so the answer stays.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="two-ties",
    description="After Lemma 2.1: the same, with each woman's list two ties.",
    default_source=Lift,
    fixed_options={"to": "two-ties"},
)
