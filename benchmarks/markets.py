"""The largest stable matching in markets of hospitals and residents, against the compact model."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks import ours
from benchmarks.baselines import compact
from benchmarks.cases import Case
from benchmarks.contenders import WITH_CAPACITIES, Run
from benchmarks.race import Result, finish, race, race_parser
from benchmarks.tables import comparison, publish, table
from generators.families.hospitals import SCOTTISH_RESIDENTS, market
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_count

SHAPES: dict[str, dict[str, Any]] = {
    "ties-0.85": {"ties": 0.85},
    "ties-0.95": {"ties": 0.95},
    "grades-5": {"grades": 5},
    "grades-15": {"grades": 15},
}


def main(arguments: list[str] | None = None) -> list[Result]:
    parser = race_parser(__doc__)
    parser.set_defaults(solvers=list(WITH_CAPACITIES))
    add = parser.add_argument
    add(
        "--residents",
        type=int,
        default=SCOTTISH_RESIDENTS,
        help="the size of a market (759)",
    )
    add("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    add("--count", type=int, default=1, help="markets of each shape, from --seed on (1)")
    add("--at-limit", action="store_true", help="compare matchings and bounds, not times")
    options = parser.parse_args(arguments)

    seeds = range(options.seed, options.seed + as_count("the count", options.count, least=1))
    residents = as_count("the number of residents", options.residents, least=1)
    cases = [
        Case(f"{shape}/{seed}", partial(_load, residents, shape, seed))
        for shape in options.shapes
        for seed in seeds
    ]
    if not options.at_limit:
        results = race(cases, options)
        publish(options.output, comparison(results))
        return results
    rows, judged = zip(*(_at_limit(case, options.time_limit) for case in cases), strict=True)
    columns = (f"{name}: {what}" for name in WITH_CAPACITIES for what in ("size", "bound", "s"))
    publish(options.output, table(["market", *columns], rows))
    return list(judged)


def _load(residents: int, shape: str, seed: int) -> tuple[StableMatchingProblem, None]:
    return StableMatchingProblem(market(residents, seed, **SHAPES[shape]), "max"), None


def _at_limit(case: Case, seconds: float) -> tuple[list[object], Result]:
    """A row of the table, and a failed run for each matching or bound that is wrong."""
    problem, _ = case.load()
    row: list[object] = [case.name]
    held = {}
    for name, solver in zip(WITH_CAPACITIES, (compact, ours), strict=True):
        start = time.perf_counter()
        matching, bound = held[name] = solver.best_within(problem, seconds)
        spent = f"{time.perf_counter() - start:.1f}"
        row += ["none" if matching is None else len(matching), bound or "none", spent]
    largest = max(len(matching or ()) for matching, _ in held.values())

    def failures() -> Iterator[tuple[str, Run]]:
        for name, (matching, bound) in held.items():
            if matching is not None and (flaw := problem.flaw(matching)):
                yield name, Run("failed", seconds, remark=f"its matching is wrong: {flaw}")
            elif bound is not None and bound < largest:
                yield name, Run("failed", seconds, remark=f"{largest} beats its bound {bound}")

    return row, Result(case.name, problem.dimensions.men, None, dict(failures()))


if __name__ == "__main__":
    finish(main)
