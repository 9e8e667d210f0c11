"""Recipes that settle a question about a graph or a formula, and then reduce it.

A *route* is a chain of reductions. It keeps the answer, and it maps a solution of its input to a
stable matching, which becomes the witness. So no stable matching solver has to be trusted.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, cast

import networkx as nx

from generators.recipes.known_answer import KnownAnswer
from generators.recipes.recipe import BuildContext, Recipe
from generators.recipes.shuffle import shuffled
from reductions.base.reduction import Outline
from reductions.routing.catalogue import lookup
from reductions.routing.route import MAX_PAIRS, Route
from smti.errors import InputError
from smti.goals import Goal
from smti.instance import Size
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem


class RoutedRecipe(Recipe, frozen=True, kw_only=True):
    """The fields are the options of a route, as for ``hardties reduce``."""

    to: str = "max-smti"
    via: tuple[str, ...] = ()
    pad: bool = True
    epsilon: int | float | None = None
    copies: int | None = None
    dummies: int | None = None

    def route(self, max_pairs: int = MAX_PAIRS) -> Route:
        """Raises InputError if the options do not describe a route."""
        return Route(
            self.to,
            via=self.via,
            pad=self.pad,
            epsilon=self.epsilon,
            copies=self.copies,
            dummies=self.dummies,
            max_pairs=max_pairs,
        )

    def size_after(self, steps: Iterable[str], outline: Outline) -> Size:
        """The size of what the named reductions would make of a problem with this outline."""
        # The size of a gap reduction depends on epsilon, copies and dummies. The route's own
        # reductions carry these options, and those in the catalogue do not.
        with_options = {reduction.name: reduction for reduction in self.route().stops}
        for name in steps:
            reduction = with_options.get(name, lookup(name))
            outline = reduction.outline(outline)
        return outline.dimensions

    def reduce_and_shuffle(
        self, problem: Problem, solution: Iterable[Any] | None, basis: str, context: BuildContext
    ) -> KnownAnswer:
        """``reduce_with_answer`` along this recipe's route, with the people renamed at random."""
        route = self.route(context.max_pairs)
        known = reduce_with_answer(route, problem, solution, basis, self.seed_for("orders"))
        return shuffled(known, self.seed_for("shuffle"))


def reduce_with_answer(
    route: Route, problem: Problem, solution: Iterable[Any] | None, basis: str, seed: int
) -> KnownAnswer:
    """The target of a yes-instance with this solution, or of a no-instance if that is None.

    The seed decides the orders that the reductions leave arbitrary.
    """
    reduced = route.apply(problem, seed)
    target = cast(StableMatchingProblem, reduced.target)
    if solution is None:
        return KnownAnswer(target, False, basis)
    return KnownAnswer(target, True, basis, witness=reduced.forward(solution))


def as_optimum(known: KnownAnswer) -> KnownAnswer:
    """A yes-instance as a question for the optimum, which is the size of its witness.

    The caller must know that the witness is optimal: either the bound cannot be improved, or the
    witness matches everybody.
    """
    problem = known.problem
    goal = "max" if problem.objective.matches_all else problem.goal
    optimum = len(known.witness or ())
    return known._replace(problem=replace(problem, goal=goal, bound=None), answer=optimum)


class RouteSummary(NamedTuple):
    #: The kind of problem that the route starts from, such as "vertex-cover".
    first_kind: str
    #: The names of all its reductions, including those that the route fills in.
    steps: tuple[str, ...]
    #: What the last problem asks of a stable matching.
    goal: Goal


@cache
def summarise_route(
    to: str, via: tuple[str, ...], pad: bool, example: Problem | None = None
) -> RouteSummary:
    """Find out what a route does, by applying it to a tiny problem: by default, a single edge.

    Raises InputError if it cannot start from such a problem, or does not end in preference lists.
    """
    route = Route(to, via=via, pad=pad)
    reduced = route.apply(example or route.pose(nx.path_graph(2), 1))
    domain = reduced.target.input_domain()
    if domain is not LISTS:
        raise InputError(f"{to} gives {domain.noun}; a generated folder holds {LISTS.noun}")
    target = cast(StableMatchingProblem, reduced.target)
    return RouteSummary(reduced.source.kind, reduced.route, target.objective)
