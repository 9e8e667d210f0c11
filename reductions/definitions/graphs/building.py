"""Running the table of a graph on a real input. A proof trusts that this agrees with ``logic``."""

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import Any

import networkx as nx

from reductions.base.people import DeferredCast, Part, Role
from reductions.base.reduction import Order
from reductions.definitions.graphs.contents import Contents, added_edges
from reductions.definitions.target import Builder, Built, Given
from smti.instance import Size
from smti.logic.evaluation import Compiled
from smti.logic.statement import UnknownInput
from smti.logic.syntax import NOTHING, Block, Label, Member, Row, Steps, Total, Yield, shape_of
from smti.logic.tracing import DefinitionError, leaves, with_leaves
from smti.problem import Kind, Problem
from smti.problems.graphs.simple_graph import Graph
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.support.machine import collector_paused


class GraphBuilder(Builder):
    """Each part of the table is compiled when it is first needed."""

    def __init__(self, source: UnknownInput, table: Contents, rows: Block) -> None:
        self._source, self._table, self._rows = source, table, rows

    @collector_paused()
    def build(self, problem: Problem, order: Order) -> Built:
        cast, given = self._names(problem)
        graph = self._graph(problem, given)
        cast.defer(lambda: self._edge_roles(problem, given, graph, cast.mark))
        kind = self._kind(problem)
        k = self._run_k(problem, given) if self._run_k else None
        return Built(kind.problem.posed(graph, kind.name, k), cast, given)

    def size(self, problem: Any) -> Size:
        edges, vertices = self._count(problem)
        return Size(edges, vertices, 2 * edges)

    def _kind(self, problem: Problem) -> Kind:
        kinds = self._table.kinds
        for kind in kinds:
            if len(kinds) == 1 or kind.admits(problem):
                return kind
        raise DefinitionError(f"ask for one of {', '.join(kind.name for kind in kinds)}")

    def _names(self, problem: Problem) -> tuple[DeferredCast, Given]:
        """The new names, with as few stars as make a file tell them from the old ones."""
        cast = DeferredCast()
        while True:
            given: Given = {
                each.symbol: each.names(self._source, problem, cast)
                for each in self._table.families
            }
            new = {name for names in given.values() for name in names.values()}
            if not new or new.isdisjoint(map(str, self._run_old(problem))):
                return cast, given
            cast = DeferredCast(mark=cast.mark + "*")

    def _graph(self, problem: Problem, given: Given) -> Graph:
        start: Graph = problem.graph if self._table.start else nx.Graph()  # type: ignore[attr-defined]
        vertices, edges = self._run_vertices(problem, given), self._run_edges(problem, given)
        if not vertices and not edges:
            return start
        graph = start.copy()
        graph.add_nodes_from(vertices)
        if len(graph) != len(start) + len(vertices):
            raise DefinitionError(f"two vertices have the name {_repeated([*start, *vertices])}")
        graph.add_edges_from(edges)
        if len(graph) != len(start) + len(vertices):
            raise DefinitionError(f"an edge ends at {[*graph][-1]}, which is not kept")
        for vertex in nx.nodes_with_selfloops(graph):
            raise DefinitionError(f"an edge has both its ends at {vertex}")
        if graph.number_of_edges() != start.number_of_edges() + len(edges):
            u, v = sorted(map(str, _repeated([*map(frozenset, [*start.edges, *edges])])))
            raise DefinitionError(f"the edge {u}-{v} is written twice")
        return graph

    def _edge_roles(
        self, problem: Problem, given: Given, graph: Graph, mark: str
    ) -> Iterator[tuple[Part, Role]]:
        position = {vertex: i for i, vertex in enumerate(graph)}
        labels, run_rows = self._run_labelled_rows
        numbers = Counter[str]()
        for label, (u, v), origin in run_rows(problem, given):
            letter, kind = labels[label]
            numbers[letter] += 1
            edge = Part("edge", (u, v) if position[u] < position[v] else (v, u))
            stands_for = Part(kind, origin) if kind else None
            yield edge, Role(letter + mark, (numbers[letter],), None, stands_for)

    @cached_property
    def _run_labelled_rows(self) -> tuple[list[tuple[str, str | None]], Compiled]:
        """For each row its letter and the kind of its origin, and code that yields its number."""
        labels: list[tuple[str, str | None]] = []

        def labelled(row: Row) -> Block:
            origin = row.entries.item if isinstance(row.entries, Yield) else ()
            labels.append((row.section, self._source.part_kinds.get(shape_of(origin))))
            return Yield((Label(len(labels) - 1), row.owner, origin))

        return labels, Compiled(with_leaves(self._rows, labelled))

    @cached_property
    def _run_old(self) -> Compiled:
        """If any vertex can stay, a map may ask whether one that has gone is in a solution."""
        vertices = (leaf.item for leaf in leaves(self._table.vertices) if isinstance(leaf, Yield))
        can_stay = not all(isinstance(vertex, Member) for vertex in vertices)
        return Compiled(UnknownGraph.vertices.block if can_stay else NOTHING)

    @cached_property
    def _run_vertices(self) -> Compiled:
        return Compiled(self._table.added_vertices)

    @cached_property
    def _run_edges(self) -> Compiled:
        return Compiled(added_edges(self._rows))

    @cached_property
    def _run_k(self) -> Compiled | None:
        return None if self._table.k is None else Compiled(self._table.k)

    @cached_property
    def _count(self) -> Compiled:
        blocks = Steps((self._table.start_edges, self._rows)), self._table.vertices
        return Compiled(tuple(Total(with_leaves(block, lambda _: Yield(0))) for block in blocks))


def _repeated(values: list[Hashable]) -> Any:
    return next(value for value, times in Counter(values).items() if times > 1)
