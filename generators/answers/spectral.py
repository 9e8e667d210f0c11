"""The certificate that a regular bipartite graph has no large hole, in integers alone.

A hole of size s is s vertices of each side with no edge between them. Let B be the
n x n adjacency matrix of a d-regular bipartite graph. By the expander mixing lemma, a
hole of size s forces the second singular value of B up to ds / (n - s). So there is
none if this matrix, in which J is all ones, is positive definite:

    n (ds)^2 I - (n - s)^2 (n B B^T - d^2 J)
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from collections.abc import Set as AbstractSet
from itertools import chain
from math import isqrt
from operator import mul

Matrix = list[list[int]]

# Scaling keeps the sign of a matrix, and makes the rounding of its factor negligible.
_SCALE = 2**64


def excludes_hole(neighbours: Sequence[AbstractSet[Hashable]], size: int) -> bool:
    """True is a proof that there is no hole of this size or larger; False proves nothing.

    ``neighbours`` has a set for each vertex of one side.

    >>> fano = [{i, (i + 1) % 7, (i + 3) % 7} for i in range(7)]
    >>> excludes_hole(fano, 3), excludes_hole(fano, 2)
    (True, False)
    """
    n, s = len(neighbours), size
    other_side = Counter(chain.from_iterable(neighbours))
    degrees = {*map(len, neighbours), *other_side.values()}
    if len(other_side) != n or len(degrees) != 1 or s < 1:
        return False
    (d,) = degrees
    matrix = [[(n - s) ** 2 * (d * d - n * len(u & v)) for v in neighbours] for u in neighbours]
    for i in range(n):
        matrix[i][i] += n * (d * s) ** 2
    return s > n or shown_positive_definite(matrix)


def shown_positive_definite(matrix: Matrix) -> bool:
    """Whether a multiple of the symmetric matrix was written as L L^T + R, with R dominant.

    Dominant means that each diagonal entry exceeds the absolute sum of the rest of its
    row. Such an R is positive definite, and so is the sum, whatever L is.

    >>> shown_positive_definite([[2, 3], [3, 5]]), shown_positive_definite([[2, 4], [4, 8]])
    (True, False)
    """
    scaled = [[_SCALE * entry for entry in row] for row in matrix]
    factor = _rounded_cholesky(scaled)
    for i, (row, ours) in enumerate(zip(scaled, factor, strict=True)):
        rest = [a - sum(map(mul, ours, theirs)) for a, theirs in zip(row, factor, strict=True)]
        if 2 * rest[i] <= sum(map(abs, rest)):
            return False
    return True


def _rounded_cholesky(matrix: Matrix) -> Matrix:
    """The rows of a lower triangular L, with L L^T a little below the matrix if that can be."""
    # Each division leaves a remainder below the root of a diagonal entry.
    margin = sum(isqrt(abs(row[i])) + 1 for i, row in enumerate(matrix))
    factor: Matrix = []
    for i, row in enumerate(matrix):
        ours: list[int] = []
        for entry, theirs in zip(row, factor, strict=False):
            ours.append((entry - sum(map(mul, ours, theirs))) // theirs[-1])
        square = row[i] - margin - sum(map(mul, ours, ours))
        if square < 1:
            return factor + [[] for _ in matrix[i:]]
        factor.append([*ours, isqrt(square)])
    return factor
