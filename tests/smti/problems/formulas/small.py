from itertools import combinations_with_replacement, product

from smti.problems.formulas.satisfiability import SatisfiabilityProblem


def small_formulas():
    """Every formula of two variables, up to two clauses and up to three literals, and a few more.

    They have empty clauses, repeated literals and both signs in one clause.
    """
    clauses = [clause for length in range(4) for clause in product((1, -1, 2, -2), repeat=length)]
    sets = (each for size in range(3) for each in combinations_with_replacement(clauses, size))
    every = [SatisfiabilityProblem(2, each) for each in sets if sum(map(len, each)) <= 3]
    larger = SatisfiabilityProblem(3, [[1, -2, 3, 1], [-1, 2, -1], [-3], [2, -2]])
    return [SatisfiabilityProblem(0, []), SatisfiabilityProblem(0, [[]]), *every, larger]
