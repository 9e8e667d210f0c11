"""Maximal matchings in the subdivision of a graph."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

import networkx as nx

from smti.display.description import Display, Rules, of_subdivision
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Size
from smti.matching import as_pairs
from smti.problem import Kind, Problem
from smti.problems.graphs.domain import GRAPHS, frozen_simple
from smti.problems.graphs.ordered_graph import Edge as Edge
from smti.problems.graphs.ordered_graph import OrderedGraph
from smti.program import Linear, Program
from smti.support.counts import as_count

# (u, v) is the half of the edge uv that touches u.
Halves = frozenset[Edge]

_EXACT, _MINIMUM = "exact-maximal", "minimum-maximal"


@dataclass(frozen=True, eq=False)
class MaximalMatchingProblem(Problem, OrderedGraph):
    """Has the subdivision of ``graph`` a maximal matching of exactly, or at most, k edges?

    ``graph`` is the paper's G'. Its edges are the side U of the subdivision and
    its vertices the side W. A solution is a set of pairs ``(u, v)``, each the half
    of the edge uv that touches u.

    >>> MaximalMatchingProblem(nx.path_graph(3), 1, exact=True).flaw(frozenset({(0, 1)}))
    'it is not maximal: vertex 1 and edge 1-2 are both free'
    """

    graph: "nx.Graph[Any]"
    k: int
    _: KW_ONLY
    exact: bool

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", as_count("K", self.k))
        object.__setattr__(self, "graph", frozen_simple(self.graph))

    @property
    def kind(self) -> str:
        return _EXACT if self.exact else _MINIMUM

    @property
    def question(self) -> str:
        how = "exactly" if self.exact else "at most"
        return f"has the subdivision a maximal matching of size {how} {self.k}?"

    @property
    def dimensions(self) -> Size:
        return Size(self._edge_count, len(self.graph), 2 * self._edge_count)

    @property
    def threshold(self) -> int:
        return self.k

    @property
    def cost_sign(self) -> int:
        return 0 if self.exact else 1

    def read(self, proposal: Iterable[Any]) -> Halves:
        halves = [(self._vertex(u), self._vertex(v)) for u, v in as_pairs(proposal)]
        for u, v in halves:
            if not self.graph.has_edge(u, v):
                raise InputError(f"the graph has no edge {u}-{v}")
        return frozenset(halves)

    def flaw(self, solution: Halves) -> str | None:
        taken: dict[Hashable, Hashable] = {}
        for u, v in self.ordered(solution):
            if u in taken:
                return f"vertex {u} is matched to both {u}-{taken[u]} and {u}-{v}"
            if (v, u) in solution:
                return f"both halves of the edge {u}-{v} are taken"
            taken[u] = v
        for u, v in self.edges:
            if (u, v) not in solution and (v, u) not in solution:
                for end in (u, v):
                    if end not in taken:
                        return f"it is not maximal: vertex {end} and edge {u}-{v} are both free"
        if len(solution) > self.k:
            return f"the size is {len(solution)}, more than {self.k}"
        if self.exact and len(solution) < self.k:
            return f"the size is {len(solution)}, less than {self.k}"
        return None

    def ordered(self, solution: Halves) -> list[Edge]:
        return sorted(solution, key=lambda half: (self.position[half[0]], self.position[half[1]]))

    def plain_program(self) -> Program:
        """Stated on the graph itself, so that no rule about stable matchings is involved."""
        program = Program()
        free = {vertex: program.variable() for vertex in self.graph}
        halves_at = {vertex: [variable] for vertex, variable in free.items()}
        for u, v in self.edges:
            towards_u, towards_v = program.variable((u, v)), program.variable((v, u))
            halves_at[u].append(towards_u)
            halves_at[v].append(towards_v)
            program.rows.append([towards_u, towards_v, unused := program.variable()])
            program.clauses += [-unused, -free[u]], [-unused, -free[v]]
        program.rows += halves_at.values()
        size = Linear(tuple((1, -variable) for variable in free.values()))
        (program.exactly if self.exact else program.at_most)(size, self.k)
        if self.exact and self.k > len(self.edges):
            program.clauses.append([])
        return program

    @classmethod
    def input_domain(cls) -> Domain:
        return GRAPHS

    @property
    def input_data(self) -> "nx.Graph[Any]":
        return self.graph

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return Kind(_EXACT, cls, takes_k=True), Kind(_MINIMUM, cls, takes_k=True)

    @classmethod
    def posed(cls, data: "nx.Graph[Any]", kind: str, k: int | None) -> Self:
        return cls(data, k or 0, exact=kind == _EXACT)

    @classmethod
    def questions_about(cls, data: "nx.Graph[Any]", kind: str) -> Iterator[Self]:
        graph = frozen_simple(data)
        return (cls.posed(graph, kind, k) for k in range(min(len(graph), len(graph.edges)) + 2))

    def display(self) -> Display:
        return replace(
            of_subdivision(self.graph, self.edges),
            noun=lambda halves: f"a maximal matching of size {len(halves)}",
            rules=lambda: Rules("maximal", least=self.k if self.exact else None, most=self.k),
        )

    @cached_property
    def _edge_count(self) -> int:
        return self.graph.number_of_edges()

    @cached_property
    def _by_name(self) -> dict[str, Hashable]:
        return {str(vertex): vertex for vertex in self.graph}

    def _vertex(self, label: Any) -> Hashable:
        """The vertex itself, or the one that a file spells this way."""
        if label in self.graph:
            vertex: Hashable = label
            return vertex
        if str(label) not in self._by_name:
            raise InputError(f"the graph has no vertex {label}")
        return self._by_name[str(label)]

    def _identity(self) -> tuple[Any, ...]:
        return tuple(self.graph), self.edges, self.k, self.exact

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MaximalMatchingProblem) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
