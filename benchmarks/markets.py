"""Time our exact solver and the baseline `compact` on markets of hospitals and residents.

The question is the size of a largest stable matching.
"""

import time
from argparse import ArgumentParser, Namespace
from functools import partial
from typing import Any

from benchmarks.baselines import BestSoFar, compact
from benchmarks.harness import our_solver
from benchmarks.harness.comparison import comparison
from benchmarks.harness.instances import BenchmarkInstance, ProblemAndAnswer
from benchmarks.harness.report import markdown_table, publish
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.running import Runner, common_parser, run_and_exit
from benchmarks.harness.timing import OUR_SOLVER, SOLVERS_FOR_CAPACITIES, Run
from generators.families.hospitals import SCOTTISH_RESIDENTS, market
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_count

# Each shape is a way in which hospitals rank residents, given as arguments of ``market``.
_SHAPES: dict[str, dict[str, Any]] = {
    "ties-0.85": {"ties": 0.85},
    "ties-0.95": {"ties": 0.95},
    "grades-5": {"grades": 5},
    "grades-15": {"grades": 15},
}
_SOLVER_MODULES = {"compact": compact, OUR_SOLVER: our_solver}


def main(arguments: list[str] | None = None) -> list[InstanceResult]:
    options = _parser().parse_args(arguments)
    instances = _instances(options)
    if options.at_limit:
        table, results = _compare_at_limit(instances, options.time_limit)
    else:
        results = Runner(options).run_all(instances)
        table = comparison(results)
    publish(options.output, table)
    return results


def _parser() -> ArgumentParser:
    parser = common_parser(__doc__)
    parser.set_defaults(solvers=list(SOLVERS_FOR_CAPACITIES))
    add = parser.add_argument
    add(
        "--residents",
        type=int,
        default=SCOTTISH_RESIDENTS,
        help="the size of a market (%(default)s)",
    )
    add("--shapes", nargs="+", choices=_SHAPES, default=list(_SHAPES))
    add("--count", type=int, default=1, help="markets of each shape, from --seed on (1)")
    add("--at-limit", action="store_true", help="compare matchings and bounds, not times")
    return parser


def _instances(options: Namespace) -> list[BenchmarkInstance]:
    count = as_count("the count", options.count, least=1)
    residents = as_count("the number of residents", options.residents, least=1)

    def load(shape: str, seed: int) -> ProblemAndAnswer:
        return StableMatchingProblem(market(residents, seed, **_SHAPES[shape]), "max"), None

    return [
        BenchmarkInstance(f"{shape}/{seed}", partial(load, shape, seed))
        for shape in options.shapes
        for seed in range(options.seed, options.seed + count)
    ]


def _compare_at_limit(
    instances: list[BenchmarkInstance], time_limit: float
) -> tuple[str, list[InstanceResult]]:
    """A table of the matching and the bound that each solver has at the time limit.

    The solvers run in this process and stop themselves, since a killed one could not report. The
    results hold only the runs that failed.
    """
    headers = ["market"]
    for solver in _SOLVER_MODULES:
        headers += [f"{solver}: size", f"{solver}: bound", f"{solver}: s"]
    rows = []
    results = []
    for instance in instances:
        problem, _ = instance.load()
        row: list[object] = [instance.name]
        best_of = {}
        for solver, module in _SOLVER_MODULES.items():
            start = time.perf_counter()
            best = module.best_within(problem, time_limit)
            seconds = time.perf_counter() - start
            best_of[solver] = best
            size = "none" if best.matching is None else len(best.matching)
            row += [size, best.bound or "none", f"{seconds:.1f}"]
        rows.append(row)
        failures = _failed_runs(problem, best_of, time_limit)
        results.append(InstanceResult(instance.name, problem.dimensions.men, None, failures))
    return markdown_table(headers, rows), results


def _failed_runs(
    problem: StableMatchingProblem, best_of: dict[str, BestSoFar], time_limit: float
) -> dict[str, Run]:
    """A run for each solver whose matching is wrong, or whose bound some matching exceeds."""
    largest = max(len(best.matching or ()) for best in best_of.values())
    runs = {}
    for solver, (matching, bound) in best_of.items():
        flaw = None if matching is None else problem.flaw(matching)
        if flaw:
            runs[solver] = Run("failed", time_limit, remark=f"its matching is wrong: {flaw}")
        elif bound is not None and bound < largest:
            runs[solver] = Run("failed", time_limit, remark=f"{largest} beats its bound {bound}")
    return runs


if __name__ == "__main__":
    run_and_exit(main)
