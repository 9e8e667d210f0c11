"""Preference lists with ties, for marriage and for hospitals and residents.

A list is stored as a tuple of *ties*, best first. A tie is a tuple of the names that are liked
equally, and a name that is tied with no other is a tie of one. Residents count as men, and
hospitals as women whose capacity is their number of *posts*. A pair is *acceptable* if each of
the two lists the other.
"""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from smti.display import description, notebook
from smti.display.values import Count, counts_text
from smti.errors import InputError, InputWarning
from smti.support.counts import as_count

Side = Literal["man", "woman"]
Tie = tuple[str, ...]
Preferences = tuple[Tie, ...]
# A list as a caller may give it: each entry is a name, or a collection of tied names.
Entries = Iterable[str | int | Iterable[str | int]]

# Complete lists with more pairs than this are rebuilt on each access.
_MOST_STORED_PAIRS = 300_000
_SETS = set, frozenset


class Size(NamedTuple):
    """The numbers of men, of women, and of pairs who list each other.

    Other problems use the same fields. A graph has its edges as ``men`` and its vertices as
    ``women``, like the two sides of its subdivision, and a formula its clauses and its variables.
    """

    men: int
    women: int
    pairs: int

    def counted(self) -> list[Count]:
        """Each number with its noun in the singular and in the plural."""
        men, women, pairs = self
        return [(men, "man", "men"), (women, "woman", "women"), (pairs, "pair", "pairs")]


class Instance:
    """An immutable instance of stable marriage with ties and incomplete lists.

    A list holds names, best first, and a nested list or tuple is a tie. The two
    sides may use the same names. With ``capacities`` the women are hospitals.
    An entry that the other side does not return is an error, or with
    ``drop_one_sided`` is left out with a warning.

    >>> instance = Instance({"m1": ["w1"], "m2": ["w1", "w2"]},
    ...                     {"w1": [("m1", "m2")], "w2": ["m2"]})
    >>> instance.men["m2"], instance.size
    ((('w1',), ('w2',)), Size(men=2, women=2, pairs=3))
    """

    __slots__ = ("_capacities", "_men", "_pairs", "_women")

    def __init__(
        self,
        men: Mapping[Any, Entries],
        women: Mapping[Any, Entries],
        capacities: Mapping[Any, int] | None = None,
        *,
        drop_one_sided: bool = False,
    ) -> None:
        men_lists = _normalised(men, "man")
        women_lists = _normalised(women, "woman")
        # The quick test passes for most instances. The slower ones find out what is wrong.
        if not _are_consistent(men_lists, women_lists):
            _require_known_names(men_lists, women_lists, "man")
            _require_known_names(women_lists, men_lists, "woman")
            men_lists, women_lists = _without_one_sided(men_lists, women_lists, drop_one_sided)
        self._men: Mapping[str, Preferences] = men_lists
        self._women: Mapping[str, Preferences] = women_lists
        self._capacities = _checked_capacities(capacities or {}, women_lists)
        self._pairs = _entry_count(men_lists)

    @classmethod
    def complete(
        cls,
        men: Sequence[str],
        women: Sequence[str],
        list_of_man: Callable[[str], Entries],
        list_of_woman: Callable[[str], Entries],
    ) -> "Instance":
        """An instance with complete lists, each of which a function makes from a name.

        A large instance does not store the lists, but calls the function at each access.
        """
        if len(men) * len(women) <= _MOST_STORED_PAIRS:
            return cls({m: list_of_man(m) for m in men}, {w: list_of_woman(w) for w in women})
        men_lists = _ListsOnDemand(men, women, list_of_man)
        women_lists = _ListsOnDemand(women, men, list_of_woman)
        return unchecked_instance(men_lists, women_lists, {}, len(men) * len(women))

    @property
    def men(self) -> Mapping[str, Preferences]:
        return MappingProxyType(self._men)

    @property
    def women(self) -> Mapping[str, Preferences]:
        return MappingProxyType(self._women)

    @property
    def capacities(self) -> Mapping[str, int]:
        """The capacities other than 1; empty for a marriage instance."""
        return MappingProxyType(self._capacities)

    @property
    def size(self) -> Size:
        return Size(len(self._men), len(self._women), self._pairs)

    @property
    def longest_list(self) -> int:
        """The number of people on a longest list."""
        return max((length(preferences) for _, _, preferences in self.people()), default=0)

    def capacity(self, woman: str) -> int:
        return self._capacities.get(woman, 1)

    def people(self) -> Iterator[tuple[Side, str, Preferences]]:
        """The side, the name and the list of everybody, men first."""
        for man, preferences in self._men.items():
            yield "man", man, preferences
        for woman, preferences in self._women.items():
            yield "woman", woman, preferences

    def swapped(self) -> "Instance":
        """The same instance with men and women exchanged."""
        if self._capacities:
            raise InputError("hospitals with capacities cannot change sides")
        return unchecked_instance(self._women, self._men, {}, self._pairs)

    def __eq__(self, other: object) -> bool:
        """Equal names, lists and capacities; the order within a tie does not count."""
        if not isinstance(other, Instance):
            return NotImplemented
        return (
            self._capacities == other._capacities
            and _are_same_lists(self._men, other._men)
            and _are_same_lists(self._women, other._women)
        )

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        return "<Instance: {} men, {} women, {} pairs>".format(*self.size)

    def _repr_html_(self) -> str:
        heading = notebook.paragraph(counts_text(self.size.counted()))
        display = description.lists_display(self._men, self._women, self._pairs, self._capacities)
        return heading + notebook.display_html(display)


