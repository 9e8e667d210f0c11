"""The exit codes of every command."""

import signal
from enum import IntEnum

#: By the convention of shells, a process that a signal stops exits with this plus its number.
SIGNAL_OFFSET = 128


class ExitCode(IntEnum):
    DONE = 0
    #: A reduction is refuted, or an answer is wrong. No other failure may end with this code.
    WRONG = 1
    BAD_INPUT = 2
    #: Time or memory ran out before there was a verdict.
    UNDECIDED = 3
    #: A bug in hardties, or a broken installation. This is ``EX_SOFTWARE`` of sysexits.h.
    INTERNAL_ERROR = 70
    INTERRUPTED = SIGNAL_OFFSET + signal.SIGINT
