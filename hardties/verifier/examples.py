"""The built-in range of small inputs, which the problems that a reduction takes supply."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

from hardties.verifier.case import Case
from reductions.base.reduction import accepted_kinds
from reductions.routing.exceptions import blaming
from reductions.routing.route import Route
from smti.problem import Kind, Problem
from smti.support.chance import Chance

_FEWEST_OF_A_KIND = 12


def built_in_cases(route: Route, seed: int | None) -> list[Case]:
    """Smallest first. A third keep the paper's open orders fixed, and the rest draw them."""
    posed = list(_posed(route, Chance(seed or 0, "examples")))
    seeds = (None if i % 3 == 0 else 1000 * (seed or 0) + i for i in count())
    return [Case(way, problem, drawn) for (way, problem), drawn in zip(posed, seeds, strict=False)]


def _posed(route: Route, chance: Chance) -> Iterator[tuple[Route, Problem]]:
    first = route.stops[0]
    own = accepted_kinds(first)
    for kind in own:
        most = max(kind.domain.most_cases // len(own), _FEWEST_OF_A_KIND)
        for problem in islice(_applicable(route, kind, chance), most):
            yield route, problem
            if route.pads(problem):
                yield replace(route, pad=False), problem
    # What the earlier steps build is what the reduction is meant for.
    for kind in route.entries:
        if all(kind.problem is not other.problem for other in own):
            for data in kind.domain.tiny():
                asked = list(kind.questions(data))
                yield from ((route, problem) for problem in asked[1:-1] or asked)
    if route.is_untuned:
        for options, problem in first.telling_cases(chance):
            yield replace(route, **options), problem


def _applicable(route: Route, kind: Kind, chance: Chance) -> Iterator[Problem]:
    first = route.stops[0]
    for problem in kind.examples(chance):
        with blaming(first):
            refusal = first.refusal(problem)
        if refusal is None:
            yield problem
