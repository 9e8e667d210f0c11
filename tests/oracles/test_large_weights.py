"""Sums near and beyond 64 bits, such as the textbook reduction from 3-SAT to subset sum makes."""

from dataclasses import dataclass

import pytest

from oracles.solve import solve
from smti.errors import InputError
from smti.problems.records.subset import SubsetProblem


@dataclass(frozen=True)
class SubsetSum(SubsetProblem):
    numbers: tuple[int, ...]
    total: int

    def parts(self):
        return self.numbers

    def flaw(self, solution):
        return None if sum(solution) == self.total else "the sum is wrong"

    def encode(self, x, model):
        model.exactly(self.total, {x[number]: number for number in self.numbers})


@pytest.mark.parametrize("weight", [2**62 - 1, 2**62, 2**63, 2**64, 10**40])
def test_a_sum_of_any_weight_is_decided(weight):
    third = weight // 3
    numbers = third - 5, third + 5, weight - 2 * third
    assert solve(SubsetSum(numbers, 2 * third)).solution == set(numbers[:2])
    assert solve(SubsetSum(numbers, 2 * third + 1)).status == "no"


def test_cp_sat_alone_refuses_only_a_sum_that_it_cannot_hold():
    assert solve(SubsetSum((1, 2**62 - 2), 1), engine="cp-sat").solution == {1}
    with pytest.raises(InputError, match="use the engine auto or sat"):
        solve(SubsetSum((1, 2**62 - 1), 1), engine="cp-sat")
