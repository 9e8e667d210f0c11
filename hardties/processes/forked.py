"""Running a generator in a forked child process, with limits on its time and memory.

Unlike ``cpu_limit.py``, this stops any code, also a long call into C, and the code cannot use up
the memory of the caller. A fork needs nothing pickled, and does not run the user's script again.
"""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from multiprocessing import Pipe
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

#: Whether this system can fork. Windows cannot.
AVAILABLE = hasattr(os, "fork")
# The address space that a child may take on top of what it inherits.
_EXTRA_BYTES = 2 * 1024**3


def run_in_child(work: Callable[[], Iterator[T]], max_silence: float) -> Iterator[T]:
    """Call ``work`` in a child process, and yield what it yields.

    The items simply end if the child raises, is killed, or yields nothing for ``max_silence``
    seconds. Whatever the child prints is discarded.
    """
    reader, writer = Pipe(duplex=False)
    # Python warns against forking while other threads run, since they may hold locks, such as
    # that of the standard output. The child replaces those streams before it does any work.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if child == 0:
        try:
            reader.close()
            sys.stdout = sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115 (until the exit)
            _limit_memory()
            for item in work():
                writer.send(item)
        finally:
            # The child must never return into its copy of the caller.
            os._exit(0)
    writer.close()
    try:
        while reader.poll(max_silence):
            yield reader.recv()
    except (EOFError, OSError):
        return
    finally:
        reader.close()
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def die_after(seconds: float) -> None:
    """Have the system kill this child after so many more seconds of processor time.

    The work of ``run_in_child`` calls this before each of its stages. A call replaces the limit
    that the one before it set.
    """
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, seconds)


def _limit_memory() -> None:
    """Set no limit except on Linux, which tells how much address space is in use already."""
    import resource  # Windows lacks this module.

    usage = Path("/proc/self/statm")
    if not usage.exists():
        return
    pages_in_use = int(usage.read_text().split()[0])
    limit = pages_in_use * resource.getpagesize() + _EXTRA_BYTES
    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    if soft == resource.RLIM_INFINITY or limit < soft:
        resource.setrlimit(resource.RLIMIT_AS, (limit, hard))
