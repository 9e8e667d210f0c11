"""What the recipes share that carry a graph or a formula along a route of reductions."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, cast

import networkx as nx

from generators.recipes.recipe import Job, Known, Recipe
from generators.recipes.shuffle import Shuffle
from reductions.base.reduction import Outline
from reductions.routing.catalogue import lookup
from reductions.routing.route import MAX_PAIRS, Route
from smti.errors import InputError
from smti.goals import Goal
from smti.instance import Size
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem

SOURCE_ORACLE = "source oracle"


class Trial(NamedTuple):
    """What a route does with a tiny input: the kind of question, the steps and the last goal."""

    start: str
    steps: tuple[str, ...]
    goal: Goal


class Routed(Recipe, frozen=True, kw_only=True):
    to: str = "max-smti"
    via: tuple[str, ...] = ()
    pad: bool = True
    epsilon: int | float | None = None
    copies: int | None = None
    dummies: int | None = None

    def route(self, max_pairs: int = MAX_PAIRS) -> Route:
        return Route(
            self.to,
            via=self.via,
            pad=self.pad,
            epsilon=self.epsilon,
            copies=self.copies,
            dummies=self.dummies,
            max_pairs=max_pairs,
        )

    def foreseen(self, outline: Outline, steps: Iterable[str]) -> Size:
        """The size that these steps of the route make of an outline."""
        # Only the route's own copy of a blow-up knows its sizes.
        tuned = {stop.name: stop for stop in self.route().stops}
        for name in steps:
            outline = tuned.get(name, lookup(name)).outline(outline)
        return outline.dimensions

    def reduced(
        self, source: Problem, solution: Iterable[Any] | None, basis: str, job: Job
    ) -> Known:
        route = self.route(job.max_pairs)
        known = carried(route, source, solution, basis, self.seed_for("orders"))
        return shuffled(known, self.seed_for("shuffle"))


def carried(
    route: Route, source: Problem, solution: Iterable[Any] | None, basis: str, seed: int
) -> Known:
    """The target of a source that has this solution, or else has none."""
    reduced = route.apply(source, seed)
    witness = None if solution is None else reduced.forward(solution)
    return Known(cast(StableMatchingProblem, reduced.target), witness is not None, basis, witness)


def as_optimum(known: Known) -> Known:
    """For a yes-instance whose bound cannot be improved, or which asks to match everybody."""
    problem = known.problem
    goal = "max" if problem.objective.matches_all else problem.goal
    answer = len(known.witness or ())
    return known._replace(problem=replace(problem, goal=goal, bound=None), answer=answer)


def shuffled(known: Known, seed: int) -> Known:
    shuffle = Shuffle(known.problem, seed)
    witness = known.witness and shuffle.renamed(known.witness)
    return known._replace(problem=shuffle.problem, witness=witness)


@cache
def trial(to: str, via: tuple[str, ...], pad: bool, source: Problem | None = None) -> Trial:
    """Without a source, the route is tried on a single edge."""
    route = Route(to, via=via, pad=pad)
    reduced = route.apply(source or route.pose(nx.path_graph(2), 1))
    if (domain := reduced.target.input_domain()) is not LISTS:
        raise InputError(f"{to} gives {domain.noun}; a generated folder holds {LISTS.noun}")
    target = cast(StableMatchingProblem, reduced.target)
    return Trial(reduced.source.kind, reduced.route, target.objective)
