"""What Ctrl-C does: it ends the process during start-up, and raises KeyboardInterrupt afterwards.

Start-up is mostly imports. A KeyboardInterrupt in the middle of one can be swallowed, or come out
as another exception, and there is nothing to clean up yet.
"""

import os
import signal

from hardties.cli.exit_codes import ExitCode


def exit_on_ctrl_c() -> None:
    """Let Ctrl-C end the process at once, unless it is ignored or has another handler."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _exit_at_once)


def raise_on_ctrl_c() -> None:
    """Undo ``exit_on_ctrl_c``, so that a command can stop its workers and close its files."""
    if signal.getsignal(signal.SIGINT) is _exit_at_once:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def _exit_at_once(*_: object) -> None:
    os._exit(ExitCode.INTERRUPTED)
