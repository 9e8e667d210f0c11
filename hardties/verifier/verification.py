"""Verifying reductions on the inputs that a user gives, or on inputs that the verifier chooses."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from hardties.verifier.built_in_range import built_in_cases
from hardties.verifier.case import Case
from hardties.verifier.growth import growth_measurements
from hardties.verifier.questions import questions_for
from hardties.verifier.report import Report, Tally
from hardties.verifier.runner import Progress, Runner
from hardties.verifier.search import TRIALS_PER_REDUCTION, drawn_inputs
from hardties.verifier.tasks import Batch, Task
from hardties.verifier.theorems import Theorem
from reductions.routing.route import Route

_GIVEN_INPUT = "the given input"
# So many tasks are made ahead, to show the progress out of a total. More than that have no total.
_MAX_TASKS_COUNTED = 2000
# Processor seconds for one build or map. The inputs that the verifier chooses are small, so a
# reduction that takes longer on one of them is given up.
_CPU_LIMIT_ON_CHOSEN_INPUTS = 3
# Growth is measured on inputs of up to about this many vertices or people.
_GROWTH_SCALE = 640
_GROWTH_SCALE_WITH_FEW_TRIALS = 100


def verify_on_given_inputs(
    route: Route,
    inputs: Iterable[Any],
    runner: Runner,
    *,
    k: int | None,
    kind_name: str | None,
    seed: int | None,
    orders: int,
    progress: Progress | None,
) -> Report:
    """Check each question about each input ``orders`` times, each time with another seed."""
    further_seeds = [(seed or 0) + i for i in range(1, orders)]
    batches = _batches_of_given(route, inputs, k, kind_name, [seed, *further_seeds])
    first_batches = list(islice(batches, _MAX_TASKS_COUNTED))
    task_count = len(first_batches) if len(first_batches) < _MAX_TASKS_COUNTED else None
    rows = _run([route], chain(first_batches, batches), task_count, runner, progress)
    return Report(tuple(rows), _GIVEN_INPUT)


def _batches_of_given(
    route: Route,
    inputs: Iterable[Any],
    k: int | None,
    kind_name: str | None,
    seeds: Sequence[int | None],
) -> Iterator[Batch]:
    for data in inputs:
        questions = questions_for(route, data, k, kind_name)
        # A precondition may refuse some values of K. If it refuses all, the user is told why.
        may_skip = len(questions) > 1 and any(map(route.applies_to, questions))
        for question in questions:
            for seed in seeds:
                yield Batch([Case(route, question, seed)], may_skip)


def verify_on_chosen_inputs(
    routes: Sequence[Route],
    theorems: Iterable[Theorem],
    runner: Runner,
    *,
    seed: int | None,
    trials: int,
    growth: bool,
    progress: Progress | None,
) -> Report:
    """Try each route on the built-in range and on ``trials`` drawn inputs, and then the theorems.

    With ``growth``, the size and time of each route are measured too.
    """
    settings = replace(runner.settings, cpu_limit=_CPU_LIMIT_ON_CHOSEN_INPUTS)
    runner = replace(runner, settings=settings)
    tasks: list[Task] = []
    for route in routes:
        tasks += _chosen_tasks(route, seed, trials, growth)
    rows = _run(routes, tasks, len(tasks), runner, progress)
    rows = [replace(row, needs_yes=True) for row in rows]
    theorem_rows = [_theorem_row(one, one.examples(seed), runner, seed) for one in theorems]
    return Report((*rows, *theorem_rows), _chosen_in_words(sum(rows, Tally()), growth))


def _chosen_tasks(route: Route, seed: int | None, trials: int, growth: bool) -> list[Task]:
    tasks: list[Task] = [Batch([case], may_skip=True) for case in built_in_cases(route, seed)]
    # Growth comes before the drawn inputs, so that we need not wait for an exponential reduction
    # to build them.
    if growth:
        max_scale = (
            _GROWTH_SCALE if trials > TRIALS_PER_REDUCTION else _GROWTH_SCALE_WITH_FEW_TRIALS
        )
        tasks += growth_measurements(route, max_scale)
    tasks += drawn_inputs(route, trials, seed)
    return tasks


def _chosen_in_words(total: Tally, growth_wanted: bool) -> str:
    """What the report says was tried."""
    words = "the built-in range of small inputs"
    if total.drawn:
        words += f", and {total.drawn:,} drawn inputs"
    if total.largest:
        sizes = sorted((count, noun) for noun, count in total.largest.items())
        words += " of up to " + ", ".join(f"{count:,} {noun}" for count, noun in sizes)
    if total.unsolved:
        words += f" ({total.unsolved:,} more questions about them only without solving the target)"
    if growth_wanted and not total.growth and not total.refuted:
        words += "; growth could not be measured"
    return words


def _run(
    routes: Sequence[Route],
    tasks: Iterable[Task],
    task_count: int | None,
    runner: Runner,
    progress: Progress | None,
) -> list[Tally]:
    """Run the tasks, and add up their tallies into one row for each route."""
    reductions = [route.stops[-1] for route in routes]
    rows = {reduction.name: Tally(reduction.name, reduction.theorem) for reduction in reductions}
    for done, (_, tally) in enumerate(runner.run(tasks, len(routes)), 1):
        rows[tally.name] += tally
        if progress:
            progress(done, task_count)
    return list(rows.values())


def verify_theorem(
    theorem: Theorem, inputs: Iterable[Any] | None, runner: Runner, seed: int | None
) -> Report:
    """Check a result that is no reduction, on the inputs or else on its own examples."""
    if inputs is None:
        row = _theorem_row(theorem, theorem.examples(seed), runner, seed)
        return Report((row,), "the built-in instances")
    row = _theorem_row(theorem, map(theorem.domain.adopted, inputs), runner, seed)
    return Report((row,), _GIVEN_INPUT)


def _theorem_row(
    theorem: Theorem, instances: Iterable[Any], runner: Runner, seed: int | None
) -> Tally:
    """A theorem is checked in this process, up to its first refutation."""
    row = Tally(theorem.name, theorem.theorem)
    time_limit = runner.settings.time_limit
    for instance in instances:
        row += theorem.check(instance, seed=seed, time_limit=time_limit, save=runner.save)
        if row.refuted:
            break
    return row
