"""Interrupting a user's code that computes for too long."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class CpuTimeExceeded(BaseException):
    """The block under ``interrupted_after`` has used up its time.

    This is no subclass of Exception, so that an ``except Exception`` in the interrupted code
    does not swallow it.
    """


@contextmanager
def interrupted_after(seconds: float | None) -> Iterator[None]:
    """Raise CpuTimeExceeded inside the block once it has computed for this many seconds.

    The limit is on processor time, so that other work on the machine does not change the result.
    It takes a signal, and so has no effect on Windows or outside the main thread.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if seconds is None or not in_main_thread or not hasattr(signal, "SIGVTALRM"):
        yield
        return

    def interrupt(*_: object) -> None:
        raise CpuTimeExceeded

    previous_handler = signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        # A handler that was not installed from Python is reported as None.
        signal.signal(signal.SIGVTALRM, previous_handler or signal.SIG_DFL)
