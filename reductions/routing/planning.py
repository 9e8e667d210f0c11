"""Which reductions lead from a problem to one that was asked for. Nothing is built here.

Each reduction may name another that it ``follows``. Going back along these names gives its
*default route*, which ends in the reduction itself.
"""

from collections.abc import Sequence
from typing import Any

from reductions.base.reduction import Reduction, accepted_kinds, produced_kinds, takes
from reductions.routing.catalogue import TIERS, lookup
from reductions.routing.exceptions import running_code_of
from smti.problem import Kind, Problem
from smti.problems.catalogue import KINDS


def default_route(reduction: Reduction[Any]) -> list[Reduction[Any]]:
    route = [reduction]
    while route[0].follows:
        route.insert(0, lookup(route[0].follows))
    return route


def kinds_at_start(route: Sequence[Reduction[Any]]) -> Sequence[Kind]:
    """The kinds of question that can go along these steps.

    They are those that the first step takes, unless a later step takes only one of them. For
    example, ``balance`` passes on two kinds, of which ``max-smti`` takes one.
    """
    first_kinds = accepted_kinds(route[0])
    for step in route:
        kinds = accepted_kinds(step)
        if len(kinds) == 1 and kinds[0] in first_kinds:
            return kinds
    return first_kinds


def steps_to(problem: Problem, stop: Reduction[Any]) -> list[Reduction[Any]]:
    """The reductions to apply to a problem, up to and including ``stop``.

    If there is no way, the result starts with the step whose refusal best explains why.
    """
    route = default_route(stop)
    if problem.why_unreducible():
        return [stop]

    # The positions of the steps that take some question about the problem's sort of data.
    of_its_class = [i for i, step in enumerate(route) if _takes_class_of(step, problem)]
    if not of_its_class or of_its_class[0] == 0:
        return _shortest_chain(problem, kinds_at_start(route)) + route
    if stop.takes_input_directly:
        return [stop]

    # The problem joins the default route at the latest step that applies to it.
    of_its_kind = [i for i in of_its_class if takes(route[i], problem)]
    with running_code_of(stop):
        applicable = [i for i in of_its_kind if route[i].refusal(problem) is None]
    if applicable:
        return route[applicable[-1] :]
    if of_its_kind:
        return route[of_its_kind[0] :]
    return [stop]


def _takes_class_of(reduction: Reduction[Any], problem: Problem) -> bool:
    return any(isinstance(problem, kind.problem) for kind in accepted_kinds(reduction))


def _shortest_chain(problem: Problem, wanted: Sequence[Kind]) -> list[Reduction[Any]]:
    """The fewest built-in reductions that turn a problem into a wanted kind of question.

    The result is empty if the problem is of such a kind already, and also if there is no way.
    """
    own_kinds = [kind for kind in KINDS.values() if kind.admits(problem)]
    for reductions in TIERS:
        chain_to: dict[Kind, list[Reduction[Any]]] = {kind: [] for kind in own_kinds}
        queue = list(own_kinds)
        for kind in queue:
            if kind in wanted:
                return chain_to[kind]
            for reduction in reductions:
                if kind not in accepted_kinds(reduction):
                    continue
                for produced in produced_kinds(reduction):
                    if produced not in chain_to:
                        chain_to[produced] = [*chain_to[kind], reduction]
                        queue.append(produced)
    return []
