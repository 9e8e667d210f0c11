"""The built-in range: the small cases on which a reduction is tried when no input is given.

The inputs come from the domains of the problems that the reduction takes, such as all graphs of up
to four vertices.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from hardties.verifier.case import Case
from reductions.base.reduction import accepted_kinds
from reductions.routing.exceptions import running_code_of
from reductions.routing.route import Route
from smti.problem import Kind, Problem
from smti.support.chance import Chance

# A domain's number of cases is split among the kinds of question that a reduction takes, but no
# kind's share is less than this.
_MIN_SHARE_OF_A_KIND = 12
# Each seed of the user's starts its own run of seeds for the cases, this far from the next.
_SEED_STRIDE = 1000


def built_in_cases(route: Route, seed: int | None) -> list[Case]:
    """Every third case takes the fixed orders where a construction has a choice; the rest draw."""
    seed = seed or 0
    chance = Chance(seed, "examples")
    unseeded = chain(
        _cases_of_accepted_kinds(route, chance),
        _cases_through_earlier_steps(route),
        _cases_from_the_reduction(route, chance),
    )
    return [
        case if i % 3 == 0 else replace(case, seed=_SEED_STRIDE * seed + i)
        for i, case in enumerate(unseeded)
    ]


def _cases_of_accepted_kinds(route: Route, chance: Chance) -> Iterator[Case]:
    """Small questions that the first reduction takes as they are, smallest first in each kind."""
    kinds = accepted_kinds(route.stops[0])
    for kind in kinds:
        share = max(kind.domain.most_cases // len(kinds), _MIN_SHARE_OF_A_KIND)
        for problem in islice(_examples_within_precondition(route, kind, chance), share):
            yield Case(route, problem)
            if route.pads(problem):
                yield Case(replace(route, pad=False), problem)


def _examples_within_precondition(route: Route, kind: Kind, chance: Chance) -> Iterator[Problem]:
    first = route.stops[0]
    for problem in kind.examples(chance):
        with running_code_of(first):
            refusal = first.refusal(problem)
        if refusal is None:
            yield problem


def _cases_through_earlier_steps(route: Route) -> Iterator[Case]:
    """Tiny inputs from the very start of the route.

    What the earlier steps build from them is the sort of instance that the reduction is meant for.
    """
    accepted = accepted_kinds(route.stops[0])
    for kind in route.start_kinds:
        if any(kind.problem is other.problem for other in accepted):
            continue
        for data in kind.domain.tiny_examples():
            questions = list(kind.questions(data))
            # The least and the greatest K are left out, unless there is no other.
            for problem in questions[1:-1] or questions:
                yield Case(route, problem)


def _cases_from_the_reduction(route: Route, chance: Chance) -> Iterator[Case]:
    """The cases that the reduction itself proposes.

    They choose a blow-up's sizes, so they are left out if the user has chosen sizes.
    """
    if route.has_default_sizes:
        for options, problem in route.stops[0].telling_cases(chance):
            yield Case(replace(route, **options), problem)
