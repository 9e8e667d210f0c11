"""Everything that is checked about one input."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from hardties.processes.cpu_limit import interrupted_after
from hardties.verifier import claims
from hardties.verifier.claims import RefutedError, Way
from hardties.verifier.report import Tally
from oracles.answer import Engine
from oracles.certify import certify
from oracles.checking import check_encoding
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import Sample, sample
from oracles.solve import solve
from reductions.routing.reduced import Step
from reductions.routing.route import MAX_PAIRS, Route, capped_at
from smti.errors import ReductionError
from smti.problem import Problem, Solution
from smti.support.chance import Chance

__all__ = ["SAMPLES", "Case", "RefutedError", "Settings", "refuting"]

SAMPLES = 12


@dataclass(frozen=True)
class Settings:
    #: Seconds for each case.
    time_limit: float | None = None
    #: A problem with more solutions than this is sampled.
    samples: int = SAMPLES
    engine: Engine = "auto"
    certify: Path | None = None
    #: A target with more pairs is not solved; only what needs no solver is checked there.
    most_pairs: int | None = None
    #: A target that declares more pairs is not even built.
    most_built: int = MAX_PAIRS
    #: Processor seconds for one build or one call of a map, after which CpuTimeExceeded is raised.
    patience: float | None = None


class BeyondReachError(OutOfTimeError):
    """No time limit would help: the problem has no encoding, and too many parts to try."""


@dataclass(frozen=True)
class Case:
    """One problem, one route, and the seed of the orders that the paper leaves open."""

    route: Route
    problem: Problem
    seed: int | None = None

    def check(self, settings: Settings) -> Tally:
        """Check every step of the route. Raises RefutedError at the first false claim."""
        row = Tally(self.route.stops[-1].name, cases=1)
        try:
            with refuting():
                return row + _Trial(self, settings).run()
        except BeyondReachError as error:
            return replace(row, undecided=1, reason=str(error))
        except OutOfTimeError:
            return replace(row, undecided=1)


@contextmanager
def refuting() -> Iterator[None]:
    """A fault in a user's code is a refutation."""
    try:
        yield
    except ReductionError as error:
        raise RefutedError(error.reduction, error.check, str(error)) from error


