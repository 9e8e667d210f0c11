"""Checking options and JSON against the annotations of a class."""

import re
import reprlib
from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

import msgspec
from msgspec import Meta

from smti.errors import InputError

T = TypeVar("T")

Positive = Annotated[int, Meta(ge=1)]
# A whole number stays one, because it is written back as it was given.
Probability = Annotated[int, Meta(ge=0, le=1)] | Annotated[float, Meta(ge=0, le=1)]


def converted(given: Mapping[str, Any], cls: type[T]) -> T:
    """An object of ``cls``, or an InputError that names the field at fault.

    >>> class Box(msgspec.Struct):
    ...     size: Positive
    >>> converted({"size": 0}, Box)
    Traceback (most recent call last):
    smti.errors.InputError: size cannot be 0: expected int >= 1
    """
    try:
        return msgspec.convert(given, cls)
    except msgspec.ValidationError as error:
        message = str(error)
        if isinstance(error.__cause__, InputError):
            raise error.__cause__ from None
    if found := re.fullmatch(r"(.*) - at `\$\.(\w+).*`", message):
        cause, name = found[1].replace("`", "").lower(), found[2]
        message = f"{name} cannot be {reprlib.repr(given[name])}: {cause}"
    raise InputError(
        re.sub("Object missing required field `(.*)`", r"the field \1 is missing", message)
    )
