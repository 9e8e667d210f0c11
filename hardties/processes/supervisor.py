"""A small program that runs one solver and outlives every process that it starts.

    python supervisor.py REPORT_FD SECONDS PROGRAM [ARGUMENT ...]

The solver is stopped at the time limit, or when our standard input closes,
which the system does for us however the grader dies. The report is one JSON
object. Only the standard library is imported, to start quickly.
"""

import ctypes
import json
import os
import select
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

_PR_SET_CHILD_SUBREAPER = 36
# About three years: the longest wait that `select` takes on every system.
_LONGEST_WAIT = 1e8


def supervise(words: list[str], time_limit: float) -> dict[str, object]:
    if sys.platform == "linux":
        # Orphans become our children, even those that have left the solver's session.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))
    # If the grader ignores this signal we inherit that, and could not wait for children.
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    start = time.monotonic()
    try:
        solver = os.posix_spawnp(
            words[0],
            words,
            os.environ,
            file_actions=[(os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0)],
            setsid=True,
            setsigdef=[signal.SIGPIPE, signal.SIGXFSZ],
        )
    except OSError as error:
        return {"error": error.strerror}

    def stop(*_: object) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(solver, signal.SIGKILL)

    def watch() -> None:
        select.select([sys.stdin], [], [], min(time_limit, _LONGEST_WAIT))
        stop()

    try:
        for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        Thread(target=watch, daemon=True).start()
        while (ended := os.wait())[0] != solver:
            pass
        return {"seconds": time.monotonic() - start, "code": os.waitstatus_to_exitcode(ended[1])}
    finally:
        stop()
        _end_orphans()


def _end_orphans() -> None:
    """Each one that dies hands us its own children, so go on until there are none."""
    with suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                for child in _children():
                    os.kill(child, signal.SIGKILL)
                time.sleep(0.001)


def _children() -> list[int]:
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, IndexError):
            # "pid (name) state parent ...", where the name may hold anything.
            if int((path / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                found.append(int(path.name))
    return found


if __name__ == "__main__":
    report = int(sys.argv[1])
    os.set_inheritable(report, False)
    outcome = supervise(sys.argv[3:], float(sys.argv[2]))
    with suppress(BrokenPipeError):
        os.write(report, json.dumps(outcome).encode())
