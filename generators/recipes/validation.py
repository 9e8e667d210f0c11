"""Checking options and JSON against the annotations of a class, with readable errors."""

import re
import reprlib
from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

import msgspec
from msgspec import Meta

from smti.errors import InputError

T = TypeVar("T")

Positive = Annotated[int, Meta(ge=1)]
# With float alone, a given 1 would be written to the manifest as 1.0.
Probability = Annotated[int, Meta(ge=0, le=1)] | Annotated[float, Meta(ge=0, le=1)]

# These match the messages of msgspec, such as "Expected `int` >= 1 - at `$.size`".
_BAD_FIELD = re.compile(r"(?P<cause>.*) - at `\$\.(?P<name>\w+).*`")
_MISSING_FIELD = re.compile(r"Object missing required field `(.*)`")


def validated(fields: Mapping[str, Any], cls: type[T]) -> T:
    """An object of ``cls`` with these fields. Raises an InputError that names a faulty one.

    >>> class Box(msgspec.Struct):
    ...     size: Positive
    >>> validated({"size": 0}, Box)
    Traceback (most recent call last):
    smti.errors.InputError: size cannot be 0: expected int >= 1
    """
    try:
        return msgspec.convert(fields, cls)
    except msgspec.ValidationError as error:
        # msgspec wraps an error that the class raises in its own ``__post_init__``.
        if isinstance(error.__cause__, InputError):
            raise error.__cause__ from None
        raise InputError(_reworded(str(error), fields)) from None


def _reworded(message: str, fields: Mapping[str, Any]) -> str:
    bad_field = _BAD_FIELD.fullmatch(message)
    if bad_field:
        name = bad_field["name"]
        cause = bad_field["cause"].replace("`", "").lower()
        message = f"{name} cannot be {reprlib.repr(fields[name])}: {cause}"
    return _MISSING_FIELD.sub(r"the field \1 is missing", message)
