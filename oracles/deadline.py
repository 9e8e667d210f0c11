"""Time limits. Nothing is interrupted from outside: long loops call ``Deadline.check``."""

import time

from smti.support.counts import as_seconds


class OutOfTimeError(Exception):
    """The time limit passed before the work was done."""


class Deadline:
    """The moment ``seconds`` from now, or never."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = time.monotonic() + as_seconds(seconds)

    @property
    def remaining(self) -> float:
        """The seconds that are left, which are infinite if there is no limit."""
        return max(self._end - time.monotonic(), 0.0)

    def check(self) -> None:
        """Raise OutOfTimeError if the moment has passed."""
        if time.monotonic() >= self._end:
            raise OutOfTimeError("the time limit has passed")
