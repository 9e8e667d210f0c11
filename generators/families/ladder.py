"""The family ``ladder``: 25 fixed instances of other families, in five rungs of rising difficulty.

Every solver that we measure settles the first two rungs. The third stops the textbook integer
programs in part and the fourth wholly. None of the solvers settles the fifth. ``ladder.json``
holds the request for each instance, in the format of ``generators.folders.plan``.
"""

from pathlib import Path

from generators.family import Suite

FAMILY = Suite(
    name="ladder",
    description="A fixed suite, from instances that every solver settles to ones that none does.",
    file=Path(__file__).with_name("ladder.json"),
)
