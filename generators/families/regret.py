"""The family ``regret``: has some stable matching a small regret? (Theorem 4.2.)

The regret is the worst rank that anybody gives to their partner. The reduction starts from a
question whether a complete stable matching exists, whose answer is known as in ``max-smti``. It
completes each list with D dummies, who come just after the old entries. If the old answer is yes,
the least regret is at most the length of the longest old list. Otherwise it exceeds D. This gap
proves a yes or a no, but it does not give the optimum.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="regret",
    description="Theorem 4.2: a gap in the least regret. Complete lists.",
    default_source=Lift,
    fixed_options={"to": "regret"},
)
