"""Lists that are partial orders as inputs."""

from collections.abc import Iterator
from itertools import combinations, count
from typing import Any

from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Instance, Size
from smti.partial_orders import PartialOrders
from smti.problems.lists.domain import LISTS
from smti.support.chance import Chance


class _PartialOrders(Domain):
    noun, plural = "lists that are partial orders", "instances"
    format, suffix = "json", "json"

    def holds(self, data: object) -> bool:
        return isinstance(data, PartialOrders)

    def adopted(self, data: Any) -> Any:
        """Ties are one sort of partial order."""
        if not isinstance(data, Instance):
            return data
        if data.capacities:
            raise InputError("partial orders are not defined for hospitals with capacities")
        return PartialOrders(data.men, data.women)

    def counted(self, size: Size) -> Any:
        return LISTS.counted(size)

    def examples(self, chance: Chance) -> Iterator[PartialOrders]:
        """Without end. Few comparisons give orders that no list with ties can write."""
        for i in count():
            men, women = ([f"{s}{j}" for j in range(1, 3 + i % 4 - chance.below(2))] for s in "mw")
            density = 0.5 + chance.fraction() / 2
            pairs = {(m, w) for m in men for w in women if chance.fraction() < density}
            yield PartialOrders(
                {m: _drawn([w for w in women if (m, w) in pairs], chance) for m in men},
                {w: _drawn([m for m in men if (m, w) in pairs], chance) for w in women},
            )


def _drawn(members: list[str], chance: Chance) -> dict[str, Any]:
    pairs = combinations(chance.shuffled(members), 2)
    return {"accepts": members, "prefers": [pair for pair in pairs if chance.fraction() < 0.45]}


PARTIAL_ORDERS = _PartialOrders()
