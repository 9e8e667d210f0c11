"""Running every solver on every instance, and the options that the scripts share for that."""

import math
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.harness import timing
from benchmarks.harness.instances import BenchmarkInstance
from benchmarks.harness.results import InstanceResult, ResultsFile
from benchmarks.harness.timing import (
    BASELINES,
    OUR_SOLVER,
    SINGLE_THREADED,
    SOLVERS_FOR_CAPACITIES,
    Run,
)
from generators.recipes.shuffle import Shuffle
from oracles.deadline import OutOfTimeError
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

# With --cut-off, a baseline gets this multiple of the best time of the baselines before it.
_CUT_OFF_FACTOR = 1.01


def common_parser(description: str | None) -> ArgumentParser:
    """A parser with the options that ``Runner`` reads. Each script adds its own."""
    parser = ArgumentParser(description=description)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the results")
    add("--time-limit", type=_seconds, default=60.0, help="seconds for each run (60)")
    all_solvers = [*BASELINES, OUR_SOLVER]
    add("--solvers", nargs="+", choices=all_solvers, default=all_solvers)
    add("--seed", type=int, default=0, help="for the instances and the shuffling (0)")
    add("--side-by-side", action="store_true", help="run HiGHS and CaDiCaL at the same time")
    add("--cut-off", action="store_true", help="stop a baseline once another has been faster")
    add("--resume", action="store_true", help="keep the results in the folder, and add the rest")
    return parser


def _seconds(text: str) -> float:
    seconds = float(text)
    if not 0 < seconds < math.inf:
        raise ArgumentTypeError("a time limit is a positive number of seconds")
    return seconds


def run_and_exit(main: Callable[[], Sequence[InstanceResult]]) -> None:
    """Call a script's ``main``. Exit with 1 if a run failed or answers differ, and 2 on errors."""
    try:
        results = main()
    except (InputError, OSError, OutOfTimeError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    faults = [fault for result in results for fault in result.faults()]
    sys.exit("\n".join(faults) if faults else 0)


class Runner:
    """Runs the solvers as the options of ``common_parser`` say, and records each result at once."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        settings = {
            "time_limit": options.time_limit,
            "seed": options.seed,
            "solvers": options.solvers,
        }
        self._file = ResultsFile(options.output, settings, resume=options.resume)

    def run_all(self, instances: Iterable[BenchmarkInstance]) -> list[InstanceResult]:
        """Every result in the output folder, after these instances have been added."""
        for instance in instances:
            self.run(instance)
        if not self._file.results:
            raise InputError("there is no instance to run")
        return list(self._file.results.values())

    def run(self, instance: BenchmarkInstance) -> InstanceResult:
        """The result for one instance. It is not run again if the output folder has it already."""
        if instance.name in self._file.results:
            return self._file.results[instance.name]

        problem, expected = instance.load()
        unable = set(self._options.solvers) - set(SOLVERS_FOR_CAPACITIES)
        if problem.instance.capacities and unable:
            able = " ".join(SOLVERS_FOR_CAPACITIES)
            raise InputError(f"{instance.name} has capacities: use --solvers {able}")
        runs = self._run_solvers(_prepared(problem, self._options.seed))
        result = InstanceResult(instance.name, problem.dimensions.men, expected, runs)

        self._file.add(result)
        times = ", ".join(f"{solver} {run}" for solver, run in runs.items())
        print(f"{result.name}, {result.men} men: {times}", file=sys.stderr)
        return result

    def _run_solvers(self, problem: StableMatchingProblem) -> dict[str, Run]:
        options = self._options
        # The keys are entered first, because their order is that of the columns in the tables.
        runs = dict.fromkeys(options.solvers, Run("not run", options.time_limit))
        for group in _simultaneous_groups(list(runs), options.side_by_side):
            time_limit = options.time_limit
            if options.cut_off and OUR_SOLVER not in group:
                time_limit = min(time_limit, _CUT_OFF_FACTOR * _best_baseline_time(runs))
            runs |= timing.run_solvers(group, problem, time_limit)
        return runs


def _prepared(problem: StableMatchingProblem, seed: int) -> StableMatchingProblem:
    """The problem with its people shuffled, and with all lists in memory.

    Otherwise complete lists would be built on demand, on the solvers' time.
    """
    shuffled = Shuffle(problem, seed).problem
    lists = shuffled.instance
    return replace(shuffled, instance=Instance(lists.men, lists.women, lists.capacities))


def _simultaneous_groups(solvers: list[str], side_by_side: bool) -> list[list[str]]:
    """The solvers in the order in which they run. Those of one group run at the same time."""
    together = [solver for solver in solvers if side_by_side and solver in SINGLE_THREADED]
    groups = [[solver] for solver in solvers if solver not in together]
    if together:
        groups.append(together)
    return groups


def _best_baseline_time(runs: dict[str, Run]) -> float:
    """The least time in which a baseline has solved the problem, or else infinity."""
    baseline_runs = (run for solver, run in runs.items() if solver != OUR_SOLVER)
    return min((run.seconds for run in baseline_runs if run.status == "solved"), default=math.inf)
