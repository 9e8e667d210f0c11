"""Capacities as files write them, and the refusal of two related problems that are not ours.

A hospital's capacity is also called its upper quota. Files of the same formats may have lower
quotas too, or lecturers who each offer several projects. To ignore either would silently solve
another problem than the user's, so every reader refuses them in the words of this module.
"""

import math
import re
from numbers import Real

from hardties.readers.text.document import Document, excerpt, whole_number

STUDENT_PROJECT_REFUSAL = (
    "this is a student-project allocation, with lecturers above the projects; hardties takes "
    "only two sides, such as residents and hospitals"
)


def capacity_of(document: Document, line: int | None, name: str, value: object) -> int:
    """The capacity that a value such as ``2``, ``2.0`` or ``"2"`` gives the hospital ``name``."""
    capacity = _as_count(value)
    if capacity is None:
        cause = f"the capacity of {name} is {excerpt(str(value))}, not a whole number"
        raise document.error(line, cause)
    return capacity


def require_no_lower_quota(document: Document, line: int | None, name: str, value: object) -> None:
    """Refuse any lower quota other than 0."""
    if _as_count(value) != 0:
        cause = f"{name} has a lower quota of {value!s:.20}; only lower quotas of 0 are supported"
        raise document.error(line, cause)


def _as_count(value: object) -> int | None:
    """The value as an integer, or None unless it is a whole number of at least 0."""
    if isinstance(value, str):
        # A spreadsheet with decimal commas writes 2 as "2,0" or "2,00".
        return whole_number(re.sub(r",0{1,2}$", "", value.strip()))
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0:
        return None
    if isinstance(value, int):
        return value
    if math.isfinite(value) and float(value).is_integer():
        return int(float(value))
    return None
