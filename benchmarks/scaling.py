"""How `generate` and `solve --goal any` grow with the lists, and how soon `--help` answers.

Each figure is of a whole command in a fresh process. The ratios are given with and
without the cost of the same command on a tiny instance, which is its start-up.
"""

import os
import subprocess
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.harness.report import markdown_table, publish
from generators.folders.manifest import read_manifest

#: The arguments of a Python interpreter.
Command = Sequence[object]

# The instances are lifts of K4 through min-smti. The number of their vertices is a multiple of 4,
# and each vertex gives 12 acceptable pairs, which stand in two lists each.
_SMALLEST_LIFT = 4
_ENTRIES_PER_VERTEX = 24
_GROWTH = 10
# Below this size, a tenth of the lift would be no larger than the one that measures the start-up.
_FEWEST_VERTICES = 80
_RUNS_OF_HELP = 10


class _Cost(NamedTuple):
    seconds: float
    #: The peak memory.
    megabytes: float


def main(arguments: list[str] | None = None) -> None:
    options = _parse(arguments)
    sizes_to_solve = _lift_sizes(options.entries // _ENTRIES_PER_VERTEX)
    sizes_to_generate = sizes_to_solve if options.quick else _lift_sizes(options.vertices)

    help_rows = _help_rows()
    with TemporaryDirectory() as scratch:
        generate_rows = _generate_rows(sizes_to_generate, Path(scratch), options.repeats)
        solve_rows = _solve_rows(sizes_to_solve, Path(scratch), options.repeats)
    headers = ["command", "vertices", "list entries", "seconds", "MB"]
    publish(options.output, markdown_table(headers, generate_rows + solve_rows + help_rows))


def _parse(arguments: list[str] | None) -> Namespace:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the table")
    add("--vertices", type=int, default=100_000, help="of the larger lift (100,000)")
    add("--entries", type=int, default=1_000_000, help="of the larger instance to solve")
    add("--quick", action="store_true", help="generate only the instances that are solved")
    add("--repeats", type=int, default=1, help="keep the least of so many runs (1)")
    options = parser.parse_args(arguments)
    fewest_vertices = min(options.vertices, options.entries // _ENTRIES_PER_VERTEX)
    if fewest_vertices < _FEWEST_VERTICES or options.repeats < 1:
        parser.error(f"it takes at least {_FEWEST_VERTICES} vertices, 2,000 entries and one run")
    return options


def _lift_sizes(largest: int) -> list[int]:
    """The vertices of three lifts: a tiny one, and two that differ by a factor of exactly ten."""
    small = round(largest / (_GROWTH * _SMALLEST_LIFT)) * _SMALLEST_LIFT
    return [_SMALLEST_LIFT, small, _GROWTH * small]


def _generate_rows(sizes: list[int], scratch: Path, repeats: int) -> list[list[str]]:
    commands = [_generate_command(size, scratch / str(size)) for size in sizes]
    return _growth_rows("generate", sizes, _least_costs(commands, repeats))


def _solve_rows(sizes: list[int], scratch: Path, repeats: int) -> list[list[str]]:
    commands = []
    for size in sizes:
        folder = scratch / str(size)
        if not folder.exists():
            _run(_generate_command(size, folder))
        (entry,) = read_manifest(folder)
        commands.append(["-m", "hardties", "solve", folder / entry.file, "--goal", "any"])
    return _growth_rows("solve --goal any", sizes, _least_costs(commands, repeats))


def _help_rows() -> list[list[str]]:
    """The help cannot appear sooner than its library, Typer, is imported."""
    commands = [["-c", "import typer"], ["-m", "hardties", "--help"]]
    typer, help_ = _least_costs(commands, _RUNS_OF_HELP)
    return [
        ["import typer", "", "", f"{typer.seconds:.3f}", ""],
        ["--help", "", "", f"{help_.seconds:.3f}", ""],
        ["ratio", "", "", f"{help_.seconds / typer.seconds:.1f}", ""],
    ]


def _generate_command(size: int, folder: Path) -> Command:
    options = ["--to", "min-smti", "--size", size, "--force", "-o", folder]
    return ["-m", "hardties", "generate", "lift", *options]


def _growth_rows(name: str, sizes: Sequence[int], costs: Sequence[_Cost]) -> list[list[str]]:
    """A row for each of the three sizes, and two rows with the ratios of the larger two."""
    rows = []
    for size, (seconds, megabytes) in zip(sizes, costs, strict=True):
        entries = size * _ENTRIES_PER_VERTEX
        rows.append([name, f"{size:,}", f"{entries:,}", f"{seconds:.2f}", f"{megabytes:.0f}"])

    ratios = ["ratio", str(_GROWTH), str(_GROWTH)]
    net_ratios = ["ratio without start-up", str(_GROWTH), str(_GROWTH)]
    # This goes through the seconds, and then through the megabytes.
    for start_up, small, large in zip(*costs, strict=True):
        ratios.append(f"{large / small:.1f}")
        if min(small, large) > start_up:
            net_ratios.append(f"{(large - start_up) / (small - start_up):.1f}")
        else:
            net_ratios.append("too small")
    return [*rows, ratios, net_ratios]


def _least_costs(commands: Sequence[Command], repeats: int) -> list[_Cost]:
    """The least time and the least memory of each command over so many runs.

    The commands take turns, so that a slow spell of the machine does not hit just one.
    """
    costs_of_command: list[list[_Cost]] = [[] for _ in commands]
    for _ in range(repeats):
        for command, costs in zip(commands, costs_of_command, strict=True):
            costs.append(_run(command))
    least = []
    for costs in costs_of_command:
        seconds = min(cost.seconds for cost in costs)
        megabytes = min(cost.megabytes for cost in costs)
        least.append(_Cost(seconds, megabytes))
    return least


def _run(arguments: Command) -> _Cost:
    command = [sys.executable, *map(str, arguments)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    exit_code = os.waitstatus_to_exitcode(status)
    if exit_code != 0:
        raise subprocess.CalledProcessError(exit_code, command)
    # macOS gives the peak memory in bytes, and other systems give it in kibibytes.
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return _Cost(seconds, usage.ru_maxrss * bytes_per_unit / 1e6)


if __name__ == "__main__":
    main()
