"""Preference lists that are partial orders (the paper's footnotes 1 and 3)."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from types import MappingProxyType
from typing import Any

from smti.display import notebook
from smti.display.description import Display, of_orders
from smti.display.symbols import counts
from smti.errors import InputError
from smti.instance import Instance, Preferences, Side, Size, as_ties, assembled, listed
from smti.matching import Matching


class PartialOrder:
    """One person's acceptable partners, and for each of them those who are strictly preferred.

    >>> order = PartialOrder.of({"prefers": [["a", "b"], ["b", "c"]], "accepts": ["d"]})
    >>> order.above("c"), order.cost("c"), order.cost("d")
    (['a', 'b'], 3, 1)
    """

    def __init__(self, members: Iterable[str], comparisons: Iterable[tuple[str, str]]) -> None:
        """Each comparison has the better first. What follows from them need not be given."""
        self.members = tuple(members)
        self._bit = {member: 1 << i for i, member in enumerate(self.members)}
        better: dict[str, list[str]] = {member: [] for member in self.members}
        for first, second in comparisons:
            better[second].append(first)
        try:
            best_first = list(TopologicalSorter(better).static_order())
        except CycleError as error:
            raise InputError(f"it has the cycle {' > '.join(error.args[1])}") from None
        # Sets as bits, since a long chain has quadratically many comparisons.
        self._above = dict.fromkeys(self.members, 0)
        for member in best_first:
            for other in better[member]:
                self._above[member] |= self._above[other] | self._bit[other]

    @classmethod
    def of(cls, given: Any) -> "PartialOrder":
        """From a list with ties, or from several as ``prefers`` and more names as ``accepts``."""
        fields = given if isinstance(given, Mapping) else {"prefers": [given]}
        for key in fields:
            if key not in ("accepts", "prefers"):
                raise InputError(f'unknown key {key!r:.40}: use "accepts" and "prefers"')
        if not isinstance(rankings := fields.get("prefers", []), list | tuple):
            raise InputError('"prefers" must be a list of lists, each best first')
        chains = [as_ties(ranking, {}) for ranking in rankings]
        named = [as_ties(fields.get("accepts", []), {}), *chains]
        return cls(
            dict.fromkeys(name for ties in named for name in listed(ties)),
            ((a, b) for ties in chains for up, down in pairwise(ties) for a in up for b in down),
        )

    def prefers(self, first: str, second: str) -> bool:
        return bool(self._above[second] & self._bit[first])

    def above(self, member: str) -> list[str]:
        return [other for other in self.members if self.prefers(other, member)]

    def cost(self, member: str) -> int:
        return 1 + self._above[member].bit_count()

    def covers(self) -> Iterator[tuple[str, str]]:
        """The comparisons that do not follow from others."""
        for member in self.members:
            above, implied = self.above(member), 0
            for other in above:
                implied |= self._above[other]
            yield from ((other, member) for other in above if not self._bit[other] & implied)

    def chains(self) -> list[list[str]]:
        """Strict lists that together say the same as the order, and name every member."""
        chains: list[list[str]] = []
        ending: dict[str, list[str]] = {}
        for better, worse in sorted(self.covers(), key=lambda pair: self.cost(pair[0])):
            if (chain := ending.pop(better, None)) is None:
                chains.append(chain := [better])
            chain.append(worse)
            ending[worse] = chain
        named = {member for chain in chains for member in chain}
        return chains + [[member] for member in self.members if member not in named]

    def among(self, kept: Iterable[str]) -> "PartialOrder":
        """The same order on some of the members."""
        if len(kept := list(kept)) == len(self.members):
            return self
        return PartialOrder(kept, ((a, b) for a in kept for b in kept if self.prefers(a, b)))

    def ties_around(self, partner: str | None) -> Preferences:
        """Those preferred to the partner as one tie, and then all others as another."""
        above = self._above.get(partner or "", 0)
        better = tuple(member for member in self.members if self._bit[member] & above)
        others = tuple(member for member in self.members if not self._bit[member] & above)
        return tuple(filter(None, (better, others)))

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
        his, hers = _orders(men, "man"), _orders(women, "woman")
        #: Who accepts whom: the instance in which every list is one tie.
        self.acceptable = Instance(
            {man: [order.members] for man, order in his.items()},
            {woman: [order.members] for woman, order in hers.items()},
            drop_one_sided=drop_one_sided,
        )
        self._men = _among(his, self.acceptable.men)
        self._women = _among(hers, self.acceptable.women)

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
        men, women = self._by_partner(matching, PartialOrder.ties_around)
        return assembled(men, women, {}, self.size.pairs)

    def extension(self, matching: Matching) -> Instance:
        """The same with strict lists, each a linear extension of its order."""
        return Instance(*self._by_partner(matching, PartialOrder.extension))

    def _by_partner(
        self, matching: Matching, make: Callable[[PartialOrder, str | None], Any]
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        wife, husband = dict(matching), {woman: man for man, woman in matching}
        return (
            {man: make(order, wife.get(man)) for man, order in self._men.items()},
            {woman: make(order, husband.get(woman)) for woman, order in self._women.items()},
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PartialOrders) and self._identity() == other._identity()

    def _identity(self) -> tuple[Any, ...]:
        sides = self._men, self._women
        return self.acceptable, [{p: set(o.covers()) for p, o in side.items()} for side in sides]

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        return f"<PartialOrders: {counts(*self.size.counted())}>"

    def display(self) -> Display:
        men, women = ({p: o.chains for p, o in side.items()} for side in (self._men, self._women))
        return of_orders(men, women, self.size.pairs)

    def _repr_html_(self) -> str:
        return notebook.paragraph(counts(*self.size.counted())) + notebook.shown(self.display())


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


def _among(
    orders: Mapping[Any, PartialOrder], acceptable: Mapping[str, Preferences]
) -> dict[str, PartialOrder]:
    """Under the names that the instance gives, and without the entries that it has dropped."""
    both = zip(orders.values(), acceptable.items(), strict=True)
    return {person: order.among(listed(ties)) for order, (person, ties) in both}
