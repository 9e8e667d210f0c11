"""Largest 2-packings of a graph: sets of vertices that lie pairwise at distance 3 or more.

``reach`` is the largest distance that is forbidden. So ``reach=1`` gives independent sets.
"""

from collections.abc import Hashable, Iterable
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
    packings = (_largest_packing(graph, part, deadline, reach) for part in _components(graph))
    return sum(map(len, packings))


def first_largest_packing(
    graph: "nx.Graph[Any]", deadline: Deadline, reach: Literal[1, 2] = 2
) -> list[Hashable]:
    """The largest 2-packing that comes first in the order of the vertices.

    The result depends on the graph alone, and not on which packings the solver happens to find.

    >>> first_largest_packing(nx.cycle_graph(8), Deadline())
    [0, 3]
    """
    chosen: set[Hashable] = set()
    for candidates in _components(graph):
        # Throughout, this is a largest packing among the candidates that remain.
        packing = _largest_packing(graph, candidates, deadline, reach)
        while packing:
            # The first candidate is chosen if some largest packing contains it.
            first, *candidates = candidates
            near = nx.single_source_shortest_path_length(graph, first, cutoff=reach)
            far = [vertex for vertex in candidates if vertex not in near]
            if first in packing:
                rest = packing - {first}
            else:
                rest = _largest_packing(graph, far, deadline, reach, at_least=len(packing) - 1)
            if len(rest) == len(packing) - 1:
                chosen.add(first)
                candidates = far
                packing = rest
    return [vertex for vertex in graph if vertex in chosen]


def _components(graph: "nx.Graph[Any]") -> list[list[Hashable]]:
    """The vertices of each connected component, in the graph's order."""
    position = {vertex: i for i, vertex in enumerate(graph)}
    return [sorted(part, key=position.__getitem__) for part in nx.connected_components(graph)]


def _largest_packing(
    graph: "nx.Graph[Any]",
    candidates: list[Hashable],
    deadline: Deadline,
    reach: int,
    at_least: int = 0,
) -> set[Hashable]:
    """A largest packing among the candidates. If that is below ``at_least``, it may be empty."""
    if len(candidates) <= 1:
        return set(candidates)
    program = Program()
    variable_of = {vertex: program.variable(vertex) for vertex in candidates}
    for group in _groups_within_reach(graph, candidates, reach):
        program.at_most(Linear.of((1, variable_of[v]) for v in group if v in variable_of), 1)
    program.cost = -Linear.of((1, variable) for variable in variable_of.values())
    program.at_most(program.cost, -at_least)

    model, lower = minimise(program, deadline, alone=True)
    # No packing has a positive cost, so a positive bound proves that the program has no model.
    if model is None and lower > 0:
        return set()
    if model is None or lower < program.cost.value(model):
        raise OutOfTimeError("the largest 2-packing was not settled in time")
    return set(program.solution(model))


def _groups_within_reach(
    graph: "nx.Graph[Any]", candidates: list[Hashable], reach: int
) -> Iterable[tuple[Hashable, ...]]:
    """Groups of vertices such that two candidates are too close exactly if they share a group."""
    if reach == 1:
        return list(graph.edges(candidates))
    centres = dict.fromkeys(v for vertex in candidates for v in (vertex, *graph[vertex]))
    return [(centre, *graph[centre]) for centre in centres]
