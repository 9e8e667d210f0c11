"""Running a program without a shell, within limits on its time and its output.

The program is started by ``supervisor.py``, in a process of its own, which enforces the time limit
and kills whatever the program leaves behind. The program writes straight to our pipes.
"""

import json
import os
import selectors
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE, Popen
from typing import IO

from smti.errors import InputError

_SUPERVISOR = Path(__file__).with_name("supervisor.py")
_KEPT_ERROR_BYTES = 2000
_BYTES_PER_READ = 64 * 1024


@dataclass(frozen=True)
class Run:
    """How a program ended, and what it printed."""

    seconds: float
    #: The exit code. A negative one is minus the number of the signal that killed the program.
    code: int
    #: Its standard output, cut off at the limit.
    output: bytes = b""
    #: The end of its standard error.
    errors: str = ""
    timed_out: bool = False
    #: Whether it printed more than the limit, at which point it is stopped.
    exceeded_output: bool = False


def run_program(
    command: Sequence[str], variables: Mapping[str, str], time_limit: float, max_output: int
) -> Run:
    """Run a command with these extra environment variables, and keep ``max_output`` bytes of it.

    When this returns or raises, the program and all processes that it started have ended.
    """
    if os.name != "posix":
        raise InputError("grading needs a POSIX system; on Windows, use WSL")
    start = time.monotonic()
    read_end, write_end = os.pipe()
    with os.fdopen(read_end, "rb") as report_pipe:
        try:
            supervisor = _start_supervisor(command, variables, time_limit, write_end)
        finally:
            os.close(write_end)
        with supervisor:
            assert supervisor.stdin and supervisor.stdout and supervisor.stderr
            try:
                output, errors = _read_output(
                    supervisor.stdout, supervisor.stderr, report_pipe, max_output
                )
            finally:
                # This tells the supervisor to kill the program, if it still runs.
                supervisor.stdin.close()
                supervisor.wait()
        # There is no report if the supervisor itself was killed.
        report = json.loads(report_pipe.read() or "{}")
    if "error" in report:
        raise InputError(f"cannot run {command[0]}: {report['error']}")
    seconds = report.get("seconds", time.monotonic() - start)
    return Run(
        seconds=min(seconds, time_limit),
        code=report.get("code", supervisor.returncode),
        output=output[:max_output],
        errors=errors.decode(errors="replace"),
        timed_out=seconds >= time_limit,
        exceeded_output=len(output) > max_output,
    )


def _start_supervisor(
    command: Sequence[str], variables: Mapping[str, str], time_limit: float, report_fd: int
) -> Popen[bytes]:
    # With -I and -S, Python ignores the user's settings and packages, and starts sooner.
    return Popen(
        [sys.executable, "-I", "-S", _SUPERVISOR, str(report_fd), str(time_limit), *command],
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        env={**os.environ, **variables},
        pass_fds=[report_fd],
        # Ctrl-C and signals to our process group then miss the supervisor, so it can clean up.
        start_new_session=True,
    )


def _read_output(
    stdout: IO[bytes], stderr: IO[bytes], report_pipe: IO[bytes], max_output: int
) -> tuple[bytes, bytes]:
    """Read the program's two streams until it has ended, or has printed too much."""
    output = bytearray()
    errors = bytearray()
    buffers = {stdout.fileno(): output, stderr.fileno(): errors}
    with selectors.DefaultSelector() as selector:
        for stream in (stdout, stderr, report_pipe):
            selector.register(stream, selectors.EVENT_READ)
        timeout = None
        while len(output) <= max_output:
            events = selector.select(timeout)
            if not events:
                break
            for key, _ in events:
                if key.fileobj is report_pipe:
                    # The program has ended. Take what the pipes hold, and wait for no more.
                    selector.unregister(report_pipe)
                    timeout = 0
                elif chunk := os.read(key.fd, _BYTES_PER_READ):
                    buffers[key.fd] += chunk
                else:
                    selector.unregister(key.fd)
            del errors[:-_KEPT_ERROR_BYTES]
    return bytes(output), bytes(errors)
