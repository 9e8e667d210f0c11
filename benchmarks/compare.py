"""Time our exact solver and the baselines, on a folder of instances or a built-in workload."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness.comparison import comparison
from benchmarks.harness.instances import (
    BenchmarkInstance,
    from_generated_folder,
    from_plain_folder,
    from_request,
)
from benchmarks.harness.report import publish
from benchmarks.harness.results import InstanceResult, solving_times
from benchmarks.harness.running import Runner, common_parser, run_and_exit
from generators.folders.manifest import MANIFEST
from hardties.grading.cactus import write_cactus
from smti.errors import InputError


class _Workload(NamedTuple):
    """Requests to the family ``cubic``, one for each number of vertices in ``sizes``."""

    sizes: list[int]
    to: str
    ask: str


_WORKLOADS = {
    "max-smti-no": _Workload([60, 80, 100], to="max-smti", ask="no"),
    "max-short-ties-no": _Workload([14, 16, 18, 20], to="max-short-ties", ask="no"),
    "min-smti-optimum": _Workload([60, 80, 100], to="min-smti", ask="optimum"),
}


def main(arguments: list[str] | None = None) -> list[InstanceResult]:
    options = _parser().parse_args(arguments)
    instances = _instances(options)
    results = Runner(options).run_all(instances)
    publish(options.output, comparison(results))
    # In a plot, a baseline that was cut off would look as if it could not solve the instance.
    if not options.cut_off:
        times = {solver: solving_times(results, solver) for solver in options.solvers}
        title = " ".join(filter(None, [Path(options.instances).name, options.goal]))
        plot = options.output / "cactus.svg"
        write_cactus(plot, times, title=title, time_limit=options.time_limit)
    return results


def _parser() -> ArgumentParser:
    parser = common_parser(__doc__)
    add = parser.add_argument
    add("instances", help=f"a folder, or one of {', '.join(_WORKLOADS)}")
    goals = "complete", "max", "min", "egalitarian", "regret"
    add("--goal", choices=goals, help="the question about plain files")
    add("--bound", type=int, help="makes the goal a yes-or-no question")
    add("--expected", type=Path, help="known values: a TSV file with the columns file and GOAL")
    add("--sizes", type=int, nargs="+", help="a workload's numbers of vertices")
    add("--count", type=int, help="instances of each size, or at most so many from a folder")
    return parser


def _instances(options: Namespace) -> list[BenchmarkInstance]:
    if options.count is not None and options.count < 1:
        raise InputError(f"the count must be 1 or more, not {options.count}")
    if options.instances in _WORKLOADS:
        _refuse_options_of_plain_files(options)
        return _workload_instances(_WORKLOADS[options.instances], options)
    instances = _folder_instances(Path(options.instances), options)
    return _evenly_spread(instances, options.count)


def _workload_instances(workload: _Workload, options: Namespace) -> list[BenchmarkInstance]:
    request = {"to": workload.to, "ask": workload.ask, "count": options.count, "seed": options.seed}
    instances: list[BenchmarkInstance] = []
    for size in sorted(set(options.sizes or workload.sizes)):
        instances += from_request("cubic", f"cubic-{size}", size=size, **request)
    return instances


def _folder_instances(folder: Path, options: Namespace) -> list[BenchmarkInstance]:
    if not folder.is_dir():
        raise InputError(f"{folder} is neither a folder nor one of {', '.join(_WORKLOADS)}")
    if options.sizes:
        raise InputError("--sizes goes with a built-in workload")
    if (folder / MANIFEST).exists():
        _refuse_options_of_plain_files(options)
        return from_generated_folder(folder)
    if not options.goal:
        raise InputError(f"{folder} has no {MANIFEST}, so it needs --goal")
    return from_plain_folder(folder, options.goal, options.bound, options.expected)


def _refuse_options_of_plain_files(options: Namespace) -> None:
    if any(value is not None for value in (options.goal, options.bound, options.expected)):
        raise InputError("--goal, --bound and --expected go with a folder of plain files")


def _evenly_spread(
    instances: list[BenchmarkInstance], count: int | None
) -> list[BenchmarkInstance]:
    """At most ``count`` instances. The first ones would not do, as they are often the smallest."""
    if count is None or count >= len(instances):
        return instances
    return [instances[i * len(instances) // count] for i in range(count)]


if __name__ == "__main__":
    run_and_exit(main)
