"""Maximal matchings and holes in a bipartite graph, which is taken as it is."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from smti.display.description import Choice, Display, Part, Rules
from smti.display.symbols import spelling
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.problem import Solution
from smti.problems.bipartite import domain
from smti.problems.graphs.bounded import BoundedProblem, Edge


class BipartiteProblem(BoundedProblem):
    """The node attribute ``bipartite`` gives the sides; see ``domain.sides``."""

    def __post_init__(self) -> None:
        super().__post_init__()
        _ = self.sides

    @cached_property
    def sides(self) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
        return domain.sides(self.graph)

    @property
    def largest_k(self) -> int:
        return min(map(len, self.sides))

    def crossings(self) -> Iterator[Edge]:
        """The edges, each from the first side to the second."""
        return ((a, b) for a in self.sides[0] for b in self.neighbours(a))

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
        return self.crossings()

    def flaw(self, solution: Solution) -> str | None:
        partner: dict[Hashable, Hashable] = {}
        for edge in self.ordered(solution):
            for end, other in edge, edge[::-1]:
                if partner.setdefault(end, other) != other:
                    return f"vertex {end} is matched to both {partner[end]} and {other}"
        for a, b in self.crossings():
            if a not in partner and b not in partner:
                return f"it is not maximal: both ends of the edge {a}-{b} are free"
        return self.size_flaw(solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        free = {vertex: model.variable() for vertex in self.graph}
        at = {vertex: [free[vertex]] for vertex in self.graph}
        for (a, b), taken in x.items():
            at[a].append(taken)
            at[b].append(taken)
            model.clause(-free[a], -free[b])
        for options in at.values():
            model.exactly(1, options)
        # Each side alone gives the size; a solver is slow to deduce one count from the other.
        count = model.at_most if self.cost_sign else model.exactly
        for side in self.sides:
            count(self.k, [-free[vertex] for vertex in side])

    def display(self) -> Display:
        return replace(
            super().display(),
            choices=lambda: {
                (a, b): Choice((Part("vertex", a), Part("vertex", b)), "{}\N{EN DASH}{}", (1, 1))
                for a, b in self.crossings()
            },
            noun=lambda edges: f"a maximal matching of size {len(edges)}",
            rules=lambda: Rules("maximal", least=None if self.cost_sign else self.k, most=self.k),
        )

    @cached_property
    def _by_spelling(self) -> dict[Hashable, Hashable]:
        """A file may give an edge from either end."""
        return {spelling(edge[::way]): edge for way in (-1, 1) for edge in self.crossings()}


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


class BipartiteExactMaximalProblem(_MaximalMatching):
    """Has the bipartite ``graph`` a maximal matching of exactly k edges?"""

    @property
    def question(self) -> str:
        return f"has the graph a maximal matching of size exactly {self.k}?"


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
            if (size := len(solution.intersection(side))) < self.k:
                return f"its size on the {name} side is {size}, less than {self.k}"
        return None

    def value_of(self, solution: Solution) -> int:
        return min(len(solution.intersection(side)) for side in self.sides)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        for u, v in self.edges:
            model.clause(-x[u], -x[v])
        for side in self.sides:
            model.at_least(self.k, [x[vertex] for vertex in side])
