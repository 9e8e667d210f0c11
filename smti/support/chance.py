"""Random choices that a seed fixes on every machine and Python version."""

import random
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


class Chance:
    """A stream of random choices that its keys determine, as in ``Chance(seed, "men")``.

    Python promises to keep only ``random()`` and the seeding unchanged between
    versions, so everything here is derived from those two.
    """

    def __init__(self, *keys: int | str) -> None:
        stream = random.Random()
        stream.seed("/".join(map(str, keys)), version=2)
        #: Draws a number from 0 up to, but not including, 1.
        self.fraction = stream.random

    def below(self, limit: int) -> int:
        """Draw an integer from 0 to ``limit - 1``."""
        return int(self.fraction() * limit)

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items in a random order, at the cost of one draw each."""
        draw = self.fraction
        return sorted(items, key=lambda _: draw())
