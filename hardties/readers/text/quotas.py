"""Capacities as files spell them, and the related problems that are not ours."""

import math
import re
from numbers import Real

from hardties.readers.text.document import Document, excerpt, whole_number

STUDENT_PROJECT = (
    "this is a student-project allocation, with lecturers above the projects; hardties takes "
    "only two sides, such as residents and hospitals"
)


def capacity_of(document: Document, line: int | None, name: str, value: object) -> int:
    """The number in ``2``, ``2.0`` or ``"2"``."""
    if (posts := _whole(value)) is None:
        cause = f"the capacity of {name} is {excerpt(str(value))}, not a whole number"
        raise document.error(line, cause)
    return posts


def require_no_lower_quota(document: Document, line: int | None, name: str, value: object) -> None:
    if _whole(value) != 0:
        cause = (
            f"{name} has a lower quota of {str(value)[:20]}; only lower quotas of 0 are supported"
        )
        raise document.error(line, cause)


def _whole(value: object) -> int | None:
    if isinstance(value, str):
        return whole_number(re.sub(r",0{1,2}$", "", value.strip()))
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0:
        return None
    if isinstance(value, int):
        return value
    return int(float(value)) if math.isfinite(value) and float(value).is_integer() else None
