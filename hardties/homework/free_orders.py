"""Finds the orders that a student has chosen where a construction allows any order.

A reduction asks its ``Order`` for each such *free order*. A *comparison* is a fact about the
target that an order may decide, such as "w1 prefers m2 to m3". Moving one item to the front or to
the end of a free order shows which comparisons depend on that item's place. The comparisons in the
student's target then give the order. The answer is right only if the reduction builds the
student's target from that order, so a wrong guess here can never accept a wrong answer.
"""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from functools import partial
from itertools import combinations
from typing import NamedTuple, TypeVar

import networkx as nx

from hardties.homework.applied_reduction import AppliedReduction
from reductions.base.reduction import Order

T = TypeVar("T")
Comparisons = Collection[Hashable]


class _Request(NamedTuple):
    """One call of an ``Order``, in a form that is the same when the target is built again."""

    #: The ``repr`` of each item, sorted.
    items: tuple[str, ...]
    #: How often the same items were ordered before.
    repetition: int


class _ChosenOrder(Order):
    """Answers some requests with chosen orders, leaves the others as they are, and records all."""

    def __init__(self, chosen: Mapping[_Request, list[str]]) -> None:
        super().__init__()
        self._chosen = chosen
        self._repetitions = Counter[tuple[str, ...]]()
        #: The items of each request, in the order in which the reduction gave them.
        self.requests: dict[_Request, list[str]] = {}

    def __call__(self, people: Iterable[T]) -> list[T]:
        items = list(people)
        names = [repr(item) for item in items]
        sorted_names = tuple(sorted(names))
        request = _Request(sorted_names, self._repetitions[sorted_names])
        self._repetitions[sorted_names] += 1
        self.requests[request] = names
        order = self._chosen.get(request)
        return sorted(items, key=lambda item: order.index(repr(item))) if order else items

    def of(self, *keys: int | str) -> Order:
        return self


def with_students_orders(
    applied: AppliedReduction,
    comparisons_of: Callable[[AppliedReduction], Comparisons],
    students_comparisons: Comparisons,
) -> AppliedReduction:
    """The target built again, with the free orders that the student seems to have chosen."""
    recorder = _ChosenOrder({})
    applied.with_order(recorder)
    default_comparisons = set(comparisons_of(applied))
    lost_by_student = default_comparisons.difference(students_comparisons)

    def lost_by(request: _Request, order: list[str]) -> set[Hashable]:
        """The comparisons of the default target that no longer hold with this one order."""
        rebuilt = applied.with_order(_ChosenOrder({request: order}))
        return default_comparisons.difference(comparisons_of(rebuilt))

    chosen = {}
    for request, items in recorder.requests.items():
        # Reversing an order loses every comparison that depends on it.
        if len(items) > 1 and lost_by_student & lost_by(request, items[::-1]):
            order = _infer_order(items, partial(lost_by, request), lost_by_student)
            if order is not None:
                chosen[request] = order
    return applied.with_order(_ChosenOrder(chosen))


def _infer_order(
    items: list[str], lost_by: Callable[[list[str]], set[Hashable]], lost_by_student: set[Hashable]
) -> list[str] | None:
    """The order that explains the student's comparisons, or None if they go round in a circle."""
    lost_if_first = {}
    lost_if_last = {}
    for item in items:
        others = [other for other in items if other != item]
        lost_if_first[item] = lost_by([item, *others])
        lost_if_last[item] = lost_by([*others, item])
    precedes: nx.DiGraph[str] = nx.empty_graph(items, nx.DiGraph)
    for a, b in combinations(items, 2):
        need_a_before_b = lost_if_last[a] & lost_if_first[b]
        if not need_a_before_b:
            continue
        if need_a_before_b <= lost_by_student:
            precedes.add_edge(b, a)
        else:
            precedes.add_edge(a, b)
    if not nx.is_directed_acyclic_graph(precedes):
        return None
    return list(nx.lexicographical_topological_sort(precedes, items.index))
