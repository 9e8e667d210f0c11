"""Recipes that start from a graph, and know their answers from a largest packing in it.

A *d-packing* is a set of vertices of which any two are more than d edges apart. So a 1-packing is
an independent set. Let the graph have n vertices, and let its largest packing have p.

- The paper's reductions ask for a maximal matching in the subdivision of the graph. The vertices
  that such a matching leaves free form a 2-packing, and any largest 2-packing can be left free.
  So the smallest maximal matching has n - p edges.
- A vertex cover is the complement of a 1-packing. So the smallest one has n - p vertices.

In both cases the bound K = n - p gives a yes-instance, and K = n - p - 1 gives a no-instance.
"""

import warnings
from collections.abc import Callable, Iterable
from typing import Annotated, Any, Literal, NamedTuple, cast

import networkx as nx
from msgspec import Meta

from generators.graphs.random_graphs import from_edges
from generators.recipes.known_answer import PLANTED_AND_COUNTED, SOURCE_ORACLE, KnownAnswer
from generators.recipes.recipe import ASKS, YES_OR_NO, BuildContext, Variants
from generators.recipes.routed_recipe import RoutedRecipe, RouteSummary, as_optimum, summarise_route
from generators.recipes.validation import Positive, validated
from oracles.two_packing import first_largest_packing, packing_number
from reductions.base.reduction import Outline
from smti.errors import InputError, InputWarning
from smti.instance import Size
from smti.problems.graphs.simple_graph import Edge
from smti.support.chance import Chance

# The time to find a largest packing grows steeply, so a larger random graph needs --time-limit.
_MOST_VERTICES_TO_SOLVE = 200


def matching_leaving_free(graph: "nx.Graph[int]", packing: list[int]) -> list[Edge]:
    """A maximal matching of the subdivision that leaves just a largest 2-packing free.

    A breadth-first search starts from the packing, and matches each other vertex v with the edge
    through which it is reached. The pair (v, u) stands for v matched with the edge from v to u.

    >>> matching_leaving_free(nx.path_graph(5), [0, 4])
    [(1, 0), (3, 4), (2, 1)]
    """
    reached = set(packing)
    queue = list(packing)
    matching: list[Edge] = []
    for u in queue:
        for v in sorted(graph[u]):
            if v not in reached:
                reached.add(v)
                queue.append(v)
                matching.append((v, u))
    return matching


def _cover_outside(graph: "nx.Graph[int]", independent_set: list[int]) -> set[int]:
    return set(graph) - set(independent_set)


class _PackingRule(NamedTuple):
    """Which packing answers a kind of problem, and how it becomes a solution of that problem."""

    distance: Literal[1, 2]
    solution_from: Callable[["nx.Graph[int]", list[int]], Iterable[Any]]


# The keys are the kinds of problem that a route may start from.
_PACKING_RULES = {
    "exact-maximal": _PackingRule(2, matching_leaving_free),
    "minimum-maximal": _PackingRule(2, matching_leaving_free),
    "vertex-cover": _PackingRule(1, _cover_outside),
}


