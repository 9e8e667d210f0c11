"""The family ``expander``: small, hard instances whose answers an eigenvalue proves.

Take a d-regular bipartite graph with n vertices a side. A *hole* of size s is a set of s vertices
from each side with no edge between the two sets. Each instance asks, in effect, whether its graph
has a hole of size s. The families ``tied-min``, ``tied-max`` and ``bihole-to-max`` are three ways
to put that as a question about stable matchings.

- A yes-instance has a hole of size s planted in it.
- A no-instance has none planted. A hole would force the graph's second singular value up to
  ds / (n - s), and ``generators.answers.spectral`` proves that it is smaller.
- For an optimum through ``tied-min``, a hole of size s - 1 is planted and one of size s is ruled
  out. Through the other two, it is the size of a yes-instance's complete matching.

General solvers do not look for eigenvalues, and their linear bounds allow far larger holes than
exist. So they have to go through cases.
"""

from bisect import bisect_right
from functools import cache
from typing import Annotated, Any, NamedTuple, cast

import networkx as nx
from msgspec import Meta

from generators.answers.spectral import excludes_hole
from generators.family import Family
from generators.graphs import hole_parameters, planted_holes
from generators.graphs.planted_holes import Bipartite
from generators.graphs.random_graphs import Edge
from generators.recipes.known_answer import (
    PLANTED,
    PLANTED_AND_COUNTED,
    PLANTED_AND_SPECTRAL,
    SPECTRAL,
    KnownAnswer,
)
from generators.recipes.recipe import BuildContext, Recipe, Variants
from generators.recipes.routed_recipe import as_optimum, reduce_with_answer
from generators.recipes.shuffle import shuffled
from generators.recipes.validation import Positive, validated
from reductions.routing.catalogue import lookup
from reductions.routing.route import Route
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Problem

SMALLEST_SIDE = 5
LARGEST_SIDE = 500
# How many passes of ``reduce_four_cycles`` a graph gets before it is first tested, and at most.
_FEWEST_PASSES = 3
_MOST_PASSES = 12


class _HoleEncoding(NamedTuple):
    """How one of the three reductions is asked about a hole of size s."""

    #: True if it starts from a maximal matching of n - s edges, whose free vertices form the hole.
    #: False if it starts from the hole itself.
    starts_from_matching: bool
    #: Whether the optimum of its target tells the size of the largest hole.
    optimum_measures_hole: bool


_ENCODINGS = {
    "tied-min": _HoleEncoding(starts_from_matching=True, optimum_measures_hole=True),
    "tied-max": _HoleEncoding(starts_from_matching=True, optimum_measures_hole=False),
    "bihole-to-max": _HoleEncoding(starts_from_matching=False, optimum_measures_hole=False),
}


class _ExpanderRequest(Recipe, tag="expander", frozen=True, kw_only=True):
    """What a user gives: ``size`` is the most men, and the degree and the hole are optional."""

    degree: Annotated[int, Meta(ge=2)] | None = None
    hole: Positive | None = None
    to: str = "tied-min"

    def largest_side(self) -> int:
        """The largest n for which the instance has at most ``size`` men."""
        fewest = self._men(SMALLEST_SIDE)
        most = self._men(LARGEST_SIDE)
        if not fewest <= self.size <= most:
            raise InputError(
                f"an expander through {self.to} has from {fewest} to {most:,} men, "
                f"not {self.size:,}"
            )
        sides = range(SMALLEST_SIDE, LARGEST_SIDE + 1)
        fitting = bisect_right(sides, self.size, key=self._men)
        return sides[fitting - 1]

    def graph_fields(self, n: int) -> dict[str, int]:
        """The fields of an ``Expander`` that describe a graph with n vertices a side."""
        degree = self.degree or hole_parameters.default_degree(n)
        hole = self.hole or hole_parameters.default_hole(n, degree)
        return {"size": n, "degree": degree, "hole": hole}

    def _men(self, n: int) -> int:
        hole = min(self.graph_fields(n)["hole"], n)
        # The number of men does not depend on the edges, and degree 1 is the quickest to build.
        return _target_size(self.to, n, degree=1, hole=hole).men


