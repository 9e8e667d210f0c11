"""Instances whose answers are known from a largest packing in a graph.

The vertices that a maximal matching of the subdivision leaves free form a 2-packing,
and any largest 2-packing can be left free. So a graph with n vertices and packing
number p has maximal matchings of size n - p and none smaller. Likewise its smallest
vertex cover has n - p vertices, if p is the size of a largest independent set.
"""

import warnings
from collections.abc import Callable, Iterable
from typing import Annotated, Any, Literal, NamedTuple, cast

import networkx as nx
from msgspec import Meta

from generators.graphs import random_graphs
from generators.recipes.own_inputs import graph_fields
from generators.recipes.recipe import QUESTIONS, Job, Known, Rounds
from generators.recipes.routed import SOURCE_ORACLE, Routed, Trial, as_optimum, trial
from generators.recipes.validation import Positive, converted
from oracles.engines.two_packing import first_largest_packing, packing_number
from reductions.base.reduction import Outline
from smti.errors import InputError, InputWarning
from smti.instance import Size
from smti.problems.graphs.maximal_matching import Edge
from smti.support.chance import Chance

PLANTED = "planted witness and counting bound"
# The source oracle's time grows steeply: beyond this it is not tried unasked.
ORACLE_VERTICES = 200


def leaving_free(graph: "nx.Graph[int]", packing: list[int]) -> list[Edge]:
    """A maximal matching in which each other vertex takes the edge towards the packing.

    >>> leaving_free(nx.path_graph(5), [0, 4])
    [(1, 0), (3, 4), (2, 1)]
    """
    reached, queue = set(packing), list(packing)
    halves: list[Edge] = []
    for u in queue:
        for v in sorted(graph[u]):
            if v not in reached:
                reached.add(v)
                queue.append(v)
                halves.append((v, u))
    return halves


class _Packing(NamedTuple):
    """Its vertices lie further apart than ``reach``, and give a solution of the source."""

    reach: Literal[1, 2]
    solution: Callable[["nx.Graph[int]", list[int]], Iterable[Any]]


# By the kind of question with which a route starts.
_PACKINGS = {
    "exact-maximal": _Packing(2, leaving_free),
    "minimum-maximal": _Packing(2, leaving_free),
    "vertex-cover": _Packing(1, lambda graph, packing: set(graph) - set(packing)),
}


