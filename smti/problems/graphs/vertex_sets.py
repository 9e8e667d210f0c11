"""Independent sets and vertex covers."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from smti.encoder import Encoder
from smti.logic.statement import Statement
from smti.problem import Solution
from smti.problems.graphs.bounded import BoundedProblem
from smti.problems.graphs.statements import IndependentSetStatement, VertexCoverStatement


class IndependentSetProblem(BoundedProblem):
    """Has ``graph`` at least k vertices of which no two are adjacent?

    >>> import networkx as nx
    >>> IndependentSetProblem(nx.path_graph(3), 2).flaw(frozenset({0, 1}))
    'it is not independent: 0 and 1 are adjacent'
    """

    cost_sign = -1

    @property
    def question(self) -> str:
        return f"has the graph an independent set of size at least {self.k}?"

    def parts(self) -> Iterable[Hashable]:
        return self.graph.nodes

    def flaw(self, solution: Solution) -> str | None:
        for u, v in self.edges:
            if u in solution and v in solution:
                return f"it is not independent: {u} and {v} are adjacent"
        return self.size_flaw(solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        for u, v in self.edges:
            model.clause(-x[u], -x[v])
        model.at_least(self.k, x.values())

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return IndependentSetStatement()


class VertexCoverProblem(BoundedProblem):
    """Has ``graph`` at most k vertices that include an end of every edge?

    >>> import networkx as nx
    >>> VertexCoverProblem(nx.path_graph(3), 1).flaw(frozenset({0}))
    'the edge 1-2 is not covered'
    """

    cost_sign = 1

    @property
    def question(self) -> str:
        return f"has the graph a vertex cover of size at most {self.k}?"

    def parts(self) -> Iterable[Hashable]:
        return self.graph.nodes

    def flaw(self, solution: Solution) -> str | None:
        for u, v in self.edges:
            if u not in solution and v not in solution:
                return f"the edge {u}-{v} is not covered"
        return self.size_flaw(solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        for u, v in self.edges:
            model.clause(x[u], x[v])
        model.at_most(self.k, x.values())

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return VertexCoverStatement()
