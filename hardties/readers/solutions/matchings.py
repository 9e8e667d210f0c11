"""Matchings of people, as users and other programs give them.

Besides plain pairs of a man and a woman, these are read::

    Bo -                                    a row for somebody unmatched
    North: Al Bo                            a row for a hospital and all its residents
    {"Al": "Di", "Bo": null}                a dictionary with somebody unmatched
    {"North": ["Al", "Bo"]}                 a dictionary of hospitals
    [{"man": "Al", "woman": "Di"}]          a list of records

Each row or item gives one person, its *owner*, with any number of partners. The owners may be
either side. Residents are the men of an instance, and hospitals its women.
"""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hardties.readers.solutions.pairs import PairReader, SpelledPair
from hardties.readers.tables.rows import Row, csv_line, is_missing
from hardties.readers.tables.vocabulary import side_called
from hardties.readers.text.document import Document, excerpt, whole_number
from hardties.readers.text.literals import is_null, name_from
from smti.formats.numbered import numbering
from smti.instance import Instance
from smti.partial_orders import PartialOrders

# The package algmatch calls man 1 m1, woman 1 w1, resident 1 r1 and hospital 1 h1.
_ALGMATCH_NAME = re.compile("[mwrh][0-9]+")
_ALGMATCH_FIRST_SIDE = ("m", "r")
_SEPARATORS = (",", ";", ":", "\t")


class _Partners(NamedTuple):
    """What one row or item says: its owner is matched to these partners."""

    line: int | None
    owner: str
    partners: list[str]


class MatchingReader(PairReader):
    """Finds the pairs of a matching of an instance, and gives each with its man first.

    Whether the people of a pair exist is left for the problem to check.
    """

    allows_bare_names = True

    def __init__(self, document: Document, instance: Instance) -> None:
        super().__init__(document, known_names={*instance.men, *instance.women})
        self._instance = instance

    def read(self) -> list[SpelledPair]:
        """The pairs by name. A file may give everybody's number in the numbered format instead."""
        pairs = super().read()
        men, women = self._instance.men, self._instance.women
        if all(man in men and woman in women for _, man, woman in pairs):
            return pairs
        words = (word for _, man, woman in pairs for word in (man, woman))
        if any(whole_number(word) is None for word in words):
            return pairs
        return _with_names_for_numbers(self._instance, pairs)

    def pairs_of_value(self, value: Any) -> list[SpelledPair]:
        """The pairs in a dictionary by either side, or in a collection of pairs or of records."""
        is_mapping = isinstance(value, Mapping)
        if is_mapping and value and all(str(key).endswith("_sided") for key in value):
            return self._pairs_of_algmatch_result(value)
        if isinstance(value, str) or not isinstance(value, Iterable):
            cause = f"expected a collection of pairs, not {excerpt(str(value))}"
            raise self._document.error(None, cause)
        entries = []
        has_groups = False
        items = value.items() if isinstance(value, Mapping) else value
        for item in items:
            owner, other = self._two_members(_as_pair(item) if isinstance(item, Mapping) else item)
            is_group = isinstance(other, list | tuple | set | frozenset)
            has_groups |= is_group
            if not is_null(owner):
                entries.append(self._entry_of_values(owner, other if is_group else [other]))
        if pairs := self._pairs_of_algmatch_names(entries):
            return pairs
        return self._with_men_first(entries, has_groups, women_may_own=has_groups or is_mapping)

    def pairs_of_rows(self, table: Sequence[Row]) -> list[SpelledPair]:
        """The pairs in rows that each hold a pair, or a hospital and all its residents."""
        entries = [self._entry_of_row(row) for row in table]
        entries = [entry for entry in entries if entry.owner and self._is_somebody(entry.owner)]
        has_groups = any(len(entry.partners) > 1 for entry in entries)
        # Rows of two numbers always give the man first, since both sides count from 1.
        has_names = not any(entry.owner.isdigit() for entry in entries)
        women_may_own = has_groups or (_has_capacities(self._instance) and has_names)
        return self._with_men_first(entries, has_groups, women_may_own)

    def _entry_of_values(self, owner: Any, partners: Iterable[Any]) -> _Partners:
        document = self._document
        owner_name = name_from(document, None, owner)
        names = [name_from(document, None, partner) for partner in partners if not is_null(partner)]
        return _Partners(None, owner_name, names)

    def _entry_of_row(self, row: Row) -> _Partners:
        men, women = self._instance.men, self._instance.women
        line, cells, _ = row
        owner = cells[0] if cells[0] in self._known_names else cells[0].removesuffix(":")
        partners = [cell for cell in cells[1:] if self._is_somebody(cell)]
        if owner in women and len(partners) == 1 and partners[0] not in self._known_names:
            # One cell may hold all of a hospital's residents, even as Python prints a list.
            parts = re.split("[,;]", partners[0].strip("[]"))
            partners = [part.strip(" '") for part in parts if part]
        # A name alone may be a pair that was cut off, unless a separator follows it.
        if len(cells) == 1 and not self._document.raw_line(line).rstrip(" ").endswith(_SEPARATORS):
            raise self._not_a_pair(line, cells[0])
        if len(partners) > 1:
            is_hospital = owner in women and owner not in men
            lists_residents = is_hospital and all(partner in men for partner in partners)
            is_marked_as_list = cells[0].endswith(":") and _has_capacities(self._instance)
            if not lists_residents and not is_marked_as_list:
                raise self._not_a_pair(line, " ".join(cells))
        return _Partners(line, owner, partners)

    def _is_somebody(self, cell: str) -> bool:
        """A cell such as NA stands for nobody, unless a person has that name."""
        return cell in self._known_names or not is_missing(cell)

    def _pairs_of_algmatch_result(self, result: Mapping[Any, Any]) -> list[SpelledPair]:
        """algmatch gives its matching twice, under keys such as man_sided and woman_sided."""
        pairs, *others = [self.pairs_of_value(matching) for matching in result.values()]
        if any(set(other) != set(pairs) for other in others):
            raise self._document.error(None, f"{' and '.join(result)} give different matchings")
        return pairs

    def _pairs_of_algmatch_names(self, entries: Sequence[_Partners]) -> list[SpelledPair]:
        """The pairs without algmatch's letters, if all names have one and ours are numbers."""
        names = (name for entry in entries for name in (entry.owner, *entry.partners))
        if not all(map(_ALGMATCH_NAME.fullmatch, names)):
            return []
        if not all(map(str.isdigit, [*self._instance.men, *self._instance.women])):
            return []
        pairs = []
        for _, owner, partners in entries:
            is_man = owner.startswith(_ALGMATCH_FIRST_SIDE)
            for partner in partners:
                man, woman = (owner, partner) if is_man else (partner, owner)
                pairs.append(SpelledPair(None, man[1:], woman[1:]))
        return pairs

    def _with_men_first(
        self, entries: Sequence[_Partners], has_groups: bool, women_may_own: bool
    ) -> list[SpelledPair]:
        """The pairs of the entries, each with its man first.

        The owners are men, unless ``women_may_own`` is set and they turn out to be women.
        ``has_groups`` says that the partners were given as groups, as a hospital's residents are.
        """
        women_own = women_may_own and self._are_owned_by_women(entries, has_groups)
        pairs = []
        for line, owner, partners in entries:
            if not partners:
                # The owner is in no pair, so the problem would never see a wrong name.
                self._require_known(line, owner, women_own)
            for partner in partners:
                man, woman = (partner, owner) if women_own else (owner, partner)
                pairs.append(SpelledPair(line, man, woman))
        return pairs

    def _are_owned_by_women(self, entries: Sequence[_Partners], has_groups: bool) -> bool:
        """The names say which side owns the entries. Where they cannot, groups are hospitals'."""
        men, women = self._instance.men, self._instance.women
        misfits_if_men = _count_misfits(entries, owners=men, partners=women)
        misfits_if_women = _count_misfits(entries, owners=women, partners=men)
        if not has_groups:
            return misfits_if_women == 0 and misfits_if_men > 0
        largest_group = max((len(entry.partners) for entry in entries), default=0)
        if misfits_if_women == misfits_if_men and largest_group == 1:
            self._document.warn(None, "read the keys as the second side; for the first, give pairs")
        return misfits_if_women <= misfits_if_men

    def _require_known(self, line: int | None, owner: str, women_own: bool) -> None:
        """Refuse an unmatched owner who is no number, no woman, and no man where men own."""
        is_man = not women_own and owner in self._instance.men
        if not is_man and owner not in self._instance.women and whole_number(owner) is None:
            side = "woman" if women_own else "man"
            raise self._document.error(line, f"there is no {side} {owner}")


