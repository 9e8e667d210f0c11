"""Maximal matchings and holes in a bipartite graph.

Unlike ``MaximalMatchingProblem``, these problems are about the graph itself, and not about its
subdivision. A *hole* of size k is k vertices on each side with no edge between them.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from smti.display.description import Choice, Display, Part, Rules
from smti.display.symbols import spelling
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.logic.statement import Statement
from smti.problem import Solution
from smti.problems.bipartite import domain
from smti.problems.bipartite.statements import BiholeStatement, BipartiteMatchingStatement
from smti.problems.graphs.bounded import BoundedProblem
from smti.problems.graphs.simple_graph import Edge


class BipartiteProblem(BoundedProblem):
    """A problem about a bipartite graph, whose two sides ``domain.sides`` determines."""

    def __post_init__(self) -> None:
        super().__post_init__()
        # Finding the sides now refuses a graph that is not bipartite.
        _ = self.sides

    @cached_property
    def sides(self) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
        return domain.sides(self.graph)

    @property
    def largest_k(self) -> int:
        return min(map(len, self.sides))

    def oriented_edges(self) -> Iterator[Edge]:
        """The edges, each from the first side to the second."""
        first_side, _ = self.sides
        return ((u, v) for u in first_side for v in self.neighbours(u))

    @classmethod
    def input_domain(cls) -> Domain:
        return domain.BIPARTITE_GRAPHS

    def display(self) -> Display:
        key = "The first side of the graph is drawn above the second."
        return replace(super().display(), upper=self.sides[0], facts={}, key=key)


class _MaximalMatching(BipartiteProblem):
    """A solution is a set of edges, each from the first side to the second."""

    solution_format = "pairs"

    def parts(self) -> Iterator[Edge]:
        return self.oriented_edges()

    def flaw(self, solution: Solution) -> str | None:
        partner: dict[Hashable, Hashable] = {}
        for u, v in self.ordered(solution):
            for end, other_end in (u, v), (v, u):
                if end in partner:
                    return f"vertex {end} is matched to both {partner[end]} and {other_end}"
                partner[end] = other_end
        for u, v in self.oriented_edges():
            if u not in partner and v not in partner:
                return f"it is not maximal: both ends of the edge {u}-{v} are free"
        return self.size_flaw(solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        is_free = {vertex: model.variable() for vertex in self.graph}
        # Each vertex is free or has exactly one of its edges, and no edge has two free ends.
        options = {vertex: [is_free[vertex]] for vertex in self.graph}
        for (u, v), is_chosen in x.items():
            options[u].append(is_chosen)
            options[v].append(is_chosen)
            model.clause(-is_free[u], -is_free[v])
        for literals in options.values():
            model.exactly(1, literals)
        # Either side alone gives the size, but a solver is slow to deduce one count from the other.
        for side in self.sides:
            matched = [-is_free[vertex] for vertex in side]
            if self.cost_sign:
                model.at_most(self.k, matched)
            else:
                model.exactly(self.k, matched)

    def display(self) -> Display:
        def choices() -> dict[Edge, Choice]:
            edges = {}
            for u, v in self.oriented_edges():
                ends = Part("vertex", u), Part("vertex", v)
                # With all ranks equal, an edge blocks exactly if it could be added.
                edges[u, v] = Choice(ends, "{}\N{EN DASH}{}", ranks=(1, 1))
            return edges

        least = None if self.cost_sign else self.k
        return replace(
            super().display(),
            choices=choices,
            noun=lambda edges: f"a maximal matching of size {len(edges)}",
            rules=lambda: Rules("maximal", least=least, most=self.k),
        )

    @cached_property
    def _parts_by_spelling(self) -> dict[Hashable, Hashable]:
        """A file may give an edge from either end. In doubt, it starts on the first side."""
        edges = list(self.oriented_edges())
        backwards: dict[Hashable, Hashable] = {spelling((v, u)): (u, v) for u, v in edges}
        forwards: dict[Hashable, Hashable] = {spelling((u, v)): (u, v) for u, v in edges}
        return backwards | forwards


class BipartiteMinimumMaximalProblem(_MaximalMatching):
    """Has the bipartite ``graph`` a maximal matching of at most k edges?

    >>> import networkx as nx
    >>> BipartiteMinimumMaximalProblem(nx.path_graph(4), 1).flaw(frozenset({(0, 1)}))
    'it is not maximal: both ends of the edge 2-3 are free'
    """

    cost_sign = 1

    @property
    def question(self) -> str:
        return f"has the graph a maximal matching of size at most {self.k}?"

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return BipartiteMatchingStatement(exact=False)


class BipartiteExactMaximalProblem(_MaximalMatching):
    """Has the bipartite ``graph`` a maximal matching of exactly k edges?"""

    @property
    def question(self) -> str:
        return f"has the graph a maximal matching of size exactly {self.k}?"

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return BipartiteMatchingStatement(exact=True)


class BiholeProblem(BipartiteProblem):
    """Has the bipartite ``graph`` k vertices on each side with no edge between them?

    A solution is the set of those vertices, and may have more on either side.

    >>> import networkx as nx
    >>> BiholeProblem(nx.path_graph(4), 1).flaw(frozenset({0, 3})) is None
    True
    """

    cost_sign = -1

    @property
    def question(self) -> str:
        return f"has the graph a hole of size {self.k}?"

    def parts(self) -> Iterator[Hashable]:
        return iter(self.graph)

    def flaw(self, solution: Solution) -> str | None:
        for u, v in self.edges:
            if u in solution and v in solution:
                return f"it is no hole: {u} and {v} are adjacent"
        for name, side in zip(("first", "second"), self.sides, strict=True):
            size = len(solution.intersection(side))
            if size < self.k:
                return f"its size on the {name} side is {size}, less than {self.k}"
        return None

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return BiholeStatement()

    def value_of(self, solution: Solution) -> int:
        return min(len(solution.intersection(side)) for side in self.sides)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        for u, v in self.edges:
            model.clause(-x[u], -x[v])
        for side in self.sides:
            model.at_least(self.k, [x[vertex] for vertex in side])
