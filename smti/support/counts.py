"""Counts and time limits as callers pass them, numpy's included."""

import math
from decimal import Decimal
from numbers import Real
from operator import index
from typing import SupportsIndex, TypeVar, cast

from smti.errors import InputError

T = TypeVar("T")

# The timers of the system and of the solvers overflow on much more.
_LONGEST_SECONDS = 10**9
# For counts that cost nothing. Python refuses to print an integer of thousands of digits.
_LARGEST = 10**100


def plain(value: T) -> T | int:
    """An ``int`` for any kind of integer, and anything else as it is."""
    is_scalar = not isinstance(value, bool) and not hasattr(value, "__len__")
    return index(value) if is_scalar and isinstance(value, SupportsIndex) else value


def as_count(name: str, value: object, least: int = 0, most: int = _LARGEST) -> int:
    """Give ``most`` wherever the work grows with the count; ``docs/limits.md`` lists them.

    >>> as_count("the number of orders", 10**20, least=1, most=10_000)
    Traceback (most recent call last):
    smti.errors.InputError: the number of orders is 1.0e+20, past the limit of 10,000
    """
    number = value if type(value) is int else plain(value)
    if type(number) is not int or number < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {shown(value)}")
    if number > most:
        raise InputError(f"{name} is {shown(number)}, past the limit of {shown(most)}")
    return number


def as_seconds(value: object) -> float:
    """A time limit. None, infinity and more than thirty years all mean that there is none."""
    if value is None:
        return math.inf
    if isinstance(value, bool) or not isinstance(value, Real) or not cast(float, value) >= 0:
        raise InputError(f"the time limit must be 0 seconds or more, not {shown(value)}")
    return math.inf if cast(float, value) > _LONGEST_SECONDS else float(value)


def shown(value: object) -> str:
    """For a message, in which a vast number is rounded."""
    if type(value) is not int:
        return repr(value)
    return f"{value:,}" if abs(value) < 10**15 else f"{Decimal(value):.1e}"
