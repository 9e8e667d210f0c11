"""The errors and warnings that users are meant to read.

Users also write reductions and problems. An exception in such code becomes a ``ReductionError``,
so that it is mistaken neither for bad input nor for a bug of ours.
"""

import traceback
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class InputError(ValueError):
    """The input cannot be used; the message names the cause."""


class NotASolutionError(InputError):
    """A well-formed proposal does not solve its problem; the message says why."""


class InputWarning(UserWarning):
    """The input was usable after a repair that the message describes."""


class ReductionError(RuntimeError):
    """The reduction or problem of this name raised an exception, or returned something wrong."""

    #: The name of the failed check, as the verifier's report gives it.
    check = "exception"

    def __init__(self, reduction: str, message: str) -> None:
        super().__init__(reduction, message)
        self.reduction = reduction
        self.message = message

    def __str__(self) -> str:
        return self.message


class EncodingError(ReductionError):
    """A problem's ``encode`` and its ``flaw`` disagree."""

    check = "encoding"


def user_code_error(name: str, error: BaseException, own_frames: int) -> BaseException:
    """The exception to raise for an ``error`` in the code of the reduction or problem ``name``.

    Its message holds the traceback without the first ``own_frames`` frames, which are ours.
    For a mistake in a definition it holds none of ours, as they would bury the line at fault.
    A lack of memory, and an error that already names the code at fault, are returned unchanged.
    """
    if isinstance(error, MemoryError | ReductionError):
        return error
    report = traceback.TracebackException.from_exception(error)
    modules = [
        frame.f_globals.get("__name__") for frame, _ in traceback.walk_tb(error.__traceback__)
    ]
    frames = report.stack[own_frames:]
    if _is_mistake_in_definition(error, modules):
        pairs = zip(report.stack, modules, strict=False)
        frames = [frame for frame, module in pairs if not _runs_definitions(module)]
    report.stack = traceback.StackSummary.from_list(frames)
    traceback_text = "".join(report.format())
    message = f"The code of {name} raised an exception.\n{traceback_text}"
    wrapped = ReductionError(name, message.rstrip())
    wrapped.__cause__ = error
    return wrapped


def _is_mistake_in_definition(error: BaseException, modules: list[str | None]) -> bool:
    """Any other exception from deep in the tracer is a bug of ours, and keeps its traceback."""
    if "smti.logic.tracing" not in modules:
        return False
    return isinstance(error, InputError | AttributeError) or not _runs_definitions(modules[-1])


def _runs_definitions(module: str | None) -> bool:
    ours = "smti.", "hardties.", "reductions.definitions.", "reductions.base.reduction"
    return module in ("functools", "contextlib") or str(module).startswith(ours)


def as_user_code(name: str, function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Wrap a function so that its exceptions are reported as faults in the code of ``name``."""

    @wraps(function)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        try:
            return function(*arguments, **keywords)
        except (Exception, SystemExit) as error:
            raise user_code_error(name, error, own_frames=1)  # noqa: B904 (its cause is already set)

    return call
