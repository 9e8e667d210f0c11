"""Checking one case: build each step, solve both of its sides, and try the maps between them."""

from dataclasses import dataclass, replace
from pathlib import Path

from hardties.processes.cpu_limit import interrupted_after
from hardties.verifier import checks
from hardties.verifier.checks import Direction, RefutedError
from hardties.verifier.report import Tally
from oracles.answer import Engine
from oracles.certify import certify
from oracles.checking import check_encoding
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import Sample, sample
from oracles.solve import solve
from reductions.routing.reduced import Step
from reductions.routing.route import MAX_PAIRS, Route, capped_at
from smti.problem import Problem, Solution
from smti.support.chance import Chance

#: The default of ``Settings.samples``.
SAMPLES = 12


@dataclass(frozen=True)
class Settings:
    """How thoroughly a case is checked, and within which limits."""

    #: Seconds for each case. They do not interrupt a build or a map.
    time_limit: float | None = None
    #: The maps are tried on all solutions if there are at most this many, and else on a sample.
    samples: int = SAMPLES
    engine: Engine = "auto"
    #: The folder for the certificate of each "no", if certificates are wanted.
    certify: Path | None = None
    #: If a target has more pairs, none is solved, and the case is undecided unless refuted.
    max_solved_pairs: int | None = None
    #: Together with ``max_solved_pairs``: a target that declares more pairs is not even built.
    max_built_pairs: int = MAX_PAIRS
    #: Processor seconds for one build or one call of a map, after which CpuTimeExceeded is raised.
    cpu_limit: float | None = None


@dataclass(frozen=True)
class Case:
    """One question, and the route along which it is sent."""

    route: Route
    problem: Problem
    #: Draws the orders that a construction leaves open. With None they are a fixed choice.
    seed: int | None = None

    def check(self, settings: Settings) -> Tally:
        """Check every step of the route, and return the tally of this one case.

        Raises RefutedError at the first false claim, and NotApplicableError if the question is
        outside a precondition. A case that cannot be solved in time counts as undecided.
        """
        tally = Tally(tested_name(self.route), cases=1)
        try:
            with checks.faults_as_refutations():
                return tally + _CaseChecker(self, settings).run()
        except _NoEncodingError as error:
            return replace(tally, undecided=1, reason=str(error))
        except OutOfTimeError:
            return replace(tally, undecided=1)


def tested_name(route: Route) -> str:
    """The name of the reduction under test, which is the last on its route."""
    return route.stops[-1].name


class _NoEncodingError(OutOfTimeError):
    """A problem has no encoding and is too large for brute force, so more time would not help."""


