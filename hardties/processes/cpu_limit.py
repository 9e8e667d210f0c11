"""Interrupting a user's code that computes for too long."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class TooSlow(BaseException):
    """Not an Exception, so that the interrupted code does not catch it."""


@contextmanager
def interrupted_after(seconds: float | None) -> Iterator[None]:
    """Counts processor time, which other work on the machine does not change.

    Only the main thread of a POSIX process can be interrupted.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if seconds is None or not in_main_thread or not hasattr(signal, "SIGVTALRM"):
        yield
        return

    def interrupt(*_: object) -> None:
        raise TooSlow

    previous = signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous or signal.SIG_DFL)
