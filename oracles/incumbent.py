"""The state of an optimisation: the best solution so far, and the bound that is proved.

Inside the oracles every optimisation minimises a cost. The cost is the problem's value, or minus
the value if a high one is better.
"""

import math
from collections.abc import Callable

from oracles.answer import Answer
from smti.problem import Problem, Solution
from smti.program import Model

#: A function that is called with the best value and the bound whenever either improves. Each is
#: None until there is one.
Progress = Callable[[int | None, int | None], object]


class Incumbent:
    """The solution ``best`` costs ``upper``, and no solution costs less than ``lower``."""

    def __init__(self, problem: Problem, progress: Progress | None = None) -> None:
        self._problem = problem
        self._sign = problem.cost_sign
        self._progress = progress
        self.best: Solution | None = None
        self.lower: float = -math.inf
        self.upper: float = math.inf

    @property
    def finished(self) -> bool:
        return self.lower >= self.upper

    @property
    def reports_progress(self) -> bool:
        return self._progress is not None

    def offer(self, solution: Solution) -> None:
        """Keep the solution if it is better than the best so far."""
        cost = self._sign * (self._problem.value_of(solution) or 0)
        if cost < self.upper:
            self.best = solution
            self.upper = cost
            self._report_progress()

    def raise_lower(self, lower: float) -> None:
        """Take note that no solution costs less than ``lower``."""
        if lower > self.lower:
            self.lower = lower
            self._report_progress()

    def listener(
        self, solution_of: Callable[[Model], Solution]
    ) -> Callable[[Model | None, float], None]:
        """A function to which a search on a program can report its best model and its bound."""

        def listen(model: Model | None, lower: float) -> None:
            if model is not None:
                self.offer(solution_of(model))
            self.raise_lower(lower)

        return listen

    def answer(self) -> Answer:
        if self.best is None:
            return Answer("no" if self.finished else "unknown")
        if self.lower > self.upper:
            raise RuntimeError("a solution beats the proved bound, which is a bug")
        return Answer(
            "optimal" if self.finished else "unknown",
            value=self._as_value(self.upper),
            solution=self.best,
            bound=self._as_value(self.lower),
        )

    def _as_value(self, cost: float) -> int | None:
        return self._sign * int(cost) if math.isfinite(cost) else None

    def _report_progress(self) -> None:
        if self._progress:
            self._progress(self._as_value(self.upper), self._as_value(self.lower))
