"""What the symbols of ``unknown_lists`` mean on real lists. A proof trusts this module.

Each function takes the lists of one side, or a problem, and returns a quick way to look things up.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from smti.instance import Preferences, listed

Lists = Mapping[str, Preferences]
# A table asks for the same stretches of a list again and again, until it goes on to the next list.
_REMEMBERED = 256


def places(lists: Lists) -> Callable[[str, str], int]:
    """Where one person has another, counting each member of a tie. It is 0 for a stranger."""
    place = {p: {o: i for i, o in enumerate(listed(ties), 1)} for p, ties in lists.items()}
    return lambda person, other: place[person].get(other, 0)


def preferences(lists: Lists) -> Callable[[str, str, str], bool]:
    rank = {p: {o: i for i, tie in enumerate(ties) for o in tie} for p, ties in lists.items()}
    return lambda person, one, other: rank[person].get(one, 0) < rank[person].get(other, 0)


def written_order(lists: Lists) -> Callable[[str, str, str], bool]:
    place = places(lists)
    return lambda person, one, other: place(person, one) < place(person, other)


def heads(lists: Lists) -> Callable[[str, str], bool]:
    head = {person: set(listed(ties[:1])) for person, ties in lists.items()}
    return lambda person, other: other in head[person]


def has_ties(at_least: int, lists: Lists) -> Callable[[str], bool]:
    return lambda person: len(lists[person]) >= at_least


def adding_to_ranks(plural: str, problem: Any) -> Callable[[str, str], bool]:
    """With dense ranks, a tie counts as one person."""
    lists = getattr(problem.instance, plural)
    return lambda p, other: problem.rank == "joint" or any(t[0] == other for t in lists[p])


def written_stretch(cut: Callable[[int], slice], lists: Lists) -> Callable[[str, str], list[str]]:
    """A stretch of a person's list, which ``cut`` gives from the other's place on it."""
    written = lru_cache(_REMEMBERED)(lambda person: [*listed(lists[person])])

    @lru_cache(_REMEMBERED)
    def stretch(person: str, other: str) -> list[str]:
        people = written(person)
        return people[cut(people.index(other) + 1)] if other in people else []

    return stretch


def stands_before(lists: Lists) -> Callable[[str, str, str], bool]:
    place = places(lists)
    return lambda person, one, other: 0 < place(person, one) < place(person, other)


def is_last(lists: Lists) -> Callable[[str, str], bool]:
    return lambda person, other: bool(lists[person]) and lists[person][-1][-1] == other


def is_next(lists: Lists) -> Callable[[str, str, str], bool]:
    place = places(lists)
    return lambda person, one, other: place(person, one) + 1 == place(person, other)


def numbers(lists: Lists) -> Callable[[str], int]:
    return {person: i for i, person in enumerate(lists, 1)}.__getitem__


def acceptable(problem: Any) -> Callable[[str, str], bool]:
    listed_by = {man: set(listed(ties)) for man, ties in problem.instance.men.items()}
    return lambda man, woman: woman in listed_by[man]
