"""What ``hardties solve`` and MiniZinc print around a solution of any kind.

These are our text, our JSON, and MiniZinc's output::

    # status: optimal       {"status": "optimal",          1 1
    # value: 1               "value": 1,                   ----------
    1 1                      "matching": [["1", "1"]]}     ==========

The functions here take the solution out, and refuse an output that says there is none.
"""

import re
from typing import Any

from hardties.readers.text.document import Document, Line, excerpt

#: Matches before the bracket that opens a list or a dictionary, in JSON or in Python.
LITERAL_OPENING = re.compile(r"(?=[{\[])")

_NO_SOLUTION = re.compile(
    r"#\s*status:\s*(?P<ours>no|unknown)\b|=====(?P<minizinc>UNSATISFIABLE|UNKNOWN|ERROR)====="
)
# MiniZinc prints the first after each solution, and the second once its search is complete.
_END_OF_SOLUTION = "-" * 10
_END_OF_SEARCH = "=" * 10
_SOLUTION_FIELDS = ("solution", "assignment", "matching")


def refuse_no_solution(document: Document, is_empty: bool) -> None:
    """Raise if a status says there is no solution, so that "no" is not read as the empty one.

    A comment with our own status counts only if the file ``is_empty`` of any parts of a solution.
    """
    for line, text in document.lines:
        match = _NO_SOLUTION.match(text)
        if match and (is_empty or match["minizinc"]):
            status = match["ours"] or match["minizinc"]
            raise document.error(line, f"there is no solution: the status is {status}")


def last_solution(lines: list[Line]) -> list[Line]:
    """The lines of the last and best solution if MiniZinc printed these, and otherwise all."""
    ends = [i for i, line in enumerate(lines) if line.text == _END_OF_SOLUTION]
    if not ends or any(line.text != _END_OF_SEARCH for line in lines[ends[-1] + 1 :]):
        return lines
    start = ends[-2] + 1 if len(ends) > 1 else 0
    return lines[start : ends[-1]]


def unwrapped(document: Document, value: Any) -> Any:
    """The solution within an object that ``solve --json`` printed. Any other value is itself."""
    if isinstance(value, dict):
        field = next((field for field in _SOLUTION_FIELDS if field in value), None)
        if field:
            value = value[field]
        elif "error" in value or "status" in value:
            raise document.error(None, "the object has no field matching")
    if value is None:
        raise document.error(None, "there is no solution: the field matching is null")
    return value


def as_list(document: Document, value: Any) -> list[Any]:
    """The members of a list or a set, or the items of a dictionary."""
    if isinstance(value, dict):
        return list(value.items())
    if not isinstance(value, list | set):
        raise document.error(None, f"expected a list, found {excerpt(str(value))}")
    return list(value)
