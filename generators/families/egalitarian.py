"""The family ``egalitarian``: has some stable matching a small weight? (Theorem 4.1.)

The weight is the sum of the ranks that all people give to their partners. The reduction starts from
a question whether a complete stable matching exists, whose answer is known as in ``max-smti``. It
takes many copies of the instance, and completes each list with many dummies, who come just after
the old entries. If the old answer is no, somebody in every copy marries beyond the dummies, and
the weight is large. This gap proves a yes or a no, but it does not give the optimum.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="egalitarian",
    description="Theorem 4.1: a gap in the least weight. Complete lists.",
    default_source=Lift,
    fixed_options={"to": "egalitarian"},
)
