"""Our oracle beside the baselines, on a folder of instances or a built-in workload."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from benchmarks.cases import Case, generated_folder, plain_folder, requested
from benchmarks.race import Result, finish, race, race_parser
from benchmarks.tables import comparison, publish
from generators.folders.manifest import MANIFEST
from hardties.grading.cactus import write_cactus
from smti.errors import InputError

# Random cubic graphs: the numbers of vertices, and the request to the generators.
WORKLOADS: dict[str, tuple[list[int], dict[str, Any]]] = {
    "max-smti-no": ([60, 80, 100], {"to": "max-smti", "ask": "no"}),
    "max-short-ties-no": ([14, 16, 18, 20], {"to": "max-short-ties", "ask": "no"}),
    "min-smti-optimum": ([60, 80, 100], {"to": "min-smti", "ask": "optimum"}),
}


def main(arguments: list[str] | None = None) -> list[Result]:
    parser = race_parser(__doc__)
    add = parser.add_argument
    add("instances", help=f"a folder, or one of {', '.join(WORKLOADS)}")
    goals = "complete", "max", "min", "egalitarian", "regret"
    add("--goal", choices=goals, help="the question about plain files")
    add("--bound", type=int, help="makes the goal a yes-or-no question")
    add("--expected", type=Path, help="known values: a TSV file with the columns file and GOAL")
    add("--sizes", type=int, nargs="+", help="a workload's numbers of vertices")
    add("--count", type=int, help="instances of each size, or at most so many from a folder")
    options = parser.parse_args(arguments)

    results = race(_cases(options), options)
    solved = {
        name: [r.runs[name].seconds for r in results if r.runs[name].status == "solved"]
        for name in options.solvers
    }
    title = " ".join(filter(None, [Path(options.instances).name, options.goal]))
    publish(options.output, comparison(results))
    # A baseline that was cut off would look as if it could not solve the instance.
    if not options.cut_off:
        plot = options.output / "cactus.svg"
        write_cactus(plot, solved, title=title, time_limit=options.time_limit)
    return results


def _cases(options: Namespace) -> list[Case]:
    folder, count = Path(options.instances), options.count
    if count is not None and count < 1:
        raise InputError(f"the count must be 1 or more, not {count}")
    built_in = options.instances in WORKLOADS
    if not built_in and not folder.is_dir():
        raise InputError(f"{folder} is neither a folder nor one of {', '.join(WORKLOADS)}")
    if options.sizes and not built_in:
        raise InputError("--sizes goes with a built-in workload")
    plain = not built_in and not (folder / MANIFEST).exists()
    if plain and not options.goal:
        raise InputError(f"{folder} has no {MANIFEST}, so it needs --goal")
    if not plain and (options.goal, options.bound, options.expected) != (None, None, None):
        raise InputError("--goal, --bound and --expected go with a folder of plain files")

    if built_in:
        sizes, request = WORKLOADS[options.instances]
        request = request | {"count": count, "seed": options.seed}
        return [
            case
            for size in sorted(set(options.sizes or sizes))
            for case in requested("cubic", f"cubic-{size}", size=size, **request)
        ]
    if plain:
        cases = plain_folder(folder, options.goal, options.bound, options.expected)
    else:
        cases = generated_folder(folder)
    # Evenly spread, because names and manifests often come in order of size.
    count = min(count or len(cases), len(cases))
    return [cases[i * len(cases) // count] for i in range(count)]


if __name__ == "__main__":
    finish(main)
