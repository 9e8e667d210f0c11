"""The claims about one step that can be checked without a solver."""

import re
from collections.abc import Iterator
from itertools import count
from typing import Any, Literal

from hardties.readers.record import spelled
from reductions.base.promises import breaches
from reductions.base.reduction import produced_kinds, produced_name
from reductions.routing.exceptions import blaming
from reductions.routing.reduced import Step
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Problem, Solution, shown

Way = Literal["forward", "backward"]

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")


class RefutedError(Exception):
    """A claim that failed. ``solution`` is the one that the reason speaks of."""

    def __init__(
        self, reduction: str, check: str, reason: str, solution: list[Any] | None = None
    ) -> None:
        super().__init__(reduction, check, reason, solution)
        self.reduction, self.check, self.reason, self.solution = reduction, check, reason, solution


def check_kind(step: Step) -> None:
    """The target is a question of yes or no, of the declared kind."""
    reduction, name, target = step.reduction, step.reduction.name, step.target
    if target.optimises:
        raise RefutedError(name, "kind", f"The target needs a bound: {target.question}")
    if (kinds := produced_kinds(reduction)) and not any(kind.admits(target) for kind in kinds):
        reason = f"The target asks {target.kind}, not {produced_name(reduction)}."
        raise RefutedError(name, "kind", reason)


def check_declarations(step: Step) -> None:
    """The target has the predicted size, and keeps the promises."""
    reduction, name, target = step.reduction, step.reduction.name, step.target
    with blaming(reduction):
        size = reduction.size(step.source)
        broken = sorted(breaches(reduction.promises(step.source), target))
    if size is not None and Size(*size) != target.dimensions:
        reason = f"Predicted {target.size_in_words(Size(*size))}; built {target.size_in_words()}."
        raise RefutedError(name, "size", reason)
    for promise, breach in broken:
        raise RefutedError(name, "restriction", f'It promises "{promise}", but {breach}.')


def check_same_build(step: Step, again: Step) -> None:
    """Two builds from one source, with the same orders, give the same target."""
    if step.construction.gap == again.construction.gap and (
        step.target == again.target or _text(step.target) == _text(again.target)
    ):
        return
    reason = "Two builds from this input, with the same orders, give different targets."
    raise RefutedError(step.reduction.name, "function", reason)


def _text(problem: Problem) -> str:
    """For targets that hold things without equality, such as a graph or a bare ``object()``."""
    numbers: Iterator[int] = count()
    seen: dict[str, int] = {}
    return _ADDRESS.sub(lambda at: str(seen.setdefault(at[0], next(numbers))), spelled(problem))


def mapped(step: Step, way: Way, given: Solution) -> Solution:
    """The image of a solution, which must solve the other side."""
    sides = [("source", step.source), ("target", step.target)]
    (side, start), (other, end) = sides if way == "forward" else reversed(sides)
    image = step.image(way, given)
    try:
        return end.checked(image)
    except (InputError, TypeError) as flaw:
        reason = (
            f"The {side}'s solution {shown(start.ordered(given))} maps {way} to "
            f"{_shown_image(end, image)}, which does not solve the {other}: {flaw}."
        )
        raise RefutedError(step.reduction.name, way, reason, start.ordered(given)) from None


def check_same_image(step: Step, way: Way, given: Solution, before: Solution) -> None:
    """A map gives what it gave before, whatever has been mapped since."""
    if (now := mapped(step, way, given)) != before:
        start, end = (step.source, step.target)[:: 1 if way == "forward" else -1]
        reason = (
            f"The {way} map is no function of its argument: it took {shown(start.ordered(given))} "
            f"to {shown(end.ordered(before))}, and later to {shown(end.ordered(now))}."
        )
        raise RefutedError(step.reduction.name, "function", reason, start.ordered(given))


def _shown_image(problem: Problem, image: Any) -> str:
    try:
        return shown(problem.ordered(problem.read(image)))
    except (InputError, TypeError):
        return shown(image) if isinstance(image, list | set | frozenset) else f"{image!r:.200}"
