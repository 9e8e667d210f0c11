"""The claim that a target's optimum stays away from a range of values."""

import math
from typing import NamedTuple


class Gap(NamedTuple):
    """The optimum is at most ``yes_at_most`` if the source says yes, else above ``no_above``.

    With ``epsilon``, their ratio is promised to reach N ** (1 - epsilon) for N men, or
    N vertices. ``Gap.on_maximum`` makes the same claim about a value that is to be high.
    """

    yes_at_most: int
    no_above: int
    epsilon: float | None = None

    @staticmethod
    def on_maximum(yes_at_least: int, no_below: int, epsilon: float | None = None) -> "Gap":
        """The optimum is at least the first if the source says yes, else below the second."""
        return _GapOnMaximum(yes_at_least, no_below, epsilon)

    def towards(self, sign: int) -> "Gap":
        """As it reads for a target whose value is to be low (1) or high (-1)."""
        return _GapOnMaximum(*self) if sign < 0 else self

    def edge(self, source_says_yes: bool) -> tuple[int, str]:
        """The K at which the target must give the source's answer, and what it means if not."""
        return (self[0], "above") if source_says_yes else (self[1], "at most")

    def as_dict(self) -> dict[str, float | None]:
        return self._asdict()

    @property
    def ratio(self) -> tuple[int, int]:
        """The larger value over the smaller, if the gap is one."""
        return self[1], self[0]

    def is_wide_enough(self, men: int) -> bool:
        """Whether the ratio reaches N ** (1 - epsilon), or without epsilon 1."""
        larger, smaller = self.ratio
        if self.epsilon is None or min(larger, smaller, men) <= 0:
            return larger >= smaller
        # Logarithms, because the paper's sizes overflow a float.
        return math.log(larger) - math.log(smaller) >= (1 - self.epsilon) * math.log(men)


class _GapOnMaximum(Gap):
    def edge(self, source_says_yes: bool) -> tuple[int, str]:
        return (self[0], "below") if source_says_yes else (self[1], "at least")

    def as_dict(self) -> dict[str, float | None]:
        return {"yes_at_least": self[0], "no_below": self[1], "epsilon": self.epsilon}

    @property
    def ratio(self) -> tuple[int, int]:
        return self[0], self[1]

    def __repr__(self) -> str:
        return f"Gap.on_maximum{tuple(self)}"
