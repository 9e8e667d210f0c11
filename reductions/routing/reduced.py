"""Reductions applied one after another, with their maps composed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from reductions.base.reduction import Construction, Gap, Reduction
from reductions.routing.exceptions import ReductionError, running_code_of
from smti.display import notebook
from smti.errors import InputError
from smti.problem import Problem, Solution

_Direction = Literal["forward", "backward"]


class Step(NamedTuple):
    """One reduction applied to one problem.

    ``forward`` and ``backward`` take a valid solution, and raise ReductionError if the reduction's
    map does not return one.
    """

    reduction: Reduction[Any]
    source: Problem
    construction: Construction

    @property
    def target(self) -> Problem:
        return self.construction.target

    def forward(self, solution: Solution) -> Solution:
        return self._checked_image(self.target, "forward", solution)

    def backward(self, solution: Solution) -> Solution:
        return self._checked_image(self.source, "backward", solution)

    def image(self, direction: _Direction, solution: Solution) -> Any:
        """Whatever the map returns, unchecked."""
        with running_code_of(self.reduction):
            image = getattr(self.construction, direction)(solution)
            # A generator runs the reduction's code as it is read.
            return list(image) if isinstance(image, Iterator) else image

    def _checked_image(
        self, destination: Problem, direction: _Direction, solution: Solution
    ) -> Solution:
        image = self.image(direction, solution)
        try:
            return destination.checked(image)
        except (InputError, TypeError) as flaw:
            # The input was a solution, so this is the reduction's fault and not the caller's.
            name = self.reduction.name
            raise ReductionError(name, f"the {direction} map of {name} is wrong: {flaw}") from flaw


@dataclass(frozen=True, repr=False)
class Reduced:
    """The result of ``reduce``: a source, its target, and the maps between their solutions.

    ``route`` names the reductions that were applied, in order. Given something that is no
    solution, either map raises NotASolutionError with the reason.
    """

    steps: tuple[Step, ...]

    @property
    def route(self) -> tuple[str, ...]:
        return tuple(step.reduction.name for step in self.steps)

    @property
    def source(self) -> Problem:
        return self.steps[0].source

    @property
    def target(self) -> Problem:
        return self.steps[-1].target

    @property
    def gap(self) -> Gap | None:
        return self.steps[-1].construction.gap

    def forward(self, solution: Iterable[Any]) -> Solution:
        """The solution of the target that a solution of the source becomes."""
        current = self.source.checked(solution)
        for step in self.steps:
            current = step.forward(current)
        return current

    def backward(self, solution: Iterable[Any]) -> Solution:
        """The solution of the source that any solution of the target yields."""
        current = self.target.checked(solution)
        for step in reversed(self.steps):
            current = step.backward(current)
        return current

    def __repr__(self) -> str:
        return f"<Reduced by {', '.join(self.route)}: {self.target.question}>"

    def _repr_html_(self) -> str:
        stages = [("input", "", self.source)]
        for step in self.steps:
            stages.append((step.reduction.name, step.reduction.theorem, step.target))
        rows = [(name, theorem, p.question, p.size_in_words()) for name, theorem, p in stages]
        steps = notebook.table(["Step", "In the paper", "Question", "Size"], rows)
        return steps + self.target._repr_html_()
