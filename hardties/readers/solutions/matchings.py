"""Matchings as people and programs give them: by either side, and with the unmatched."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hardties.readers.tables.rows import Row, csv_line, is_missing
from hardties.readers.tables.vocabulary import side_called
from hardties.readers.text.document import Document, excerpt, whole_number
from hardties.readers.text.literals import is_null, name_from
from smti.instance import Instance
from smti.partial_orders import PartialOrders


class Pair(NamedTuple):
    line: int | None
    first: str
    second: str


class _Entry(NamedTuple):
    """Somebody with any number of partners."""

    line: int | None
    owner: str
    partners: list[str]


def render_matching_csv(
    instance: Instance | PartialOrders, matching: Iterable[tuple[str, str]]
) -> Iterator[str]:
    """A row for each man, with an empty cell if he is unmatched."""
    partner = dict(matching)
    yield csv_line(["resident", "hospital"] if _has_posts(instance) else ["man", "woman"])
    yield from (csv_line([man, partner.get(man, "")]) for man in instance.men)


def _has_posts(instance: Instance | PartialOrders) -> bool:
    return isinstance(instance, Instance) and bool(instance.capacities)


def pairs_of_value(document: Document, value: Any, instance: Instance) -> list[Pair]:
    """From a dictionary by either side, or a list of pairs or of records."""
    if isinstance(value, Mapping) and value and all(str(k).endswith("_sided") for k in value):
        # algmatch gives the matching twice, once by each side.
        one, *others = (pairs_of_value(document, each, instance) for each in value.values())
        if any(set(other) != set(one) for other in others):
            raise document.error(None, f"{' and '.join(value)} give different matchings")
        return one
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise document.error(None, f"expected a collection of pairs, not {excerpt(str(value))}")
    entries, is_grouped = [], False
    for item in value.items() if isinstance(value, Mapping) else value:
        if isinstance(item, Mapping):
            by_side = {side_called(str(key)): each for key, each in item.items()}
            is_named = {"man", "woman"} <= by_side.keys()
            item = [by_side["man"], by_side["woman"]] if is_named else list(item.values())
        if not isinstance(item, list | tuple) or len(item) != 2:
            raise document.error(None, f"expected a pair, found {excerpt(str(item))}")
        is_group = isinstance(item[1], list | tuple | set | frozenset)
        is_grouped |= is_group
        given = [each for each in (item[1] if is_group else [item[1]]) if not is_null(each)]
        if not is_null(item[0]):
            owner, *partners = (name_from(document, None, each) for each in [item[0], *given])
            entries.append(_Entry(None, owner, partners))
    may_turn = is_grouped or isinstance(value, Mapping)
    return _without_letters(entries, instance) or _oriented(
        document, entries, instance, is_grouped, may_turn
    )


def pairs_of_rows(document: Document, table: Sequence[Row], instance: Instance) -> list[Pair]:
    """A pair a row, or a hospital and all its residents."""
    men, women, has_posts = instance.men, instance.women, _has_posts(instance)
    entries = []
    for line, cells, _ in table:
        owner = cells[0] if cells[0] in men or cells[0] in women else cells[0].removesuffix(":")
        given = [c for c in cells[1:] if c in men or c in women or not is_missing(c)]
        if len(given) == 1 and given[0] not in men and given[0] not in women and owner in women:
            given = [part.strip(" '") for part in re.split("[,;]", given[0].strip("[]")) if part]
        # A name alone may be a pair that was cut off, unless a separator follows it.
        is_whole = len(cells) > 1 or document.raw_line(line).rstrip(" ").endswith((*",;:\t",))
        is_group = owner in women and owner not in men and all(each in men for each in given)
        is_group |= cells[0].endswith(":") and has_posts
        if not is_whole or (len(given) > 1 and not is_group):
            raise document.error(line, f"expected a pair, found {excerpt(' '.join(cells))}")
        if owner and (owner in men or owner in women or not is_missing(owner)):
            entries.append(_Entry(line, owner, given))
    is_grouped = any(len(each.partners) > 1 for each in entries)
    is_named = not any(each.owner.isdigit() for each in entries)
    return _oriented(
        document, entries, instance, is_grouped, is_grouped or (has_posts and is_named)
    )


def _without_letters(entries: list[_Entry], instance: Instance) -> list[Pair]:
    """algmatch calls resident 1 ``r1``, and hospital 1 ``h1``. Empty for other names."""
    names = [name for each in entries for name in (each.owner, *each.partners)]
    is_lettered = all(re.fullmatch("[mwrh][0-9]+", name) for name in names)
    if not is_lettered or not all(map(str.isdigit, [*instance.men, *instance.women])):
        return []
    pairs = [(own, other) for _, own, others in entries for other in others]
    ordered = [pair if pair[0][0] in "mr" else pair[::-1] for pair in pairs]
    return [Pair(None, man[1:], woman[1:]) for man, woman in ordered]


def _oriented(
    document: Document,
    entries: Sequence[_Entry],
    instance: Instance,
    is_grouped: bool,
    may_turn: bool,
) -> list[Pair]:
    """The names say which side owns the entries. Where they cannot, groups are hospitals'."""

    def misfits(owners: Mapping[str, Any], partners: Mapping[str, Any]) -> int:
        strangers = (name not in partners for each in entries for name in each.partners)
        return sum(each.owner not in owners for each in entries) + sum(strangers)

    straight, turned = misfits(instance.men, instance.women), misfits(instance.women, instance.men)
    is_turned = may_turn and (turned <= straight if is_grouped else turned == 0 < straight)
    pairs = [Pair(line, owner, other) for line, owner, others in entries for other in others]
    if is_turned and turned == straight and pairs and max(len(e.partners) for e in entries) < 2:
        document.warn(None, "read the keys as the second side; for the first, give pairs")
    owners = instance.women if is_turned else instance.men
    for line, owner, partners in entries:
        is_known = owner in owners or owner in instance.women or whole_number(owner) is not None
        if not partners and not is_known:
            raise document.error(line, f"there is no {'woman' if is_turned else 'man'} {owner}")
    return [Pair(line, second, first) for line, first, second in pairs] if is_turned else pairs
