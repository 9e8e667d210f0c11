"""Instances as programs hold them: a dictionary for each side, and perhaps one of capacities."""

import re
from collections.abc import Iterable, Iterator, Mapping
from numbers import Real
from typing import Any

from hardties.readers.preferences.draft import Draft, Person
from hardties.readers.preferences.ranking import better_end, ties_by_value
from hardties.readers.tables import vocabulary as called
from hardties.readers.text.document import Document, excerpt, real_number
from hardties.readers.text.literals import is_null, key_lines, name_from
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)
from smti.instance import Instance, Tie

#: The line, key and value of one item of a dictionary.
Entry = tuple[int | None, Any, Any]

_OWN_KEYS = "men", "women", "residents", "hospitals", "capacities"
_LIST_KEY = re.compile(r"pref(?:erence)?s?(?:_list)?|list|ranking|ranks|choices")
_UPPER_KEY = re.compile(r"capacity|quota|upper(?:_quota)?|max|posts|places")
_LOWER_KEY = re.compile(r"lower(?:_quota)?|min")


def roles(fields: Mapping[Any, Any]) -> dict[str, Any]:
    """The keys that hold "man", "woman", "capacities" and "lower" quotas, as far as any do."""
    found: dict[str, Any] = {}
    # Our own keys come first, so that others never displace them.
    for key in sorted(fields, key=lambda key: key not in _OWN_KEYS):
        if (role := _role(str(key))) and (isinstance(fields[key], Mapping) or key in _OWN_KEYS):
            found.setdefault(role, key)
    return found


def _role(key: str) -> str | None:
    if re.search("[0-9]", key):
        return None
    if called.SUPERVISOR.search(key):
        return "lecturers"
    if called.LOWER_QUOTA.search(key):
        return "lower"
    return "capacities" if called.CAPACITY.search(key) else called.side_called(key)


def instance_of_fields(document: Document, fields: Mapping[Any, Any]) -> Instance:
    keys, lines = _checked_roles(document, fields), key_lines(document)

    def entries(role: str) -> Iterator[Entry]:
        table = _by_name(document, keys[role], fields[keys[role]]) if role in keys else {}
        return ((lines.get((str(keys[role]), str(k))), k, v) for k, v in table.items())

    men, women = (people_in(document, entries(s), str(keys[s])) for s in ("man", "woman"))
    for man in men:
        if man.capacity not in (None, 1):
            raise document.error(man.line, "only the second side can have capacities")
    for line, name, lower in entries("lower"):
        require_no_lower_quota(document, line, str(name), lower)
    known, posts = {woman.name for woman in women}, {}
    for line, key, value in entries("capacities"):
        if (name := name_from(document, line, key)) not in known:
            raise document.error(line, f"{name} has a capacity but no list")
        posts[name] = _capacity(document, line, name, value)
    women = [w._replace(capacity=posts.get(w.name)) if w.capacity is None else w for w in women]
    return Draft(document, men, women).instance()


def _checked_roles(document: Document, fields: Mapping[Any, Any]) -> dict[str, Any]:
    keys = roles(fields)
    if "lecturers" in keys and "men" not in fields:
        if "woman" in keys or any("project" in str(key).lower() for key in fields):
            raise document.error(None, STUDENT_PROJECT_REFUSAL)
        keys["woman"] = keys.pop("lecturers")
    if "man" not in keys or "woman" not in keys:
        raise document.error(None, 'expected "men" and "women", or "residents" and "hospitals"')
    for key in [key for key in fields if key != "format" and key not in keys.values()][:1]:
        document.warn(None, f"ignored the key {excerpt(str(key))}")
    return keys


def _by_name(document: Document, key: object, table: Any) -> Mapping[Any, Any]:
    """A dictionary as it is, or one made of a list of records that each have a name."""
    if isinstance(table, Mapping):
        return table
    if isinstance(table, list) and table and all(isinstance(each, Mapping) for each in table):
        by_name = {name_from(document, None, e.get("id", e.get("name"))): e for e in table}
        if len(by_name) == len(table):
            return by_name
    raise document.error(None, f'"{key}" must be an object with one entry for each person')


def people_in(document: Document, entries: Iterable[Entry], heading: str = "") -> list[Person]:
    """Each person has a list or a dictionary of ranks, alone or beside a capacity."""
    people: list[Person] = []
    ranked = {}
    for line, key, own in entries:
        name, posts = name_from(document, line, key), None
        if isinstance(own, Mapping) and (lists := [k for k in own if _LIST_KEY.fullmatch(str(k))]):
            rest = {k: v for k, v in own.items() if k not in (lists[0], "rank", "name", "id")}
            own, posts = own[lists[0]], _capacity(document, line, name, rest) if rest else None
        if isinstance(own, Mapping):
            ranked[len(people)], own = _values(document, line, name, own), []
        if isinstance(own, str | set | frozenset) or not isinstance(own, Iterable):
            raise document.error(line, f"{name} needs a list of names and ties, best first")
        people.append(Person(line, name, [_entry(document, line, each) for each in own], posts))
    if not called.SCORE.search(heading):
        # Numbers in a dictionary are ranks. We say so unless every list counts from 0 or 1.
        is_plain = all(min(values.values()) in (0, 1) for values in ranked.values() if values)
        heading = "rank" if is_plain else "priority"
    better = better_end(document, heading, ranked.values())
    for i, values in ranked.items():
        people[i] = people[i]._replace(entries=ties_by_value(values, better))
    return people


def _capacity(document: Document, line: int | None, name: str, value: Any) -> int:
    """A number, a pair of a lower and an upper quota, or a dictionary of them."""
    if isinstance(value, list | tuple) and len(value) == 2:
        value = {"lower": value[0], "upper": value[1]}
    if not isinstance(value, Mapping):
        return capacity_of(document, line, name, value)
    upper = 1
    for key, count in value.items():
        if _LOWER_KEY.fullmatch(str(key)):
            require_no_lower_quota(document, line, name, count)
        elif _UPPER_KEY.fullmatch(str(key)):
            upper = _capacity(document, line, name, count)
        elif called.SUPERVISOR.search(str(key)):
            raise document.error(line, STUDENT_PROJECT_REFUSAL)
        else:
            raise document.error(line, f'{name} needs just "capacity" and "preferences"')
    return upper


def _values(document: Document, line: int | None, name: str, ranks: Any) -> dict[str, float]:
    values = {}
    for other, rank in ranks.items():
        if is_null(rank):
            continue
        if _UPPER_KEY.fullmatch(str(other)) and other != "max":
            raise document.error(line, f'{name} needs just "capacity" and "preferences"')
        is_real = isinstance(rank, Real) and not isinstance(rank, bool)
        if (value := rank if is_real else real_number(str(rank))) is None:
            raise document.error(line, f"{name} gives {other} {excerpt(str(rank))}, not a rank")
        values[name_from(document, line, other)] = value
    return values


def _entry(document: Document, line: int | None, entry: object) -> str | Tie:
    if isinstance(entry, str | Mapping) or not isinstance(entry, Iterable):
        return name_from(document, line, entry)
    names = tuple(name_from(document, line, each) for each in entry)
    # The order of a set changes with the hash seed.
    return tuple(sorted(names)) if isinstance(entry, set | frozenset) else names
