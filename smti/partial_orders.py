"""Preference lists that are partial orders (the paper's footnotes 1 and 3).

Two partners may be incomparable, and unlike a tie that relation need not be transitive. Whether
one given matching is stable depends only on whom each person prefers to their partner, so that
question is handed to an ordinary instance with ties; see ``PartialOrders.ties_around``.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise, product
from types import MappingProxyType
from typing import Any

from smti.display import notebook
from smti.display.description import Display, partial_orders_display
from smti.display.values import counts_text
from smti.errors import InputError
from smti.instance import Instance, Preferences, Side, Size, as_ties, listed, unchecked_instance
from smti.matching import Matching


class PartialOrder:
    """One person's acceptable partners, and for each of them those who are strictly preferred.

    >>> order = PartialOrder.of({"prefers": [["a", "b"], ["b", "c"]], "accepts": ["d"]})
    >>> order.above("c"), order.cost("c"), order.cost("d")
    (['a', 'b'], 3, 1)
    """

    def __init__(self, members: Iterable[str], comparisons: Iterable[tuple[str, str]]) -> None:
        """Each comparison has the better member first. What follows from them need not be given."""
        self.members = tuple(members)
        directly_above: dict[str, list[str]] = {member: [] for member in self.members}
        for better, worse in comparisons:
            directly_above[worse].append(better)
        try:
            best_first = list(TopologicalSorter(directly_above).static_order())
        except CycleError as error:
            cycle = " > ".join(error.args[1])
            raise InputError(f"it has the cycle {cycle}") from None
        # Sets of members are bit masks, since a long chain has quadratically many comparisons.
        self._bit = {member: 1 << position for position, member in enumerate(self.members)}
        self._above = dict.fromkeys(self.members, 0)
        for member in best_first:
            for better in directly_above[member]:
                self._above[member] |= self._above[better] | self._bit[better]

    @classmethod
    def of(cls, given: Any) -> "PartialOrder":
        """The order in a list with ties, or in a dictionary as ``PartialOrders`` describes it."""
        fields = given if isinstance(given, Mapping) else {"prefers": [given]}
        for key in fields:
            if key not in ("accepts", "prefers"):
                raise InputError(f'unknown key {key!r:.40}: use "accepts" and "prefers"')
        given_lists = fields.get("prefers", [])
        if not isinstance(given_lists, list | tuple):
            raise InputError('"prefers" must be a list of lists, each best first')
        lists = [as_ties(entries, {}) for entries in given_lists]
        accepted = as_ties(fields.get("accepts", []), {})
        members = dict.fromkeys(listed(accepted))
        comparisons: list[tuple[str, str]] = []
        for ties in lists:
            members.update(dict.fromkeys(listed(ties)))
            for better_tie, worse_tie in pairwise(ties):
                comparisons.extend(product(better_tie, worse_tie))
        return cls(members, comparisons)

    def prefers(self, first: str, second: str) -> bool:
        """Whether the first is strictly better than the second."""
        return bool(self._above[second] & self._bit[first])

    def above(self, member: str) -> list[str]:
        """The members who are strictly better than this one."""
        return [other for other in self.members if self.prefers(other, member)]

    def cost(self, member: str) -> int:
        """The joint rank: 1 plus the number of members who are strictly better."""
        return 1 + self._above[member].bit_count()

    def covers(self) -> Iterator[tuple[str, str]]:
        """The comparisons (better, worse) that do not follow from others: the Hasse diagram."""
        for member in self.members:
            above = self.above(member)
            indirectly_above = 0
            for better in above:
                indirectly_above |= self._above[better]
            for better in above:
                if not self._bit[better] & indirectly_above:
                    yield better, member

    def chains(self) -> list[list[str]]:
        """Strict lists that together say the same as the order, and name every member."""
        chains: list[list[str]] = []
        chain_ending_in: dict[str, list[str]] = {}
        for better, worse in sorted(self.covers(), key=lambda cover: self.cost(cover[0])):
            chain = chain_ending_in.pop(better, None)
            if chain is None:
                chain = [better]
                chains.append(chain)
            chain.append(worse)
            chain_ending_in[worse] = chain
        compared = {member for chain in chains for member in chain}
        return chains + [[member] for member in self.members if member not in compared]

    def restricted_to(self, members: Iterable[str]) -> "PartialOrder":
        """The same order on some of its members."""
        kept = list(members)
        if len(kept) == len(self.members):
            return self
        comparisons = (pair for pair in product(kept, kept) if self.prefers(*pair))
        return PartialOrder(kept, comparisons)

    def ties_around(self, partner: str | None) -> Preferences:
        """A list of at most two ties: those who are preferred to the partner, and all others."""
        above = self._above.get(partner or "", 0)
        better = tuple(member for member in self.members if self._bit[member] & above)
        others = tuple(member for member in self.members if not self._bit[member] & above)
        return tuple(tie for tie in (better, others) if tie)

    def extension(self, partner: str | None) -> list[str]:
        """A strict list that agrees with the order, and has the partner as early as can be."""
        first = {partner, *self.above(partner)} if partner else set()
        return sorted(self.members, key=lambda member: (member not in first, self.cost(member)))


class PartialOrders:
    """An immutable marriage instance in which each list is a partial order.

    A person has a list with ties as in ``Instance``, or a dictionary: ``prefers`` holds
    any number of such lists, and ``accepts`` names those who are in none of them.
    A partner costs 1 plus the number of people who are strictly preferred.

    >>> orders = PartialOrders({"a": {"prefers": [["x", "y"]], "accepts": ["z"]}},
    ...                        {"x": ["a"], "y": ["a"], "z": ["a"]})
    >>> orders.men["a"].prefers("x", "y"), orders.men["a"].prefers("x", "z")
    (True, False)
    """

    def __init__(
        self, men: Mapping[Any, Any], women: Mapping[Any, Any], *, drop_one_sided: bool = False
    ) -> None:
        men_orders = _orders(men, "man")
        women_orders = _orders(women, "woman")
        #: Who accepts whom: the instance in which every list is one tie.
        self.acceptable = Instance(
            {man: [order.members] for man, order in men_orders.items()},
            {woman: [order.members] for woman, order in women_orders.items()},
            drop_one_sided=drop_one_sided,
        )
        self._men = _restricted(men_orders, self.acceptable.men)
        self._women = _restricted(women_orders, self.acceptable.women)

    @property
    def men(self) -> Mapping[str, PartialOrder]:
        return MappingProxyType(self._men)

    @property
    def women(self) -> Mapping[str, PartialOrder]:
        return MappingProxyType(self._women)

    @property
    def size(self) -> Size:
        return self.acceptable.size

    def ties_around(self, matching: Matching) -> Instance:
        """An instance with ties in which this matching has the same blocking pairs and costs."""
        men, women = self._lists_for(matching, PartialOrder.ties_around)
        return unchecked_instance(men, women, {}, self.size.pairs)

    def extension(self, matching: Matching) -> Instance:
        """Like ``ties_around``, but each list is strict, and a linear extension of its order."""
        men, women = self._lists_for(matching, PartialOrder.extension)
        return Instance(men, women)

    def _lists_for(
        self, matching: Matching, make_list: Callable[[PartialOrder, str | None], Any]
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """The lists of the men and of the women, each made from an order and a partner."""
        wife = dict(matching)
        husband = {woman: man for man, woman in matching}
        return (
            {man: make_list(order, wife.get(man)) for man, order in self._men.items()},
            {woman: make_list(order, husband.get(woman)) for woman, order in self._women.items()},
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PartialOrders) and self._equality_key() == other._equality_key()

    def _equality_key(self) -> tuple[Any, ...]:
        men = {man: set(order.covers()) for man, order in self._men.items()}
        women = {woman: set(order.covers()) for woman, order in self._women.items()}
        return self.acceptable, men, women

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        return f"<PartialOrders: {counts_text(self.size.counted())}>"

    def display(self) -> Display:
        men = {man: order.chains for man, order in self._men.items()}
        women = {woman: order.chains for woman, order in self._women.items()}
        return partial_orders_display(men, women, self.size.pairs)

    def _repr_html_(self) -> str:
        heading = notebook.paragraph(counts_text(self.size.counted()))
        return heading + notebook.display_html(self.display())


def _orders(lists: Mapping[Any, Any], side: Side) -> dict[Any, PartialOrder]:
    if not isinstance(lists, Mapping):
        raise InputError(f"expected a dictionary with a list for each {side}")
    orders = {}
    for person, given in lists.items():
        try:
            orders[person] = PartialOrder.of(given)
        except InputError as error:
            raise InputError(f"the list of {side} {person}: {error}") from None
    return orders


def _restricted(
    orders: Mapping[Any, PartialOrder], acceptable: Mapping[str, Preferences]
) -> dict[str, PartialOrder]:
    """The orders of one side, without the one-sided entries that ``acceptable`` has dropped.

    Both have the people in the same order. The names come from ``acceptable``, where they are text.
    """
    restricted = {}
    for order, (person, ties) in zip(orders.values(), acceptable.items(), strict=True):
        restricted[person] = order.restricted_to(listed(ties))
    return restricted
