"""Finding the free orders that a student has chosen for a construction.

Wherever any order would do, a reduction asks its ``Order``. Moving one item to the front or to
the end of one such order shows which comparisons in the target hang on it. The student's own
comparisons then give the order. It counts only if the reduction builds the student's target
from it, so a wrong guess here can never accept a wrong answer.
"""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from itertools import combinations
from typing import TypeVar

import networkx as nx

from hardties.homework.case import Case
from reductions.base.reduction import Order

T = TypeVar("T")
#: An order is known by its items, and by how often these were ordered before.
Asked = tuple[tuple[str, ...], int]
Facts = Collection[Hashable]


class _Chosen(Order):
    """Gives the chosen orders, leaves all others as they are, and notes what it was asked."""

    def __init__(self, chosen: Mapping[Asked, list[str]]) -> None:
        super().__init__()
        self._chosen, self._times = chosen, Counter[tuple[str, ...]]()
        self.asked: dict[Asked, list[str]] = {}

    def __call__(self, people: Iterable[T]) -> list[T]:
        items = list(people)
        names = tuple(sorted(map(repr, items)))
        asked = names, self._times[names]
        self._times[names] += 1
        self.asked[asked] = list(map(repr, items))
        order = self._chosen.get(asked)
        return sorted(items, key=lambda item: order.index(repr(item))) if order else items

    def of(self, *keys: int | str) -> Order:
        return self


def nearest(case: Case, facts_of: Callable[[Case], Facts], wanted: Facts) -> Case:
    """The case whose free orders make as many of the wanted facts true as can be found."""

    def built(chosen: Mapping[Asked, list[str]]) -> Case:
        return case.on(case.step.source, _Chosen(chosen))

    case.on(case.step.source, noted := _Chosen({}))
    usual = set(facts_of(case))
    upset = usual.difference(wanted)

    def lost(asked: Asked, order: list[str]) -> set[Hashable]:
        return usual.difference(facts_of(built({asked: order})))

    chosen = {}
    for asked, items in noted.asked.items():
        if len(items) < 2 or not upset & lost(asked, items[::-1]):
            continue
        others = {item: [other for other in items if other != item] for item in items}
        first = {item: lost(asked, [item, *rest]) for item, rest in others.items()}
        last = {item: lost(asked, [*rest, item]) for item, rest in others.items()}
        before: nx.DiGraph[str] = nx.empty_graph(items, nx.DiGraph)
        for a, b in combinations(items, 2):
            if only_if_a_before_b := last[a] & first[b]:
                before.add_edge(*((b, a) if only_if_a_before_b <= upset else (a, b)))
        if nx.is_directed_acyclic_graph(before):
            chosen[asked] = list(nx.lexicographical_topological_sort(before, items.index))
    return built(chosen)
