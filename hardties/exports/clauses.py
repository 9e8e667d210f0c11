"""DIMACS CNF for SAT solvers, and WCNF for MaxSAT solvers."""

from collections.abc import Iterator

from hardties.exports.encoded import Encoded
from hardties.readers.dimacs import clause_line, cnf_lines
from oracles.engines.cnf import Cnf
from smti.errors import InputError


def cnf(encoded: Encoded) -> Iterator[str]:
    if encoded.problem.optimises:
        goal = encoded.problem.goal
        raise InputError(
            f"CNF cannot ask for an optimum: give the goal {goal} a bound, or use wcnf"
        )
    formula = Cnf(encoded.program)
    yield from _comments(encoded)
    yield from cnf_lines(formula.variables, formula.clauses)


def wcnf(encoded: Encoded, header: bool = True) -> Iterator[str]:
    """With a ``p`` line and a top weight, or without them as in the MaxSAT Evaluation 2022."""
    formula, cost = Cnf(encoded.program), encoded.program.cost
    yield from _comments(encoded)
    if encoded.problem.optimises:
        value = f"{-cost.constant} - cost" if encoded.maximises else f"{cost.constant} + cost"
        yield f"c {encoded.measure} = {value}\n"
    hard = cost.span + 1 if header else "h"
    if header:
        yield f"p wcnf {formula.variables} {len(formula.clauses) + len(cost.terms)} {hard}\n"
    yield from (f"{hard} {clause_line(clause)}" for clause in formula.clauses)
    yield from (f"{weight} {-literal} 0\n" for weight, literal in cost.terms)


def _comments(encoded: Encoded) -> Iterator[str]:
    yield f"c {encoded.question}\n"
    yield "c Each line below gives a variable, and the man and woman whom it matches.\n"
    yield from (f"c pair {v} {man} {woman}\n" for v, (man, woman) in encoded.pairs.items())
