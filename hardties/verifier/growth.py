"""Measuring how a reduction's size and time grow, on inputs of doubling size."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from hardties.processes import forked
from hardties.verifier import claims
from hardties.verifier.batches import Batch, Outcome
from hardties.verifier.case import Case, Settings, refuting
from hardties.verifier.report import Growth, Tally
from oracles.solve import solve
from reductions.routing.route import NotApplicableError, Route, TooLargeError
from smti.errors import InputError
from smti.problem import Kind, Problem
from smti.support.machine import collector_paused

#: Growth that is steeper than a polynomial of this degree is not accepted.
MOST_DEGREE = 6

# An input's size is the sum of its dimensions, such as its vertices, edges and ends of edges.
_SMALLEST = 6
_SECONDS, _SECONDS_SILENT = 2.5, 30
_MOST_PAIRS = 1_000_000
# Below these, a jump may be noise, or a trivial target giving way to a real one.
_TELLING_SECONDS, _TELLING_SIZE = 0.1, 20_000
# A series ends early once it takes this long and is plainly of low degree.
_PLAIN_SECONDS, _PLAIN_DEGREE = 0.04, 3.5


class _Point(NamedTuple):
    """One input. Until it is done, it holds the caps, which the truth then exceeds."""

    asked: int
    words: str
    source: int
    target: int = 0
    seconds: float = _SECONDS
    map_seconds: float = 0
    done: bool = False
    #: Whether a claim failed here.
    failed: bool = False


class Measurement(NamedTuple):
    """The growth of one reduction on one shape of input, up to the size ``largest``."""

    route: Route
    kind: Kind
    shape: str
    largest: int

    @property
    def name(self) -> str:
        return self.route.stops[-1].name

    def run(self, settings: Settings) -> Outcome:
        latest = {p.asked: p for p in forked.run_in_child(self._points, _SECONDS_SILENT)}
        points = list(latest.values())
        if points and points[-1].failed and self.kind.domain.is_endless:
            case = Case(self.route, self._question(points[-1].asked))
            outcome = Batch([case], True).run(replace(settings, most_pairs=0, time_limit=20))
            if outcome.refuted:
                return outcome
        growth = _fitted([point for point in points if not point.failed], self.shape)
        return Outcome(Tally(self.name, growth=growth), gave_up=bool(growth and growth.steep))

    def _question(self, size: int) -> Problem:
        """K in the middle of its range, where a search through subsets takes longest."""
        return self.kind.middle(self.kind.domain.grown(self.shape, size))

    def _points(self) -> Iterator[_Point]:
        """In the child. Each step is so short that a modest polynomial stays within the caps."""
        size, points = _SMALLEST, list[_Point]()
        while size <= self.largest:
            step, point = 2.0, None
            for point in self._measured(size, points[-1] if points else None):
                yield point
            if point and point.done:
                points.append(point)
                slowest = max(point.seconds, point.map_seconds, 1e-6)
                room = min(_SECONDS / slowest, _MOST_PAIRS / max(point.target, 1))
                step = min(step, room ** (1 / (MOST_DEGREE + 2)))
                degrees = (_slope(points[-2:], of) or 0 for of in (_size, _seconds, _map_seconds))
                if step < 1.2 or (slowest > _PLAIN_SECONDS and max(degrees) < _PLAIN_DEGREE):
                    return
            if point and (point.failed or point.target >= _MOST_PAIRS):
                return
            size = math.ceil(size * step)

    def _measured(self, size: int, before: _Point | None) -> Iterator[_Point]:
        """The point again after each stage, so that the parent knows where a kill struck."""
        forked.die_after(10 * _SECONDS)
        try:
            question = self._question(size)
        except (InputError, TypeError, ValueError):
            return
        point = _Point(size, question.size_in_words(), sum(question.dimensions))
        if before and point.source <= before.source:
            return
        yield point
        route = replace(self.route, max_pairs=_MOST_PAIRS)
        try:
            with refuting():
                seconds, reduced = _timed(partial(route.apply, question))
                point = point._replace(seconds=seconds, target=sum(reduced.target.dimensions))
                yield point._replace(done=True)
                forked.die_after(10 * _SECONDS)
                for step in reduced.steps if point.target < _TELLING_SIZE else ():
                    claims.check_declarations(step)
                found = solve(question, time_limit=0.1, engine="sat").solution
                if found is not None:
                    yield point._replace(map_seconds=_SECONDS)
                    seconds, _ = _timed(lambda: reduced.backward(reduced.forward(found)))
                    point = point._replace(map_seconds=seconds)
            yield point._replace(done=True)
        except TooLargeError:
            yield point._replace(target=_MOST_PAIRS, seconds=0)
        except NotApplicableError:
            yield point._replace(seconds=0)
        except claims.RefutedError:
            yield point._replace(failed=True)


def measurements(route: Route, largest: int) -> list[Measurement]:
    """With a blow-up's default sizes, since the degree that epsilon sets can be anything."""
    if not forked.AVAILABLE:
        return []
    route = replace(route, epsilon=None, copies=None, dummies=None)
    kind = route.entries[-1 if route.stops[0].needs_earlier_steps else 0]
    return [Measurement(route, kind, shape, largest) for shape in kind.domain.growing_shapes()]


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The better of two runs, if the first is long enough to matter: it may have had imports."""
    best = math.inf
    for _ in range(2):
        forked.die_after(_SECONDS)
        with collector_paused():
            # While a cap is set, Linux updates the clock of the whole process only at each tick.
            start = time.thread_time()
            result = work()
            best = min(best, max(time.thread_time() - start, 1e-6))
        if not _TELLING_SECONDS / 2 < best < _SECONDS / 2:
            break
    return best, result


def _size(point: _Point) -> float:
    return point.target


def _seconds(point: _Point) -> float:
    return point.seconds


def _map_seconds(point: _Point) -> float:
    return point.map_seconds


def _slope(points: list[_Point], of: Callable[[_Point], float]) -> float | None:
    """The degree of the polynomial through the last point and the highest one before it."""
    if len(points := [point for point in points if of(point)]) < 2:
        return None
    *earlier, last = points
    base = max(reversed(earlier), key=of)
    return max(math.log(of(last) / of(base)) / math.log(last.source / base.source), 0)


def _fitted(points: list[_Point], shape: str) -> Growth | None:
    points = [point for point in points if point.seconds or point.target]
    if not points:
        return None
    last, reason = points[-1], None
    slopes = {of: _slope(points, of) for of in (_size, _seconds, _map_seconds)}
    for of, what, telling in (
        (_map_seconds, "time of the maps", _TELLING_SECONDS),
        (_seconds, "time of a build", _TELLING_SECONDS),
        (_size, "size of the target", _TELLING_SIZE),
    ):
        # Without an earlier point there is no slope, and only a kill tells.
        slope, killed = slopes[of], of(last) == _SECONDS
        if of(last) >= telling and (killed if slope is None else slope > MOST_DEGREE + 0.5):
            reason = (
                f"its growth fits no polynomial of degree {MOST_DEGREE} or less: on {shape}, "
                f"the {what} shoots up at {last.words}"
            )
    # Over two steps, since short times are noisy.
    times = [_slope([*points[:-2], last], of) for of in (_seconds, _map_seconds)]
    return Growth(
        round(slopes[_size] or 0, 1),
        round(max(filter(None, times), default=0), 1),
        reason,
        last.source,
        target_grows=len(points) < 4
        or any(b.target > 2 * points[0].target for _, b in pairwise(points)),
    )
