"""The base of the built-in problems that ask for a set of vertices or edges whose size K bounds."""

from collections.abc import Iterable, Iterator
from typing import Any, Self

from smti.problem import Solution, size_flaw
from smti.problems.graphs.graph_problem import GraphProblem
from smti.problems.graphs.simple_graph import OrderedGraph

# All subsets are tried only up to so many parts. That is fewer than for a user's problem, because
# the encodings of the built-in problems have tests of their own.
_MOST_PARTS_TRIED = 8


class BoundedProblem(GraphProblem, OrderedGraph):
    """A solution has at most K parts if ``cost_sign`` is 1, at least K if -1, and K if 0."""

    cost_sign = 0

    @property
    def largest_k(self) -> int:
        """The K above which the answer no longer changes."""
        return len(self.graph)

    def size_flaw(self, solution: Solution) -> str | None:
        """Why the solution is too large or too small, or None if it is neither."""
        return size_flaw(len(solution), self.k, self.cost_sign)

    def candidate_solutions(self) -> Iterable[Solution] | None:
        if len(self._part_positions) > _MOST_PARTS_TRIED:
            return None
        return super().candidate_solutions()

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        first = cls(data)
        return map(first.with_threshold, range(first.largest_k + 2))