class Expander(Recipe, tag="expander", frozen=True, kw_only=True):
    """``size``, ``degree`` and ``hole`` are the n, d and s of the module's description."""

    size: Annotated[int, Meta(ge=SMALLEST_SIDE, le=LARGEST_SIDE)]
    degree: Annotated[int, Meta(ge=2)]
    hole: Positive
    ask: str = "yes"
    to: str = "tied-min"

    @classmethod
    def for_request(cls, request: dict[str, Any]) -> list[Variants]:
        asked = validated(request, _ExpanderRequest)
        return super().for_request(request | asked.graph_fields(asked.largest_side()))

    def validate(self) -> None:
        _encoding(self.to)  # This refuses any other reduction.
        if not hole_parameters.hole_fits(self.size, self.degree, self.hole):
            raise InputError(
                f"a graph of degree {self.degree} with {self.size} vertices a side has no room "
                f"for a hole of size {self.hole}"
            )
        if self._needs_certificate and hole_parameters.is_too_small_to_exclude(
            self.size, self.degree, self.hole
        ):
            raise self._hole_too_small()
        super().validate()

    def estimate_size(self) -> Size:
        return _target_size(self.to, self.size, self.degree, self.hole)

    def build(self, context: BuildContext) -> KnownAnswer:
        n = self.size
        planted, basis = self._planted_size_and_basis()
        neighbours, matching = self._draw_graph(planted, context)

        # The hole is drawn on the lowest numbers, so the vertices get new ones at random. The left
        # side takes those below n, and the right side those from n on.
        left = self.chance("first").shuffled(range(n))
        right = self.chance("second").shuffled(range(n, 2 * n))
        edges = [(left[a], right[b]) for a in range(n) for b in neighbours[a]]

        solution: list[Edge] | list[int] | None
        if self.ask == "no":
            solution = None
        elif _encoding(self.to).starts_from_matching:
            solution = [(left[a], right[b]) for a, b in matching]
        else:
            solution = left[:planted] + right[:planted]
        asked_size = self.hole if solution is None else planted
        problem = _hole_problem(self.to, n, edges, asked_size)

        route = Route(self.to, max_pairs=context.max_pairs)
        known = reduce_with_answer(route, problem, solution, basis, self.seed_for("orders"))
        # All files of a request share this seed, and so give each role the same number. Otherwise
        # a yes and a no could differ in their lengths in bytes.
        known = shuffled(known, self.seed)
        return as_optimum(known) if self.ask == "optimum" else known

    @property
    def _needs_certificate(self) -> bool:
        """Whether the answer rests on there being no hole of the size ``hole``."""
        if self.ask == "optimum":
            return _encoding(self.to).optimum_measures_hole
        return self.ask == "no"

    def _planted_size_and_basis(self) -> tuple[int, str]:
        if self.ask == "yes":
            return self.hole, PLANTED
        if self.ask == "no":
            return 0, SPECTRAL
        if self._needs_certificate:
            return self.hole - 1, PLANTED_AND_SPECTRAL
        return self.hole, PLANTED_AND_COUNTED

    def _draw_graph(self, planted: int, context: BuildContext) -> tuple[Bipartite, list[Edge]]:
        """A graph with a hole of the size ``planted``, and a perfect matching outside that hole.

        Graphs are drawn until one has such a matching and, if needed, the certificate. Every
        ``ask`` removes cycles alike, so that their number does not give the answer away.
        """
        removes_cycles = self.size <= hole_parameters.LARGEST_SIDE_WITH_CYCLE_REMOVAL
        most_passes = _MOST_PASSES if removes_cycles else 1
        # Small graphs vary more and cost less to draw, so they get more attempts.
        attempts = 4 + min(100, 60_000 // self.size**2)
        for attempt in range(attempts):
            chance = self.chance("graph", attempt)
            graph = planted_holes.with_hole(self.size, self.degree, planted, chance)
            for passes in range(1, most_passes + 1):
                context.deadline.check()
                # The work that remains is unknown, so the progress only approaches 1.
                context.report_progress(1 - 1 / (1 + attempt + passes / 2))
                if removes_cycles:
                    planted_holes.reduce_four_cycles(graph, planted, chance)
                    if passes < _FEWEST_PASSES:
                        continue
                matching = planted_holes.matching_outside(graph, planted)
                if not matching:
                    continue
                if not self._needs_certificate or excludes_hole(graph, self.hole):
                    return graph, matching
        raise self._hole_too_small()

    def _hole_too_small(self) -> InputError:
        advised = max(hole_parameters.default_hole(self.size, self.degree), self.hole + 1)
        return InputError(
            f"a hole of size {self.hole} is too small for the {SPECTRAL} to rule out; "
            f"try --hole {advised}"
        )


def _encoding(to: str) -> _HoleEncoding:
    if to not in _ENCODINGS:
        raise InputError(f"an expander goes to {', '.join(_ENCODINGS)}, not to {to}")
    return _ENCODINGS[to]


def _hole_problem(to: str, n: int, edges: list[Edge], hole: int) -> Problem:
    """The input for the reduction ``to`` that asks whether the graph has a hole of this size."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(range(n), bipartite=0)
    graph.add_nodes_from(range(n, 2 * n), bipartite=1)
    graph.add_edges_from(sorted(edges))
    k = n - hole if _encoding(to).starts_from_matching else hole
    return Route(to).pose(graph, k)


@cache
def _target_size(to: str, n: int, degree: int, hole: int) -> Size:
    """The size of the instance. It is the same for all graphs of a degree, so a simple one does."""
    edges = [(a, n + (a + step) % n) for a in range(n) for step in range(degree)]
    problem = _hole_problem(to, n, edges, hole)
    return cast(Size, lookup(to).size(problem))


FAMILY = Family(
    name="expander",
    description="The smallest hard instances, proved by an eigenvalue; the size is the most men.",
    default_source=Expander,
    fixed_options={"source": "expander"},
)
