"""From the lists in one file, or in two, to the two sides of an instance.

A format that may hold a single side reads a file as ``FileLists``, without deciding who is a man.
``instance_from`` then takes one such file that has both sides, or one for each side. So the two
files may have different formats.
"""

from collections.abc import Callable, Container, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from hardties.readers.preferences.draft import InstanceDraft, Person
from hardties.readers.preferences.inferred_sides import sides_by_colouring, sides_by_labels
from hardties.readers.text.document import Document
from smti.instance import Instance, Side, Tie


class FileLists(NamedTuple):
    """The people of one file, who may be of one side or of both."""

    document: Document
    people: Sequence[Person]
    #: What the file calls each person's side, if it does.
    side_labels: Sequence[str] | None = None
    #: Gives the entries that a word in ``people`` stands for, once the names of the other side
    #: are known. Until then, a cell such as "St Luke / North" cannot be split.
    resolve: Callable[[str, Container[str]], Sequence[str | Tie]] = lambda word, _: [word]
    #: Whether somebody with an empty list may be missing from ``people``.
    omits_empty_lists: bool = False
    #: Capacities that the file gives apart from their owners' lists.
    capacities: Mapping[str, int] = MappingProxyType({})

    def names(self) -> set[str]:
        return {person.name for person in self.people}

    def listed(self) -> list[str]:
        """The names on all the lists, in order and with repeats."""
        return [name for person in self.people for name in person.listed()]


def instance_from(first: FileLists, second: FileLists | None = None) -> Instance:
    """The instance in one or two files. A side with capacities becomes the second."""
    if second is None:
        men, women = _split_into_sides(first)
    else:
        men = _resolved(first, second.names())
        women = _resolved(second, first.names())
        _require_some_listed(men, women, f"nobody in it lists anybody of {women.document.name}")
    capacities = {**men.capacities, **women.capacities}
    if _has_capacities(men, capacities) and not _has_capacities(women, capacities):
        men, women = women, men
    for man in men.people:
        if man.has_capacity_other_than_one():
            raise men.document.error(man.line, "only one side can have capacities")
    all_men = _with_omitted_people(men, women)
    all_women = _with_capacities(_with_omitted_people(women, men), capacities, men.document)
    _warn_of_missing_capacity(women.document, all_women)
    return InstanceDraft(men.document, all_men, all_women, women.document).instance()


def _split_into_sides(lists: FileLists) -> tuple[FileLists, FileLists]:
    lists = _resolved(lists, lists.names())
    cause = "nobody who is listed has a list: give the second side's file with --other-side"
    _require_some_listed(lists, lists, cause)
    sides = sides_by_labels(lists.people, lists.side_labels or ())
    if not sides:
        sides = sides_by_colouring(lists.document, lists.people, lists.omits_empty_lists)
    by_side: dict[Side, list[Person]] = {"man": [], "woman": []}
    for person, side in zip(lists.people, sides, strict=True):
        by_side[side].append(person)
    return lists._replace(people=by_side["man"]), lists._replace(people=by_side["woman"])


def _resolved(lists: FileLists, known: Container[str]) -> FileLists:
    """The lists with each word replaced by the entries that it stands for."""
    people = []
    for person in lists.people:
        entries: list[str | Tie] = []
        for entry in person.entries:
            if isinstance(entry, str):
                entries += lists.resolve(entry, known)
            else:
                names = [str(name) for word in entry for name in lists.resolve(word, known)]
                entries.append(tuple(names))
        people.append(person._replace(entries=entries))
    return lists._replace(people=people)


def _require_some_listed(lists: FileLists, others: FileLists, cause: str) -> None:
    """Refuse lists that have entries, if not one of them names somebody of ``others``."""
    has_entries = any(person.entries for person in lists.people)
    if has_entries and others.names().isdisjoint(lists.listed()):
        raise lists.document.error(None, cause)


def _has_capacities(side: FileLists, capacities: Mapping[str, int]) -> bool:
    return any(capacities.get(p.name, p.capacity) not in (None, 1) for p in side.people)


def _with_omitted_people(side: FileLists, other_side: FileLists) -> list[Person]:
    """The people of a side, and then those whom its file omits but the other side lists."""
    if not side.omits_empty_lists:
        return list(side.people)
    known = side.names()
    omitted = [name for name in dict.fromkeys(other_side.listed()) if name not in known]
    return [*side.people, *(Person(None, name, []) for name in omitted)]


def _with_capacities(
    women: Sequence[Person], capacities: Mapping[str, int], document: Document
) -> list[Person]:
    names = {woman.name for woman in women}
    for name in capacities:
        if name not in names:
            raise document.error(None, f"{name} has a capacity but no list on the second side")
    return [woman._replace(capacity=capacities.get(woman.name, woman.capacity)) for woman in women]


def _warn_of_missing_capacity(document: Document, women: Sequence[Person]) -> None:
    """Warn of the first hospital without a capacity, if others have one."""
    lacking = [woman for woman in women if woman.capacity is None]
    if 0 < len(lacking) < len(women):
        document.warn(lacking[0].line, f"{lacking[0].name} has no capacity, so has 1")
