"""The questions that a route is asked about one input."""

from typing import Any

from reductions.base.reduction import accepted_kinds
from reductions.routing.route import Route
from smti.errors import InputError
from smti.problem import Problem
from smti.problems.catalogue import input_noun


def questions(
    route: Route, data: Any, k: int | None = None, kind: str | None = None
) -> list[Problem]:
    """The question with this K, or with every K. ``kind`` picks among those a reduction takes."""
    data = route.adopted(data)
    taken = {each.name: each for each in (*accepted_kinds(route.stops[0]), *route.entries)}
    if kind is not None and kind not in taken:
        raise InputError(f"{route.stops[0].name} takes {' or '.join(taken)} questions, not {kind}")
    if isinstance(data, Problem):
        if kind not in (None, data.kind):
            raise InputError(f"this input asks {data.kind}, not {kind}")
        return [route.pose(data, k)]
    asked = route.kind_for(data) if kind is None else taken[kind]
    if not asked.domain.holds(data):
        raise InputError(
            f"the question {kind} is about {asked.domain.noun}, not about {input_noun(data)}"
        )
    if k is None:
        return list(asked.questions(data))
    if not asked.takes_k:
        raise InputError(f"the question {asked.name} about {asked.domain.noun} takes no K")
    return [asked.pose(data, k)]
