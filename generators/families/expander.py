"""The family ``expander``: small, hard instances whose answers an eigenvalue proves.

The source is a regular bipartite graph, and the question is in effect whether it has a
hole of a given size. A yes-instance has one planted. A no-instance has none planted, and
the certificate of ``generators.answers.spectral`` shows that it has none at all.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cache
from typing import Annotated, Any, NamedTuple, cast

import networkx as nx
from msgspec import Meta

from generators.answers.certificate import SPECTRAL
from generators.answers.spectral import excludes_hole
from generators.families.from_graphs import PLANTED
from generators.graphs import hole_parameters, planted_holes
from generators.recipes.recipe import Job, Known, Recipe, Rounds
from generators.recipes.routed import as_optimum, carried, shuffled
from generators.recipes.validation import Positive, converted
from reductions.routing.catalogue import lookup
from reductions.routing.route import Route
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Problem

# Vertices on each side.
FEWEST, MOST = 5, 500
_FEWEST_ROUNDS, _MOST_ROUNDS = 3, 12

Pairs = list[tuple[int, int]]


class _Question(NamedTuple):
    """How a reduction is asked about a hole: its K, and its solution for a planted hole."""

    k: Callable[[int, int], int]
    solution: Callable[[list[int], Pairs], Iterable[Any]]
    #: Whether its optimum is the size of the largest hole in disguise.
    measures_hole: bool = False


_ROUTES = {
    "tied-min": _Question(lambda n, hole: n - hole, lambda hole, matching: matching, True),
    "tied-max": _Question(lambda n, hole: n - hole, lambda hole, matching: matching),
    "bihole-to-max": _Question(lambda n, hole: hole, lambda hole, matching: hole),
}


class _Request(Recipe, tag="expander", frozen=True, kw_only=True):
    degree: Annotated[int, Meta(ge=2)] | None = None
    hole: Positive | None = None
    to: str = "tied-min"


class Expander(Recipe, tag="expander", frozen=True, kw_only=True):
    """``size`` counts the vertices of each side, and ``hole`` is the size that is asked about."""

    size: Annotated[int, Meta(ge=FEWEST, le=MOST)]
    degree: Annotated[int, Meta(ge=2)]
    hole: Positive
    ask: str = "yes"
    to: str = "tied-min"

    @classmethod
    def requested(cls, given: dict[str, Any]) -> Rounds:
        """In a request the size is the most men, and the degree and the hole may be left out."""
        request = converted(given, _Request)

        def shape(n: int) -> dict[str, int]:
            degree = request.degree or hole_parameters.usual_degree(n)
            hole = request.hole or hole_parameters.usual_hole(n, degree)
            return {"size": n, "degree": degree, "hole": hole}

        def men(n: int) -> int:
            # The number of men does not depend on the edges.
            return _size(request.to, n, 1, min(shape(n)["hole"], n)).men

        if not men(FEWEST) <= request.size <= men(MOST):
            raise InputError(
                f"an expander through {request.to} has from {men(FEWEST)} to {men(MOST):,} men, "
                f"not {request.size:,}"
            )
        n = FEWEST - 1 + bisect_right(range(FEWEST, MOST + 1), request.size, key=men)
        return super().requested(given | shape(n))

    def require_sense(self) -> None:
        n, degree, hole = self.size, self.degree, self.hole
        _question(self.to)
        if not hole_parameters.has_room(n, degree, hole):
            raise InputError(
                f"a graph of degree {degree} with {n} vertices a side has no room "
                f"for a hole of size {hole}"
            )
        if self._excluded and hole_parameters.is_hopeless(n, degree, hole):
            raise self._uncertified()
        super().require_sense()

    @property
    def _excluded(self) -> bool:
        """Whether the answer rests on there being no hole of the size that is asked about."""
        return self.ask == "no" or (self.ask == "optimum" and _question(self.to).measures_hole)

    def forecast(self) -> Size:
        return _size(self.to, self.size, self.degree, self.hole)

    def known(self, job: Job) -> Known:
        question, n = _question(self.to), self.size
        if self.ask == "no":
            planted, basis = 0, SPECTRAL
        elif self._excluded:
            planted, basis = self.hole - 1, f"planted witness and {SPECTRAL}"
        else:
            planted, basis = self.hole, "planted witness" if self.ask == "yes" else PLANTED
        neighbours, matching = self._drawn(planted, job)

        # New numbers hide the hole. The second side follows the first.
        first = self.chance("first").shuffled(range(n))
        second = self.chance("second").shuffled(range(n, 2 * n))
        edges = [(first[a], second[b]) for a in range(n) for b in neighbours[a]]
        hole = first[:planted] + second[:planted]
        pairs = [(first[a], second[b]) for a, b in matching]
        says_no = self.ask == "no"
        source = _posed(self.to, n, edges, self.hole if says_no else planted)
        solution = None if says_no else question.solution(hole, pairs)
        route = Route(self.to, max_pairs=job.max_pairs)
        known = carried(route, source, solution, basis, self.seed_for("orders"))
        # One numbering for all files of a seed makes them equally long, digit for digit.
        known = shuffled(known, self.seed)
        return as_optimum(known) if self.ask == "optimum" else known

    def _drawn(self, planted: int, job: Job) -> tuple[planted_holes.Bipartite, Pairs]:
        """A graph with the planted hole and no excluded one, and a matching around the first."""
        flattens = self.size <= hole_parameters.MOST_FLATTENED
        # Small graphs vary more, and cost less to draw.
        for draw in range(4 + min(100, 60_000 // self.size**2)):
            chance = self.chance("graph", draw)
            graph = planted_holes.with_hole(self.size, self.degree, planted, chance)
            for done in range(1, _MOST_ROUNDS + 1 if flattens else 2):
                job.deadline.check()
                job.advance(1 - 1 / (1 + draw + done / 2))
                if flattens:
                    planted_holes.flatten(graph, planted, chance)
                    if done < _FEWEST_ROUNDS:
                        continue
                matching = planted_holes.matching_outside(graph, planted)
                if matching and (not self._excluded or excludes_hole(graph, self.hole)):
                    return graph, matching
        raise self._uncertified()

    def _uncertified(self) -> InputError:
        usual = hole_parameters.usual_hole(self.size, self.degree)
        return InputError(
            f"a hole of size {self.hole} is too small for the {SPECTRAL} to rule out; "
            f"try --hole {max(usual, self.hole + 1)}"
        )


def _question(to: str) -> _Question:
    if to not in _ROUTES:
        raise InputError(f"an expander goes to {', '.join(_ROUTES)}, not to {to}")
    return _ROUTES[to]


def _posed(to: str, n: int, edges: Pairs, hole: int) -> Problem:
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from((v, {"bipartite": v // n}) for v in range(2 * n))
    graph.add_edges_from(sorted(edges))
    k = _question(to).k(n, hole)
    return Route(to).pose(graph, k)


@cache
def _size(to: str, n: int, degree: int, hole: int) -> Size:
    """What the reduction declares for any graph of this degree."""
    edges = [(a, n + (a + step) % n) for a in range(n) for step in range(degree)]
    source = _posed(to, n, edges, hole)
    return cast(Size, lookup(to).size(source))
