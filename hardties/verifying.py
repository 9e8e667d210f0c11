"""Verifying reductions: on given inputs, on the built-in range, or on everything up to a size."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Unpack

from hardties.inputs import Data, DataLike, FilePath, as_stream, as_subdivision
from hardties.loading import ReductionLike, as_route
from hardties.verifier.batches import Batch, Progress, Runner, Task
from hardties.verifier.campaign import Campaign, Over, Range
from hardties.verifier.case import SAMPLES, Case, Settings
from hardties.verifier.examples import built_in_cases
from hardties.verifier.growth import measurements
from hardties.verifier.questions import questions
from hardties.verifier.report import Report, Tally
from hardties.verifier.search import TRIALS, TRIALS_OF_EACH, drawn_inputs
from hardties.verifier.theorems import THEOREMS, Theorem
from oracles.answer import Engine
from oracles.certify import proof_checker
from oracles.deadline import Deadline
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route, RouteOptions, is_default
from smti.errors import InputError
from smti.problem import Problem
from smti.problems.catalogue import input_noun
from smti.support.counts import as_count

MOST_ORDERS, MOST_TRIALS, MOST_SAMPLES = 100_000, 10_000, 1_000_000
# Inputs of a stream that are queued together; a longer stream has no total to show.
_COUNTED = 2000
# Processor seconds for one build or map on an input that the verifier chose.
_PATIENCE = 3


def verify(
    reduction: ReductionLike | None = None,
    data: "DataLike | Iterable[DataLike] | None" = None,
    k: int | None = None,
    *,
    seed: int | None = None,
    orders: int = 1,
    trials: int | None = None,
    growth: bool = True,
    question: str | None = None,
    subdivided: bool = False,
    time_limit: float | None = None,
    samples: int = SAMPLES,
    engine: Engine = "auto",
    certify: FilePath | None = None,
    save: FilePath | None = None,
    workers: int = 1,
    progress: Progress | None = None,
    **route: Unpack[RouteOptions],
) -> Report:
    """Test a reduction: solve both sides, compare the answers, and try both maps.

    Without ``k`` every K is tried, and without ``reduction`` every built-in result. Without
    ``data`` it tries a built-in range of small inputs, draws ``trials`` larger ones, and
    measures the ``growth`` of the reduction's size and time. Each given input is tried in
    ``orders`` ways, where a proof allows any order. ``time_limit`` is for each case. A
    counterexample is shrunk, and with ``save`` written to that folder.

    >>> report = verify("max-smti", "petersen")
    >>> report.status, report.yes, report.no
    ('verified', 2, 10)
    """
    if data is None and (k, question, subdivided, orders) != (None, None, False, 1):
        raise InputError("K, a question, orders and subdivided describe an input; give one")
    if reduction is None and data is not None:
        raise InputError("name the reduction to verify on this input")
    orders = as_count("the number of orders", orders, 1, MOST_ORDERS)
    trials = None if trials is None else as_count("the number of trials", trials, 0, MOST_TRIALS)
    if trials and data is not None:
        raise InputError("trials are inputs that the verifier draws; give no input with them")
    runner = Runner(_settings(time_limit, samples, engine, certify), workers, save=_path(save))
    inputs = None if data is None else _inputs(data, subdivided)
    if isinstance(reduction, str) and reduction in THEOREMS:
        defaults = None, None, None, 1, "auto"
        if (k, question, certify, orders, engine) != defaults or not is_default(route):
            raise InputError(f"{reduction} takes only an input, a seed and a time limit")
        row = _theorem_row(THEOREMS[reduction], inputs, seed, runner)
        return Report((row,), "the built-in instances" if inputs is None else "the given input")

    routes = [as_route(one, route) for one in (REDUCTIONS if reduction is None else [reduction])]
    chosen = [way.stops[-1] for way in routes]
    if inputs is None:
        runner = replace(runner, settings=replace(runner.settings, patience=_PATIENCE))
        usual = TRIALS_OF_EACH if reduction is None else TRIALS
        effort = usual if trials is None else trials
        batches: Iterable[Task] = [
            t for way in routes for t in _own_tasks(way, seed, effort, growth)
        ]
    else:
        seeds = [seed, *((seed or 0) + i for i in range(1, orders))]
        posed = (questions(routes[0], given, k, question) for given in inputs)
        stream = (batch for problems in posed for batch in _batches(routes[0], problems, seeds))
        batches = list(islice(stream, _COUNTED))
        batches = batches if len(batches) < _COUNTED else chain(batches, stream)

    rows = {one.name: Tally(one.name, one.theorem, needs_yes=inputs is None) for one in chosen}
    for done, (_, row) in enumerate(runner.rows(batches, len(routes)), 1):
        rows[row.name] += row
        if progress:
            progress(done, len(batches) if isinstance(batches, list) else None)
    theorems = THEOREMS.values() if reduction is None else ()
    others = [_theorem_row(theorem, None, seed, runner) for theorem in theorems]
    covered = (
        _covered(sum(rows.values(), Tally("")), growth) if inputs is None else "the given input"
    )
    return Report((*rows.values(), *others), covered)


def _own_tasks(route: Route, seed: int | None, trials: int, growth: bool) -> list[Task]:
    """What is tried without an input. Growth goes early, to spare waiting for a slow build."""
    cases = [Batch([case], may_skip=True) for case in built_in_cases(route, seed)]
    largest = 640 if trials > TRIALS_OF_EACH else 100
    growing = measurements(route, largest) if growth else []
    return [*cases, *growing, *drawn_inputs(route, trials, seed)]


def _covered(total: Tally, growth: bool) -> str:
    words = "the built-in range of small inputs"
    if total.drawn:
        words += f", and {total.drawn:,} drawn inputs"
    if total.largest:
        words += " of up to " + ", ".join(
            f"{n:,} {noun}"
            for noun, n in sorted(total.largest.items(), key=lambda item: item[::-1])
        )
    if total.unsolved:
        words += f" ({total.unsolved:,} more questions about them only without solving the target)"
    if growth and not total.growth and not total.refuted:
        words += "; growth could not be measured"
    return words


def run_campaign(
    reduction: ReductionLike,
    data: "DataLike | Iterable[DataLike] | None" = None,
    k: int | None = None,
    *,
    up_to: int | None = None,
    over: Over | None = None,
    connected: bool = False,
    max_degree: int | None = None,
    journal: FilePath | None = None,
    scheduler: str | None = None,
    seed: int | None = None,
    question: str | None = None,
    subdivided: bool = False,
    time_limit: float | None = None,
    samples: int = SAMPLES,
    engine: Engine = "auto",
    certify: FilePath | None = None,
    save: FilePath | None = None,
    workers: int = 1,
    progress: Progress | None = None,
    **route: Unpack[RouteOptions],
) -> Report:
    """Verify on every graph of ``up_to`` vertices, every instance of that many a side, or ``data``.

    With a ``journal``, a stopped campaign resumes where it was. ``scheduler`` is the
    address of a Dask cluster.

    >>> run_campaign("min-smti", up_to=4, connected=True).covered
    'all 9 connected graphs of 2 to 4 vertices; every K that applies; one drawn order for each case'
    """
    if up_to is not None:
        up_to = as_count("the size to go up to", up_to)
    if max_degree is not None:
        max_degree = as_count("the maximum degree", max_degree)
    if subdivided and data is None:
        raise InputError("subdivided describes an input; give one")
    if isinstance(reduction, str) and reduction in THEOREMS:
        raise InputError(f"campaigns are for reductions, and {reduction} is not one")
    settings = _settings(time_limit, samples, engine, certify)
    runner = Runner(settings, workers, scheduler, _path(save))
    stream = None if data is None else _inputs(data, subdivided)
    campaign = Campaign(as_route(reduction, route), runner, k, question, seed)
    return campaign.run(Range(up_to, over, connected, max_degree, stream), _path(journal), progress)


def _batches(route: Route, problems: list[Problem], seeds: list[int | None]) -> Iterator[Batch]:
    """Of the questions about one input, a precondition may refuse some, but not all."""
    may_skip = len(problems) > 1 and any(map(route.applies_to, problems))
    return (Batch([Case(route, problem, seed)], may_skip) for problem in problems for seed in seeds)


def _settings(
    time_limit: float | None, samples: int, engine: Engine, certify: FilePath | None
) -> Settings:
    """Bad settings are refused here, before any work."""
    Deadline(time_limit)
    samples = as_count("the number of samples", samples, 1, MOST_SAMPLES)
    if certify is not None:
        proof_checker()
    return Settings(time_limit, samples, engine, _path(certify))


def _path(given: FilePath | None) -> Path | None:
    return None if given is None else Path(given)


def _inputs(data: "DataLike | Iterable[DataLike]", subdivided: bool) -> Iterator[Data]:
    return (as_subdivision(one).original if subdivided else one for one in as_stream(data))


def _theorem_row(
    theorem: Theorem, inputs: Iterable[Data] | None, seed: int | None, runner: Runner
) -> Tally:
    row = Tally(theorem.name, theorem.theorem)
    for instance in (
        theorem.examples(seed) if inputs is None else map(theorem.domain.adopted, inputs)
    ):
        if not theorem.domain.holds(instance):
            about = f"{theorem.domain.noun}, not about {input_noun(instance)}"
            raise InputError(f"{theorem.name} is a claim about {about}")
        row += theorem.check(
            instance, seed=seed, time_limit=runner.settings.time_limit, save=runner.save
        )
        if row.refuted:
            break
    return row
