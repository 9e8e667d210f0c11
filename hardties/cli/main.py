"""The entry point, which sets up the process and then runs the command line.

It imports next to nothing at the top, so that its handler for Ctrl-C is in place before any slow
import begins.
"""

import gc
import os
import sys

from hardties.cli.exit_codes import ExitCode
from hardties.cli.interrupts import exit_on_ctrl_c
from hardties.shadowing import shadowing_message

# Type checkers take this name to be true, and it spares the import of ``typing``.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typer import Typer

# A large instance is millions of tuples without cycles, which Python's default thresholds would
# have the garbage collector scan again and again.
_GC_THRESHOLDS = 100_000, 50, 100


def application() -> "Typer":
    """The command line as a Typer application, which can also be run inside another program."""
    from hardties.cli.application import build_application

    return build_application()


def main() -> None:
    exit_on_ctrl_c()
    gc.set_threshold(*_GC_THRESHOLDS)
    _limit_openblas_threads()
    shadowed = shadowing_message()
    if shadowed:
        sys.stderr.write(f"error: {shadowed}\n")
        sys.exit(ExitCode.BAD_INPUT)
    application()(prog_name="hardties")


def _limit_openblas_threads() -> None:
    """Keep OpenBLAS, which comes with CP-SAT and is hardly used, to one thread.

    It reserves memory for each thread, and exits with code 1 if a memory limit forbids that.
    ``grade`` is left out, because the user's solver would inherit the setting.
    """
    is_grading = sys.argv[1:2] == ["grade"]
    if not is_grading:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
