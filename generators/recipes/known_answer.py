"""What a recipe builds: a question about an instance, its answer, and the basis of that answer.

A *witness* is a stable matching that attains the answer. The *basis* says how the answer is
known. It is one of the phrases below, which are written into manifests and so must not change.
"""

from typing import NamedTuple

from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

#: The instance was built around its witness.
PLANTED = "planted witness"
#: The instance was built around its witness, and counting shows that nothing is better.
PLANTED_AND_COUNTED = "planted witness and counting bound"
#: An eigenvalue shows that the answer is no. See ``generators.answers.certificate``.
SPECTRAL = "spectral certificate"
#: The instance was built around its witness, and an eigenvalue shows that nothing is better.
PLANTED_AND_SPECTRAL = f"{PLANTED} and {SPECTRAL}"
#: An exact solver settled the graph or the formula from which the instance was reduced.
SOURCE_ORACLE = "source oracle"
#: The witness matches every man who has a list, or fills every post that can be filled.
COUNTED = "witness and counting bound"
#: Without ties, all stable matchings have the size of the witness.
NO_TIES = "witness and no ties"
#: Our exact solver found the answer, and a second encoding or counting confirmed it.
ORACLE = "oracle"
UNKNOWN = "unknown"


class KnownAnswer(NamedTuple):
    problem: StableMatchingProblem
    #: The optimum, or yes or no. It is None if the basis is ``UNKNOWN``.
    answer: int | bool | None
    basis: str
    witness: Matching | None = None
    #: The oracle's answer, if the second encoding ran out of effort before confirming it. It is
    #: never written, but ``rebuild`` compares it with an answer that a manifest already holds.
    unconfirmed: int | None = None
