"""Satisfy a random formula by way of a stable matching with no list longer than three.

python -m benchmarks.short_lists [--variables 50] [--clauses 200] [--formulas 1]
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, islice

import hardties
from smti.support.chance import Chance


def satisfiable_formulas(variables: int, clauses: int) -> Iterator[hardties.SatisfiabilityProblem]:
    """Uniform random 3-SAT formulas, without end. The unsatisfiable ones are skipped."""
    for seed in count():
        chance = Chance(seed, "short-lists")
        drawn = [_random_clause(variables, chance) for _ in range(clauses)]
        formula = hardties.SatisfiabilityProblem(variables, drawn)
        if hardties.solve(formula).status == "yes":
            yield formula


def _random_clause(variables: int, chance: Chance) -> list[int]:
    chosen = chance.shuffled(range(1, variables + 1))[:3]
    return [variable if chance.below(2) else -variable for variable in chosen]


@contextmanager
def _timed(stage: str) -> Iterator[None]:
    cpu_start = time.process_time()
    wall_start = time.perf_counter()
    yield
    cpu = time.process_time() - cpu_start
    wall = time.perf_counter() - wall_start
    print(f"  {stage:<20}{cpu:7.2f} s CPU {wall:7.2f} s wall")


def round_trip(formula: hardties.SatisfiabilityProblem, time_limit: float) -> bool:
    """Reduce the formula, solve the lists and map the matching back, printing each stage's time.

    Returns whether the assignment satisfies the formula. The solver sees only the lists.
    """
    print(formula.size_in_words())
    with _timed("reduce"):
        reduced = hardties.reduce("max-short-lists", formula)
    with _timed("solve the lists"):
        answer = hardties.solve(reduced.target.input_data, "complete", time_limit=time_limit)
    if answer.solution is None:
        print(f"  the oracle says {answer.status}")
        return False
    with _timed("map back"):
        assignment = reduced.backward(answer.solution)
    satisfied = sum(not assignment.isdisjoint(clause) for clause in formula.clauses)
    print(f"  {reduced.target.size_in_words()}; {satisfied} clauses are satisfied")
    return satisfied == len(formula.clauses)


def main() -> int:
    """The exit code is the number of formulas that were not satisfied."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variables", type=int, default=50)
    parser.add_argument("--clauses", type=int, default=200)
    parser.add_argument("--formulas", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=120)
    options = parser.parse_args()
    formulas = islice(satisfiable_formulas(options.variables, options.clauses), options.formulas)
    return sum(not round_trip(formula, options.time_limit) for formula in formulas)


if __name__ == "__main__":
    raise SystemExit(main())