def listed(preferences: Preferences) -> Iterator[str]:
    """Everybody on a list, best first."""
    return chain.from_iterable(preferences)


def length(preferences: Preferences) -> int:
    """The number of people on a list."""
    return sum(map(len, preferences))


def unchecked_instance(
    men: Mapping[str, Preferences],
    women: Mapping[str, Preferences],
    capacities: dict[str, int],
    pairs: int,
) -> Instance:
    """An instance made without any check or copy, from lists that are known to be consistent.

    ``capacities`` holds only those other than 1, and ``pairs`` counts the acceptable pairs.
    """
    instance = Instance.__new__(Instance)
    instance._men = men
    instance._women = women
    instance._capacities = capacities
    instance._pairs = pairs
    return instance


def as_ties(entries: Entries, singletons: dict[str, Tie]) -> Preferences:
    """A list as a caller gives it, with every entry written as a tie.

    ``singletons`` is a cache of the ties of one name. Lists that share it need less memory.

    >>> as_ties(["a", ["b", 3]], {})
    (('a',), ('b', '3'))
    """
    # Nearly all lists pass the first test, which is much quicker than the second.
    if type(entries) is not list and not _is_ordered_collection(entries):
        raise InputError(f"{entries!r} is not a list of names and ties, best first")
    ties = []
    for entry in entries:
        if isinstance(entry, str) and entry:
            ties.append(singletons.get(entry) or singletons.setdefault(entry, (entry,)))
        elif isinstance(entry, str) or not hasattr(entry, "__iter__"):
            ties.append((_as_name(entry),))
        else:
            tie = tuple(map(_as_name, entry))
            if isinstance(entry, _SETS):
                # The order of a set changes with the hash seed.
                tie = tuple(sorted(tie))
            if tie:
                ties.append(tie)
    return tuple(ties)


class _ListsOnDemand(Mapping[str, Preferences]):
    """The complete lists of one side, each built and checked when it is looked up."""

    def __init__(
        self, people: Sequence[str], others: Sequence[str], build: Callable[[str], Entries]
    ) -> None:
        self._people = dict.fromkeys(people)
        self._others = set(others)
        self._build = build
        self._singletons: dict[str, Tie] = {other: (other,) for other in others}

    def __getitem__(self, person: str) -> Preferences:
        if person not in self._people:
            raise KeyError(person)
        ties = as_ties(self._build(person), self._singletons)
        if length(ties) != len(self._others) or set(listed(ties)) != self._others:
            raise InputError(f"the list of {person} does not name the other side once each")
        return ties

    def __contains__(self, person: object) -> bool:
        return person in self._people

    def __iter__(self) -> Iterator[str]:
        return iter(self._people)

    def __len__(self) -> int:
        return len(self._people)


def _is_ordered_collection(value: object) -> bool:
    return not isinstance(value, (str, Mapping, *_SETS)) and hasattr(value, "__iter__")


def _as_name(person: object) -> str:
    if isinstance(person, str) and person:
        return person
    if hasattr(person, "__index__") and not isinstance(person, bool):
        return str(person)
    raise InputError(f"{person!r} is not a name: use a non-empty string or an integer")


def _entry_count(lists: Mapping[str, Preferences]) -> int:
    return sum(map(len, chain.from_iterable(lists.values())))


