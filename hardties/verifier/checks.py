"""The checks of one step that need no solver. Each raises RefutedError if it fails."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, Literal

from hardties.readers.record import python_text
from reductions.base.promises import breaches
from reductions.base.reduction import produced_kinds, produced_name
from reductions.routing.exceptions import running_code_of
from reductions.routing.reduced import Step
from smti.display.values import solution_text
from smti.errors import InputError, ReductionError
from smti.instance import Size
from smti.problem import Problem, Solution

#: The forward map takes a solution of the source to one of the target, and the backward map back.
Direction = Literal["forward", "backward"]

_SIDE_NAMES = {"forward": ("source", "target"), "backward": ("target", "source")}
_MAX_SHOWN_CHARACTERS = 200
# How Python's default ``repr`` of an object ends.
_MEMORY_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")


class RefutedError(Exception):
    """A claim of a reduction is false.

    ``check`` names the claim as a report does, such as ``size``. ``solution`` is the solution that
    the ``reason`` speaks of, if any.
    """

    def __init__(
        self, reduction: str, check: str, reason: str, solution: list[Any] | None = None
    ) -> None:
        # Pickle rebuilds an exception from these arguments when a worker sends it back.
        super().__init__(reduction, check, reason, solution)
        self.reduction = reduction
        self.check = check
        self.reason = reason
        self.solution = solution


@contextmanager
def faults_as_refutations() -> Iterator[None]:
    """Within the block, a fault in the code of a reduction or a problem refutes it."""
    try:
        yield
    except ReductionError as error:
        raise RefutedError(error.reduction, error.check, str(error)) from error


def check_kind(step: Step) -> None:
    """The target is a question of yes or no, of a kind that the reduction declares."""
    reduction = step.reduction
    target = step.target
    if target.optimises:
        raise RefutedError(reduction.name, "kind", f"The target needs a bound: {target.question}")
    declared = produced_kinds(reduction)
    if declared and not any(kind.admits(target) for kind in declared):
        reason = f"The target asks {target.kind}, not {produced_name(reduction)}."
        raise RefutedError(reduction.name, "kind", reason)


def check_size_and_promises(step: Step) -> None:
    """The target has the size that the reduction predicts, and the form that it promises."""
    reduction = step.reduction
    target = step.target
    with running_code_of(reduction):
        predicted = reduction.size(step.source)
        broken_promises = sorted(breaches(reduction.promises(step.source), target))
    if predicted is not None and Size(*predicted) != target.dimensions:
        predicted_words = target.size_in_words(Size(*predicted))
        reason = f"Predicted {predicted_words}; built {target.size_in_words()}."
        raise RefutedError(reduction.name, "size", reason)
    if broken_promises:
        promise, breach = broken_promises[0]
        raise RefutedError(reduction.name, "restriction", f'It promises "{promise}", but {breach}.')


def check_same_build(step: Step, rebuilt: Step) -> None:
    """Two builds from one source, with the same orders, give the same target and gap."""
    same_gap = step.construction.gap == rebuilt.construction.gap
    if not (same_gap and _same_problem(step.target, rebuilt.target)):
        reason = "Two builds from this input, with the same orders, give different targets."
        raise RefutedError(step.reduction.name, "function", reason)


def _same_problem(first: Problem, second: Problem) -> bool:
    # A user's problem may hold things that equal only themselves, such as a graph or an
    # ``object()``. Such problems are compared as text.
    return first == second or _text_without_addresses(first) == _text_without_addresses(second)


def _text_without_addresses(problem: Problem) -> str:
    """The problem as text, with each memory address replaced by where it first comes."""
    positions = count()
    first_position: dict[str, int] = {}

    def replacement(address: re.Match[str]) -> str:
        return str(first_position.setdefault(address[0], next(positions)))

    return _MEMORY_ADDRESS.sub(replacement, python_text(problem))


def checked_image(step: Step, direction: Direction, solution: Solution) -> Solution:
    """Map a solution, and return its image, which must solve the other side."""
    start, end = _start_and_end(step, direction)
    image = step.image(direction, solution)
    try:
        return end.checked(image)
    except (InputError, TypeError) as flaw:
        start_name, end_name = _SIDE_NAMES[direction]
        parts = start.ordered(solution)
        reason = (
            f"The {start_name}'s solution {solution_text(parts)} maps {direction} to "
            f"{_shown_image(end, image)}, which does not solve the {end_name}: {flaw}."
        )
        raise RefutedError(step.reduction.name, direction, reason, parts) from None


def check_same_image(
    step: Step, direction: Direction, solution: Solution, earlier_image: Solution
) -> None:
    """A map gives the image that it gave earlier, whatever it has been given since."""
    image = checked_image(step, direction, solution)
    if image != earlier_image:
        start, end = _start_and_end(step, direction)
        parts = start.ordered(solution)
        reason = (
            f"The {direction} map is no function of its argument: it took "
            f"{solution_text(parts)} to {solution_text(end.ordered(earlier_image))}, "
            f"and later to {solution_text(end.ordered(image))}."
        )
        raise RefutedError(step.reduction.name, "function", reason, parts)


def _start_and_end(step: Step, direction: Direction) -> tuple[Problem, Problem]:
    """The problem whose solutions a map takes, and the one whose solutions it gives."""
    if direction == "forward":
        return step.source, step.target
    return step.target, step.source


def _shown_image(problem: Problem, image: Any) -> str:
    """What a faulty map returned, in words. That can be any object at all."""
    try:
        return solution_text(problem.ordered(problem.read(image)))
    except (InputError, TypeError):
        if isinstance(image, list | set | frozenset):
            return solution_text(image)
        return repr(image)[:_MAX_SHOWN_CHARACTERS]