def render_matching_csv(
    instance: Instance | PartialOrders, matching: Iterable[tuple[str, str]]
) -> Iterator[str]:
    """A header and a row for each man, with an empty cell if he is unmatched."""
    partner = dict(matching)
    yield csv_line(["resident", "hospital"] if _has_capacities(instance) else ["man", "woman"])
    yield from (csv_line([man, partner.get(man, "")]) for man in instance.men)


def _has_capacities(instance: Instance | PartialOrders) -> bool:
    return isinstance(instance, Instance) and bool(instance.capacities)


def _as_pair(record: Mapping[Any, Any]) -> list[Any]:
    """The man and the woman, if the record's keys name both sides. Otherwise all its values."""
    by_side = {side_called(str(key)): value for key, value in record.items()}
    if "man" in by_side and "woman" in by_side:
        return [by_side["man"], by_side["woman"]]
    return list(record.values())


def _count_misfits(
    entries: Sequence[_Partners], owners: Container[str], partners: Container[str]
) -> int:
    """How many names would be on the wrong side, or on none, if these were the two sides."""
    wrong_owners = sum(entry.owner not in owners for entry in entries)
    wrong_partners = sum(name not in partners for entry in entries for name in entry.partners)
    return wrong_owners + wrong_partners


def _with_names_for_numbers(instance: Instance, pairs: list[SpelledPair]) -> list[SpelledPair]:
    number_of_man, number_of_woman = numbering(instance)
    men = {number: man for man, number in number_of_man.items()}
    women = {number: woman for woman, number in number_of_woman.items()}

    def name(side: Mapping[int, str], word: str) -> str:
        # The fallback makes the problem's error read "there is no man number 7".
        return side.get(whole_number(word) or 0, f"number {word}")

    return [SpelledPair(line, name(men, man), name(women, woman)) for line, man, woman in pairs]