class _CaseChecker:
    """One check of one case, with its deadline and what it has counted so far."""

    def __init__(self, case: Case, settings: Settings) -> None:
        self._case = case
        self._settings = settings
        self._deadline = Deadline(settings.time_limit)
        self._solutions_mapped = 0
        # For each "no" of which a certificate was wanted, whether it got one.
        self._certified: list[bool] = []

    def run(self) -> Tally:
        steps = self._build()
        rebuilt_steps = self._build()
        for step, rebuilt in zip(steps, rebuilt_steps, strict=False):
            checks.check_size_and_promises(step)
            checks.check_same_build(step, rebuilt)

        source = self._sample_solutions(self._case.problem)
        try:
            targets = self._check_steps(steps, rebuilt_steps, source)
        except OutOfTimeError:
            # Even if no target is solved, the source's solutions can be mapped there and back.
            # We take the first three and the last two, since a sample ends with its extremes.
            for solution in source.solutions[:3] + source.solutions[3:][-2:]:
                self._map_there_and_back(steps, solution)
            raise

        if not source.solutions:
            certified = bool(self._certified) and all(self._certified)
            return Tally(no=1, certified=int(certified))
        self._map_there_and_back(steps, source.solutions[-1])
        exhaustive = all(side.exhaustive for side in [source, *targets])
        return Tally(
            yes=1,
            exhaustive=int(exhaustive),
            sampled=int(not exhaustive),
            solutions=self._solutions_mapped,
        )

    def _build(self) -> list[Step]:
        route = self._case.route
        if self._settings.max_solved_pairs is not None:
            route = capped_at(route, self._settings.max_built_pairs)
        steps = []
        with interrupted_after(self._settings.cpu_limit):
            for step in route.walk(self._case.problem, self._case.seed):
                self._deadline.check()
                # This cannot wait, since the next step would refuse a target of the wrong kind.
                checks.check_kind(step)
                steps.append(step)
        return steps

    def _check_steps(
        self, steps: list[Step], rebuilt_steps: list[Step], source: Sample
    ) -> list[Sample]:
        """Solve each step's target and compare it with its source. Returns their solutions."""
        limit = self._settings.max_solved_pairs
        if limit is not None and max(step.target.dimensions.pairs for step in steps) > limit:
            # A target that is too large is treated like one that takes too long.
            raise OutOfTimeError
        targets = []
        for step, rebuilt in zip(steps, rebuilt_steps, strict=True):
            target = source if step.target == step.source else self._sample_solutions(step.target)
            if bool(source.solutions) != bool(target.solutions):
                raise self._disagreement(step, source, target)
            if source.solutions:
                self._check_maps(step, rebuilt, source.solutions, target.solutions)
            self._check_gap(step, source_says_yes=bool(source.solutions))
            targets.append(target)
            source = target
        return targets

    def _solve(self, problem: Problem) -> Solution | None:
        """One solution, or None if there is none, which is certified if the settings say so."""
        answer = solve(problem, time_limit=self._deadline.remaining, engine=self._settings.engine)
        if answer.status == "unknown":
            self._deadline.check()
            raise _NoEncodingError(
                f"{type(problem).__name__} needs an encode method to be solved with "
                f"{problem.size_in_words()}"
            )
        if answer.status == "no" and self._settings.certify:
            certificate = certify(problem, answer, self._settings.certify, self._deadline)
            self._certified.append(certificate.certified)
        return answer.solution

    def _sample_solutions(self, problem: Problem) -> Sample:
        """The solutions to try the maps on. They also serve to test the problem's encoding."""
        seed = self._case.seed or 0
        first = self._solve(problem)
        if first is None:
            found = Sample([], exhaustive=True)
        else:
            found = sample(problem, first, self._settings.samples, seed, self._deadline)
        proposals = problem.telling_proposals(found.solutions, Chance(seed, "encoding"))
        check_encoding(problem, proposals, self._deadline)
        return found

    def _check_maps(
        self,
        step: Step,
        rebuilt: Step,
        source_solutions: list[Solution],
        target_solutions: list[Solution],
    ) -> None:
        """Each map takes solutions to solutions, and does not depend on earlier calls."""
        # Each map is the first to run on one of the two builds, so it cannot use anything that
        # the other map has stored.
        backward_images = [self._map(step, "backward", one) for one in target_solutions]
        self._map(rebuilt, "forward", source_solutions[0])
        forward_images = [self._map(step, "forward", one) for one in source_solutions]

        # A backward map that remembers the forward map's calls would now change its answer for
        # the forward images, so those are mapped again.
        with interrupted_after(self._settings.cpu_limit):
            for solution, image in zip(target_solutions, backward_images, strict=True):
                if solution in forward_images or solution is target_solutions[0]:
                    checks.check_same_image(step, "backward", solution, image)
            checks.check_same_image(step, "forward", source_solutions[0], forward_images[0])

    def _disagreement(self, step: Step, source: Sample, target: Sample) -> Exception:
        """The error to raise when only one side of a step has a solution.

        That solution is mapped to the other side, so that the reason can say why its image fails.
        If the image does solve the other side, the "no" was wrong, and its encoding is at fault.
        """
        direction: Direction = "forward" if source.solutions else "backward"
        witness = (source.solutions or target.solutions)[0]
        answers = (
            f"The source says {_yes_or_no(bool(source.solutions))}: {step.source.question}\n"
            f"The target says {_yes_or_no(bool(target.solutions))}: {step.target.question}"
        )
        try:
            image = self._map(step, direction, witness)
        except RefutedError as failure:
            reason = f"{answers}\n{failure.reason}"
            return RefutedError(step.reduction.name, "answer", reason, failure.solution)
        wrongly_refused = step.target if source.solutions else step.source
        return wrongly_refused.encoding_fault(image, None)

    def _map(self, step: Step, direction: Direction, solution: Solution) -> Solution:
        self._solutions_mapped += 1
        with interrupted_after(self._settings.cpu_limit):
            return checks.checked_image(step, direction, solution)

    def _map_there_and_back(self, steps: list[Step], solution: Solution) -> None:
        """Send a solution of the source to the end of the route, and its image all the way back."""
        for step in steps:
            solution = self._map(step, "forward", solution)
        for step in reversed(steps):
            solution = self._map(step, "backward", solution)

    def _check_gap(self, step: Step, source_says_yes: bool) -> None:
        """If the step claims a gap: it is wide enough, and the optimum lies on the right side."""
        gap = step.construction.gap
        if gap is None:
            return
        name = step.reduction.name
        target = step.target
        if target.threshold is None or target.cost_sign == 0:
            raise RefutedError(name, "gap", "A gap needs a target whose K bounds an optimum.")

        gap = gap.towards(target.cost_sign)
        members = target.input_domain().gap_base(target.dimensions)
        if not gap.is_wide_enough(members):
            larger, smaller = gap.ratio
            wanted = "1" if gap.epsilon is None else f"{members}^(1 - {gap.epsilon})"
            raise RefutedError(name, "gap", f"The ratio {larger}/{smaller} is less than {wanted}.")

        edge, wrong_side = gap.edge(source_says_yes)
        if edge == target.threshold:
            # The target itself asks this question, and has given the source's answer.
            return
        edge_says_yes = self._solve(target.with_threshold(max(edge, 0))) is not None
        if edge_says_yes != source_says_yes:
            reason = (
                f"The source says {_yes_or_no(source_says_yes)}, but the target's optimum is "
                f"{wrong_side} {edge}."
            )
            raise RefutedError(name, "gap", reason)


def _yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"
