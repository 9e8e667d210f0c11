"""The entry point. It imports next to nothing, so that it is in charge from the first moment."""

import gc
import os
import signal
import sys

from hardties.shadowing import shadowing_message

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typer import Typer

INTERRUPTED = 128 + signal.SIGINT


def application() -> "Typer":
    from hardties.cli.group import application

    return application()


def main() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _leave_at_once)
    # Large instances are millions of tuples without cycles; scanning them often is wasted time.
    gc.set_threshold(100_000, 50, 100)
    # OpenBLAS comes with CP-SAT and is hardly used. It reserves memory for each core, and exits
    # with code 1 if a cap forbids that. A solver that is graded must not inherit the setting.
    if sys.argv[1:2] != ["grade"]:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if cause := shadowing_message():
        sys.stderr.write(f"error: {cause}\n")
        sys.exit(2)
    application()(prog_name="hardties")


def end_start_up() -> None:
    """From now on there may be something to tidy up, so Ctrl-C raises KeyboardInterrupt again."""
    if signal.getsignal(signal.SIGINT) is _leave_at_once:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def _leave_at_once(*_: object) -> None:
    """An exception in the middle of an import can be swallowed, or come out as another."""
    os._exit(INTERRUPTED)
