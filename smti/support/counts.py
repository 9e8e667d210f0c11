"""Checking the counts and time limits that callers pass, which may be numpy's numbers."""

import math
from decimal import Decimal
from numbers import Real
from operator import index
from typing import SupportsIndex, TypeVar, cast

from smti.errors import InputError

T = TypeVar("T")

# About thirty years. The timers of the system and of the solvers overflow on much longer times.
_LONGEST_SECONDS = 10**9
# Even a count that causes no work has a limit, because Python refuses to print an integer of
# thousands of digits.
_LARGEST_COUNT = 10**100
# Messages round the numbers from this one on.
_LEAST_ROUNDED = 10**15


def int_if_integer(value: T) -> T | int:
    """An ``int`` for any kind of integer, and anything else as it is."""
    # A bool and a numpy array have ``__index__`` too, but are not meant as integers.
    if isinstance(value, bool) or hasattr(value, "__len__"):
        return value
    return index(value) if isinstance(value, SupportsIndex) else value


def as_count(name: str, value: object, least: int = 0, most: int = _LARGEST_COUNT) -> int:
    """The value as an ``int`` within the bounds, or else an InputError that calls it ``name``.

    Give ``most`` wherever the work grows with the count. ``docs/limits.md`` lists those limits.

    >>> as_count("the number of orders", 10**20, least=1, most=10_000)
    Traceback (most recent call last):
    smti.errors.InputError: the number of orders is 1.0e+20, past the limit of 10,000
    """
    number = value if type(value) is int else int_if_integer(value)
    if type(number) is not int or number < least:
        raise InputError(
            f"{name} must be a whole number, {least} or more, not {number_text(value)}"
        )
    if number > most:
        raise InputError(f"{name} is {number_text(number)}, past the limit of {number_text(most)}")
    return number


def as_seconds(value: object) -> float:
    """A time limit in seconds. It is infinite for None, and for more than about thirty years."""
    if value is None:
        return math.inf
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    seconds = cast(float, value)
    # The comparison is negated so that NaN is refused too.
    if not is_number or not seconds >= 0:
        raise InputError(f"the time limit must be 0 seconds or more, not {number_text(value)}")
    return math.inf if seconds > _LONGEST_SECONDS else float(seconds)


def number_text(value: object) -> str:
    """A number for a message, rounded if it is huge. Anything but an integer gets its ``repr``."""
    if type(value) is not int:
        return repr(value)
    return f"{value:,}" if abs(value) < _LEAST_ROUNDED else f"{Decimal(value):.1e}"
