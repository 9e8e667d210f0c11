"""Run every solver on the suite `ladder`, and write a table by rung and a cactus plot."""

from collections import defaultdict
from collections.abc import Sequence

from benchmarks.harness.instances import from_request
from benchmarks.harness.report import markdown_table, publish
from benchmarks.harness.results import InstanceResult, solving_times
from benchmarks.harness.running import Runner, common_parser, run_and_exit
from hardties.grading.cactus import write_cactus


def main(arguments: list[str] | None = None) -> list[InstanceResult]:
    options = common_parser(__doc__).parse_args(arguments)
    results = Runner(options).run_all(from_request("ladder", "ladder"))
    publish(options.output, report(results, options.solvers))
    times = {solver: solving_times(results, solver) for solver in options.solvers}
    plot = options.output / "ladder.svg"
    write_cactus(plot, times, title="ladder", time_limit=options.time_limit)
    return results


def report(results: Sequence[InstanceResult], solvers: Sequence[str]) -> str:
    """The number of instances solved on each rung, then the seconds for each instance."""
    return _table_by_rung(results, solvers) + "\n" + _table_by_instance(results, solvers)


def _table_by_rung(results: Sequence[InstanceResult], solvers: Sequence[str]) -> str:
    by_rung = defaultdict(list)
    for result in results:
        # A name such as "rung3-min-smti-001" begins with its rung.
        rung, _, _ = result.name.partition("-")
        by_rung[rung].append(result)
    by_rung["all"] = list(results)

    rows = []
    for rung, on_rung in by_rung.items():
        solved = [len(solving_times(on_rung, solver)) for solver in solvers]
        rows.append([rung, len(on_rung), *solved])
    return markdown_table(["rung", "instances", *solvers], rows)


def _table_by_instance(results: Sequence[InstanceResult], solvers: Sequence[str]) -> str:
    rows = []
    for result in results:
        runs = [result.runs[solver] for solver in solvers]
        rows.append([result.name, result.men, *runs])
    return markdown_table(["instance", "men", *solvers], rows)


if __name__ == "__main__":
    run_and_exit(main)
