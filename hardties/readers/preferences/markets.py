"""A *market*: an instance as programs hold it, with a dictionary for each side.

::

    {"residents": {"a": ["x", "y"], "b": {"x": 1, "y": 1}},
     "hospitals": {"x": [["a", "b"]], "y": {"capacity": 2, "preferences": ["a", "b"]}},
     "capacities": {"x": 2}}

A person has a list, in which a nested list is a tie, or a dictionary of ranks. A hospital's
capacity stands beside its list, or in a dictionary of its own. Programs differ in their outer
keys, so each key is given a *role* by its words: "man", "woman", "capacities", "lower" for lower
quotas, or "lecturers".

The dictionaries may come from a file or straight from Python.
"""

import re
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any, NamedTuple

from hardties.readers.preferences.draft import InstanceDraft, Person
from hardties.readers.preferences.rank_or_score import Values, better_end, ties_by_value
from hardties.readers.tables import vocabulary
from hardties.readers.text.document import Document, excerpt, real_number
from hardties.readers.text.literals import is_null, key_lines, name_from
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)
from smti.instance import Instance, Tie

# The outer keys that we write ourselves.
_OWN_KEYS = "men", "women", "residents", "hospitals", "capacities"
# The keys within one person's dictionary.
_LIST_KEY = re.compile(r"pref(?:erence)?s?(?:_list)?|list|ranking|ranks|choices")
_UPPER_QUOTA_KEY = re.compile(r"capacity|quota|upper(?:_quota)?|max|posts|places")
_LOWER_QUOTA_KEY = re.compile(r"lower(?:_quota)?|min")
_IGNORED_KEYS = "rank", "name", "id"


class Item(NamedTuple):
    """A key of a dictionary, which is somebody's name, with its value and its line in the file."""

    line: int | None
    key: Any
    value: Any


def roles(fields: Mapping[Any, Any]) -> dict[str, Any]:
    """The key that has each role, for those roles that some key has.

    >>> roles({"student_prefs": {}, "school_prefs": {}, "quotas": {}, "year": 2026})
    {'man': 'student_prefs', 'woman': 'school_prefs', 'capacities': 'quotas'}
    """
    key_of: dict[str, Any] = {}
    # Our own keys come first, so that others never displace them.
    for key in sorted(fields, key=lambda key: key not in _OWN_KEYS):
        role = _role(str(key))
        if role and (isinstance(fields[key], Mapping) or key in _OWN_KEYS):
            key_of.setdefault(role, key)
    return key_of


def _role(key: str) -> str | None:
    if re.search("[0-9]", key):
        # A key such as "student 1" is a person.
        return None
    if vocabulary.SUPERVISOR.search(key):
        return "lecturers"
    if vocabulary.LOWER_QUOTA.search(key):
        return "lower"
    if vocabulary.CAPACITY.search(key):
        return "capacities"
    return vocabulary.side_called(key)


def instance_of_fields(document: Document, fields: Mapping[Any, Any]) -> Instance:
    """The instance in a market. ``document`` is its text, or empty if it has none."""
    key_of = _checked_roles(document, fields)
    lines = key_lines(document)

    def items_of(role: str) -> list[Item]:
        if role not in key_of:
            return []
        outer = key_of[role]
        inner = _by_name(document, outer, fields[outer])
        return [Item(lines.get((str(outer), str(k))), k, value) for k, value in inner.items()]

    men = people_in(document, items_of("man"), str(key_of["man"]))
    women = people_in(document, items_of("woman"), str(key_of["woman"]))
    for man in men:
        if man.has_capacity_other_than_one():
            raise document.error(man.line, "only the second side can have capacities")
    for line, key, lower_quota in items_of("lower"):
        require_no_lower_quota(document, line, str(key), lower_quota)
    women = _with_capacities(document, women, items_of("capacities"))
    return InstanceDraft(document, men, women).instance()


def _checked_roles(document: Document, fields: Mapping[Any, Any]) -> dict[str, Any]:
    """Like ``roles``, but both sides must be there, and a key without a role gives a warning."""
    key_of = roles(fields)
    if "lecturers" in key_of and "men" not in fields:
        if "woman" in key_of or any("project" in str(key).lower() for key in fields):
            raise document.error(None, STUDENT_PROJECT_REFUSAL)
        # Without projects between them, students and lecturers are simply two sides.
        key_of["woman"] = key_of.pop("lecturers")
    if "man" not in key_of or "woman" not in key_of:
        raise document.error(None, 'expected "men" and "women", or "residents" and "hospitals"')
    ignored = [key for key in fields if key != "format" and key not in key_of.values()]
    if ignored:
        document.warn(None, f"ignored the key {excerpt(str(ignored[0]))}")
    return key_of


def _by_name(document: Document, key: object, value: Any) -> Mapping[Any, Any]:
    """The value of an outer key. A list of objects with ids or names becomes a dictionary."""
    if isinstance(value, Mapping):
        return value
    if isinstance(value, list) and value and all(isinstance(each, Mapping) for each in value):
        by_name = {}
        for person in value:
            by_name[name_from(document, None, person.get("id", person.get("name")))] = person
        if len(by_name) == len(value):
            return by_name
    raise document.error(None, f'"{key}" must be an object with one entry for each person')


