"""Subset sum to partition, as a reduction between problems with fields of their own."""

from dataclasses import dataclass
from itertools import combinations

from hardties import Construction, Reduction, SubsetProblem


@dataclass(frozen=True)
class SubsetSum(SubsetProblem):
    numbers: tuple[int, ...]
    total: int

    def parts(self):
        return range(len(self.numbers))

    def flaw(self, solution):
        if sum(self.numbers[i] for i in solution) != self.total:
            return f"the sum is not {self.total}"
        return None

    @classmethod
    def examples(cls):
        for count in range(1, 5):
            for numbers in combinations((1, 2, 5, 9), count):
                for total in (3, 4, 7, 11):
                    yield cls(numbers, total)


@dataclass(frozen=True)
class Partition(SubsetProblem):
    numbers: tuple[int, ...]

    def parts(self):
        return range(len(self.numbers))

    def flaw(self, solution):
        if 2 * sum(self.numbers[i] for i in solution) != sum(self.numbers):
            return "the two sides differ"
        return None


class OneMoreNumber(Reduction):
    name = "one-more-number"
    accepts = (SubsetSum,)

    def build(self, source, order):
        excess = sum(source.numbers) - 2 * source.total
        old = set(source.parts())
        new = len(source.numbers)

        def forward(subset):
            return subset | {new} if excess >= 0 else subset

        def backward(side):
            return side & old if (new in side) == (excess >= 0) else old - side

        return Construction(Partition((*source.numbers, abs(excess))), forward, backward)
