"""Telling a fault in a reduction's own code from bad input."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from reductions.base.reduction import Reduction
from smti.errors import ReductionError, user_code_error

__all__ = ["ReductionError", "running_code_of"]


@contextmanager
def running_code_of(reduction: Reduction[Any]) -> Iterator[None]:
    """Turn any exception in the ``with`` block into a ReductionError that names the reduction.

    The block should hold only calls of the reduction's code. The message has the traceback from
    that call on.
    """
    try:
        yield
    except (Exception, SystemExit) as error:
        # The traceback starts with this function and the block, which are not the reduction's.
        raise user_code_error(reduction.name, error, own_frames=2)  # noqa: B904 (its cause is already set)
