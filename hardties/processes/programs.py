"""Running a program without a shell, within limits on its time and its output."""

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

_WARDEN = Path(__file__).with_name("supervisor.py")
_KEPT_ERROR_BYTES = 2000


@dataclass(frozen=True)
class Run:
    """How a program ended. A negative ``code`` is the signal that killed it."""

    seconds: float
    code: int
    output: bytes = b""
    #: The end of its standard error.
    errors: str = ""
    timed_out: bool = False
    #: Whether it was stopped for printing too much.
    flooded: bool = False


def run_program(
    words: Sequence[str], variables: Mapping[str, str], time_limit: float, max_output: int
) -> Run:
    """When this returns or raises, the program and all that it started have ended."""
    if os.name != "posix":
        raise InputError("grading needs a POSIX system; on Windows, use WSL")
    start = time.monotonic()
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb") as report:
        try:
            warden = Popen(
                [sys.executable, "-I", "-S", _WARDEN, str(writing), str(time_limit), *words],
                stdin=PIPE,
                stdout=PIPE,
                stderr=PIPE,
                env={**os.environ, **variables},
                pass_fds=[writing],
                # Out of reach of Ctrl-C and of signals to our group, it can always tidy up.
                start_new_session=True,
            )
        finally:
            os.close(writing)
        with warden:
            assert warden.stdin and warden.stdout and warden.stderr
            try:
                output, errors = _listen(warden.stdout, warden.stderr, report, max_output)
            finally:
                warden.stdin.close()
                warden.wait()
        outcome = json.loads(report.read() or "{}")
    if "error" in outcome:
        raise InputError(f"cannot run {words[0]}: {outcome['error']}")
    seconds = outcome.get("seconds", time.monotonic() - start)
    return Run(
        min(seconds, time_limit),
        outcome.get("code", warden.returncode),
        output[:max_output],
        errors.decode(errors="replace"),
        timed_out=seconds >= time_limit,
        flooded=len(output) > max_output,
    )


def _listen(out: IO[bytes], err: IO[bytes], report: IO[bytes], most: int) -> tuple[bytes, bytes]:
    """Read both streams until the report is in and they are dry, or the output is too long."""
    heard = {out.fileno(): bytearray(), err.fileno(): bytearray()}
    output, errors = heard.values()
    with selectors.DefaultSelector() as selector:
        for stream in (out, err, report):
            selector.register(stream, selectors.EVENT_READ)
        patience = None
        while len(output) <= most and (events := selector.select(patience)):
            for key, _ in events:
                if key.fileobj is report:
                    selector.unregister(report)
                    patience = 0
                elif chunk := os.read(key.fd, 1 << 16):
                    heard[key.fd] += chunk
                else:
                    selector.unregister(key.fd)
            del errors[:-_KEPT_ERROR_BYTES]
    return bytes(output), bytes(errors)
