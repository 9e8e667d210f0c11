"""Preference lists with ties, for marriage and for hospitals and residents."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from smti.display import description, notebook
from smti.display.symbols import counts
from smti.errors import InputError, InputWarning
from smti.support.counts import as_count

Side = Literal["man", "woman"]
Tie = tuple[str, ...]
Preferences = tuple[Tie, ...]
Entries = Iterable[str | int | Iterable[str | int]]

# Complete lists with more pairs than this are rebuilt on each access.
_STORED_PAIRS = 300_000
_SETS = set, frozenset


class Size(NamedTuple):
    """The numbers of men, of women, and of pairs who list each other."""

    men: int
    women: int
    pairs: int

    def counted(self) -> list[tuple[int, str, str]]:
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
        his, hers = _normalised(men, "man"), _normalised(women, "woman")
        if not _consistent(his, hers):
            _require_known(his, hers, "man")
            _require_known(hers, his, "woman")
            his, hers = _without_one_sided(his, hers, drop_one_sided)
        self._men: Mapping[str, Preferences] = his
        self._women: Mapping[str, Preferences] = hers
        self._capacities = _checked_capacities(capacities or {}, hers)
        self._pairs = sum(map(len, chain.from_iterable(his.values())))

    @classmethod
    def complete(
        cls,
        men: Sequence[str],
        women: Sequence[str],
        list_of_man: Callable[[str], Entries],
        list_of_woman: Callable[[str], Entries],
    ) -> "Instance":
        """An instance with complete lists, which are not stored if it is large."""
        if len(men) * len(women) <= _STORED_PAIRS:
            return cls({m: list_of_man(m) for m in men}, {w: list_of_woman(w) for w in women})
        his = _OnDemand(men, women, list_of_man)
        hers = _OnDemand(women, men, list_of_woman)
        return assembled(his, hers, {}, len(men) * len(women))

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

    def capacity(self, woman: str) -> int:
        return self._capacities.get(woman, 1)

    def people(self) -> Iterator[tuple[Side, str, Preferences]]:
        """Everybody with side and list, men first."""
        for man, preferences in self._men.items():
            yield "man", man, preferences
        for woman, preferences in self._women.items():
            yield "woman", woman, preferences

    def swapped(self) -> "Instance":
        """The same instance with men and women exchanged."""
        if self._capacities:
            raise InputError("hospitals with capacities cannot change sides")
        return assembled(self._women, self._men, {}, self._pairs)

    def __eq__(self, other: object) -> bool:
        """Equal names, lists and capacities; the order within a tie does not count."""
        if not isinstance(other, Instance):
            return NotImplemented
        return self._capacities == other._capacities and all(
            ours.keys() == theirs.keys()
            and all(list(map(set, ours[p])) == list(map(set, theirs[p])) for p in ours)
            for ours, theirs in ((self._men, other._men), (self._women, other._women))
        )

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        return "<Instance: {} men, {} women, {} pairs>".format(*self.size)

    def _repr_html_(self) -> str:
        lists = description.of_lists(self._men, self._women, self._pairs, self._capacities)
        return notebook.paragraph(counts(*self.size.counted())) + notebook.shown(lists)


def listed(preferences: Preferences) -> Iterator[str]:
    """Everybody on a list, best first."""
    return chain.from_iterable(preferences)


def length(preferences: Preferences) -> int:
    return sum(map(len, preferences))


class _OnDemand(Mapping[str, Preferences]):
    """Complete lists, built and checked when they are looked up."""

    def __init__(
        self, people: Sequence[str], others: Sequence[str], build: Callable[[str], Entries]
    ) -> None:
        self._people, self._others, self._build = dict.fromkeys(people), set(others), build
        self._alone: dict[str, Tie] = {other: (other,) for other in others}

    def __getitem__(self, person: str) -> Preferences:
        if person not in self._people:
            raise KeyError(person)
        ties = as_ties(self._build(person), self._alone)
        if length(ties) != len(self._others) or set(listed(ties)) != self._others:
            raise InputError(f"the list of {person} does not name the other side once each")
        return ties

    def __contains__(self, person: object) -> bool:
        return person in self._people

    def __iter__(self) -> Iterator[str]:
        return iter(self._people)

    def __len__(self) -> int:
        return len(self._people)


def assembled(
    men: Mapping[str, Preferences],
    women: Mapping[str, Preferences],
    capacities: dict[str, int],
    pairs: int,
) -> Instance:
    """An instance without any check, for lists that are those of a checked one in another form."""
    instance = Instance.__new__(Instance)
    instance._men, instance._women = men, women
    instance._capacities, instance._pairs = capacities, pairs
    return instance


def _name(person: object) -> str:
    if isinstance(person, str) and person:
        return person
    if hasattr(person, "__index__") and not isinstance(person, bool):
        return str(person)
    raise InputError(f"{person!r} is not a name: use a non-empty string or an integer")


def as_ties(entries: Entries, alone: dict[str, Tie]) -> Preferences:
    """Write every entry as a tie; ``alone`` shares the ties of one between lists."""
    if type(entries) is not list and (
        isinstance(entries, (str, Mapping, *_SETS)) or not hasattr(entries, "__iter__")
    ):
        raise InputError(f"{entries!r} is not a list of names and ties, best first")
    ties = []
    for entry in entries:
        if isinstance(entry, str) and entry:
            ties.append(alone.get(entry) or alone.setdefault(entry, (entry,)))
        elif isinstance(entry, str) or not hasattr(entry, "__iter__"):
            ties.append((_name(entry),))
        elif tie := tuple(map(_name, entry)):
            # The order of a set changes with the hash seed.
            ties.append(tuple(sorted(tie)) if isinstance(entry, _SETS) else tie)
    return tuple(ties)


def _normalised(lists: Mapping[Any, Entries], side: Side) -> dict[str, Preferences]:
    if not isinstance(lists, Mapping):
        raise InputError(f"expected a dictionary with a list for each {side}")
    result: dict[str, Preferences] = {}
    alone: dict[str, Tie] = {}
    for person, entries in lists.items():
        name = _name(person)
        if name in result:
            raise InputError(f"{side} {name} has two lists")
        try:
            result[name] = as_ties(entries, alone)
        except InputError as error:
            raise InputError(f"the list of {side} {name}: {error}") from None
    return result


def _require_known(lists: Mapping[str, Preferences], others: Mapping[str, Any], side: Side) -> None:
    for person, preferences in lists.items():
        names = set(listed(preferences))
        if len(names) < length(preferences):
            ((twice, _),) = Counter(listed(preferences)).most_common(1)
            raise InputError(f"{side} {person} lists {twice} twice")
        if not others.keys() >= names:
            stranger = next(name for name in listed(preferences) if name not in others)
            raise InputError(f"{side} {person} lists {stranger}, who is not on the other side")


def _consistent(men: Mapping[str, Preferences], women: Mapping[str, Preferences]) -> bool:
    """Whether each woman lists exactly the men who list her, and nobody lists anybody twice."""
    unseen = {woman: set(listed(hers)) for woman, hers in women.items()}
    if sum(map(len, unseen.values())) < sum(map(len, chain.from_iterable(women.values()))):
        return False
    try:
        for man, preferences in men.items():
            for woman in listed(preferences):
                unseen[woman].remove(man)
    except KeyError:
        return False
    return not any(unseen.values())


def _without_one_sided(
    men: Mapping[str, Preferences], women: Mapping[str, Preferences], allowed: bool
) -> tuple[dict[str, Preferences], dict[str, Preferences]]:
    dropped: list[tuple[Side, str, str]] = []

    def returned(
        lists: Mapping[str, Preferences], others: Mapping[str, Preferences], side: Side
    ) -> dict[str, Preferences]:
        accepts = {other: set(listed(theirs)) for other, theirs in others.items()}
        kept = {}
        for person, ties in lists.items():
            dropped.extend((side, person, o) for o in listed(ties) if person not in accepts[o])
            thinned = (tuple(o for o in tie if person in accepts[o]) for tie in ties)
            kept[person] = tuple(filter(None, thinned))
        return kept

    result = returned(men, women, "man"), returned(women, men, "woman")
    example = "{0} {1} lists {2}, who does not list {1}".format(*dropped[0])
    if not allowed:
        raise InputError(example)
    count = f"{len(dropped)} one-sided {'entry' if len(dropped) == 1 else 'entries'}"
    warnings.warn(f"dropped {count}: {example}", InputWarning, stacklevel=3)
    return result


def _checked_capacities(capacities: Mapping[Any, int], women: Mapping[str, Any]) -> dict[str, int]:
    posts = {_name(w): as_count(f"the capacity of {w}", count) for w, count in capacities.items()}
    for woman in posts:
        if woman not in women:
            raise InputError(f"{woman} has a capacity but no list")
    return {woman: count for woman, count in posts.items() if count != 1}
