"""Carrying a problem along a route, and solutions there and back."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from hardties.inputs import DataLike, FilePath, as_data, as_solution, as_subdivision
from hardties.loading import ReductionLike, as_route
from hardties.readers.solutions.solution_files import read_pairs
from reductions.routing.reduced import Reduced
from reductions.routing.route import RouteOptions
from smti.problem import Solution
from smti.problems.graphs.subdivision import Subdivision


def reduce(
    reduction: ReductionLike,
    data: DataLike,
    k: int | None = None,
    *,
    seed: int | None = None,
    subdivided: bool = False,
    **route: Unpack[RouteOptions],
) -> Reduced:
    """Apply a reduction to a graph, a formula or preference lists, with the number ``k``.

    Any reductions that lead to it from this input are applied first, and ``via`` names some to
    pass through. ``seed`` shuffles the orders that a construction leaves open.

    The paper's reductions put a new vertex in the middle of each edge of a graph. If yours is
    ``subdivided`` already, it is taken as it is, and its solutions are sets of its own edges.

    >>> import networkx as nx
    >>> reduced = reduce("min-smti", nx.cycle_graph(3), 2)
    >>> reduced.target.question
    'is there a stable matching of size at most 5?'
    >>> sorted(reduced.backward(reduced.forward([(0, 2), (1, 2)])))
    [(0, 2), (1, 2)]
    """
    way, given = as_route(reduction, route), as_data(data)
    if not subdivided:
        return way.apply(way.pose(given, k), seed)
    whole = as_subdivision(given)
    return _FromSubdivision(way.apply(way.pose(whole.original, k), seed).steps, whole)


def map_forward(
    reduction: ReductionLike,
    data: DataLike,
    solution: Iterable[Any] | FilePath,
    k: int | None = None,
    *,
    seed: int | None = None,
    subdivided: bool = False,
    **route: Unpack[RouteOptions],
) -> Solution:
    """Turn a solution of the source into one of the target. The rest is as for ``reduce``."""
    reduced = reduce(reduction, data, k, seed=seed, subdivided=subdivided, **route)
    return reduced.forward(source_solution(reduced, solution))


def map_back(
    reduction: ReductionLike,
    data: DataLike,
    solution: Iterable[Any] | FilePath,
    k: int | None = None,
    *,
    seed: int | None = None,
    subdivided: bool = False,
    **route: Unpack[RouteOptions],
) -> Solution:
    """Turn any solution of the target into one of the source. The rest is as for ``reduce``."""
    reduced = reduce(reduction, data, k, seed=seed, subdivided=subdivided, **route)
    return reduced.backward(as_solution(solution, reduced.target))


def source_solution(reduced: Reduced, given: Iterable[Any] | FilePath) -> Iterable[Any]:
    if not isinstance(reduced, _FromSubdivision):
        return as_solution(given, reduced.source)
    return read_pairs(given) if isinstance(given, str | os.PathLike) else given


@dataclass(frozen=True, repr=False)
class _FromSubdivision(Reduced):
    """Speaks of the edges of the graph that the user gave, not of halves."""

    whole: Subdivision

    def forward(self, solution: Iterable[Any]) -> Solution:
        return super().forward(self.whole.halves(solution))

    def backward(self, solution: Iterable[Any]) -> Solution:
        return frozenset(self.whole.edges(super().backward(solution)))
