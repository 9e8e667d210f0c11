"""From the lists in one table or dictionary, or in two, to the two sides of an instance."""

from collections.abc import Callable, Container, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import networkx as nx

from hardties.readers.preferences.draft import Draft, Person
from hardties.readers.preferences.inferred_sides import inferred_sides
from hardties.readers.tables.vocabulary import side_called
from hardties.readers.text.document import Document
from smti.instance import Instance, Tie

Spelling = Callable[[str, Container[str]], Sequence[str | Tie]]

_ADVICE = "add a column side, or give the second side's file with --other-side"


class Listing(NamedTuple):
    """The people of one file, who may be of one side or of both."""

    document: Document
    people: Sequence[Person]
    #: What the file calls each person's side, if it does.
    labels: Sequence[str] | None = None
    #: The entries that a word of the file stands for, given the names of the other side.
    spelled: Spelling = lambda word, _: [word]
    #: Whether somebody with an empty list need not appear as its owner.
    is_open: bool = False
    #: Capacities that stand apart from the lists.
    capacities: Mapping[str, int] = MappingProxyType({})


def joined(first: Listing, second: Listing | None = None) -> Instance:
    """The side that has capacities is the second, wherever it stands."""
    if second is None:
        first, second = _two_sides(first)
    else:
        first, second = _spelled_out(first, second.people), _spelled_out(second, first.people)
        if _names(second).isdisjoint(name for each in first.people for name in each.listed()):
            _require_no_entries(first, f"nobody in it lists anybody of {second.document.name}")
    posts = {**first.capacities, **second.capacities}
    if _has_capacities(first, posts) and not _has_capacities(second, posts):
        first, second = second, first
    for person in first.people:
        if person.capacity not in (None, 1):
            raise first.document.error(person.line, "only one side can have capacities")
    women = [p._replace(capacity=posts.get(p.name, p.capacity)) for p in _all_of(second, first)]
    for stranger in posts.keys() - {woman.name for woman in women}:
        raise first.document.error(
            None, f"{stranger} has a capacity but no list on the second side"
        )
    if any(w.capacity is not None for w in women):
        for woman in (w for w in women if w.capacity is None):
            second.document.warn(woman.line, f"{woman.name} has no capacity, so has 1")
            break
    return Draft(first.document, _all_of(first, second), women, second.document).instance()


def _names(side: Listing) -> set[str]:
    return {person.name for person in side.people}


def _has_capacities(side: Listing, posts: Mapping[str, int]) -> bool:
    return any(posts.get(p.name, p.capacity) not in (None, 1) for p in side.people)


def _all_of(side: Listing, other: Listing) -> list[Person]:
    """With those who have no row because their lists are empty."""
    listed = (name for person in other.people for name in person.listed()) if side.is_open else ()
    known = _names(side)
    return [*side.people, *(Person(None, n, []) for n in dict.fromkeys(listed) if n not in known)]


def _spelled_out(listing: Listing, others: Sequence[Person]) -> Listing:
    known = {person.name for person in others}

    def entries(entry: str | Tie) -> Sequence[str | Tie]:
        if isinstance(entry, str):
            return listing.spelled(entry, known)
        return [tuple(str(name) for word in entry for name in listing.spelled(word, known))]

    people = [
        person._replace(entries=[each for entry in person.entries for each in entries(entry)])
        for person in listing.people
    ]
    return listing._replace(people=people)


def _require_no_entries(listing: Listing, cause: str) -> None:
    if any(person.entries for person in listing.people):
        raise listing.document.error(None, cause)


def _two_sides(listing: Listing) -> tuple[Listing, Listing]:
    listing = _spelled_out(listing, listing.people)
    people, known = listing.people, _names(listing)
    if not any(name in known for person in people for name in person.listed()):
        cause = "nobody who is listed has a list: give the second side's file with --other-side"
        _require_no_entries(listing, cause)
    is_first = _by_labels(listing) or _by_lists(listing)
    men, women = (
        listing._replace(people=[p for p, own in zip(people, is_first, strict=True) if own is side])
        for side in (True, False)
    )
    return men, women


def _by_labels(listing: Listing) -> list[bool] | None:
    """A column such as "group" may mean something else, and then does not part the lists."""
    labels = [label.casefold() for label in listing.labels or ()]
    kinds = list(dict.fromkeys(labels))
    sides = [side_called(kind) for kind in kinds]
    if len(kinds) == 1 and sides[0] and not any(person.entries for person in listing.people):
        return [sides[0] == "man"] * len(labels)
    if len(kinds) != 2:
        return None
    is_reversed = (
        sides[0] == "woman" or sides[1] == "man" or kinds in (["w", "m"], ["f", "m"], ["h", "r"])
    )
    is_first = [(label == kinds[0]) != is_reversed for label in labels]
    placed = {(p.name, side) for p, side in zip(listing.people, is_first, strict=True)}
    for person, side in zip(listing.people, is_first, strict=True):
        for name in person.listed():
            if (name, side) in placed and (name, not side) not in placed:
                return None
    return is_first


def _by_lists(listing: Listing) -> list[bool]:
    """By who lists whom. In each group that lists link, the earliest person is a man."""
    document, people = listing.document, listing.people
    if len(_names(listing)) < len(people):
        return [side == "man" for side in inferred_sides(document, people, "man", _ADVICE)]
    known = _names(listing)
    graph = nx.empty_graph(person.name for person in people)
    for person in people:
        for name in person.listed():
            if name not in known and not listing.is_open:
                raise document.error(person.line, f"{person.name} lists {name}, who has no list")
            graph.add_edge(person.name, name)
    hospitals = [p.name for p in people if p.capacity not in (None, 1)]
    if any(p.capacity is None for p in people):
        hospitals = [p.name for p in people if p.capacity is not None]
    side = dict.fromkeys(hospitals, False)
    guessed = []
    for start in *hospitals, *graph:
        if start not in side:
            side[start] = True
            guessed.append(start)
        elif guessed:
            continue
        for u in (queue := [start]):
            for v in graph[u]:
                if v not in side:
                    side[v] = not side[u]
                    queue.append(v)
                elif side[v] == side[u]:
                    raise document.error(
                        None, f"the lists have no two sides: {u} and {v} would be on one"
                    )
    if len(guessed) > 1 and not hospitals:
        if not listing.is_open and (
            sides := document.attempt(lambda d: inferred_sides(d, people, "man"))
        ):
            return [each == "man" for each in sides]
        order = [side[person.name] for person in people]
        if order != sorted(order, reverse=True):
            document.warn(None, f"read {guessed[1]} as on the side of {guessed[0]}; else {_ADVICE}")
    return [side[person.name] for person in people]
