"""Reading what a solver prints: the text or the JSON of ``hardties solve``."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from hardties.readers.solutions.solution_files import parse_solution
from smti.errors import InputError
from smti.matching import Matching, as_pairs
from smti.problems.lists.stable_matching import StableMatchingProblem

_STATUSES = ("optimal", "yes", "no", "unknown")
_NOTHING = ("", "none", "null")
_TOLERANCE = 1e-5
_SPARE_WORDS, _WORDS_PER_MAN = 10_000, 10
_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_FIELD = re.compile(r"^[ \t]*#[ \t]*(status|value)[ \t]*:(.*)", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Reply:
    """What a solver says. It may leave out any part."""

    status: str | None = None
    value: int | None = None
    matching: Matching | None = None


def read_reply(output: bytes, problem: StableMatchingProblem) -> Reply:
    """Raises InputError, with the cause, if the output is neither form."""
    text = output.decode("utf-8-sig", errors="replace")
    # A solver may report its progress, so the last of each field counts.
    fields: dict[str, Any] = {k.lower(): v.strip().lower() for k, v in _FIELD.findall(text)}
    body = _COMMENT.sub("", text)
    # Parsing costs far more than reading, so a loop that prints pairs is caught here.
    most = _SPARE_WORDS + _WORDS_PER_MAN * problem.instance.size.men
    if len(body.split(maxsplit=most)) > most:
        raise InputError(f"over {most} words outside comments, far more than a matching has")
    matching = None
    if body.lstrip().startswith("{"):
        fields |= _json_fields(body)
        if (pairs := fields.get("matching")) is not None:
            matching = problem.read(filter(_is_couple, as_pairs(pairs)))
    elif body.strip().lower() not in _NOTHING:
        matching = parse_solution(body, problem)
    status = _status(fields.get("status"))
    if status in ("no", "unknown") and not matching:
        # Many solvers print every field each time, so an empty matching and its value say nothing.
        return Reply(status)
    if status and matching is None and _empty_is_stable(problem):
        matching = frozenset()
    return Reply(status, _value(fields.get("value")), matching)


def _json_fields(body: str) -> dict[str, Any]:
    try:
        return dict(json.loads(body))
    except (ValueError, RecursionError) as error:
        raise InputError(f"not one JSON object: {error}") from None


def _is_couple(pair: tuple[object, object]) -> bool:
    """Some solvers list the unmatched too, with null for a partner."""
    return None not in pair


def _status(given: object) -> str | None:
    status = None if given is None else str(given).strip().lower()
    if status not in (None, *_STATUSES):
        raise InputError(f"the status is {given!r}, not one of {', '.join(_STATUSES)}")
    return status


def _value(given: object) -> int | None:
    if str(given).lower() in _NOTHING:
        return None
    # Integer programming solvers print 7.0, 7e+00 or 6.9999999.
    with suppress(ValueError, OverflowError):
        if abs((number := float(str(given))) - round(number)) <= _TOLERANCE:
            return round(number)
    raise InputError(f"the value {given!r} is not a whole number")


def _empty_is_stable(problem: StableMatchingProblem) -> bool:
    instance = problem.instance
    return not any(ties and instance.capacity(woman) for woman, ties in instance.women.items())
