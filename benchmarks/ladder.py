"""Every solver on the suite `ladder`: a table by rung, and a cactus plot."""

from collections.abc import Sequence
from itertools import groupby

from benchmarks.cases import requested
from benchmarks.race import Result, finish, race, race_parser
from benchmarks.tables import publish, table
from hardties.grading.cactus import write_cactus


def main(arguments: list[str] | None = None) -> list[Result]:
    parser = race_parser(__doc__)
    options = parser.parse_args(arguments)
    results = race(requested("ladder", "ladder"), options)
    publish(options.output, report(results, options.solvers))
    solved = {name: _seconds(results, name) for name in options.solvers}
    write_cactus(
        options.output / "ladder.svg", solved, title="ladder", time_limit=options.time_limit
    )
    return results


def report(results: Sequence[Result], solvers: Sequence[str]) -> str:
    """The instances solved on each rung, then the seconds for each instance."""
    rungs = {rung: list(its) for rung, its in groupby(results, lambda r: r.name.split("-")[0])}
    counts = (
        [rung, len(its), *(len(_seconds(its, name)) for name in solvers)]
        for rung, its in (rungs | {"all": list(results)}).items()
    )
    times = ([r.name, r.men, *(r.runs[name] for name in solvers)] for r in results)
    return "\n".join(
        [
            table(["rung", "instances", *solvers], counts),
            table(["instance", "men", *solvers], times),
        ]
    )


def _seconds(results: Sequence[Result], solver: str) -> list[float]:
    return [r.runs[solver].seconds for r in results if r.runs[solver].status == "solved"]


if __name__ == "__main__":
    finish(main)
