"""Turning any exception into a one-line message and an exit code.

Python ends with exit code 1 after an exception that nobody catches. Here that code says that
something was refuted, so every exception has to be caught.

The rest of hardties is imported only after a failure: ``hardties --help`` does not need it, and
the failure may be that it cannot be imported.
"""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from hardties.cli.exit_codes import ExitCode

_TRACEBACK_VARIABLE = "HARDTIES_TRACEBACK"
_NO_MEMORY = "there is not enough memory to finish"
# The most characters of an unforeseen exception that a message quotes.
_LONGEST_CAUSE = 200


@contextmanager
def reporting_failures(
    *, as_json: bool = False, ignore_closed_pipe: bool = False
) -> Iterator[None]:
    """Report an exception on standard error, and with ``as_json`` as an object too; then exit.

    ``ignore_closed_pipe`` is for code that prints only help, so that ``hardties --help | head``
    is no failure.
    """
    try:
        yield
    except (typer.Exit, typer.TyperException):
        # Typer handles these: an exit that a command chose, and a usage error.
        raise
    except BaseException as error:
        if ignore_closed_pipe and _is_caused_by(BrokenPipeError, error):
            # Python writes what is still buffered as it exits, which must not fail again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise typer.Exit from None
        if isinstance(error, SystemExit) and not _would_exit_with_one(error):
            raise
        raise typer.Exit(_report(error, as_json)) from None


def _would_exit_with_one(request: SystemExit) -> bool:
    """``sys.exit`` with a message exits with code 1 too."""
    return request.code == 1 or isinstance(request.code, str)


def _is_caused_by(kind: type[BaseException], error: BaseException | None) -> bool:
    """Whether the error is of this kind, or was raised while one of this kind was handled."""
    while error is not None:
        if isinstance(error, kind):
            return True
        error = error.__context__
    return False


def _report(error: BaseException, as_json: bool) -> ExitCode:
    """Print the message for an error, and return its exit code."""
    # A library that is interrupted while it loads may raise an error of its own.
    if _is_caused_by(KeyboardInterrupt, error):
        return ExitCode.INTERRUPTED
    import traceback

    details = "".join(traceback.format_exception(error)) if _wants_traceback() else ""
    # If memory has run out, the local variables of these frames may be what fills it.
    traceback.clear_frames(error.__traceback__)
    try:
        from hardties.cli import output

        message, code = _message_and_code(error)
    except ImportError:
        sys.stderr.write(f"{details}error: {_internal_error_message(error)}\n")
        return ExitCode.INTERNAL_ERROR
    output.note(f"{details}error: {message}")
    if as_json:
        # The failure may be that standard output cannot be written.
        with suppress(OSError):
            output.print_json({"error": message})
    return code


def _message_and_code(error: BaseException) -> tuple[str, ExitCode]:
    from oracles.deadline import OutOfTimeError
    from smti.errors import InputError, NotASolutionError, ReductionError

    match error:
        case ReductionError():
            return str(error), ExitCode.WRONG
        case NotASolutionError():
            return f"not a solution: {error}", ExitCode.WRONG
        case OutOfTimeError():
            return str(error) or "the time limit has passed", ExitCode.UNDECIDED
        case MemoryError() | OSError(errno=errno.ENOMEM):
            return _NO_MEMORY, ExitCode.UNDECIDED
        # These are the words of Linux's loader when a shared library does not fit in memory.
        case ImportError() if "failed to map segment" in str(error):
            return f"{_NO_MEMORY}: a library could not be loaded", ExitCode.UNDECIDED
        case OSError(filename=name) if name:
            return f"{name}: {error.strerror}", ExitCode.BAD_INPUT
        case InputError() | OSError():
            return str(error), ExitCode.BAD_INPUT
    return _internal_error_message(error), ExitCode.INTERNAL_ERROR


def _internal_error_message(error: BaseException) -> str:
    description = f"{type(error).__name__}: {error}".removesuffix(": ")
    first_line = description.partition("\n")[0]
    cause = first_line[:_LONGEST_CAUSE]
    advice = "" if _wants_traceback() else f"; set {_TRACEBACK_VARIABLE}=1 to see the traceback"
    return f"a fault in hardties itself, not a verdict on your input ({cause}){advice}"


def _wants_traceback() -> bool:
    return bool(os.environ.get(_TRACEBACK_VARIABLE))
