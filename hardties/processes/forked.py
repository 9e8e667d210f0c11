"""Running a generator in a child process, with caps on its time and memory."""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from multiprocessing import Pipe
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

#: A forked child needs nothing pickled, and no guard around the user's script.
AVAILABLE = hasattr(os, "fork")
_SPARE_MEMORY = 2 << 30


def allow(seconds: float) -> None:
    """In the child: end it after so much more processor time, whatever it is doing."""
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, seconds)


def capped(work: Callable[[], Iterator[T]], silence: float) -> Iterator[T]:
    """What the work yields until it ends, dies, or says nothing for ``silence`` seconds."""
    reader, writer = Pipe(duplex=False)
    # The warning is about locks that other threads hold; the child leaves shared streams alone.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if not child:
        try:
            reader.close()
            sys.stdout = sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115 (until the exit)
            _cap_memory()
            for item in work():
                writer.send(item)
        finally:
            os._exit(0)
    writer.close()
    try:
        while reader.poll(silence):
            yield reader.recv()
    except (EOFError, OSError):
        return
    finally:
        reader.close()
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def _cap_memory() -> None:
    """Linux says how much is in use already. Elsewhere the cap on time has to do."""
    import resource

    if (usage := Path("/proc/self/statm")).exists():
        wanted = int(usage.read_text().split()[0]) * resource.getpagesize() + _SPARE_MEMORY
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or wanted < soft:
            resource.setrlimit(resource.RLIMIT_AS, (wanted, hard))