class GraphRecipe(RoutedRecipe, frozen=True, kw_only=True):
    """The graph is a disjoint union of ``pieces`` graphs, each with ``size`` vertices."""

    pieces: Positive = 1
    ask: str = "yes"

    def draw_piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        """One piece, and a largest 2-packing that was planted in it, or else an empty list."""
        raise NotImplementedError

    @property
    def edges_per_piece(self) -> int:
        """About how many edges a piece has."""
        raise NotImplementedError

    @property
    def size_step(self) -> int:
        """The size must be a multiple of this number, or no such graph exists."""
        return 1

    @property
    def packing_distance(self) -> Literal[1, 2]:
        """The d of the d-packing from which the answer follows."""
        return self._packing_rule.distance

    @property
    def allowed_asks(self) -> tuple[str, ...]:
        """The packing gives an optimum only if the route ends in a question about size.

        For the weight or the regret, a reduction gives just a gap between yes and no. A question
        about a pair or a person has no optimum at all.
        """
        goal = self._route_summary.goal
        bounds_the_size = goal.sign != 0 and not goal.measure.uses_ranks
        return ASKS if goal.matches_all or bounds_the_size else YES_OR_NO

    def validate(self) -> None:
        self.route()  # This refuses bad options of the route.
        kind = self._route_summary.first_kind
        if kind not in _PACKING_RULES:
            raise InputError(
                f"the source {self.source_name()} has no known answers to {kind} questions"
            )
        super().validate()

    def draw_graph(self) -> tuple["nx.Graph[int]", list[int]]:
        """The union of all pieces, and of the 2-packings that were planted in them."""
        edges: list[tuple[int, int]] = []
        planted: list[int] = []
        for index in range(self.pieces):
            piece, packing = self.draw_piece(self.chance("graph", index))
            offset = index * self.size
            edges += [(offset + u, offset + v) for u, v in piece.edges]
            planted += [offset + v for v in packing]
        return from_edges(self.size * self.pieces, sorted(edges)), planted

    def estimate_size(self) -> Size:
        """Exact for a lift. Any other graph is taken to be regular, with as large a 2-packing."""
        degree = -(-2 * self.edges_per_piece // self.size)  # The mean degree, rounded up.
        # A 2-packing can take a vertex from each component, and a sparse piece has many of them.
        fewest_components = max(1, self.size - self.edges_per_piece)
        packing_per_piece = max(self.size // (degree + 1), fewest_components)

        vertices = self.size * self.pieces
        edges = self.edges_per_piece * self.pieces
        k = vertices - self.pieces * packing_per_piece
        if self.ask == "no":
            k -= 1
        # The subdivision has the graph's edges on one side and its vertices on the other.
        subdivision = Outline(Size(edges, vertices, 2 * edges), k, {(degree,): vertices})
        return self.size_after(self._route_summary.steps, subdivision)

    def build(self, context: BuildContext) -> KnownAnswer:
        graph, planted = self.draw_graph()
        distance = self.packing_distance
        use_planted = bool(planted) and distance == 2
        if use_planted:
            _require_counting_bound(graph, planted)
        basis = PLANTED_AND_COUNTED if use_planted else SOURCE_ORACLE

        if self.ask == "no":
            if use_planted:
                largest = len(planted)
            else:
                largest = packing_number(graph, context.deadline, distance)
            problem = self.route().pose(graph, len(graph) - largest - 1)
            return self.reduce_and_shuffle(problem, None, basis, context)

        if use_planted:
            packing = planted
        else:
            packing = cast(list[int], first_largest_packing(graph, context.deadline, distance))
        problem = self.route().pose(graph, len(graph) - len(packing))
        solution = self._packing_rule.solution_from(graph, packing)
        known = self.reduce_and_shuffle(problem, solution, basis, context)
        return as_optimum(known) if self.ask == "optimum" else known

    @property
    def _route_summary(self) -> RouteSummary:
        return summarise_route(self.to, self.via, self.pad)

    @property
    def _packing_rule(self) -> _PackingRule:
        return _PACKING_RULES[self._route_summary.first_kind]


class RandomGraphRecipe(GraphRecipe, frozen=True, kw_only=True):
    """Each piece is a random graph, in which no vertex has more than ``degree`` neighbours."""

    degree: Annotated[int, Meta(ge=2)] = 3

    @classmethod
    def for_request(cls, request: dict[str, Any]) -> list[Variants]:
        """A size that no such graph has is rounded down, with a warning."""
        # ``from_fields`` would refuse such a size, so only the types are checked here.
        asked = validated(request | {"source": cls.source_name()}, cls)
        excess = asked.size % asked.size_step
        if excess and asked.size > asked.degree:
            size = asked.size - excess
            message = f"these graphs need a multiple of {asked.size_step} vertices: using {size}"
            warnings.warn(message, InputWarning, stacklevel=2)
            request = request | {"size": size}
        return super().for_request(request)

    @property
    def edges_per_piece(self) -> int:
        return self.size * self.degree // 2

    def validate(self) -> None:
        if self.size <= self.degree:
            raise InputError(f"degree {self.degree} needs a size of {self.degree + 1} or more")
        if self.size % self.size_step:
            raise InputError(f"the size must be a multiple of {self.size_step}, not {self.size}")
        super().validate()

    def why_too_slow(self) -> str | None:
        # A graph of degree 2 consists of paths and cycles, which are easy at any size.
        if self.degree == 2 or self.size <= _MOST_VERTICES_TO_SOLVE:
            return None
        return (
            f"the source oracle is tried on random graphs of up to {_MOST_VERTICES_TO_SOLVE} "
            f"vertices, not {self.size}; --time-limit lifts this, and --pieces takes many "
            "small graphs"
        )


def _require_counting_bound(graph: "nx.Graph[int]", packing: list[int]) -> None:
    """Confirm that a planted 2-packing is a largest one.

    The closed neighbourhoods of a 2-packing are disjoint, and in a regular graph they all have
    one size. So if they cover every vertex, no 2-packing is larger.
    """
    covered = []
    for centre in packing:
        covered += [centre, *graph[centre]]
    degrees = {len(graph[v]) for v in graph}
    if sorted(covered) != list(graph) or len(degrees) != 1:
        raise RuntimeError("the planted 2-packing misses the counting bound, which is a bug")
