"""One input carried through one or more steps, with its answer and the verifier's verdict."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from hardties.course.layout.stage import Stage
from hardties.course.text.lesson_files import text_of
from hardties.verifier.report import Counterexample, Status
from hardties.verifying import verify
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import sample
from oracles.solve import solve
from reductions.routing.reduced import Reduced
from reductions.routing.route import RouteOptions
from smti.display.description import Part
from smti.errors import ReductionError
from smti.problem import Solution

# A page holds the maps' results for about this many solutions of each side.
MOST_SOLUTIONS = 200


@dataclass(frozen=True, eq=False)
class Case:
    reduced: Reduced
    #: The source, and the target of each step.
    stages: tuple[Stage, ...]
    answer: Literal["yes", "no", "unknown"]
    #: The solution of the source that the page follows.
    solution: Solution | None
    time_limit: float | None
    status: Status
    counterexample: Counterexample | None

    @classmethod
    def of(cls, reduced: Reduced, seed: int | None, time_limit: float | None) -> "Case":
        """Checked by the verifier, and then on every solution that a page would map."""
        reduced = _without_idle_steps(reduced)
        stages = [Stage.of(reduced.source)]
        for step in reduced.steps:
            stages.append(stages[-1].after(step))
        last, route = same_route(reduced)
        report = verify(last, reduced.source, seed=seed, time_limit=time_limit, **route)
        status, wrong = report.status, report.counterexample
        case = cls(reduced, tuple(stages), "unknown", None, time_limit, status, wrong)
        try:
            case = case._answered()
            return replace(case, solution=None) if wrong else case._mapped()
        except ReductionError as error:
            return case.refuted_by(error, reduced.source.threshold, seed)

    def refuted_by(self, error: ReductionError, k: int | None, seed: int | None) -> "Case":
        """The error came from this input with the given K."""
        given = "(the input that is shown)"
        wrong = Counterexample(error.reduction, error.check, str(error), given, k, seed)
        wrong = self.counterexample or wrong
        return replace(self, solution=None, status="refuted", counterexample=wrong)

    def _answered(self) -> "Case":
        found = solve(self.source.problem, time_limit=self.time_limit)
        if (solution := found.solution) is None:
            return replace(self, answer="no") if found.status == "no" else self
        if self.source.is_small:
            # The first in a fixed order, whichever the solver happened to find.
            solution = _solutions(self.source, solution, self.time_limit)[0]
        return replace(self, answer="yes", solution=solution)

    def _mapped(self) -> "Case":
        """The verifier samples fewer solutions than a page holds. A wrong map raises here."""
        if self.images:
            _ = self.maps if self.is_small else self.reduced.backward(self.images[-1])
        return self

    @property
    def source(self) -> Stage:
        return self.stages[0]

    @property
    def target(self) -> Stage:
        return self.stages[-1]

    @property
    def is_small(self) -> bool:
        return self.source.is_small and self.target.is_small

    @cached_property
    def images(self) -> list[Solution]:
        """The solution at every stage; empty if there is none."""
        images = [] if self.solution is None else [self.solution]
        for step in self.reduced.steps if images else ():
            images.append(step.forward(images[-1]))
        return images

    def only(self, i: int) -> "Case":
        """Step i alone."""
        step, solution = self.reduced.steps[i], self.images[i] if self.images else None
        stages = self.stages[i : i + 2]
        return replace(self, reduced=Reduced((step,)), stages=stages, solution=solution)

    @cached_property
    def origins(self) -> dict[Part, Part]:
        """The part of the source behind each part of the target that has one."""
        origins = {part: part for part in self.source.symbols}
        for step, stage in zip(self.reduced.steps, self.stages[1:], strict=True):
            before = ((part, step.construction.cast.origin(part)) for part in stage.symbols)
            origins = {part: origins[old] for part, old in before if old and old in origins}
        return origins

    @cached_property
    def became(self) -> dict[Part, list[Part]]:
        became: dict[Part, list[Part]] = {part: [] for part in self.source.symbols}
        for part, origin in self.origins.items():
            became[origin].append(part)
        return became

    @cached_property
    def source_solutions(self) -> list[Solution]:
        return self._solutions_of(0)

    @cached_property
    def target_solutions(self) -> list[Solution]:
        return self._solutions_of(-1)

    def _solutions_of(self, i: int) -> list[Solution]:
        if not self.images:
            return []
        return _solutions(self.stages[i], self.images[i], self.time_limit)

    @cached_property
    def maps(self) -> tuple[dict[Solution, Solution], dict[Solution, Solution]]:
        """The forward and the backward map as tables."""
        reduced = self.reduced
        forward = {one: reduced.forward(one) for one in self.source_solutions}
        solutions = dict.fromkeys([*self.target_solutions, *forward.values()])
        backward = {one: reduced.backward(one) for one in solutions}
        forward |= {one: reduced.forward(one) for one in backward.values() if one not in forward}
        return forward, backward

    def forced_forward(self, attempt: Solution) -> Solution | None:
        """What the forward maps make of an attempt that is no solution, if it can be shown."""
        try:
            for step in self.reduced.steps:
                attempt = step.target.read(step.construction.forward(attempt))
        except Exception:
            # A map may assume a solution, and need not cope with anything else.
            return None
        return attempt if self.target.allows(attempt) else None


def same_route(reduced: Reduced) -> tuple[Any, RouteOptions]:
    """The last reduction, and the options that lead to it through exactly the same steps."""
    *earlier, last = (step.reduction for step in reduced.steps)
    pairs = max(step.target.dimensions.pairs for step in reduced.steps)
    return last, RouteOptions(via=earlier, pad=False, max_pairs=max(pairs, 10_000))


def _without_idle_steps(reduced: Reduced) -> Reduced:
    """Such as padding that adds nothing. A user's own step always stays, to be checked."""
    *earlier, last = reduced.steps
    busy = (s for s in earlier if not text_of(s.reduction).chapter or s.source != s.target)
    return Reduced((*busy, last))


def _solutions(stage: Stage, known: Solution, time_limit: float | None) -> list[Solution]:
    """Solutions in a fixed order, the smallest first."""
    try:
        found = sample(stage.problem, known, MOST_SOLUTIONS, 0, Deadline(time_limit))
    except OutOfTimeError:
        return [known]
    return sorted(found.solutions, key=lambda one: (len(one), stage.numbered(one)))
