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
        """The same numbers, read for a target whose value is to be low (1) or high (-1)."""
        return _GapOnMaximum(*self) if sign < 0 else self

    def edge(self, source_says_yes: bool) -> tuple[int, str]:
        """The K for which the target must have the source's answer, and words for a failure.

        The words, such as "above", say where the optimum lies from K if the answers differ.
        """
        if source_says_yes:
            return self.yes_at_most, "above"
        return self.no_above, "at most"

    def as_dict(self) -> dict[str, float | None]:
        return self._asdict()

    @property
    def ratio(self) -> tuple[int, int]:
        """The numerator and the denominator of the gap's ratio, which should be at least 1."""
        return self.no_above, self.yes_at_most

    def is_wide_enough(self, men: int) -> bool:
        """Whether the ratio reaches N ** (1 - epsilon), or without epsilon 1."""
        larger, smaller = self.ratio
        if self.epsilon is None or min(larger, smaller, men) <= 0:
            return larger >= smaller
        # The logarithms are compared, because the paper's sizes overflow a float.
        return math.log(larger) - math.log(smaller) >= (1 - self.epsilon) * math.log(men)


class _GapOnMaximum(Gap):
    """A gap whose first two fields mean ``yes_at_least`` and ``no_below``."""

    def edge(self, source_says_yes: bool) -> tuple[int, str]:
        yes_at_least, no_below, _ = self
        if source_says_yes:
            return yes_at_least, "below"
        return no_below, "at least"

    def as_dict(self) -> dict[str, float | None]:
        yes_at_least, no_below, epsilon = self
        return {"yes_at_least": yes_at_least, "no_below": no_below, "epsilon": epsilon}

    @property
    def ratio(self) -> tuple[int, int]:
        yes_at_least, no_below, _ = self
        return yes_at_least, no_below

    def __repr__(self) -> str:
        return f"Gap.on_maximum{tuple(self)}"
