"""The domain of lists that are partial orders; see ``smti.domain.base``."""

from collections.abc import Iterator, Sequence
from itertools import combinations, count, product
from typing import Any

from smti.display.values import Count
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Instance, Size
from smti.partial_orders import PartialOrders
from smti.support.chance import Chance

# The probability that an example compares two members of a list. With few comparisons, many
# orders cannot be written as a list with ties.
_COMPARISON_PROBABILITY = 0.45


class _PartialOrdersDomain(Domain):
    noun = "lists that are partial orders"
    plural = "instances"
    format = "json"
    suffix = "json"

    def holds(self, data: object) -> bool:
        return isinstance(data, PartialOrders)

    def adopted(self, data: Any) -> Any:
        """An instance with ties is converted, since ties are a special case of partial orders."""
        if not isinstance(data, Instance):
            return data
        if data.capacities:
            raise InputError("partial orders are not defined for hospitals with capacities")
        return PartialOrders(data.men, data.women)

    def with_nouns(self, size: Size) -> Sequence[Count]:
        return size.counted()

    def examples(self, chance: Chance) -> Iterator[PartialOrders]:
        """An endless stream of random instances with 1 to 5 people a side."""
        for number in count():
            most_people = 2 + number % 4
            men = _names("m", most_people - chance.below(2))
            women = _names("w", most_people - chance.below(2))
            density = 0.5 + chance.fraction() / 2
            pairs = {pair for pair in product(men, women) if chance.fraction() < density}
            men_orders = {}
            for man in men:
                acceptable = [woman for woman in women if (man, woman) in pairs]
                men_orders[man] = _random_order(acceptable, chance)
            women_orders = {}
            for woman in women:
                acceptable = [man for man in men if (man, woman) in pairs]
                women_orders[woman] = _random_order(acceptable, chance)
            yield PartialOrders(men_orders, women_orders)


def _names(letter: str, people: int) -> list[str]:
    return [f"{letter}{number}" for number in range(1, people + 1)]


def _random_order(members: list[str], chance: Chance) -> dict[str, Any]:
    """Some of the comparisons of a random strict list, as ``PartialOrders`` takes them."""
    comparisons = combinations(chance.shuffled(members), 2)
    kept = [pair for pair in comparisons if chance.fraction() < _COMPARISON_PROBABILITY]
    return {"accepts": members, "prefers": kept}


PARTIAL_ORDERS = _PartialOrdersDomain()
