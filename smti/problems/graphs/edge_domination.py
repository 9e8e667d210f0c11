"""Edge dominating sets in the subdivision of a graph (the paper's footnote 4)."""

from collections.abc import Iterable, Mapping
from typing import Any

from smti.display.description import Display, subdivision_display
from smti.encoder import Encoder
from smti.problem import Solution
from smti.problems.graphs.bounded import BoundedProblem
from smti.problems.graphs.simple_graph import Edge


class EdgeDominationProblem(BoundedProblem):
    """Has the subdivision of ``graph`` at most k edges that touch all its other edges?

    As for maximal matchings, the pair ``(u, v)`` is the half of the edge uv that touches u.

    >>> import networkx as nx
    >>> EdgeDominationProblem(nx.path_graph(3), 1).flaw(frozenset({(1, 0)}))
    'nothing dominates the half of the edge 1-2 that touches 2'
    """

    cost_sign = 1
    solution_format = "pairs"

    @property
    def question(self) -> str:
        return f"has the subdivision an edge dominating set of size at most {self.k}?"

    @property
    def largest_k(self) -> int:
        return min(len(self.graph), len(self.edges))

    def parts(self) -> Iterable[Edge]:
        return (half for u, v in self.edges for half in ((u, v), (v, u)))

    def flaw(self, solution: Solution) -> str | None:
        touched = {u for u, _ in solution}
        for u, v in self.edges:
            # Either half of an edge dominates the other, since they meet in the middle.
            if (u, v) in solution or (v, u) in solution:
                continue
            for end in u, v:
                if end not in touched:
                    return f"nothing dominates the half of the edge {u}-{v} that touches {end}"
        return self.size_flaw(solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        for u in self.graph:
            # This variable is true exactly if a half that touches u is chosen.
            is_touched = model.variable()
            model.clause(-is_touched, *(x[u, v] for v in self.graph[u]))
            for v in self.graph[u]:
                model.clause(is_touched, -x[u, v])
                # If none is, only the other half of the edge can dominate the half (u, v).
                model.clause(is_touched, x[v, u])
        model.at_most(self.k, x.values())

    def display(self) -> Display:
        return subdivision_display(self.graph, self.edges)
