"""A user's problem about a graph, written as a definition. A proof trusts this module."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any, NoReturn

import networkx as nx

from smti.logic.formulas import same
from smti.logic.grounding import CHOSEN
from smti.logic.language import numbers
from smti.logic.problem_definition import ProblemDefinition
from smti.logic.syntax import (
    Apply,
    Block,
    For,
    Item,
    Numbers,
    Operation,
    Variable,
    shape_of,
    substituted,
    terms_of,
    walk,
    with_children,
)
from smti.logic.tracing import Collection, DefinitionError, Value, as_item, as_value, with_leaves
from smti.problems.graphs.graph_problem import GraphProblem
from smti.problems.graphs.simple_graph import OrderedGraph
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.problems.records.defined import DefinedProblem, DefinedStatement

_WHAT_A_GRAPH_OFFERS = (
    "it has vertices, edges, k, adjacent(u, v), earlier(u, v), neighbours(v) and edges_at(v)"
)
# What each symbol of ``UnknownGraph`` stands for in another graph, by the symbol's name.
_MEANINGS: Mapping[str, Any] = {
    "K": lambda graph: graph.k,
    "vertices": lambda graph: graph.vertices,
    "edges": lambda graph: graph.edges,
    "neighbours": lambda graph, v: graph.neighbours(v),
    "edges_at": lambda graph, v: graph.edges_at(v),
    "adjacent": lambda graph, u, v: graph.adjacent(u, v),
    "earlier_vertex": lambda graph, u, v: graph.earlier(u, v),
    # A definition gets its vertices only from loops over the graph.
    "is_vertex": lambda graph, v: True,
}


class _Edges(Collection):
    def __contains__(self, value: object) -> NoReturn:
        raise DefinitionError(
            "only one of (u, v) and (v, u) is `in` the edges: ask graph.adjacent(u, v)"
        )


class _Graph(UnknownGraph):
    """The graph that a user's definition is given. It refuses the habits of networkx."""

    edges: Any = _Edges(UnknownGraph.edges.block)

    def edges_at(self, vertex: Value) -> Collection:
        return _Edges(super().edges_at(vertex).block)

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a definition cannot use graph.{name}: {_WHAT_A_GRAPH_OFFERS}")

    def __getitem__(self, vertex: object) -> NoReturn:
        raise DefinitionError(f"this is no graph of networkx: {_WHAT_A_GRAPH_OFFERS}")

    def __iter__(self) -> NoReturn:
        raise DefinitionError(f"this is no graph of networkx: {_WHAT_A_GRAPH_OFFERS}")

    def __len__(self) -> NoReturn:
        raise DefinitionError("the graph has no len(): use count(graph.vertices)")


class _GraphStatement(DefinedStatement):
    unknown_input = UnknownGraph()

    def about_table(self, table: Any, tree: Block) -> Block:
        restated: Block = _restated(tree, table, {})
        return restated


def _restated(node: Any, graph: Any, items: Mapping[Variable, Item]) -> Any:
    """The node as it speaks of another graph, where ``items`` has what each variable stands for."""
    match node:
        case Variable():
            return items[node]
        case For():
            return _restated_loop(node, graph, items)
        case Apply(function) if function is not CHOSEN:
            return as_item(_meaning(node, graph, items))
        case Operation("=", operands):
            return same(*_restated(operands, graph, items))
    return with_children(node, lambda child: _restated(child, graph, items))


def _restated_loop(loop: For, graph: Any, items: Mapping[Variable, Item]) -> Block:
    turns: Collection
    if isinstance(loop.over, Numbers):
        turns = numbers(Value(_restated(loop.over.limit, graph, items)))
    else:
        turns = _meaning(loop.over, graph, items)

    def body(turn: Any) -> Any:
        elements = (turn.item,) if len(loop.variables) == 1 else turn.item
        inner = {**items, **dict(zip(loop.variables, elements, strict=True))}
        return _restated(loop.body, graph, inner)

    return with_leaves(substituted(turns.block, {}), body)


def _meaning(application: Any, graph: Any, items: Mapping[Variable, Item]) -> Any:
    arguments = as_value(_restated(application.arguments, graph, items))
    return _MEANINGS[application.function.name](graph, *arguments)


class DefinedGraphProblem(DefinedProblem, GraphProblem, OrderedGraph):
    """A problem of your own about a graph, from one definition that is run, encoded and proved.

    Write ``flaws``, and ``parts_of`` unless a solution is a set of vertices.

    >>> from smti.logic.language import count
    >>> class Clique(DefinedGraphProblem):
    ...     def flaws(self, graph, solution):
    ...         for u in graph.vertices:
    ...             for v in graph.vertices:
    ...                 if u in solution and v in solution and u != v and not graph.adjacent(u, v):
    ...                     yield f"{u} and {v} are not adjacent"
    ...         if count(v for v in graph.vertices if v in solution) < graph.k:
    ...             yield "too few vertices"
    >>> Clique(nx.path_graph("abc"), 2).flaw(frozenset("ac"))
    'a and c are not adjacent'
    """

    _statement_class = _GraphStatement
    _unknown = _Graph()

    def parts_of(self, graph: UnknownGraph, /) -> Iterable[Any]:
        return graph.vertices

    @staticmethod
    def _rehearsed_fields() -> dict[str, Any]:
        graph = nx.empty_graph(5)
        graph.add_edges_from([(0, 1), (0, 2), (1, 2), (2, 4)])
        return {"graph": graph}

    @classmethod
    def _check_definition(cls, definition: ProblemDefinition) -> None:
        """Where a part has an edge, the pair with its ends the other way round is no part."""
        trees = definition.parts, definition.flaws
        edges = {node.variables for node in walk(trees) if isinstance(node, For)}

        def places_of_edges(item: Item) -> set[int]:
            return {place for place, pair in enumerate(pairwise(terms_of(item))) if pair in edges}

        for sought in definition.sought:
            parts = (part for part in definition.offered if shape_of(part) == shape_of(sought))
            if set.intersection(*map(places_of_edges, parts)) - places_of_edges(sought):
                raise DefinitionError(
                    "only one of (u, v) and (v, u) is an edge, and can be in the solution: take "
                    "each edge from a loop over graph.edges or graph.edges_at(v)"
                )
