"""Choosing the degree d and the hole size s for the family ``expander``, with n vertices a side.

The certificate rules out a hole of size s if the graph's second singular value is below
ds / (n - s). The smaller the hole, the harder the instance, so we want the least s for which that
holds. The estimates here say how low the second singular value of our random graphs gets. They are
fitted to measurements and prove nothing. But they decide recipes, so they use exact fractions,
which are the same on every machine.
"""

from fractions import Fraction
from math import isqrt

#: Up to this n, ``planted_holes.reduce_four_cycles`` lowers the second singular value. Larger
#: graphs are hard enough as they are drawn, and the removal would be slow.
LARGEST_SIDE_WITH_CYCLE_REMOVAL = 100

_DECIMAL_PLACES = 4


def default_degree(n: int) -> int:
    """Of three degrees around the root of 2n, the one at which the certificate is tightest.

    Sparser graphs leave the linear relaxation too tight, and denser ones the holes too small.

    >>> default_degree(42), default_hole(42, 8)
    (8, 13)
    """
    root = isqrt(2 * n)
    hole_at = {d: default_hole(n, d) for d in (root - 1, root, root + 1)}
    possible = [d for d, s in hole_at.items() if hole_fits(n, d, s)]
    return min(possible, key=lambda d: _forced_value(n, d, hole_at[d]) / _mean_value(n, d))


def default_hole(n: int, d: int) -> int:
    """The least size that can be ruled out in most graphs, even with one just below it planted."""
    # This estimates the second singular value of a graph from ``planted_holes`` without a hole.
    percent_of_mean = 135 + n // 9 if n <= LARGEST_SIDE_WITH_CYCLE_REMOVAL else 200
    second_value = _mean_value(n, d) * percent_of_mean / 100

    for s in range(2, n):
        limit = _forced_value(n, d, s)
        # A planted hole of size s - 1 adds this singular value, which is also the mean number of
        # edges that each outside vertex has into the hole. If the mean is not a whole number, those
        # numbers vary, and their variance lifts the singular value towards the limit.
        planted_value = _forced_value(n, d, s - 1)
        fraction = planted_value % 1
        variance = fraction * (1 - fraction)
        lift = variance * (n - s + 1) / (s - 1)
        tolerated_lift = (limit - planted_value) * (limit - second_value * Fraction(7, 10))
        if second_value <= limit and lift <= tolerated_lift:
            return s
    return n


def hole_fits(n: int, d: int, s: int) -> bool:
    """Whether the hole's edges fit, and leave every other vertex an edge outside the hole."""
    return d + s <= n and d * s <= (d - 1) * (n - s)


def is_too_small_to_exclude(n: int, d: int, s: int) -> bool:
    """Whether the certificate can be expected to fail for this hole on every graph that we draw."""
    percent_of_mean = 100 if n <= LARGEST_SIDE_WITH_CYCLE_REMOVAL else 180
    lowest_second_value = _mean_value(n, d) * percent_of_mean / 100
    return _forced_value(n, d, s) < lowest_second_value


def _forced_value(n: int, d: int, s: int) -> Fraction:
    """The least second singular value that a graph with a hole of size s can have."""
    return Fraction(d * s, n - s)


def _mean_value(n: int, d: int) -> Fraction:
    """The root mean square of all singular values but the first, rounded down.

    The squares of the n singular values add up to nd, and the first is d.
    """
    scale = 10**_DECIMAL_PLACES
    scaled_mean_square = scale**2 * d * max(n - d, 0) // (n - 1)
    return Fraction(isqrt(scaled_mean_square), scale)
