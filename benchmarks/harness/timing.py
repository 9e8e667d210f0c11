"""Timing solvers on a problem, each in a child process of its own under a hard time limit.

The clock starts once the libraries are imported and the problem is in memory. It covers building
the model and solving it, for every solver alike.

The child is this module, run as a script. It talks to its parent through a temporary folder:

    problem.pickle   from the parent: the problem and the time limit
    SOLVER.pickle    from the child: the seconds and the matching
    SOLVER.log       whatever the child printed
"""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from smti.problems.lists.stable_matching import StableMatchingProblem

#: Each of these is a module of ``benchmarks.baselines``.
BASELINES = ("cpsat", "compact", "highs", "cadical")
OUR_SOLVER = "hardties"
SOLVERS_FOR_CAPACITIES = ("compact", OUR_SOLVER)
SINGLE_THREADED = ("highs", "cadical")

_REPOSITORY = Path(__file__).parents[2]
_PROBLEM_FILE = "problem.pickle"


class Run(NamedTuple):
    """How one solver did on one problem."""

    status: Literal["solved", "timed out", "not run", "failed"]
    #: The time taken if the problem was solved, and otherwise the time limit.
    seconds: float
    #: The optimum, or yes or no.
    answer: int | bool | None = None
    #: Why the run failed.
    remark: str = ""

    def __str__(self) -> str:
        if self.status == "solved":
            return f"{self.seconds:.3g}"
        if self.status == "timed out":
            return f"> {self.seconds:.3g}"
        return self.status


def run_solvers(
    solvers: Sequence[str], problem: StableMatchingProblem, time_limit: float
) -> dict[str, Run]:
    """Run the named solvers at the same time, and check the matchings that they find."""
    with TemporaryDirectory() as scratch, ExitStack() as stack:
        folder = Path(scratch)
        (folder / _PROBLEM_FILE).write_bytes(pickle.dumps((problem, time_limit)))
        children = {solver: stack.enter_context(_child(solver, folder)) for solver in solvers}
        runs = {}
        for solver, child in children.items():
            exit_code = child.wait()
            runs[solver] = _finished_run(solver, exit_code, folder, problem, time_limit)
        return runs


@contextmanager
def _child(solver: str, folder: Path) -> Iterator["subprocess.Popen[bytes]"]:
    command = [sys.executable, "-m", __name__, solver, str(folder)]
    with (folder / f"{solver}.log").open("wb") as log:
        child = subprocess.Popen(command, cwd=_REPOSITORY, stdout=log, stderr=log, process_group=0)
    try:
        yield child
    finally:
        # The child's whole process group is killed, because a solver may have children of its own.
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()


def _finished_run(
    solver: str, exit_code: int, folder: Path, problem: StableMatchingProblem, time_limit: float
) -> Run:
    if exit_code == -signal.SIGALRM:
        return Run("timed out", time_limit)
    if exit_code != 0:
        log = (folder / f"{solver}.log").read_text(errors="replace").splitlines()
        return Run("failed", time_limit, remark=log[-1] if log else f"exit code {exit_code}")

    seconds, matching = pickle.loads((folder / f"{solver}.pickle").read_bytes())
    if matching is None:
        return Run("solved", seconds, answer=False)
    flaw = problem.flaw(matching)
    if flaw:
        return Run("failed", time_limit, remark=f"its matching is wrong: {flaw}")
    return Run("solved", seconds, answer=problem.value(matching) if problem.optimises else True)


def _solve_as_child(solver: str, folder: Path) -> None:
    # Only the one solver is imported, because HiGHS and CP-SAT cannot share a process.
    if solver == OUR_SOLVER:
        module = import_module("benchmarks.harness.our_solver")
    else:
        module = import_module(f"benchmarks.baselines.{solver}")
    problem, time_limit = pickle.loads((folder / _PROBLEM_FILE).read_bytes())

    # Without a handler, the timer's SIGALRM ends the process even in the middle of native code.
    signal.setitimer(signal.ITIMER_REAL, time_limit)
    start = time.perf_counter()
    matching = module.solve(problem)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    (folder / f"{solver}.pickle").write_bytes(pickle.dumps((seconds, matching)))


if __name__ == "__main__":
    _solve_as_child(sys.argv[1], Path(sys.argv[2]))
