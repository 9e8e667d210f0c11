"""The solution files of integer programming solvers, as a value for each variable's name."""

import re
from collections.abc import Callable

from hardties.exports.lp import VARIABLE
from hardties.readers.text.document import Document

_NAME, _NUMBER = VARIABLE.pattern, r"[-+]?[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?"
_FAILURE = re.compile(
    r"^(?:c )?(?:(?:solution |model )?status:\s*)?(?:integer )?"
    r"(infeasible|empty|undefined|unbounded)|^s mip [0-9]+ [0-9]+ ([nu]) |"
    r"^# Primal solution values\n(None)",
    re.IGNORECASE | re.MULTILINE,
)
# A value after each name. GLPK's report has a star or a status between, and wraps long names.
_NAMED = re.compile(
    rf"({_NAME})(?:[ \t]+|\n {{12,}})(?:(?:\*|B|N[LUFS]) +)?({_NUMBER})(?![\w.])", re.IGNORECASE
)
# HiGHS's table has the bounds, then the value, and the name last.
_TABLE = re.compile(r"^ *Index +Status +Lower +Upper +Primal", re.MULTILINE)
_TABLE_ROW = re.compile(
    rf"^ *[0-9]+ +(?:[A-Z]{{2}} +)?\S+ +\S+ +({_NUMBER}) .*?({_NAME})$",
    re.IGNORECASE | re.MULTILINE,
)
# GLPK's plain file numbers the columns in the order in which the LP file first names them.
_PLAIN = re.compile(r"^s (?:mip|bas|ipt) [0-9]+ ([0-9]{1,18}) ", re.MULTILINE)
_PLAIN_COLUMN = re.compile(rf"^j ([0-9]{{1,18}}) (?:[a-z] )?({_NUMBER})", re.MULTILINE)
_OLD_HIGHS = re.compile(
    r"\A([0-9]{1,18}) [0-9]+ : Number of columns(?s:.*?)^Columns\n", re.MULTILINE
)


def values_in(document: Document, columns: Callable[[], list[str]]) -> dict[str, float]:
    """Empty if this is no such file. ``columns`` gives the names in the order of the LP file."""
    text = "\n".join(line.rstrip() for line in document.text.split("\n"))
    if found := _FAILURE.search(text):
        verdict = (found[1] or found[2] or found[3]).lower()
        said = "infeasible" if verdict in ("infeasible", "empty", "n") else "it found none"
        line = text.count("\n", 0, found.start()) + 1
        raise document.error(line, f"there is no model: the solver says {said}")
    if sizes := _PLAIN.search(text):
        return _by_position(
            document, columns(), int(sizes[1]), [v for _, v in _PLAIN_COLUMN.findall(text)]
        )
    if sizes := _OLD_HIGHS.search(text):
        lines = text[sizes.end() :].partition("Rows")[0].split("\n")
        values = [found[0] for line in lines if (found := re.match(_NUMBER, line))]
        return _by_position(document, columns(), int(sizes[1]), values)
    if _TABLE.search(text):
        if not (rows := _TABLE_ROW.findall(text)):
            raise document.error(None, "there is no model: the solver says it found none")
        return {name.lower(): float(value) for value, name in rows}
    content = "\n".join(document.raw_line(line.number) for line in document.content)
    # Dual values may follow under the same names, so the first value counts.
    return {name.lower(): float(value) for name, value in reversed(_NAMED.findall(content))}


def _by_position(
    document: Document, names: list[str], declared: int, values: list[str]
) -> dict[str, float]:
    if not len(names) == declared == len(values):
        counts = f"{len(values):,} values, but this question has {len(names):,} variables"
        raise document.error(None, f"the file has {counts}: was it found for this goal?")
    return dict(zip(names, map(float, values), strict=True))
