"""All solutions of a small problem about subsets, by its definition and by its encoding."""

from itertools import chain, combinations

from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat


def subsets(parts):
    parts = list(parts)
    sizes = range(len(parts) + 1)
    return map(frozenset, chain.from_iterable(combinations(parts, size) for size in sizes))


def by_flaw(problem):
    return {subset for subset in subsets(problem.parts()) if problem.flaw(subset) is None}


def by_encoding(problem):
    """Unlike the oracles, this never asks ``flaw``."""
    program, found = problem.plain_program(), set()
    with Sat(Cnf(program).clauses) as sat:
        for subset in subsets(problem.parts()):
            if sat.solve([x if part in subset else -x for x, part in program.parts.items()]):
                found.add(subset)
    return found
