"""Exports in the CPLEX LP format, which integer programming solvers read.

The variable of man 3 and woman 4 is ``x_3_4``, and any other variable 7 of the program is ``y7``.
Solvers differ on constants in the objective and on empty sums, so both are written with the help
of a variable ``one`` that is fixed at 1.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from hardties.exports.encoding import Encoding
from smti.program import Program, Term

PAIR_PREFIX = "x_"
_ONE = "one"
#: The name of any variable in an export.
VARIABLE_NAME = re.compile(rf"\b(?:{PAIR_PREFIX}[0-9]+_[0-9]+|y[0-9]+|{_ONE})\b")
# Some solvers limit the length of a line.
_TERMS_PER_LINE = 8


def export_lp(encoding: Encoding) -> Iterator[str]:
    program = encoding.program
    names = {variable: f"y{variable}" for variable in range(1, program.variables + 1)}
    names |= pair_variable_names(encoding)
    yield f"\\ {encoding.question}\n\\ x_M_W is 1 if man M and woman W are matched.\n"

    objective = encoding.objective
    summands, constant = _sum_over_variables(objective.terms, names)
    summands.append(f"{objective.constant + constant:+} {_ONE}")
    yield "Maximize\n" if encoding.maximises else "Minimize\n"
    yield f" value: {_wrapped(summands)}\n"

    yield f"Subject To\n c0: {_ONE} = 1\n"
    for label, (terms, relation, bound) in enumerate(_constraints(program), 1):
        summands, constant = _sum_over_variables(terms, names)
        left_side = _wrapped(summands) if summands else f"0 {_ONE}"
        yield f" c{label}: {left_side} {relation} {bound - constant}\n"
    yield f"Binary\n {_wrapped([_ONE, *names.values()])}\nEnd\n"


def pair_variable_names(encoding: Encoding) -> dict[int, str]:
    """The name of each variable of the program that stands for a pair."""
    return {
        variable: f"{PAIR_PREFIX}{man}_{woman}" for variable, (man, woman) in encoding.pairs.items()
    }


def column_names(encoding: Encoding) -> list[str]:
    """The variables in the order of their first use in the export, by which solvers number them."""
    without_comments = "".join(piece for piece in export_lp(encoding) if not piece.startswith("\\"))
    return list(dict.fromkeys(VARIABLE_NAME.findall(without_comments)))


def _constraints(program: Program) -> Iterator[tuple[Iterable[Term], str, int]]:
    """Each constraint as the terms of a sum, a relation and a bound."""
    for row in program.rows:
        yield [(1, literal) for literal in row], "=", 1
    for clause in program.clauses:
        yield [(1, literal) for literal in clause], ">=", 1
    for terms, bound in program.limits:
        yield terms, "<=", bound


def _sum_over_variables(terms: Iterable[Term], names: Mapping[int, str]) -> tuple[list[str], int]:
    """A weighted sum of literals as summands such as ``-2 y7``, and a constant to add to them.

    The format has no negation, so the literal "not x" becomes 1 - x.
    """
    coefficients: Counter[int] = Counter()
    constant = 0
    for weight, literal in terms:
        if literal > 0:
            coefficients[literal] += weight
        else:
            coefficients[-literal] -= weight
            constant += weight
    summands = [
        f"{coefficient:+} {names[variable]}"
        for variable, coefficient in coefficients.items()
        if coefficient
    ]
    return summands, constant


def _wrapped(words: list[str]) -> str:
    starts = range(0, len(words), _TERMS_PER_LINE)
    return "\n  ".join(" ".join(words[start : start + _TERMS_PER_LINE]) for start in starts)
