"""Choosing the degree d and the hole s of an expander with n vertices a side.

The smaller the hole, the harder it is to rule out, for solvers and for the certificate
alike. These estimates say how far the certificate reaches. They prove nothing, but they
decide recipes, and so they use exact fractions.
"""

from fractions import Fraction
from math import isqrt

# Larger graphs are hard enough as they are drawn, and slow to flatten.
MOST_FLATTENED = 100


def usual_degree(n: int) -> int:
    """Of three degrees around the root of 2n, the one at which the certificate is tightest.

    Sparser graphs leave the linear relaxation too tight, and denser ones the holes too small.

    >>> usual_degree(42), usual_hole(42, 8)
    (8, 13)
    """
    holes = {d: usual_hole(n, d) for d in range(isqrt(2 * n) - 1, isqrt(2 * n) + 2)}
    roomy = [d for d, s in holes.items() if has_room(n, d, s)]
    return min(roomy, key=lambda d: _forced(n, d, holes[d]) / _typical(n, d))


def usual_hole(n: int, d: int) -> int:
    """The least size that can be ruled out in most graphs, even with one just below it planted."""
    # The second singular value without a hole, as measured on the graphs of ``holes``.
    percent = 135 + n // 9 if n <= MOST_FLATTENED else 200
    second = _typical(n, d) * percent / 100

    def within_reach(s: int) -> bool:
        allowed, planted = _forced(n, d, s), _forced(n, d, s - 1)
        # Where the planted hole's edges do not divide evenly, their variance lifts its value.
        unevenness = planted % 1 * (1 - planted % 1) * (n - s + 1) / (s - 1)
        room = (allowed - planted) * (allowed - second * 7 / 10)
        return allowed >= second and room >= unevenness

    return next(filter(within_reach, range(2, n)), n)


def has_room(n: int, d: int, s: int) -> bool:
    """Whether the hole's edges fit, and leave every other vertex an edge outside it."""
    return d + s <= n and d * s <= (d - 1) * (n - s)


def is_hopeless(n: int, d: int, s: int) -> bool:
    """Whether the certificate will fail for this hole on every graph that is drawn."""
    percent = 100 if n <= MOST_FLATTENED else 180
    return _forced(n, d, s) < _typical(n, d) * percent / 100


def _forced(n: int, d: int, s: int) -> Fraction:
    """The second singular value that a hole forces."""
    return Fraction(d * s, n - s)


def _typical(n: int, d: int) -> Fraction:
    """The root mean square of the singular values other than d, to four places."""
    return Fraction(isqrt(10**8 * d * max(n - d, 0) // (n - 1)), 10**4)
