"""What the built-in problems about a graph and a size K share."""

from collections.abc import Iterable, Iterator
from typing import Any, Self

from smti.problem import Solution
from smti.problems.graphs.graph_problem import GraphProblem
from smti.problems.graphs.ordered_graph import Edge as Edge
from smti.problems.graphs.ordered_graph import OrderedGraph

_MOST_PARTS_TRIED = 8


class BoundedProblem(GraphProblem, OrderedGraph):
    """K bounds the size of a solution in the direction of ``cost_sign``, or else is that size."""

    cost_sign = 0

    @property
    def largest_k(self) -> int:
        """Above this, the answer no longer depends on K."""
        return len(self.graph)

    def size_flaw(self, solution: Solution) -> str | None:
        size = len(solution)
        if size > self.k and self.cost_sign >= 0:
            return f"the size is {size}, more than {self.k}"
        if size < self.k and self.cost_sign <= 0:
            return f"the size is {size}, less than {self.k}"
        return None

    def candidate_solutions(self) -> Iterable[Solution] | None:
        """Fewer than for a user's problem, whose encoding has no tests of its own."""
        return super().candidate_solutions() if len(self._place) <= _MOST_PARTS_TRIED else None

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        first = cls(data)
        return map(first.with_threshold, range(first.largest_k + 2))