class _Trial:
    def __init__(self, case: Case, settings: Settings) -> None:
        self.case, self.settings = case, settings
        self.deadline = Deadline(settings.time_limit)
        self.mapped = 0
        self.proved: list[bool] = []

    def run(self) -> Tally:
        steps, again = self._built(), self._built()
        for step, other in zip(steps, again, strict=False):
            claims.check_declarations(step)
            claims.check_same_build(step, other)
        sides = [self._solutions(self.case.problem)]
        most = self.settings.most_pairs
        try:
            if most is not None and max(step.target.dimensions.pairs for step in steps) > most:
                raise OutOfTimeError
            for step, other in zip(steps, again, strict=True):
                same = step.target == step.source
                sides.append(sides[-1] if same else self._solutions(step.target))
                self._compare(step, other, *sides[-2:])
                self._check_gap(step, source_says_yes=bool(sides[-2].solutions))
        except OutOfTimeError:
            # The source's solutions can go there and back without a solver.
            for solution in sides[0].solutions[:3] + sides[0].solutions[3:][-2:]:
                self._round_trip(steps, solution)
            raise
        if not sides[0].solutions:
            return Tally("", no=1, certified=int(bool(self.proved) and all(self.proved)))
        self._round_trip(steps, sides[0].solutions[-1])
        whole = all(side.exhaustive for side in sides)
        return Tally("", yes=1, exhaustive=int(whole), sampled=1 - whole, solutions=self.mapped)

    def _built(self) -> list[Step]:
        route, steps = self.case.route, []
        if self.settings.most_pairs is not None:
            route = capped_at(route, self.settings.most_built)
        with interrupted_after(self.settings.patience):
            for step in route.walk(self.case.problem, self.case.seed):
                self.deadline.check()
                # Before the next step, which would refuse a target of the wrong kind.
                claims.check_kind(step)
                steps.append(step)
        return steps

    def _decide(self, problem: Problem) -> Solution | None:
        answer = solve(problem, time_limit=self.deadline.remaining, engine=self.settings.engine)
        if answer.status == "unknown":
            self.deadline.check()
            name, size = type(problem).__name__, problem.size_in_words()
            raise BeyondReachError(f"{name} needs an encode method to be solved with {size}")
        if answer.status == "no" and (folder := self.settings.certify):
            self.proved.append(certify(problem, answer, folder, self.deadline).certified)
        return answer.solution

    def _solutions(self, problem: Problem) -> Sample:
        seed, found = self.case.seed or 0, Sample([], exhaustive=True)
        if (first := self._decide(problem)) is not None:
            found = sample(problem, first, self.settings.samples, seed, self.deadline)
        proposals = problem.telling_proposals(found.solutions, Chance(seed, "encoding"))
        check_encoding(problem, proposals, self.deadline)
        return found

    def _compare(self, step: Step, again: Step, source: Sample, target: Sample) -> None:
        """Each map runs first on a build of its own, where it cannot lean on the other."""
        if bool(source.solutions) != bool(target.solutions):
            raise self._disagreement(step, source, target)
        if not source.solutions:
            return
        backward = [self._map(step, "backward", solution) for solution in target.solutions]
        self._map(again, "forward", source.solutions[0])
        forward = [self._map(step, "forward", solution) for solution in source.solutions]
        with interrupted_after(self.settings.patience):
            for solution, image in zip(target.solutions, backward, strict=True):
                if solution in forward or solution is target.solutions[0]:
                    claims.check_same_image(step, "backward", solution, image)
            claims.check_same_image(step, "forward", source.solutions[0], forward[0])

    def _disagreement(self, step: Step, source: Sample, target: Sample) -> RefutedError:
        says = ("yes", "no") if source.solutions else ("no", "yes")
        reason = (
            f"The source says {says[0]}: {step.source.question}\n"
            f"The target says {says[1]}: {step.target.question}"
        )
        try:
            witness = (source.solutions or target.solutions)[0]
            image = self._map(step, "forward" if source.solutions else "backward", witness)
        except RefutedError as failure:
            reason += f"\n{failure.reason}"
            return RefutedError(step.reduction.name, "answer", reason, failure.solution)
        raise (step.target if source.solutions else step.source).encoding_fault(image, None)

    def _map(self, step: Step, way: Way, given: Solution) -> Solution:
        self.mapped += 1
        with interrupted_after(self.settings.patience):
            return claims.mapped(step, way, given)

    def _round_trip(self, steps: list[Step], solution: Solution) -> None:
        for step in steps:
            solution = self._map(step, "forward", solution)
        for step in reversed(steps):
            solution = self._map(step, "backward", solution)

    def _check_gap(self, step: Step, source_says_yes: bool) -> None:
        gap, target, name = step.construction.gap, step.target, step.reduction.name
        if gap is None:
            return
        if target.threshold is None or target.cost_sign == 0:
            raise RefutedError(name, "gap", "A gap needs a target whose K bounds an optimum.")
        gap = gap.towards(target.cost_sign)
        if not gap.is_wide_enough(men := target.input_domain().members(target.dimensions)):
            wanted = "1" if gap.epsilon is None else f"{men}^(1 - {gap.epsilon})"
            raise RefutedError(
                name, "gap", "The ratio {}/{} is less than {}.".format(*gap.ratio, wanted)
            )
        edge, lies = gap.edge(source_says_yes)
        if edge == target.threshold:
            return
        if (self._decide(target.with_threshold(max(edge, 0))) is not None) != source_says_yes:
            says = "yes" if source_says_yes else "no"
            reason = f"The source says {says}, but the target's optimum is {lies} {edge}."
            raise RefutedError(name, "gap", reason)
