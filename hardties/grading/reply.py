"""A solver's *reply*: what it prints, in the text or the JSON of ``hardties solve``::

    # status: optimal       {"status": "optimal",
    # value: 2               "value": 2,
    1 1                      "matching": [[1, 1], [2, 2]]}
    2 2

Other lines that open with ``#`` are comments, in either form.
"""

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
# What solvers print where they have no value or no matching.
_NOTHING = ("", "none", "null")
# Integer programming solvers print a value such as 7 as 7.0, 7e+00 or 6.9999999.
_TOLERANCE = 1e-5
# Outside comments, a reply may have a fixed number of words, plus some for each man.
_BASE_WORDS = 10_000
_WORDS_PER_MAN = 10
_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_FIELD = re.compile(r"^[ \t]*#[ \t]*(status|value)[ \t]*:(.*)", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Reply:
    """What a solver says. Whatever it leaves out is None."""

    status: str | None = None
    value: int | None = None
    matching: Matching | None = None


def parse_reply(output: bytes, problem: StableMatchingProblem) -> Reply:
    """The reply in a solver's output. Raises InputError, with the cause, if it has neither form."""
    text = output.decode("utf-8-sig", errors="replace")
    # A solver may report its progress, so the last of each field counts.
    fields: dict[str, Any] = {
        name.lower(): value.strip().lower() for name, value in _FIELD.findall(text)
    }
    body = _COMMENT.sub("", text)
    _require_few_words(body, problem)
    matching = None
    if body.lstrip().startswith("{"):
        fields |= _json_fields(body)
        matching = _json_matching(fields.get("matching"), problem)
    elif body.strip().lower() not in _NOTHING:
        matching = parse_solution(body, problem)

    status = _parse_status(fields.get("status"))
    if status in ("no", "unknown") and not matching:
        # Many solvers print every field each time, so an empty matching and its value say nothing.
        return Reply(status)
    if status and matching is None and _is_empty_matching_stable(problem):
        # The text of an empty matching has no lines, so a status alone is a complete reply.
        matching = frozenset()
    return Reply(status, _parse_value(fields.get("value")), matching)


def _require_few_words(body: str, problem: StableMatchingProblem) -> None:
    """Refuse the output of a solver that printed pairs in a loop. To parse it would take long."""
    limit = _BASE_WORDS + _WORDS_PER_MAN * problem.instance.size.men
    if len(body.split(maxsplit=limit)) > limit:
        raise InputError(f"over {limit} words outside comments, far more than a matching has")


def _json_fields(body: str) -> dict[str, Any]:
    try:
        return dict(json.loads(body))
    except (ValueError, RecursionError) as error:
        raise InputError(f"not one JSON object: {error}") from None


def _json_matching(pairs: Any, problem: StableMatchingProblem) -> Matching | None:
    """The pairs exactly as given, each man first. No guess is made at which side is which."""
    if pairs is None:
        return None
    # Some solvers list the unmatched too, with null for a partner.
    return problem.read(pair for pair in as_pairs(pairs) if None not in pair)


def _parse_status(given: object) -> str | None:
    if given is None:
        return None
    status = str(given).strip().lower()
    if status not in _STATUSES:
        raise InputError(f"the status is {given!r}, not one of {', '.join(_STATUSES)}")
    return status


def _parse_value(given: object) -> int | None:
    if str(given).lower() in _NOTHING:
        return None
    # float() refuses what is no number, and round() refuses NaN and infinity.
    with suppress(ValueError, OverflowError):
        number = float(str(given))
        if abs(number - round(number)) <= _TOLERANCE:
            return round(number)
    raise InputError(f"the value {given!r} is not a whole number")


def _is_empty_matching_stable(problem: StableMatchingProblem) -> bool:
    """It is, unless some woman both lists a man and can take one."""
    instance = problem.instance
    return not any(ties and instance.capacity(woman) for woman, ties in instance.women.items())
