"""The family ``max-short-ties``: is there a complete stable matching, with ties of length 2?

Theorem 2.2 starts from the instances of ``two-ties``, and replaces each woman by one copy for each
man on her list. In a complete stable matching exactly one copy marries outside her gadget, so the
answer stays. The only ties that remain have length 2, and stand at the tails of men's lists.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="max-short-ties",
    description="Theorem 2.2: the same, with men's ties of length 2 at tails.",
    default_source=Lift,
    fixed_options={"to": "max-short-ties"},
)
