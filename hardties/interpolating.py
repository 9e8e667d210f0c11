"""Interpolation on dictionaries and files."""

from collections.abc import Iterable
from typing import Any

from hardties.inputs import FilePath, InstanceLike, as_instance, as_solution
from smti.algorithms import interpolation
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem


def interpolate(
    instance: InstanceLike,
    first: Iterable[Any] | FilePath,
    second: Iterable[Any] | FilePath,
    *,
    size: int,
) -> Matching:
    """A stable matching of a size between those of two others (Theorem 2.8).

    The two come in either order. Raises NotASolutionError, with the reason, if
    one of them is not stable.
    """
    problem = StableMatchingProblem(as_instance(instance))
    one, other = as_solution(first, problem), as_solution(second, problem)
    return interpolation.interpolate(problem.instance, one, other, size)
