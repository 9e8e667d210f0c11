"""Exports in DIMACS CNF for SAT solvers, and in WCNF for MaxSAT solvers.

In WCNF each clause opens with its weight. The *hard* clauses must all be satisfied, and the solver
minimises the total weight of the *soft* clauses that are not.
"""

from collections.abc import Iterator

from hardties.exports.encoding import Encoding
from hardties.readers.dimacs import clause_line, cnf_lines
from oracles.engines.cnf import Cnf
from smti.errors import InputError


def export_cnf(encoding: Encoding) -> Iterator[str]:
    if encoding.problem.optimises:
        goal = encoding.problem.goal
        raise InputError(
            f"CNF cannot ask for an optimum: give the goal {goal} a bound, or use wcnf"
        )
    formula = Cnf(encoding.program)
    yield from _comments(encoding)
    yield from cnf_lines(formula.variables, formula.clauses)


def export_wcnf(encoding: Encoding, has_header: bool = True) -> Iterator[str]:
    """The older form has a ``p`` line. That of the MaxSAT Evaluation 2022 has no such header."""
    formula = Cnf(encoding.program)
    cost = encoding.program.cost
    yield from _comments(encoding)
    if encoding.problem.optimises:
        value = f"{-cost.constant} - cost" if encoding.maximises else f"{cost.constant} + cost"
        yield f"c {encoding.measure_name} = {value}\n"
    # In the older form, a clause is hard if it outweighs all the soft ones together.
    hard_weight = cost.span + 1 if has_header else "h"
    if has_header:
        clause_count = len(formula.clauses) + len(cost.terms)
        yield f"p wcnf {formula.variables} {clause_count} {hard_weight}\n"
    for clause in formula.clauses:
        yield f"{hard_weight} {clause_line(clause)}"
    # A literal adds to the cost when it is true, so its soft clause asks for it to be false.
    for weight, literal in cost.terms:
        yield f"{weight} {-literal} 0\n"


def _comments(encoding: Encoding) -> Iterator[str]:
    yield f"c {encoding.question}\n"
    yield "c Each line below gives a variable, and the man and woman whom it matches.\n"
    for variable, (man, woman) in encoding.pairs.items():
        yield f"c pair {variable} {man} {woman}\n"