def _with_capacities(document: Document, women: list[Person], items: list[Item]) -> list[Person]:
    """Give these capacities to the women. One that stands beside a woman's own list is kept."""
    known = {woman.name for woman in women}
    capacities = {}
    for line, key, value in items:
        name = name_from(document, line, key)
        if name not in known:
            raise document.error(line, f"{name} has a capacity but no list")
        capacities[name] = _capacity(document, line, name, value)
    return [
        woman._replace(capacity=capacities.get(woman.name)) if woman.capacity is None else woman
        for woman in women
    ]


def people_in(document: Document, items: Iterable[Item], outer_key: str = "") -> list[Person]:
    """The people of one dictionary. Its ``outer_key`` may say that its numbers are scores."""
    people: list[Person] = []
    # Values become lists only at the end, when everybody's have shown which end is better.
    values_at: dict[int, Values] = {}
    for line, key, value in items:
        name = name_from(document, line, key)
        preferences, capacity = _preferences_and_capacity(document, line, name, value)
        entries = []
        if isinstance(preferences, Mapping):
            values_at[len(people)] = _values(document, line, name, preferences)
        elif _is_ordered_collection(preferences):
            entries = [_entry(document, line, entry) for entry in preferences]
        else:
            raise document.error(line, f"{name} needs a list of names and ties, best first")
        people.append(Person(line, name, entries, capacity))
    heading = _heading_of_values(outer_key, values_at.values())
    better = better_end(document, heading, values_at.values())
    for i, values in values_at.items():
        people[i] = people[i]._replace(entries=ties_by_value(values, better))
    return people


def _is_ordered_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | set | frozenset)


def _heading_of_values(outer_key: str, lists: Iterable[Values]) -> str:
    """The heading that a table would have above these values, for ``better_end``.

    Numbers in a dictionary are ranks unless its key says otherwise. "rank" reads them so in
    silence, and "priority" with a warning, which is due unless every list counts from 0 or 1.
    """
    if vocabulary.SCORE.search(outer_key):
        return outer_key
    all_count_from_start = all(min(values.values()) in (0, 1) for values in lists if values)
    return "rank" if all_count_from_start else "priority"


def _preferences_and_capacity(
    document: Document, line: int | None, name: str, value: Any
) -> tuple[Any, int | None]:
    """Take ``{"capacity": 2, "preferences": ...}`` apart. Any other value is all preferences."""
    if not isinstance(value, Mapping):
        return value, None
    list_key = next((key for key in value if _LIST_KEY.fullmatch(str(key))), None)
    if list_key is None:
        return value, None
    quotas = {key: value[key] for key in value if key != list_key and key not in _IGNORED_KEYS}
    return value[list_key], _capacity(document, line, name, quotas) if quotas else None


def _capacity(document: Document, line: int | None, name: str, value: Any) -> int:
    """The capacity in a number, in a pair of a lower and an upper quota, or in a dictionary."""
    if isinstance(value, list | tuple) and len(value) == 2:
        value = {"lower": value[0], "upper": value[1]}
    if not isinstance(value, Mapping):
        return capacity_of(document, line, name, value)
    capacity = 1
    for key, quota in value.items():
        if _LOWER_QUOTA_KEY.fullmatch(str(key)):
            require_no_lower_quota(document, line, name, quota)
        elif _UPPER_QUOTA_KEY.fullmatch(str(key)):
            capacity = _capacity(document, line, name, quota)
        elif vocabulary.SUPERVISOR.search(str(key)):
            raise document.error(line, STUDENT_PROJECT_REFUSAL)
        else:
            raise document.error(line, f'{name} needs just "capacity" and "preferences"')
    return capacity


def _values(document: Document, line: int | None, name: str, ranks: Mapping[Any, Any]) -> Values:
    """The values in a dictionary of ranks or scores."""
    values = {}
    for other, rank in ranks.items():
        if is_null(rank):
            continue
        # A capacity must not be read as somebody's rank, but Max is a name.
        if _UPPER_QUOTA_KEY.fullmatch(str(other)) and other != "max":
            raise document.error(line, f'{name} needs just "capacity" and "preferences"')
        is_real = isinstance(rank, Real) and not isinstance(rank, bool)
        value = rank if is_real else real_number(str(rank))
        if value is None:
            raise document.error(line, f"{name} gives {other} {excerpt(str(rank))}, not a rank")
        values[name_from(document, line, other)] = value
    return values


def _entry(document: Document, line: int | None, entry: object) -> str | Tie:
    """A name, or the tie that any collection of names stands for."""
    if isinstance(entry, str | Mapping) or not isinstance(entry, Iterable):
        return name_from(document, line, entry)
    names = tuple(name_from(document, line, member) for member in entry)
    # The order of a set changes with the hash seed.
    return tuple(sorted(names)) if isinstance(entry, set | frozenset) else names
