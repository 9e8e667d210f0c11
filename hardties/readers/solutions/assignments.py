"""Truth assignments, as SAT and MaxSAT solvers print them::

    c a comment
    s SATISFIABLE
    v 1 -2 3 0

The literals may take several lines, and may lack the ``v`` and the closing 0. A MaxSAT solver
prints the cost of each better assignment on a line with ``o``, and may give the assignment as one
digit for each variable: ``v 101``.
"""

import re

from hardties.readers.dimacs import checked_literal
from hardties.readers.text.document import Document
from hardties.readers.text.words import words

# A comment, a cost, or a status that says there is an assignment.
_NO_LITERALS = re.compile(r"[co](?:\s|$)|(?:s\s+)?(?:SAT|SATISFIABLE|OPTIMUM FOUND)$")
_FAILURE = re.compile(r"(?:s\s+)?(UNSAT(?:ISFIABLE)?|UNKNOWN|INDET(?:ERMINATE)?)")
_CLOSED_BY_ZERO = re.compile(r"v.*\s0")
_DIGITS = re.compile(r"v\s+([01]{2,})")


def parse_assignment(document: Document, variables: int | None = None) -> list[int]:
    """The literals of the document's last assignment, or none if it has no assignment.

    With ``variables``, a literal beyond that many variables is refused.
    """
    has_v_lines = any(line.text.startswith(("v ", "v\t")) for line in document.content)
    # In a file where a 0 closes the assignment, `v 10` is the literal 10 and not two digits.
    may_have_digits = not any(_CLOSED_BY_ZERO.fullmatch(line.text) for line in document.content)
    # The last of these is still open for more literals.
    assignments: list[list[int]] = [[]]
    for line, text in document.content:
        if failure := _FAILURE.fullmatch(text):
            raise document.error(line, f"there is no model: the solver says {failure[1]}")
        if _NO_LITERALS.match(text) or (has_v_lines and not text.startswith("v")):
            # A new cost announces a new assignment.
            if text.startswith("o"):
                assignments.append([])
            continue
        digits = _DIGITS.fullmatch(text) if may_have_digits else None
        if digits:
            assignments.append(_literals_of_digits(digits[1]))
            assignments.append([])
            continue
        for word in words(text.removeprefix("v").strip("[] ")):
            value = checked_literal(document, line, word, variables)
            if value == 0:
                assignments.append([])
            else:
                assignments[-1].append(value)
    return next((assignment for assignment in reversed(assignments) if assignment), [])


def _literals_of_digits(digits: str) -> list[int]:
    return [variable if digit == "1" else -variable for variable, digit in enumerate(digits, 1)]
