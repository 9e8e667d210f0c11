"""Largest 2-packings: sets of vertices that lie pairwise at distance 3 or more.

With ``reach=1`` they need only lie at distance 2 or more, which gives independent sets.
"""

from collections.abc import Hashable
from typing import Any, Literal

import networkx as nx

from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.cpsat import minimise
from smti.program import Linear, Program


def packing_number(graph: "nx.Graph[Any]", deadline: Deadline, reach: Literal[1, 2] = 2) -> int:
    """The size of a largest 2-packing.

    >>> packing_number(nx.cycle_graph(8), Deadline())
    2
    """
    return sum(len(_largest(graph, part, deadline, reach)) for part in _components(graph))


def first_largest_packing(
    graph: "nx.Graph[Any]", deadline: Deadline, reach: Literal[1, 2] = 2
) -> list[Hashable]:
    """The largest 2-packing that comes first in the order of the vertices.

    The graph alone decides it, whichever packings the solver happens to find.

    >>> first_largest_packing(nx.cycle_graph(8), Deadline())
    [0, 3]
    """
    chosen: set[Hashable] = set()
    for candidates in _components(graph):
        # A largest packing among the candidates that remain.
        known = _largest(graph, candidates, deadline, reach)
        while known:
            first, *candidates = candidates
            near = nx.single_source_shortest_path_length(graph, first, cutoff=reach)
            far = [vertex for vertex in candidates if vertex not in near]
            if first in known:
                rest = known - {first}
            else:
                rest = _largest(graph, far, deadline, reach, at_least=len(known) - 1)
            if len(rest) == len(known) - 1:
                chosen.add(first)
                candidates, known = far, rest
    return [vertex for vertex in graph if vertex in chosen]


def _components(graph: "nx.Graph[Any]") -> list[list[Hashable]]:
    position = {vertex: i for i, vertex in enumerate(graph)}
    return [sorted(part, key=position.__getitem__) for part in nx.connected_components(graph)]


def _largest(
    graph: "nx.Graph[Any]",
    candidates: list[Hashable],
    deadline: Deadline,
    reach: int,
    at_least: int = 0,
) -> set[Hashable]:
    """A largest 2-packing among the candidates; empty if it would be smaller than ``at_least``."""
    if len(candidates) <= 1:
        return set(candidates)
    program = Program()
    x = {vertex: program.variable(vertex) for vertex in candidates}
    centres = dict.fromkeys(v for vertex in candidates for v in (vertex, *graph[vertex]))
    for close in [(v, *graph[v]) for v in centres] if reach == 2 else graph.edges(candidates):
        program.at_most(Linear.of((1, x[v]) for v in close if v in x), 1)
    program.cost = -Linear.of((1, variable) for variable in x.values())
    program.at_most(program.cost, -at_least)
    model, lower = minimise(program, deadline, alone=True)
    if model is None and lower > 0:
        return set()
    if model is None or lower < program.cost.value(model):
        raise OutOfTimeError("the largest 2-packing was not settled in time")
    return set(program.solution(model))
