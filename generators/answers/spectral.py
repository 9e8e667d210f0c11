"""The certificate that a regular bipartite graph has no large hole, in integers alone.

A *hole* of size s is s vertices of each side with no edge between them. Let B be the n x n
adjacency matrix of a d-regular bipartite graph. By the expander mixing lemma, a hole of size s
forces the second singular value of B up to ds / (n - s). So there is none if this matrix, in which
J is all ones, is positive definite:

    n (ds)^2 I - (n - s)^2 (n B B^T - d^2 J)

No floating point is used, because rounding must not decide a proof.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from collections.abc import Set as AbstractSet
from itertools import chain
from math import isqrt
from operator import mul

Matrix = list[list[int]]

# A multiple of a matrix is positive definite if the matrix is. In a multiple this large, rounding
# the Cholesky factor to integers costs next to nothing.
_SCALE = 2**64


def excludes_hole(neighbours: Sequence[AbstractSet[Hashable]], size: int) -> bool:
    """True is a proof that there is no hole of this size or larger; False proves nothing.

    ``neighbours`` has a set for each vertex of one side. The result is False for any graph that
    is not regular, or whose sides differ in size.

    >>> fano = [{i, (i + 1) % 7, (i + 3) % 7} for i in range(7)]
    >>> excludes_hole(fano, 3), excludes_hole(fano, 2)
    (True, False)
    """
    n = len(neighbours)
    degrees_of_other_side = Counter(chain.from_iterable(neighbours))
    degrees = {*map(len, neighbours), *degrees_of_other_side.values()}
    if len(degrees_of_other_side) != n or len(degrees) != 1 or size < 1:
        return False
    if size > n:
        return True
    (d,) = degrees

    # An entry of B B^T is the number of neighbours that two vertices have in common.
    factor = (n - size) ** 2
    matrix = []
    for i, one in enumerate(neighbours):
        row = [factor * (d * d - n * len(one & other)) for other in neighbours]
        row[i] += n * (d * size) ** 2
        matrix.append(row)
    return proves_positive_definite(matrix)


def proves_positive_definite(matrix: Matrix) -> bool:
    """True is a proof that the symmetric matrix is positive definite; False proves nothing.

    The proof writes a multiple of the matrix as L L^T + R, where each diagonal entry of R exceeds
    the absolute sum of the rest of its row. Such an R is positive definite, and so is the sum,
    whatever L is. So the way in which L is found need not be trusted.

    >>> proves_positive_definite([[2, 3], [3, 5]]), proves_positive_definite([[2, 4], [4, 8]])
    (True, False)
    """
    scaled = [[_SCALE * entry for entry in row] for row in matrix]
    lower = _rounded_cholesky(scaled)
    for i, row in enumerate(scaled):
        remainder = [entry - _dot(lower[i], lower[j]) for j, entry in enumerate(row)]
        off_diagonal = sum(map(abs, remainder)) - abs(remainder[i])
        if remainder[i] <= off_diagonal:
            return False
    return True


def _rounded_cholesky(matrix: Matrix) -> Matrix:
    """The rows of a lower triangular L, with L L^T a little below the matrix if that can be.

    A row leaves out its trailing zeros. If the factorisation breaks down, the later rows are empty.
    """
    # Each division below leaves a remainder that is less than the root of a diagonal entry. This
    # much is kept back from the diagonal, so that it outweighs all remainders of a row.
    margin = sum(isqrt(abs(row[i])) + 1 for i, row in enumerate(matrix))
    lower: Matrix = []
    for i, row in enumerate(matrix):
        new_row: list[int] = []
        for j, earlier_row in enumerate(lower):
            new_row.append((row[j] - _dot(new_row, earlier_row)) // earlier_row[j])
        diagonal_squared = row[i] - margin - _dot(new_row, new_row)
        if diagonal_squared < 1:
            return lower + [[] for _ in matrix[i:]]
        lower.append([*new_row, isqrt(diagonal_squared)])
    return lower


def _dot(one: list[int], other: list[int]) -> int:
    """The inner product. The shorter row counts as filled up with zeros."""
    return sum(map(mul, one, other))
