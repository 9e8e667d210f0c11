"""``verify`` and ``run_campaign``, the library's entry to the verifier.

This module checks the arguments, loads the reduction and reads the user's inputs. The package
``hardties.verifier`` does the rest, and is handed only routes, graphs, instances and problems.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Unpack

from hardties.inputs import DataLike, FilePath, InputData, as_stream, as_subdivision
from hardties.loading import ReductionLike, as_route
from hardties.verifier.campaign import Campaign, Over, Scope
from hardties.verifier.case import SAMPLES, Settings
from hardties.verifier.report import Report
from hardties.verifier.runner import Progress, Runner
from hardties.verifier.search import TRIALS, TRIALS_PER_REDUCTION
from hardties.verifier.theorems import THEOREMS
from hardties.verifier.verification import (
    verify_on_chosen_inputs,
    verify_on_given_inputs,
    verify_theorem,
)
from oracles.answer import Engine
from oracles.certify import proof_checker
from oracles.deadline import Deadline
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import RouteOptions, is_default
from smti.errors import InputError
from smti.support.counts import as_count

_MAX_ORDERS = 100_000
_MAX_TRIALS = 10_000
_MAX_SAMPLES = 1_000_000
_MAX_WORKERS = 10_000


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
    asks_about_an_input = (k, question, subdivided, orders) != (None, None, False, 1)
    if data is None and asks_about_an_input:
        raise InputError("K, a question, orders and subdivided describe an input; give one")
    if reduction is None and data is not None:
        raise InputError("name the reduction to verify on this input")
    orders = as_count("the number of orders", orders, 1, _MAX_ORDERS)
    if trials is not None:
        trials = as_count("the number of trials", trials, 0, _MAX_TRIALS)
    if trials and data is not None:
        raise InputError("trials are inputs that the verifier draws; give no input with them")
    settings = _checked_settings(time_limit, samples, engine, certify)
    runner = _checked_runner(settings, workers, None, save)
    inputs = None if data is None else _read_inputs(data, subdivided)

    if isinstance(reduction, str) and reduction in THEOREMS:
        has_other_options = (k, question, certify, orders, engine) != (None, None, None, 1, "auto")
        if has_other_options or not is_default(route):
            raise InputError(f"{reduction} takes only an input, a seed and a time limit")
        return verify_theorem(THEOREMS[reduction], inputs, runner, seed)

    if reduction is None:
        routes = [as_route(name, route) for name in REDUCTIONS]
        theorems = list(THEOREMS.values())
        default_trials = TRIALS_PER_REDUCTION
    else:
        routes = [as_route(reduction, route)]
        theorems = []
        default_trials = TRIALS
    if inputs is None:
        trials = default_trials if trials is None else trials
        return verify_on_chosen_inputs(
            routes, theorems, runner, seed=seed, trials=trials, growth=growth, progress=progress
        )
    return verify_on_given_inputs(
        routes[0],
        inputs,
        runner,
        k=k,
        kind_name=question,
        seed=seed,
        orders=orders,
        progress=progress,
    )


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
    settings = _checked_settings(time_limit, samples, engine, certify)
    runner = _checked_runner(settings, workers, scheduler, save)
    inputs = None if data is None else _read_inputs(data, subdivided)
    campaign = Campaign(as_route(reduction, route), runner, k, question, seed)
    scope = Scope(up_to, over, connected, max_degree, given=inputs)
    return campaign.run(scope, _optional_path(journal), progress)


def _read_inputs(data: "DataLike | Iterable[DataLike]", subdivided: bool) -> Iterator[InputData]:
    """The inputs one by one, so that a file of many graphs need not fit in memory."""
    inputs = as_stream(data)
    if subdivided:
        return (as_subdivision(graph).original for graph in inputs)
    return inputs


def _checked_settings(
    time_limit: float | None, samples: int, engine: Engine, certify: FilePath | None
) -> Settings:
    """Refuse a bad time limit, number of samples or wish for certificates before any work."""
    Deadline(time_limit)  # This raises InputError unless it is a number of seconds.
    samples = as_count("the number of samples", samples, 1, _MAX_SAMPLES)
    if certify is not None:
        proof_checker()  # This raises InputError if the checker is not installed.
    return Settings(time_limit, samples, engine, _optional_path(certify))


def _checked_runner(
    settings: Settings, workers: int, scheduler: str | None, save: FilePath | None
) -> Runner:
    as_count("the number of workers", workers, 1, _MAX_WORKERS)
    return Runner(settings, workers, scheduler, _optional_path(save))


def _optional_path(given: FilePath | None) -> Path | None:
    return None if given is None else Path(given)
