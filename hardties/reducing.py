"""The public functions ``reduce``, ``map_forward`` and ``map_back``.

A reduction turns a *source* problem into a *target* problem, and maps solutions both ways. Its
*route* is the chain of reductions that leads from the given input to it, with itself at the end.
"""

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
    chosen_route = as_route(reduction, route)
    given = as_data(data)
    if not subdivided:
        return chosen_route.apply(chosen_route.pose(given, k), seed)
    subdivision = as_subdivision(given)
    reduced = chosen_route.apply(chosen_route.pose(subdivision.original, k), seed)
    return _ReducedFromSubdivision(reduced.steps, subdivision)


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
    """A proposed solution of the source, or its file, in the form for ``reduced.forward``."""
    if not isinstance(reduced, _ReducedFromSubdivision):
        return as_solution(given, reduced.source)
    # These edges have ends in the middle of the source's edges, which the source would refuse.
    if isinstance(given, str | os.PathLike):
        return read_pairs(given)
    return given


@dataclass(frozen=True, repr=False)
class _ReducedFromSubdivision(Reduced):
    """The result of ``reduce`` for a graph that was given with its edges subdivided.

    The route starts from the graph without the middle vertices, where a solution is a set of
    halves of edges. Each half is an edge of the given graph, and the maps here use those edges.
    """

    subdivision: Subdivision

    def forward(self, solution: Iterable[Any]) -> Solution:
        halves = self.subdivision.halves(solution)
        return super().forward(halves)

    def backward(self, solution: Iterable[Any]) -> Solution:
        halves = super().backward(solution)
        return frozenset(self.subdivision.edges(halves))
