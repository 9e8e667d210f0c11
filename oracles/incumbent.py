"""How an optimisation stands: the best solution so far, and the proved bound."""

import math
from collections.abc import Callable

from oracles.answer import Answer
from smti.problem import Problem, Solution

#: Is told the best value and the bound whenever one improves; None while there is none.
Progress = Callable[[int | None, int | None], object]


class Standing:
    """``best`` costs ``upper``, and nothing costs less than ``lower``.

    A cost is the value, or minus the value where a high one is better.
    """

    def __init__(self, problem: Problem, progress: Progress | None = None) -> None:
        self._problem, self._sign, self.progress = problem, problem.cost_sign, progress
        self.best: Solution | None = None
        self.lower: float = -math.inf
        self.upper: float = math.inf

    @property
    def finished(self) -> bool:
        return self.lower >= self.upper

    def offer(self, solution: Solution) -> None:
        if (cost := self._sign * (self._problem.value_of(solution) or 0)) < self.upper:
            self.best, self.upper = solution, cost
            self._tell()

    def bound(self, lower: float) -> None:
        if lower > self.lower:
            self.lower = lower
            self._tell()

    def answer(self) -> Answer:
        if self.best is None:
            return Answer("no" if self.finished else "unknown")
        if self.lower > self.upper:
            raise RuntimeError("a solution beats the proved bound, which is a bug")
        value, bound = self._value(self.upper), self._value(self.lower)
        return Answer("optimal" if self.finished else "unknown", value, self.best, bound)

    def _value(self, cost: float) -> int | None:
        return self._sign * int(cost) if math.isfinite(cost) else None

    def _tell(self) -> None:
        if self.progress:
            self.progress(self._value(self.upper), self._value(self.lower))
