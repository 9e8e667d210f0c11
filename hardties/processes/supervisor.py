"""A script that runs one program, and then kills every process that the program has left behind.

    python supervisor.py REPORT_FD SECONDS PROGRAM [ARGUMENT ...]

``programs.py`` starts it. The program is killed at the time limit, or when the standard input of
this script closes, which also happens if the caller dies in any way.

At the end, one JSON object is written to the file descriptor REPORT_FD. It has the ``seconds`` and
the exit ``code`` of the program, or else the ``error`` that kept it from starting.

The script runs without site packages, so it can import only the standard library.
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

# From <linux/prctl.h>.
_PR_SET_CHILD_SUBREAPER = 36
# About three years, in seconds: the longest wait that `select` takes on every system.
_LONGEST_WAIT = 1e8
_SECONDS_BETWEEN_KILLS = 0.001


def main() -> None:
    report_fd = int(sys.argv[1])
    # Otherwise the program could write to the report, or keep it open.
    os.set_inheritable(report_fd, False)
    report = supervise(command=sys.argv[3:], time_limit=float(sys.argv[2]))
    with suppress(BrokenPipeError):
        os.write(report_fd, json.dumps(report).encode())


def supervise(command: list[str], time_limit: float) -> dict[str, object]:
    """Run the command to its end, clean up after it, and return the report."""
    _adopt_orphans()
    # If the caller ignores SIGCHLD we inherit that, and could then not wait for our children.
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    start = time.monotonic()
    try:
        program = _spawn(command)
    except OSError as error:
        return {"error": error.strerror}

    def kill_program(*_: object) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(program, signal.SIGKILL)

    def kill_at_limit_or_end_of_input() -> None:
        select.select([sys.stdin], [], [], min(time_limit, _LONGEST_WAIT))
        kill_program()

    try:
        for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
            signal.signal(number, kill_program)
        Thread(target=kill_at_limit_or_end_of_input, daemon=True).start()
        code = _wait_for(program)
        return {"seconds": time.monotonic() - start, "code": code}
    finally:
        kill_program()
        _kill_orphans()


def _adopt_orphans() -> None:
    """On Linux, become the parent of every descendant whose own parent dies.

    That is how we find the processes that have left the program's process group.
    """
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def _spawn(command: list[str]) -> int:
    """Start the program with empty input, and return its process id, which is its group's too."""
    return os.posix_spawnp(
        command[0],
        command,
        os.environ,
        file_actions=[(os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0)],
        setsid=True,
        # Python ignores these two signals, and the program should not inherit that.
        setsigdef=[signal.SIGPIPE, signal.SIGXFSZ],
    )


def _wait_for(program: int) -> int:
    """The program's exit code. Orphans that end before it does are reaped on the way."""
    while True:
        child, status = os.wait()
        if child == program:
            return os.waitstatus_to_exitcode(status)


def _kill_orphans() -> None:
    """Each orphan that dies leaves its own children to us, so go on until we have no child."""
    with suppress(ChildProcessError):
        while True:
            reaped, _ = os.waitpid(-1, os.WNOHANG)
            if not reaped:
                for child in _children():
                    os.kill(child, signal.SIGKILL)
                time.sleep(_SECONDS_BETWEEN_KILLS)


def _children() -> list[int]:
    children = []
    for folder in Path("/proc").glob("[0-9]*"):
        # The process may end while we look.
        with suppress(OSError, IndexError):
            # The file reads "pid (name) state parent ...", and the name may hold anything.
            after_name = (folder / "stat").read_bytes().rpartition(b")")[2]
            parent = int(after_name.split()[1])
            if parent == os.getpid():
                children.append(int(folder.name))
    return children


if __name__ == "__main__":
    main()