class GraphRecipe(Routed, frozen=True, kw_only=True):
    """``size`` counts the vertices of each of the graph's ``pieces``."""

    pieces: Positive = 1
    ask: str = "yes"

    def piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        """One graph, and the largest 2-packing that was planted in it, if any."""
        raise NotImplementedError

    @property
    def edge_count(self) -> int:
        """About how many edges a piece has."""
        raise NotImplementedError

    @property
    def size_step(self) -> int:
        """Such graphs exist only for multiples of this size."""
        return 1

    @property
    def questions(self) -> tuple[str, ...]:
        """A blow-up fixes a gap and no optimum; a pair has none to ask for."""
        goal = self._trial.goal
        about_size = goal.matches_all or (goal.sign and not goal.measure.uses_ranks)
        return QUESTIONS if about_size else QUESTIONS[:2]

    @property
    def _trial(self) -> Trial:
        return trial(self.to, self.via, self.pad)

    @property
    def _packing(self) -> _Packing:
        return _PACKINGS[self._trial.start]

    def require_sense(self) -> None:
        self.route()
        if (start := self._trial.start) not in _PACKINGS:
            raise InputError(
                f"the source {self.source()} has no known answers to {start} questions"
            )
        super().require_sense()

    def graph(self) -> tuple["nx.Graph[int]", list[int]]:
        """All the pieces side by side, and the 2-packing that was planted in them."""
        edges, planted = [], []
        for number in range(self.pieces):
            graph, packing = self.piece(self.chance("graph", number))
            offset = number * self.size
            edges += [(offset + u, offset + v) for u, v in graph.edges]
            planted += [offset + v for v in packing]
        return random_graphs.from_edges(self.size * self.pieces, sorted(edges)), planted

    def forecast(self) -> Size:
        """The graph is taken to be regular and its 2-packing to be perfect, as in a lift."""
        n, edges = self.size, self.edge_count
        degree = -(-2 * edges // n)
        u, w = edges * self.pieces, n * self.pieces
        k = w - self.pieces * max(n // (degree + 1), 1, n - edges) - (self.ask == "no")
        return self.foreseen(Outline(Size(u, w, 2 * u), k, {(degree,): w}), self._trial.steps)

    def known(self, job: Job) -> Known:
        (graph, planted), (reach, solution) = self.graph(), self._packing
        packing = planted if reach == 2 else []
        if packing:
            _require_counting_bound(graph, packing)
        basis, pose = PLANTED if packing else SOURCE_ORACLE, self.route().pose
        if self.ask == "no":
            largest = len(packing) or packing_number(graph, job.deadline, reach)
            return self.reduced(pose(graph, len(graph) - largest - 1), None, basis, job)
        packing = packing or cast(list[int], first_largest_packing(graph, job.deadline, reach))
        source = pose(graph, len(graph) - len(packing))
        known = self.reduced(source, solution(graph, packing), basis, job)
        return known if self.ask == "yes" else as_optimum(known)


class _RandomGraph(GraphRecipe, frozen=True, kw_only=True):
    degree: Annotated[int, Meta(ge=2)] = 3

    @classmethod
    def requested(cls, given: dict[str, Any]) -> Rounds:
        """A size that no such graph has is rounded down."""
        shape = converted(given | {"source": cls.source()}, cls)
        if shape.size > shape.degree and shape.size % (step := shape.size_step):
            given["size"] -= shape.size % step
            message = f"these graphs need a multiple of {step} vertices: using {given['size']}"
            warnings.warn(message, InputWarning, stacklevel=2)
        return super().requested(given)

    @property
    def edge_count(self) -> int:
        return self.size * self.degree // 2

    def require_sense(self) -> None:
        if self.size <= self.degree:
            raise InputError(f"degree {self.degree} needs a size of {self.degree + 1} or more")
        if self.size % self.size_step:
            raise InputError(f"the size must be a multiple of {self.size_step}, not {self.size}")
        super().require_sense()

    def obstacle(self) -> str | None:
        if self.degree == 2 or self.size <= ORACLE_VERTICES:
            return None
        return (
            f"the source oracle is tried on random graphs of up to {ORACLE_VERTICES} "
            f"vertices, not {self.size}; --time-limit lifts this, and --pieces takes many "
            "small graphs"
        )


class Regular(_RandomGraph, tag="regular", frozen=True):
    @property
    def size_step(self) -> int:
        return 1 + self.degree % 2

    def piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.regular(self.size, self.degree, chance), []


class BoundedDegree(_RandomGraph, tag="bounded-degree", frozen=True):
    @property
    def edge_count(self) -> int:
        return self.size * (2 + self.degree) // 4

    def piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.bounded_degree(self.size, self.degree, chance), []


class Lift(_RandomGraph, tag="lift", frozen=True):
    @property
    def size_step(self) -> int:
        return self.degree + 1

    def obstacle(self) -> str | None:
        return None if self._packing.reach == 2 else super().obstacle()

    def piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.lift(self.size, self.degree, chance)


class GivenGraph(GraphRecipe, tag="graph", frozen=True, kw_only=True):
    edges: tuple[tuple[int, int], ...] = ()

    @classmethod
    def requested(cls, given: dict[str, Any]) -> Rounds:
        if "graphs" not in given:
            raise InputError("the source graph needs graphs (--graph)")
        if "size" in given:
            raise InputError("a graph has its own size: leave the size out")
        return [cls.taking_turns(given | fields) for fields in graph_fields(given.pop("graphs"))]

    @property
    def edge_count(self) -> int:
        return len(self.edges)

    def require_sense(self) -> None:
        if not self.edges:
            raise InputError("the graph has no edge, so there is nothing to ask")
        for u, v in self.edges:
            if not 0 <= u < v < self.size:
                last = self.size - 1
                raise InputError(
                    f"{[u, v]} is not an edge on the vertices 0 to {last}, the smaller first"
                )
        super().require_sense()

    def piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        return random_graphs.renumbered(self.edges, chance.shuffled(range(self.size))), []


def _require_counting_bound(graph: "nx.Graph[int]", packing: list[int]) -> None:
    """In a regular graph, no more neighbourhoods fit side by side than those that fill it."""
    covered = sorted(v for centre in packing for v in (centre, *graph[centre]))
    if covered != list(graph) or len({len(graph[v]) for v in graph}) != 1:
        raise RuntimeError("the planted 2-packing misses the counting bound, which is a bug")
