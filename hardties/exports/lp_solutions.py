"""The solution files of integer programming solvers, read as a value for each variable's name.

Most solvers write a variable's name and then its value. Three layouts differ::

    x_1_2 1                                             most solvers
    0     BS   0   1   1   0   Integer  x_1_2           HiGHS's table, with the name last
    j 1 1                                               GLPK's plain file, by column number
    1                                                   older versions of HiGHS, values alone

A *column* is a variable. Solvers number the columns as the LP file first names them.
"""

import re
from collections.abc import Callable

from hardties.exports.lp import VARIABLE_NAME
from hardties.readers.text.document import Document

_NAME = VARIABLE_NAME.pattern
_NUMBER = r"[-+]?[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?"

_FAILURE = re.compile(
    # Most solvers give their status in a word.
    r"^(?:c )?(?:(?:solution |model )?status:\s*)?(?:integer )?"
    r"(infeasible|empty|undefined|unbounded)"
    # GLPK's plain file has n for "no solution exists" and u for "undefined".
    r"|^s mip [0-9]+ [0-9]+ ([nu]) "
    # HiGHS writes None in place of the values.
    r"|^# Primal solution values\n(None)",
    re.IGNORECASE | re.MULTILINE,
)
_INFEASIBLE = ("infeasible", "empty", "n")

# GLPK's report puts a star or a status before the value, and breaks the line after a long name.
_NAME_AND_VALUE = re.compile(
    rf"({_NAME})(?:[ \t]+|\n {{12,}})(?:(?:\*|B|N[LUFS]) +)?({_NUMBER})(?![\w.])", re.IGNORECASE
)

_HIGHS_TABLE_HEADER = re.compile(r"^ *Index +Status +Lower +Upper +Primal", re.MULTILINE)
# An index, perhaps a status, two bounds, the value, and at the end the name.
_HIGHS_TABLE_ROW = re.compile(
    rf"^ *[0-9]+ +(?:[A-Z]{{2}} +)?\S+ +\S+ +({_NUMBER}) .*?({_NAME})$",
    re.IGNORECASE | re.MULTILINE,
)

# In these two headers, the group is the number of columns.
_GLPK_PLAIN_HEADER = re.compile(r"^s (?:mip|bas|ipt) [0-9]+ ([0-9]{1,18}) ", re.MULTILINE)
_OLD_HIGHS_HEADER = re.compile(
    r"\A([0-9]{1,18}) [0-9]+ : Number of columns(?s:.*?)^Columns\n", re.MULTILINE
)
_GLPK_PLAIN_VALUE = re.compile(rf"^j [0-9]{{1,18}} (?:[a-z] )?({_NUMBER})", re.MULTILINE)


def parse_lp_solution(
    document: Document, column_names: Callable[[], list[str]]
) -> dict[str, float]:
    """The value of each variable that the file gives. Empty if the document is no such file.

    ``column_names`` gives the variables in order. It is slow, so only a file without names
    calls it.
    """
    text = "\n".join(line.rstrip() for line in document.text.split("\n"))
    _refuse_failure(document, text)
    if header := _GLPK_PLAIN_HEADER.search(text):
        values = _GLPK_PLAIN_VALUE.findall(text)
        return _by_position(document, column_names(), int(header[1]), values)
    if header := _OLD_HIGHS_HEADER.search(text):
        lines = text[header.end() :].partition("Rows")[0].split("\n")
        matches = (re.match(_NUMBER, line) for line in lines)
        values = [match[0] for match in matches if match]
        return _by_position(document, column_names(), int(header[1]), values)
    if _HIGHS_TABLE_HEADER.search(text):
        rows = _HIGHS_TABLE_ROW.findall(text)
        if not rows:
            raise document.error(None, "there is no model: the solver says it found none")
        return {name.lower(): float(value) for value, name in rows}
    without_comments = "\n".join(document.raw_line(line.number) for line in document.content)
    named_values = _NAME_AND_VALUE.findall(without_comments)
    # Dual values may follow under the same names, so the first value of each name counts.
    return {name.lower(): float(value) for name, value in reversed(named_values)}


def _refuse_failure(document: Document, text: str) -> None:
    if match := _FAILURE.search(text):
        status = (match[1] or match[2] or match[3]).lower()
        summary = "infeasible" if status in _INFEASIBLE else "it found none"
        line = text.count("\n", 0, match.start()) + 1
        raise document.error(line, f"there is no model: the solver says {summary}")


def _by_position(
    document: Document, names: list[str], stated_columns: int, values: list[str]
) -> dict[str, float]:
    if stated_columns != len(names) or len(values) != len(names):
        counts = f"{len(values):,} values, but this question has {len(names):,} variables"
        raise document.error(None, f"the file has {counts}: was it found for this goal?")
    return dict(zip(names, map(float, values), strict=True))
