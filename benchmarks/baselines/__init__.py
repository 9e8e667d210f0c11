"""The baselines: general solvers on models from the literature. Nothing here uses ``oracles``.

    cpsat, highs   the integer program of ``textbook.py``, on CP-SAT and on HiGHS
    compact        a smaller program on CP-SAT, and the only baseline that takes capacities
    cadical        a SAT encoding on CaDiCaL

Each has ``solve(problem)``, which returns a matching that answers the question, optimally if it
asks for an optimum, or None if the answer is no.
"""

from typing import NamedTuple

from smti.instance import Side
from smti.matching import Matching, Pair

#: With fewer workers, CP-SAT leaves out strategies that these programs need, even on two cores.
CP_SAT_WORKERS = 8


class BestSoFar(NamedTuple):
    """The best matching that a solver has found by a time limit, and its bound on the optimum."""

    matching: Matching | None
    bound: int | None


def pairs_with(side: Side, person: str, others: tuple[str, ...]) -> list[Pair]:
    """The pairs of a person with each of the others. A pair always names the man first."""
    if side == "man":
        return [(person, other) for other in others]
    return [(other, person) for other in others]