def _are_same_lists(ours: Mapping[str, Preferences], theirs: Mapping[str, Preferences]) -> bool:
    def tie_sets(preferences: Preferences) -> list[set[str]]:
        return list(map(set, preferences))

    if ours.keys() != theirs.keys():
        return False
    return all(tie_sets(ours[person]) == tie_sets(theirs[person]) for person in ours)


def _normalised(lists: Mapping[Any, Entries], side: Side) -> dict[str, Preferences]:
    """The lists of one side, with every name a string and every entry a tie."""
    if not isinstance(lists, Mapping):
        raise InputError(f"expected a dictionary with a list for each {side}")
    result: dict[str, Preferences] = {}
    singletons: dict[str, Tie] = {}
    for person, entries in lists.items():
        name = _as_name(person)
        if name in result:
            raise InputError(f"{side} {name} has two lists")
        try:
            result[name] = as_ties(entries, singletons)
        except InputError as error:
            raise InputError(f"the list of {side} {name}: {error}") from None
    return result


def _are_consistent(men: Mapping[str, Preferences], women: Mapping[str, Preferences]) -> bool:
    """Whether each woman lists exactly the men who list her, and nobody lists anybody twice."""
    unconfirmed = {woman: set(listed(preferences)) for woman, preferences in women.items()}
    if sum(map(len, unconfirmed.values())) < _entry_count(women):
        # Some woman lists a man twice.
        return False
    try:
        for man, preferences in men.items():
            for woman in listed(preferences):
                unconfirmed[woman].remove(man)
    except KeyError:
        # The woman does not exist or does not list the man, or he lists her twice.
        return False
    return not any(unconfirmed.values())


def _require_known_names(
    lists: Mapping[str, Preferences], others: Mapping[str, Any], side: Side
) -> None:
    """Raise InputError if a list repeats a name, or has one that is not among the ``others``."""
    for person, preferences in lists.items():
        names = set(listed(preferences))
        if len(names) < length(preferences):
            repeated, _ = Counter(listed(preferences)).most_common(1)[0]
            raise InputError(f"{side} {person} lists {repeated} twice")
        if not others.keys() >= names:
            unknown = next(name for name in listed(preferences) if name not in others)
            raise InputError(f"{side} {person} lists {unknown}, who is not on the other side")


def _without_one_sided(
    men: Mapping[str, Preferences], women: Mapping[str, Preferences], may_drop: bool
) -> tuple[dict[str, Preferences], dict[str, Preferences]]:
    """The lists without the entries that the other side does not return, of which there are some.

    This warns if ``may_drop`` is true, and otherwise raises InputError.
    """
    dropped: list[tuple[Side, str, str]] = []

    def mutual_entries(
        lists: Mapping[str, Preferences], others: Mapping[str, Preferences], side: Side
    ) -> dict[str, Preferences]:
        accepts = {other: set(listed(preferences)) for other, preferences in others.items()}
        kept = {}
        for person, ties in lists.items():
            for other in listed(ties):
                if person not in accepts[other]:
                    dropped.append((side, person, other))
            kept_ties = []
            for tie in ties:
                kept_tie = tuple(other for other in tie if person in accepts[other])
                if kept_tie:
                    kept_ties.append(kept_tie)
            kept[person] = tuple(kept_ties)
        return kept

    kept_men = mutual_entries(men, women, "man")
    kept_women = mutual_entries(women, men, "woman")
    side, person, other = dropped[0]
    example = f"{side} {person} lists {other}, who does not list {person}"
    if not may_drop:
        raise InputError(example)
    noun = "entry" if len(dropped) == 1 else "entries"
    # The stack level makes the warning point at the caller of ``Instance``.
    warnings.warn(f"dropped {len(dropped)} one-sided {noun}: {example}", InputWarning, stacklevel=3)
    return kept_men, kept_women


def _checked_capacities(capacities: Mapping[Any, int], women: Mapping[str, Any]) -> dict[str, int]:
    """The capacities other than 1, by the names that the instance uses."""
    posts = {}
    for given_name, capacity in capacities.items():
        woman = _as_name(given_name)
        posts[woman] = as_count(f"the capacity of {given_name}", capacity)
    for woman in posts:
        if woman not in women:
            raise InputError(f"{woman} has a capacity but no list")
    return {woman: capacity for woman, capacity in posts.items() if capacity != 1}
