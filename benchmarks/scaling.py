"""How `generate` and `solve --goal any` grow with the lists, and how soon `--help` answers.

Each figure is of a whole command in a fresh process. The ratios are given with and
without the cost of the same command on a tiny instance, which is its start-up.
"""

import os
import subprocess
import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.tables import publish, table
from generators.folders.manifest import read_manifest

Command = Sequence[object]

# A lift through min-smti, with padding, has 12 pairs for each vertex.
_ENTRIES_A_VERTEX = 24
_HARDTIES = "-m", "hardties"
_LIFT = *_HARDTIES, "generate", "lift", "--to", "min-smti", "--force"
_RUNS_OF_HELP = 10


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def main(arguments: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the table")
    add("--vertices", type=int, default=100_000, help="of the larger lift (100,000)")
    add("--entries", type=int, default=1_000_000, help="of the larger instance to solve")
    add("--quick", action="store_true", help="generate only the instances that are solved")
    add("--repeats", type=int, default=1, help="keep the least of so many runs (1)")
    options = parser.parse_args(arguments)
    if min(options.vertices, options.entries // _ENTRIES_A_VERTEX) < 80 or options.repeats < 1:
        parser.error("it takes at least 80 vertices, 2,000 entries and one run")
    solved = _sizes(options.entries // _ENTRIES_A_VERTEX)
    generated = solved if options.quick else _sizes(options.vertices)

    typer, ours = _least([("-c", "import typer"), (*_HARDTIES, "--help")], _RUNS_OF_HELP)
    with TemporaryDirectory() as scratch:
        folders = {n: Path(scratch, str(n)) for n in (*generated, *solved)}
        lifts = {n: (*_LIFT, "--size", n, "-o", folder) for n, folder in folders.items()}
        costs = _least([lifts[n] for n in generated], options.repeats)
        rows = list(_rows("generate", generated, costs))
        _least([lifts[n] for n in solved if n not in generated], 1)
        files = [folders[n] / read_manifest(folders[n])[0].file for n in solved]
        costs = _least([(*_HARDTIES, "solve", f, "--goal", "any") for f in files], options.repeats)
        rows += _rows("solve --goal any", solved, costs)
    rows += [
        ["import typer", "", "", f"{typer.seconds:.3f}", ""],
        ["--help", "", "", f"{ours.seconds:.3f}", ""],
        ["ratio", "", "", f"{ours.seconds / typer.seconds:.1f}", ""],
    ]
    publish(options.output, table(["command", "vertices", "list entries", "seconds", "MB"], rows))


def _sizes(largest: int) -> list[int]:
    """A tiny lift, and two that differ by a factor of exactly ten."""
    tenth = round(largest / 40) * 4
    return [4, tenth, 10 * tenth]


def _rows(name: str, sizes: Sequence[int], costs: Sequence[Cost]) -> Iterator[list[str]]:
    for n, (seconds, megabytes) in zip(sizes, costs, strict=True):
        yield [name, f"{n:,}", f"{n * _ENTRIES_A_VERTEX:,}", f"{seconds:.2f}", f"{megabytes:.0f}"]
    kinds = list(zip(*costs, strict=True))
    yield ["ratio", "10", "10", *(f"{large / small:.1f}" for _, small, large in kinds)]
    net = (f"{(c - a) / (b - a):.1f}" if min(b, c) > a else "too small" for a, b, c in kinds)
    yield ["ratio without start-up", "10", "10", *net]


def _least(commands: Sequence[Command], repeats: int) -> list[Cost]:
    """The commands take turns, so that a slow spell of the machine does not hit just one."""
    rounds = [list(map(_measured, commands)) for _ in range(repeats)]
    return [Cost(*map(min, zip(*runs, strict=True))) for runs in zip(*rounds, strict=True)]


def _measured(arguments: Command) -> Cost:
    command = [sys.executable, *map(str, arguments)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if code := os.waitstatus_to_exitcode(status):
        raise subprocess.CalledProcessError(code, command)
    # Bytes on macOS, and kibibytes elsewhere.
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


if __name__ == "__main__":
    main()
