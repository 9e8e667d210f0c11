"""One input carried through one or more steps, with its answer and the verifier's verdict."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import text_of
from hardties.verifier.report import Counterexample, Status
from hardties.verifying import verify
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import sample
from oracles.solve import solve
from reductions.base.reduction import Reduction
from reductions.routing.reduced import Reduced, Step
from reductions.routing.route import RouteOptions
from smti.display.description import Part
from smti.errors import ReductionError
from smti.problem import Solution

#: A page holds the results of the maps for about this many solutions of each side.
MOST_SOLUTIONS = 200
# When a route is run again, its targets may have this many pairs, or as many as they had before.
_LEAST_PAIR_LIMIT = 10_000


@dataclass(frozen=True, eq=False)
class WorkedExample:
    reduced: Reduced
    #: The source, and then the target of each step.
    views: tuple[ProblemView, ...]
    #: The answer to the source's question. It is "unknown" if the solver ran out of time.
    answer: Literal["yes", "no", "unknown"]
    #: The solution of the source that a page follows. A refuted example has none.
    solution: Solution | None
    time_limit: float | None
    status: Status
    counterexample: Counterexample | None

    @classmethod
    def of(cls, reduced: Reduced, seed: int | None, time_limit: float | None) -> "WorkedExample":
        """Verify the steps on their input, solve it, and try the maps on all that a page shows."""
        reduced = _without_idle_steps(reduced)
        views = [ProblemView.of(reduced.source)]
        for step in reduced.steps:
            views.append(views[-1].after(step))
        last_reduction, options = same_route(reduced)
        report = verify(last_reduction, reduced.source, seed=seed, time_limit=time_limit, **options)
        example = cls(
            reduced,
            tuple(views),
            answer="unknown",
            solution=None,
            time_limit=time_limit,
            status=report.status,
            counterexample=report.counterexample,
        )
        try:
            example = example._solved()
            if example.counterexample:
                return replace(example, solution=None)
            example._try_the_maps()
        except ReductionError as error:
            return example.refuted_by(error, reduced.source.threshold, seed)
        return example

    def refuted_by(self, error: ReductionError, k: int | None, seed: int | None) -> "WorkedExample":
        """A copy that is refuted, because its input with the given K raised the error."""
        counterexample = self.counterexample or Counterexample(
            error.reduction, error.check, str(error), "(the input that is shown)", k, seed
        )
        return replace(self, solution=None, status="refuted", counterexample=counterexample)

    def _solved(self) -> "WorkedExample":
        """A copy with the answer and a solution, as far as the solver finds them in time."""
        result = solve(self.source.problem, time_limit=self.time_limit)
        solution = result.solution
        if solution is None:
            return replace(self, answer="no") if result.status == "no" else self
        if self.source.is_small:
            # The page should not depend on which solution the solver happened to find.
            solution = self._sample_solutions(self.source, solution)[0]
        return replace(self, answer="yes", solution=solution)

    def _try_the_maps(self) -> None:
        """Raise ReductionError now if a map fails on a solution that the page will hold.

        The verifier has tried the maps too, but on fewer solutions.
        """
        if not self.images:
            return
        if self.is_small:
            _ = self.map_tables
        else:
            self.reduced.backward(self.images[-1])

    @property
    def source(self) -> ProblemView:
        return self.views[0]

    @property
    def target(self) -> ProblemView:
        return self.views[-1]

    @property
    def is_small(self) -> bool:
        """Whether both the source and the target can be shown in full."""
        return self.source.is_small and self.target.is_small

    @cached_property
    def images(self) -> list[Solution]:
        """``solution``, and what it has become after each step. Empty if there is no solution."""
        if self.solution is None:
            return []
        images = [self.solution]
        for step in self.reduced.steps:
            images.append(step.forward(images[-1]))
        return images

    def single_step(self, index: int) -> "WorkedExample":
        """One of the steps as an example of its own, with the verdict of the whole route."""
        return replace(
            self,
            reduced=Reduced((self.reduced.steps[index],)),
            views=self.views[index : index + 2],
            solution=self.images[index] if self.images else None,
        )

    @cached_property
    def origins(self) -> dict[Part, Part]:
        """For each part of the target that stands for a part of the source, that part."""
        origins = {part: part for part in self.source.symbols}
        for step, view in zip(self.reduced.steps, self.views[1:], strict=True):
            earlier_origins = origins
            origins = {}
            for part in view.symbols:
                predecessor = step.construction.cast.origin(part)
                if predecessor in earlier_origins:
                    origins[part] = earlier_origins[predecessor]
        return origins

    @cached_property
    def gadgets(self) -> dict[Part, list[Part]]:
        """For each part of the source, the parts of the target that stand for it."""
        gadgets: dict[Part, list[Part]] = {part: [] for part in self.source.symbols}
        for part, origin in self.origins.items():
            gadgets[origin].append(part)
        return gadgets

    @cached_property
    def source_solutions(self) -> list[Solution]:
        return self._sample_solutions(self.source, self.images[0]) if self.images else []

    @cached_property
    def target_solutions(self) -> list[Solution]:
        return self._sample_solutions(self.target, self.images[-1]) if self.images else []

    def _sample_solutions(self, view: ProblemView, known: Solution) -> list[Solution]:
        """As many solutions as a page holds, the smallest first, or at the time limit ``known``."""
        try:
            found = sample(view.problem, known, MOST_SOLUTIONS, 0, Deadline(self.time_limit))
        except OutOfTimeError:
            return [known]
        return view.sorted_solutions(found.solutions)

    @cached_property
    def map_tables(self) -> tuple[dict[Solution, Solution], dict[Solution, Solution]]:
        """The forward and the backward map, on the sampled solutions and on their images."""
        forward = {solution: self.reduced.forward(solution) for solution in self.source_solutions}
        target_solutions = dict.fromkeys([*self.target_solutions, *forward.values()])
        backward = {solution: self.reduced.backward(solution) for solution in target_solutions}
        for solution in backward.values():
            if solution not in forward:
                forward[solution] = self.reduced.forward(solution)
        return forward, backward

    def forward_unchecked(self, attempt: Solution) -> Solution | None:
        """What the forward maps make of an attempt that is no solution.

        It is None if a map fails on the attempt, or if a page could not show the result.
        """
        try:
            for step in self.reduced.steps:
                attempt = step.target.read(step.construction.forward(attempt))
        except Exception:
            # A map may assume that it is given a solution, and may raise anything otherwise.
            return None
        return attempt if self.target.can_choose(attempt) else None


def same_route(reduced: Reduced) -> tuple[Reduction[Any], RouteOptions]:
    """The last reduction, and the options that lead to it through exactly the same steps."""
    *earlier, last = (step.reduction for step in reduced.steps)
    most_pairs = max(step.target.dimensions.pairs for step in reduced.steps)
    return last, RouteOptions(via=earlier, pad=False, max_pairs=max(most_pairs, _LEAST_PAIR_LIMIT))


def _without_idle_steps(reduced: Reduced) -> Reduced:
    """Without the built-in steps that change nothing, such as padding that adds nobody.

    The last step stays because it was asked for, and a user's own because it has to be checked.
    """

    def is_idle(step: Step) -> bool:
        is_built_in = bool(text_of(step.reduction).chapter)
        return is_built_in and step.source == step.target

    *earlier, last = reduced.steps
    kept = [step for step in earlier if not is_idle(step)]
    return Reduced((*kept, last))
