"""Measuring whether a reduction's size and time grow like a polynomial.

The reduction is applied to a *series* of ever larger inputs of one shape, such as paths. Each input
gives a *point*: its size, the size of its target, and the time of the build and of the maps. A size
is the sum of a problem's dimensions, such as its vertices, edges and ends of edges. The *degree*
between two points is that of the power law through them.

The series runs in a child process, which is killed if one build or map takes too long.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple, TypeVar

from hardties.processes import forked
from hardties.verifier import checks
from hardties.verifier.case import Case, Settings, tested_name
from hardties.verifier.report import Growth, Tally
from hardties.verifier.tasks import Batch, Outcome
from oracles.solve import solve
from reductions.routing.route import NotApplicableError, Route, TooLargeError
from smti.errors import InputError
from smti.problem import Kind, Problem
from smti.support.machine import collector_paused

T = TypeVar("T")

# Growth that is steeper than a polynomial of this degree is not accepted.
_MAX_DEGREE = 6
_DEGREE_TOLERANCE = 0.5

# Processor seconds for one build, or for one trip through both maps.
_CPU_SECONDS = 2.5
# Our own work in between, such as making an input, may take this many times as long.
_UNTIMED_ALLOWANCE = 10
# The parent stops waiting for a child that sleeps or blocks, and so uses no processor time.
_MAX_SILENT_SECONDS = 30
_MAX_TARGET_PAIRS = 1_000_000
_SECONDS_TO_FIND_A_SOLUTION = 0.1
_SECONDS_TO_CONFIRM_A_REFUTATION = 20
# Times are rounded up to this, so that they can be divided by.
_LEAST_SECONDS = 1e-6

# The scale is the number from which a domain makes an input, such as its number of vertices.
_FIRST_SCALE = 6
# From one input to the next the scale grows by a factor in this range.
_MAX_FACTOR = 2.0
_MIN_FACTOR = 1.2
# A series ends early once a point takes this long and all its degrees are this low.
_EARLY_END_SECONDS = 0.04
_EARLY_END_DEGREE = 3.5

# Below these, a jump may be noise, or a trivial target that gives way to a real one.
_SIGNIFICANT_SECONDS = 0.1
_SIGNIFICANT_SIZE = 20_000
# A shorter series is not held to show that its target stays small.
_POINTS_TO_CALL_CONSTANT = 4

# The fields of a point whose growth is measured.
_Quantity = Literal["target_size", "build_seconds", "map_seconds"]
_QUANTITIES: tuple[_Quantity, ...] = "target_size", "build_seconds", "map_seconds"
_TIMES: tuple[_Quantity, ...] = "build_seconds", "map_seconds"


class _Point(NamedTuple):
    """What was measured on one input. A quantity that was not measured is 0.

    If the work was stopped, the size or time is the limit that stopped it, and so a lower bound.
    """

    scale: int
    size_in_words: str
    source_size: int
    target_size: int = 0
    build_seconds: float = 0
    map_seconds: float = 0
    #: Whether the target was built, and no limit was reached.
    completed: bool = False
    #: Whether a claim of the reduction failed on this input.
    refuted: bool = False

    def value(self, quantity: _Quantity) -> float:
        value: float = getattr(self, quantity)
        return value


class GrowthMeasurement(NamedTuple):
    """The task of measuring one reduction on one shape of input."""

    route: Route
    kind: Kind
    shape: str
    max_scale: int

    @property
    def name(self) -> str:
        return tested_name(self.route)

    def run(self, settings: Settings) -> Outcome:
        # The child sends each point several times, as it learns more. The last version counts.
        sent = forked.run_in_child(self._series, _MAX_SILENT_SECONDS)
        points = list({point.scale: point for point in sent}.values())
        if points and points[-1].refuted and self.kind.domain.makes_any_size:
            outcome = self._check_as_a_case(points[-1].scale, settings)
            if outcome.refutation:
                return outcome
        growth = _fitted_growth([point for point in points if not point.refuted], self.shape)
        return Outcome(Tally(self.name, growth=growth), gave_up=bool(growth and growth.steep))

    def _check_as_a_case(self, scale: int, settings: Settings) -> Outcome:
        """Repeat in this process what failed in the child, so as to get a counterexample."""
        case = Case(self.route, self._question(scale))
        without_solving_targets = replace(
            settings, max_solved_pairs=0, time_limit=_SECONDS_TO_CONFIRM_A_REFUTATION
        )
        return Batch([case], may_skip=True).run(without_solving_targets)

    def _question(self, scale: int) -> Problem:
        """Its K is in the middle of the range, where a search through subsets takes longest."""
        return self.kind.middle_question(self.kind.domain.grown(self.shape, scale))

    def _series(self) -> Iterator[_Point]:
        """In the child, measure ever larger inputs, and yield each version of each point."""
        completed: list[_Point] = []
        scale = _FIRST_SCALE
        while scale <= self.max_scale:
            previous = completed[-1] if completed else None
            point = None
            for point in self._measure(scale, previous):
                yield point

            factor = _MAX_FACTOR
            if point and point.completed:
                completed.append(point)
                factor = min(factor, _safe_factor(point))
                if factor < _MIN_FACTOR or _is_plainly_polynomial(completed):
                    return
            if point and (point.refuted or point.target_size >= _MAX_TARGET_PAIRS):
                return
            scale = math.ceil(scale * factor)

    def _measure(self, scale: int, previous: _Point | None) -> Iterator[_Point]:
        """Yield ever better versions of one point, or none if there is no larger input here.

        The child may be killed at any time. So before each stage we yield what is true of the
        point if that stage never ends.
        """
        forked.die_after(_UNTIMED_ALLOWANCE * _CPU_SECONDS)
        try:
            question = self._question(scale)
        except (InputError, TypeError, ValueError):
            return
        point = _Point(scale, question.size_in_words(), sum(question.dimensions))
        if previous and point.source_size <= previous.source_size:
            return

        route = replace(self.route, max_pairs=_MAX_TARGET_PAIRS)
        try:
            with checks.faults_as_refutations():
                yield point._replace(build_seconds=_CPU_SECONDS)
                seconds, reduced = _timed(partial(route.apply, question))
                target_size = sum(reduced.target.dimensions)
                point = point._replace(build_seconds=seconds, target_size=target_size)

                yield point._replace(completed=True)
                forked.die_after(_UNTIMED_ALLOWANCE * _CPU_SECONDS)
                if target_size < _SIGNIFICANT_SIZE:
                    for step in reduced.steps:
                        checks.check_size_and_promises(step)
                answer = solve(question, time_limit=_SECONDS_TO_FIND_A_SOLUTION, engine="sat")
                solution = answer.solution

                if solution is not None:
                    yield point._replace(map_seconds=_CPU_SECONDS)
                    seconds, _ = _timed(lambda: reduced.backward(reduced.forward(solution)))
                    point = point._replace(map_seconds=seconds)
            yield point._replace(completed=True)
        except TooLargeError:
            yield point._replace(target_size=_MAX_TARGET_PAIRS, build_seconds=0)
        except NotApplicableError:
            yield point._replace(build_seconds=0)
        except checks.RefutedError:
            yield point._replace(refuted=True)


def growth_measurements(route: Route, max_scale: int) -> list[GrowthMeasurement]:
    """One task for each shape of input, or none on a system that cannot fork."""
    if not forked.AVAILABLE:
        return []
    # A blow-up is measured with its default sizes, since a small epsilon gives it any degree.
    route = replace(route, epsilon=None, copies=None, dummies=None)
    kind = route.start_kinds[-1] if route.stops[0].needs_earlier_steps else route.start_kinds[0]
    shapes = kind.domain.growing_shapes()
    return [GrowthMeasurement(route, kind, shape, max_scale) for shape in shapes]


def _timed(work: Callable[[], T]) -> tuple[float, T]:
    """The processor seconds that the work takes, and its result. The child dies at the limit.

    A first run may be slow only because it imports something. So if its time could matter, and is
    not close to the limit, the better of two runs counts.
    """
    seconds, result = _timed_once(work)
    if _SIGNIFICANT_SECONDS / 2 < seconds < _CPU_SECONDS / 2:
        second_seconds, result = _timed_once(work)
        seconds = min(seconds, second_seconds)
    return seconds, result


def _timed_once(work: Callable[[], T]) -> tuple[float, T]:
    forked.die_after(_CPU_SECONDS)
    with collector_paused():
        # While a timer is set, Linux updates the clock of the whole process only at each tick.
        # The clock of the thread stays exact.
        start = time.thread_time()
        result = work()
        seconds = time.thread_time() - start
    return max(seconds, _LEAST_SECONDS), result


def _slowest_seconds(point: _Point) -> float:
    return max(point.build_seconds, point.map_seconds, _LEAST_SECONDS)


def _safe_factor(point: _Point) -> float:
    """By how much the next input may be larger, for an acceptable polynomial to keep the limits.

    A series that does reach a limit has then grown faster than we accept.
    """
    time_headroom = _CPU_SECONDS / _slowest_seconds(point)
    size_headroom = _MAX_TARGET_PAIRS / max(point.target_size, 1)
    degree_with_margin = _MAX_DEGREE + 2
    return math.pow(min(time_headroom, size_headroom), 1 / degree_with_margin)


def _is_plainly_polynomial(points: list[_Point]) -> bool:
    """Whether the last point took long enough to be trusted, and the step to it was gentle."""
    if _slowest_seconds(points[-1]) <= _EARLY_END_SECONDS:
        return False
    degrees = [_degree(points[-2:], quantity) or 0 for quantity in _QUANTITIES]
    return max(degrees) < _EARLY_END_DEGREE


def _degree(points: list[_Point], quantity: _Quantity) -> float | None:
    """The degree between the last point and the highest one before it, and at least 0.

    Only points at which the quantity was measured count. With fewer than two there is no degree.
    """
    measured = [point for point in points if point.value(quantity)]
    if len(measured) < 2:
        return None
    *earlier, last = measured
    highest = max(reversed(earlier), key=lambda point: point.value(quantity))
    rise = math.log(last.value(quantity) / highest.value(quantity))
    run = math.log(last.source_size / highest.source_size)
    return max(rise / run, 0)


def _fitted_growth(points: list[_Point], shape: str) -> Growth | None:
    """What a series shows, or None if the reduction refused all of its inputs."""
    points = [point for point in points if point.build_seconds or point.target_size]
    if not points:
        return None
    last = points[-1]
    # Short times are noisy, so their degree is taken over two steps of the series.
    without_last_but_one = [*points[:-2], last]
    time_degree = max(_degree(without_last_but_one, quantity) or 0 for quantity in _TIMES)
    target_doubles = any(point.target_size > 2 * points[0].target_size for point in points[1:])
    return Growth(
        size_degree=round(_degree(points, "target_size") or 0, 1),
        time_degree=round(time_degree, 1),
        steep=_why_too_steep(points, shape),
        up_to=last.source_size,
        target_grows=target_doubles or len(points) < _POINTS_TO_CALL_CONSTANT,
    )


def _why_too_steep(points: list[_Point], shape: str) -> str | None:
    """The size is named before the times, since a huge target also takes long to build."""
    if _shoots_up(points, "target_size", _SIGNIFICANT_SIZE):
        what = "size of the target"
    elif _shoots_up(points, "build_seconds", _SIGNIFICANT_SECONDS):
        what = "time of a build"
    elif _shoots_up(points, "map_seconds", _SIGNIFICANT_SECONDS):
        what = "time of the maps"
    else:
        return None
    return (
        f"its growth fits no polynomial of degree {_MAX_DEGREE} or less: on {shape}, "
        f"the {what} shoots up at {points[-1].size_in_words}"
    )


def _shoots_up(points: list[_Point], quantity: _Quantity, significant: float) -> bool:
    last_value = points[-1].value(quantity)
    if last_value < significant:
        return False
    degree = _degree(points, quantity)
    if degree is None:
        # With a single point, all that we can tell is whether the child was killed there.
        return last_value == _CPU_SECONDS
    return degree > _MAX_DEGREE + _DEGREE_TOLERANCE
