"""Timing solvers on a problem, each in a process of its own under a hard time limit.

The clock starts once the libraries are imported and the problem is in memory. It
covers building the model and solving it, for every contender alike.
"""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from benchmarks.baselines import WORKERS
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem

BASELINES = ("cpsat", "compact", "highs", "cadical")
OURS = "hardties"
WITH_CAPACITIES = ("compact", OURS)
SINGLE_THREADED = ("highs", "cadical")

Clock = Literal["wall", "processor"]


class Run(NamedTuple):
    """``answer`` is the optimum, or yes or no. ``remark`` says why a run failed."""

    status: Literal["solved", "timed out", "not run", "failed"]
    seconds: float
    answer: int | bool | None = None
    remark: str = ""

    def __str__(self) -> str:
        times = {"solved": f"{self.seconds:.3g}", "timed out": f"> {self.seconds:.3g}"}
        return times.get(self.status, self.status)


def run(
    names: Sequence[str], problem: StableMatchingProblem, limit: float, clock: Clock = "wall"
) -> dict[str, Run]:
    """Run the named contenders at the same time, and check the matchings that they find.

    The ``processor`` clock is for baselines on a busy machine. It counts processor
    seconds, divided by the cores that the baseline would have on an idle one.
    """
    with TemporaryDirectory() as scratch, ExitStack() as stack:
        folder = Path(scratch)
        (folder / "problem").write_bytes(pickle.dumps((problem, limit, clock)))
        children = {name: stack.enter_context(_child(name, folder)) for name in names}
        return {
            name: _judged(problem, child.wait(), folder / name, limit)
            for name, child in children.items()
        }


@contextmanager
def _child(name: str, folder: Path) -> Iterator["subprocess.Popen[bytes]"]:
    command = [sys.executable, "-m", "benchmarks.contenders", name, str(folder)]
    with (folder / f"{name}.log").open("wb") as log:
        child = subprocess.Popen(
            command, cwd=Path(__file__).parents[1], stdout=log, stderr=log, process_group=0
        )
    try:
        yield child
    finally:
        # The whole group, because a contender may have children of its own.
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()


def _judged(problem: StableMatchingProblem, code: int, result: Path, limit: float) -> Run:
    if -code in (signal.SIGALRM, signal.SIGPROF):
        return Run("timed out", limit)
    if code:
        said = result.with_suffix(".log").read_text(errors="replace").splitlines()
        return Run("failed", limit, remark=said[-1] if said else f"exit code {code}")
    seconds, matching = pickle.loads(result.read_bytes())
    if matching is None:
        return Run("solved", seconds, False)
    if flaw := problem.flaw(matching):
        return Run("failed", limit, remark=f"its matching is wrong: {flaw}")
    return Run("solved", seconds, problem.value(matching) if problem.optimises else True)


def _loaded(name: str) -> Callable[[StableMatchingProblem], Matching | None]:
    module = "benchmarks.ours" if name == OURS else f"benchmarks.baselines.{name}"
    solve: Callable[[StableMatchingProblem], Matching | None] = import_module(module).solve
    return solve


def _serve(name: str, folder: Path) -> None:
    solve = _loaded(name)
    problem, limit, clock = pickle.loads((folder / "problem").read_bytes())
    timer, now, cores = signal.ITIMER_REAL, time.perf_counter, 1
    if clock == "processor":
        timer, now = signal.ITIMER_PROF, time.process_time
        cores = 1 if name in SINGLE_THREADED else min(os.cpu_count() or 1, WORKERS)
    # Without a handler the timer's signal ends the process, even in the middle of native code.
    signal.setitimer(timer, limit * cores)
    start = now()
    matching = solve(problem)
    seconds = (now() - start) / cores
    signal.setitimer(timer, 0)
    (folder / name).write_bytes(pickle.dumps((seconds, matching)))


if __name__ == "__main__":
    _serve(sys.argv[1], Path(sys.argv[2]))
