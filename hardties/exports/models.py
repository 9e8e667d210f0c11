"""From what a solver printed for an export to the pairs that it chose."""

from collections.abc import Iterable

from hardties.exports.encoded import Encoded
from hardties.exports.lp import columns
from hardties.exports.lp_solutions import values_in
from hardties.readers.solutions.assignments import parse_assignment
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.matching import Matching

_TOLERANCE = 0.01


def pairs_of_literals(encoded: Encoded, literals: Iterable[int]) -> Matching:
    model = list(literals)
    if not all(type(literal) is int for literal in model):
        raise InputError("a model is a collection of integers, signed as in DIMACS")
    return encoded.program.solution(set(model))


def pairs_in(encoded: Encoded, document: Document) -> Matching:
    """From a SAT or MaxSAT model, or from the solution file of an integer program."""
    values = values_in(document, lambda: columns(encoded))
    if not values:
        literals = parse_assignment(document)
        if not literals and encoded.pairs:
            raise document.error(None, "there is no model in it")
        return pairs_of_literals(encoded, literals)
    variables = {f"x_{man}_{woman}": variable for variable, (man, woman) in encoded.pairs.items()}
    pairs = {name: value for name, value in values.items() if name.startswith("x_")}
    for name, value in pairs.items():
        if name not in variables:
            raise document.error(None, f"this question has no variable {name}")
        if _TOLERANCE < value < 1 - _TOLERANCE:
            raise document.error(None, f"{name} is {value}: the solver left out integrality")
    return pairs_of_literals(encoded, (variables[name] for name in pairs if pairs[name] > 0.5))
