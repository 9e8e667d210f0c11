"""The matching in a *model*: the values that a solver found for the variables of an export."""

from collections.abc import Iterable

from hardties.exports.encoding import Encoding
from hardties.exports.lp import PAIR_PREFIX, column_names, pair_variable_names
from hardties.exports.lp_solutions import parse_lp_solution
from hardties.readers.solutions.assignments import parse_assignment
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.matching import Matching

# Solvers compute in floating point, so a value this near to 0 or 1 counts as that number.
_TOLERANCE = 0.01


def matching_of_literals(encoding: Encoding, literals: Iterable[int]) -> Matching:
    """The pairs whose variables are true. Whether they are a solution is not checked."""
    model = list(literals)
    if not all(type(literal) is int for literal in model):
        raise InputError("a model is a collection of integers, signed as in DIMACS")
    return encoding.program.solution(set(model))


def matching_in_file(encoding: Encoding, document: Document) -> Matching:
    """The same, from the file that a SAT, MaxSAT or integer programming solver wrote."""
    values = parse_lp_solution(document, lambda: column_names(encoding))
    if values:
        return matching_of_literals(encoding, _true_pair_variables(encoding, document, values))
    literals = parse_assignment(document)
    if not literals and encoding.pairs:
        raise document.error(None, "there is no model in it")
    return matching_of_literals(encoding, literals)


def _true_pair_variables(
    encoding: Encoding, document: Document, values: dict[str, float]
) -> list[int]:
    variable_named = {name: variable for variable, name in pair_variable_names(encoding).items()}
    true_variables = []
    for name, value in values.items():
        if not name.startswith(PAIR_PREFIX):
            continue
        if name not in variable_named:
            raise document.error(None, f"this question has no variable {name}")
        if value >= 1 - _TOLERANCE:
            true_variables.append(variable_named[name])
        elif value > _TOLERANCE:
            raise document.error(None, f"{name} is {value}: the solver left out integrality")
    return true_variables
