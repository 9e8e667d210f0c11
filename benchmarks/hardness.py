"""Which requests to a family give instances that outlast every solver?

Each combination of --sizes, --degrees, --holes and --ask is one request, with --count instances.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from itertools import product

from benchmarks.harness.instances import BenchmarkInstance, from_request
from benchmarks.harness.report import markdown_table, publish
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.running import Runner, common_parser, run_and_exit


def main(arguments: list[str] | None = None) -> list[InstanceResult]:
    options = _parser().parse_args(arguments)
    runner = Runner(options)
    results_of: dict[str, list[InstanceResult]] = {}
    for label, instances in _instances_by_request(options).items():
        results_of[label] = []
        for instance in instances:
            result = runner.run(instance)
            results_of[label].append(result)
            if options.screen and not _outlasts_all(result):
                break
    publish(options.output, _table(results_of, options.solvers))
    return [result for results in results_of.values() for result in results]


def _parser() -> ArgumentParser:
    parser = common_parser(__doc__)
    add = parser.add_argument
    add("family", nargs="?", default="expander", help="expander by default")
    add("--sizes", type=int, nargs="+", default=[50], help="most men (50)")
    add("--degrees", type=int, nargs="+", default=[None], help="as for generate")
    add("--holes", type=int, nargs="+", default=[None], help="as for generate")
    add("--ask", nargs="+", default=[None], help="as for generate")
    add("--to", help="as for generate")
    add("--count", type=int, default=5, help="instances of each request (5)")
    add("--screen", action="store_true", help="leave a request at its first solved instance")
    return parser


def _instances_by_request(options: Namespace) -> dict[str, list[BenchmarkInstance]]:
    """The instances under a label such as "expander size=42 ask=no".

    All requests are planned here, so that an impossible one is refused before anything runs.
    """
    instances = {}
    combinations = product(options.sizes, options.degrees, options.holes, options.ask)
    for size, degree, hole, ask in combinations:
        request = {"size": size, "degree": degree, "hole": hole, "ask": ask, "to": options.to}
        given = [f"{option}={value}" for option, value in request.items() if value is not None]
        label = " ".join([options.family, *given])
        request |= {"count": options.count, "seed": options.seed}
        instances[label] = list(from_request(options.family, label, **request))
    return instances


def _outlasts_all(result: InstanceResult) -> bool:
    return all(run.status == "timed out" for run in result.runs.values())


def _table(results_of: Mapping[str, Sequence[InstanceResult]], solvers: Sequence[str]) -> str:
    """A row for each request, with each solver's seconds on each instance that was run."""
    rows = []
    for label, results in results_of.items():
        men = max(result.men for result in results)
        outlasting = sum(map(_outlasts_all, results))
        row = [label, men, f"{outlasting} of {len(results)}"]
        for solver in solvers:
            row.append(", ".join(str(result.runs[solver]) for result in results))
        rows.append(row)
    return markdown_table(["request", "men", "outlast all", *solvers], rows)


if __name__ == "__main__":
    run_and_exit(main)
