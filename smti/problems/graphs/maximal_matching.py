"""Maximal matchings in the subdivision of a graph, from which the paper's reductions start.

The *subdivision* has a new vertex in the middle of each edge, which cuts that edge into two
*halves*. It is never built: everything is stated in terms of the graph itself.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

import networkx as nx

from smti.display.description import Display, Rules, subdivision_display
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Size
from smti.logic.statement import Statement
from smti.matching import as_pairs
from smti.problem import Kind, Problem, size_flaw
from smti.problems.graphs.domain import GRAPHS
from smti.problems.graphs.simple_graph import Edge, OrderedGraph, frozen_simple
from smti.problems.graphs.statements import MaximalMatchingStatement
from smti.program import Linear, Program
from smti.support.counts import as_count

# Edges of the subdivision. The pair (u, v) is the half of the edge uv that touches u.
Halves = frozenset[Edge]

_EXACT = "exact-maximal"
_MINIMUM = "minimum-maximal"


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
        relation = "exactly" if self.exact else "at most"
        return f"has the subdivision a maximal matching of size {relation} {self.k}?"

    @property
    def dimensions(self) -> Size:
        return Size(men=self._edge_count, women=len(self.graph), pairs=2 * self._edge_count)

    @property
    def threshold(self) -> int:
        return self.k

    @property
    def cost_sign(self) -> int:
        return 0 if self.exact else 1

    def read(self, proposal: Iterable[Any]) -> Halves:
        halves = [(self._find_vertex(u), self._find_vertex(v)) for u, v in as_pairs(proposal)]
        for u, v in halves:
            if not self.graph.has_edge(u, v):
                raise InputError(f"the graph has no edge {u}-{v}")
        return frozenset(halves)

    def flaw(self, solution: Halves) -> str | None:
        # For each matched vertex, the far end of the edge whose half it has.
        matched_towards: dict[Hashable, Hashable] = {}
        for u, v in self.ordered(solution):
            if u in matched_towards:
                return f"vertex {u} is matched to both {u}-{matched_towards[u]} and {u}-{v}"
            if (v, u) in solution:
                return f"both halves of the edge {u}-{v} are taken"
            matched_towards[u] = v
        for u, v in self.edges:
            if (u, v) in solution or (v, u) in solution:
                continue
            for end in u, v:
                if end not in matched_towards:
                    return f"it is not maximal: vertex {end} and edge {u}-{v} are both free"
        return size_flaw(len(solution), self.k, self.cost_sign)

    def ordered(self, solution: Halves) -> list[Edge]:
        return sorted(solution, key=lambda half: (self.position[half[0]], self.position[half[1]]))

    def plain_program(self) -> Program:
        """A program about the graph itself, in which no rule about stable matchings is involved."""
        program = Program()
        is_free = {vertex: program.variable() for vertex in self.graph}
        # Each vertex is free, or has exactly one of the halves that touch it.
        options = {vertex: [variable] for vertex, variable in is_free.items()}
        for u, v in self.edges:
            half_at_u = program.variable((u, v))
            half_at_v = program.variable((v, u))
            edge_is_free = program.variable()
            options[u].append(half_at_u)
            options[v].append(half_at_v)
            program.rows.append([half_at_u, half_at_v, edge_is_free])
            # The matching is maximal if no free edge has a free end.
            program.clauses.append([-edge_is_free, -is_free[u]])
            program.clauses.append([-edge_is_free, -is_free[v]])
        program.rows += options.values()
        size = Linear(tuple((1, -variable) for variable in is_free.values()))
        if self.exact:
            program.exactly(size, self.k)
            # This follows from the rest, but only by a count that is hard for a solver.
            if self.k > len(self.edges):
                program.make_unsatisfiable()
        else:
            program.at_most(size, self.k)
        return program

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return MaximalMatchingStatement(exact=kind == _EXACT)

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
        # A matching of the subdivision uses each vertex and each edge of the graph at most once.
        largest_k = min(len(graph), len(graph.edges))
        return (cls.posed(graph, kind, k) for k in range(largest_k + 2))

    def display(self) -> Display:
        return replace(
            subdivision_display(self.graph, self.edges),
            noun=lambda halves: f"a maximal matching of size {len(halves)}",
            rules=lambda: Rules("maximal", least=self.k if self.exact else None, most=self.k),
        )

    @cached_property
    def _edge_count(self) -> int:
        return self.graph.number_of_edges()

    @cached_property
    def _vertices_by_name(self) -> dict[str, Hashable]:
        return {str(vertex): vertex for vertex in self.graph}

    def _find_vertex(self, label: Any) -> Hashable:
        """The vertex itself, or the one that a file spells this way."""
        if label in self.graph:
            vertex: Hashable = label
            return vertex
        if str(label) not in self._vertices_by_name:
            raise InputError(f"the graph has no vertex {label}")
        return self._vertices_by_name[str(label)]

    def _equality_key(self) -> tuple[Any, ...]:
        return tuple(self.graph), self.edges, self.k, self.exact

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, MaximalMatchingProblem)
            and self._equality_key() == other._equality_key()
        )

    def __hash__(self) -> int:
        return hash(self._equality_key())
