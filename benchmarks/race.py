"""Running every contender on every case, and keeping the results as they arrive."""

import json
import math
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from benchmarks import contenders
from benchmarks.cases import Case, Expected
from benchmarks.contenders import BASELINES, OURS, SINGLE_THREADED, WITH_CAPACITIES, Run
from generators.recipes.shuffle import Shuffle
from oracles.deadline import OutOfTimeError
from smti.errors import InputError
from smti.instance import Instance

RESULTS = "results.jsonl"
FORMAT = 1


class Result(NamedTuple):
    name: str
    men: int
    expected: Expected
    runs: dict[str, Run]

    def faults(self) -> list[str]:
        """Failed runs, and answers that differ from each other or from the known one."""
        runs = self.runs.items()
        found = [f"{name} failed: {run.remark}" for name, run in runs if run.status == "failed"]
        answers = {name: run.answer for name, run in runs if run.status == "solved"}
        if self.expected is not None:
            answers["known"] = self.expected
        # As text, because Python takes "no" for the optimum 0.
        if len(set(map(str, answers.values()))) > 1:
            found.append(f"the answers differ: {answers}")
        return [f"{self.name}: {fault}" for fault in found]


def race_parser(description: str | None) -> ArgumentParser:
    parser = ArgumentParser(description=description)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the results")
    add("--time-limit", type=_seconds, default=60.0, help="seconds for each run (60)")
    everybody = [*BASELINES, OURS]
    add("--solvers", nargs="+", choices=everybody, default=everybody)
    add("--seed", type=int, default=0, help="for the instances and the shuffling (0)")
    add("--side-by-side", action="store_true", help="run HiGHS and CaDiCaL at the same time")
    add("--cut-off", action="store_true", help="stop a baseline once another has been faster")
    add("--resume", action="store_true", help="keep the results in the folder, and add the rest")
    return parser


def race(cases: Iterable[Case], options: Namespace) -> list[Result]:
    results = earlier_results(options)
    done = {result.name for result in results}
    for case in cases:
        if case.name not in done:
            results.append(result := _result(case, options))
            keep(result, options)
    if not results:
        raise InputError("there is no instance to run")
    return results


def earlier_results(options: Namespace) -> list[Result]:
    path = options.output / RESULTS
    if not path.exists():
        return []
    if not options.resume:
        raise InputError(f"{path} exists; --resume adds to it")
    results = []
    for line in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
        if line.pop("format") != FORMAT or line.pop("settings") != _settings(options):
            raise InputError(f"{path} was made with another time limit, seed or set of solvers")
        runs = {name: Run(**run) for name, run in line.pop("runs").items()}
        results.append(Result(**line, runs=runs))
    return results


def keep(result: Result, options: Namespace) -> None:
    runs = {name: run._asdict() for name, run in result.runs.items()}
    line = {"format": FORMAT, "settings": _settings(options), **result._asdict(), "runs": runs}
    options.output.mkdir(parents=True, exist_ok=True)
    with (options.output / RESULTS).open("a", encoding="utf-8") as stream:
        stream.write(json.dumps(line) + "\n")
    times = ", ".join(f"{name} {run}" for name, run in result.runs.items())
    print(f"{result.name}, {result.men} men: {times}", file=sys.stderr)


def finish(main: Callable[[], Sequence[Result]]) -> None:
    """Exit with 1 if a run failed or the answers differ, and with 2 on bad input."""
    try:
        faults = [fault for result in main() for fault in result.faults()]
    except (InputError, OSError, OutOfTimeError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    sys.exit("\n".join(faults) or 0)


def _result(case: Case, options: Namespace) -> Result:
    problem, expected = case.load()
    if problem.instance.capacities and set(options.solvers) - set(WITH_CAPACITIES):
        raise InputError(f"{case.name} has capacities: use --solvers {' '.join(WITH_CAPACITIES)}")
    problem = Shuffle(problem, options.seed).problem
    # Lists that are built on demand would be built on the contenders' time.
    lists = problem.instance
    problem = replace(problem, instance=Instance(lists.men, lists.women, lists.capacities))

    # The keys fix the order of the columns, whatever the order of the heats.
    runs = dict.fromkeys(options.solvers, Run("not run", options.time_limit))
    together = [name for name in runs if options.side_by_side and name in SINGLE_THREADED]
    for heat in [*([name] for name in runs if name not in together), together]:
        beaten = [r.seconds for name, r in runs.items() if name != OURS and r.status == "solved"]
        limit = options.time_limit
        if options.cut_off and beaten and OURS not in heat:
            limit = min(limit, 1.01 * min(beaten))
        runs |= contenders.run(heat, problem, limit)
    return Result(case.name, problem.dimensions.men, expected, runs)


def _settings(options: Namespace) -> dict[str, object]:
    return {"time_limit": options.time_limit, "seed": options.seed, "solvers": options.solvers}


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ArgumentTypeError("a time limit is a positive number of seconds")
    return float(text)
