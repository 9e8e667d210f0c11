import random
from itertools import product

import pytest

from oracles.engines import cnf
from oracles.engines.sat import Sat
from oracles.settings import Settings
from smti.program import Linear, Program


@pytest.mark.parametrize("unary_up_to", [0, 10**6])
def test_counters_allow_exactly_the_right_sums(unary_up_to):
    chance = random.Random(0)
    for _ in range(60):
        terms = [
            (chance.randint(-6, 6), chance.choice([1, -1]) * chance.randint(1, 5)) for _ in range(7)
        ]
        program, most = Program(variables=5), chance.randint(-8, 8)
        program.at_most(Linear.of(terms), most)
        with Sat(cnf.Cnf(program, Settings(unary_clauses=unary_up_to)).clauses) as sat:
            for values in product(*((v, -v) for v in range(1, 6))):
                assert sat.solve(values) == (sum(w for w, x in terms if x in values) <= most)


@pytest.mark.parametrize("length", range(1, 12))
def test_rows_allow_exactly_one(length):
    with Sat(cnf.Cnf(Program(length, rows=[list(range(1, length + 1))])).clauses) as sat:
        for values in product(*((v, -v) for v in range(1, length + 1))):
            assert sat.solve(values) == (sum(x > 0 for x in values) == 1)
