"""The family ``min-short-ties``: how small can a stable matching be, with ties of length 2?

Theorem 2.4 starts from the instances of ``min-smti``, and replaces each long tie by a gadget that
adds the same number of pairs to every stable matching. So the least size rises by a known amount.
The only ties that remain have length 2, and stand at the tails of women's lists.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="min-short-ties",
    description="Theorem 2.4: the same, with women's ties of length 2 at tails.",
    default_source=Lift,
    fixed_options={"to": "min-short-ties"},
)
