"""A file or a sheet that holds the capacity of each hospital, and no lists.

It is a table with a hospital in each row, a table of two rows, or a dictionary::

    hospital,capacity        North,South        {"North": 2, "South": 1}
    North,2                  2,1
    South,1
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hardties.readers.tables import vocabulary
from hardties.readers.tables.cells import resolve_name
from hardties.readers.tables.rows import Row, grid
from hardties.readers.tables.table import without_total
from hardties.readers.text.document import MOST_TITLE_LINES, Document, excerpt, is_number
from hardties.readers.text.literals import DICTIONARY_OPENING, parse_literal
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)
from smti.errors import InputError
from smti.instance import Instance, unchecked_instance


class _RawCapacity(NamedTuple):
    """A hospital and its capacity as the file has them. Neither has been checked."""

    line: int | None
    name: str
    value: object


def holds_only_capacities(sheet: Document) -> bool:
    """Whether the header has a column of capacities, and beside the quotas at most one other."""
    opening = (sheet.attempt(grid) or [])[: MOST_TITLE_LINES + 1]
    for row in opening:
        headings = [cell for cell in row.cells if cell and not vocabulary.LOWER_QUOTA.search(cell)]
        if len(headings) <= 2 and any(map(vocabulary.CAPACITY.search, row.cells[1:])):
            return True
    return False


def with_capacities(instance: Instance, given: Document | Mapping[Any, Any]) -> Instance:
    """The instance with these capacities. If they are those of its men, the sides are swapped."""
    document = given if isinstance(given, Document) else Document("")
    known = {*instance.men, *instance.women}
    found = [raw._replace(name=resolve_name(raw.name, known)) for raw in _read(given, known)]
    names = {raw.name for raw in found}
    are_all_men = bool(names) and names <= known and names.isdisjoint(instance.women)
    if are_all_men and not instance.capacities:
        instance = instance.swapped()
    women = instance.women
    capacities = dict(instance.capacities)
    for line, name, value in found:
        if name not in women:
            raise document.error(line, f"{name} has a capacity but no list on the second side")
        capacity = capacity_of(document, line, name, value)
        if capacities.setdefault(name, capacity) != capacity:
            raise document.error(line, f"{name} has two capacities")
    lacking = [woman for woman in women if woman not in capacities]
    if lacking:
        document.warn(None, f"{lacking[0]} has no capacity here, so has 1")
    other_than_one = {w: capacities[w] for w in women if capacities.get(w, 1) != 1}
    return unchecked_instance(instance.men, women, other_than_one, instance.size.pairs)


def _read(given: Document | Mapping[Any, Any], known: set[str]) -> list[_RawCapacity]:
    if not isinstance(given, Document):
        return _read_dictionary(given)
    if given.below_title(DICTIONARY_OPENING.match):
        return _read_dictionary(parse_literal(given))
    return _read_table(given, known)


def _read_dictionary(fields: object) -> list[_RawCapacity]:
    if not isinstance(fields, Mapping):
        raise InputError("expected a dictionary with a capacity for each hospital")
    values = list(fields.values())
    # The dictionary may stand under a single key, as in {"capacities": {"North": 2}}.
    if len(values) == 1 and isinstance(values[0], Mapping):
        fields = values[0]
    return [_RawCapacity(None, str(name), value) for name, value in fields.items()]


def _read_table(document: Document, known: set[str]) -> list[_RawCapacity]:
    rows = grid(document)
    if _has_names_above_numbers(rows, known):
        names, numbers = rows
        pairs = zip(names.cells, numbers.cells, strict=False)
        return [_RawCapacity(numbers.line, name, cell) for name, cell in pairs if name in known]
    start = next((i for i, row in enumerate(rows) if _is_data(row)), None)
    # A hospital whose capacity is blank must not pass for a title.
    if start is None or any(row.cells[0] in known for row in rows[:start]):
        line = rows[0].line if rows else None
        raise document.error(line, "expected a hospital and its capacity on each line")
    headings = rows[start - 1].cells if start else []
    if any(map(vocabulary.SUPERVISOR.fullmatch, headings[1:])):
        raise document.error(rows[start - 1].line, STUDENT_PROJECT_REFUSAL)
    return list(_read_rows(document, headings, without_total(document, rows[start:]), known))


def _has_names_above_numbers(rows: Sequence[Row], known: set[str]) -> bool:
    """Whether this is a table of two rows. Its first column may hold labels."""
    if len(rows) != 2:
        return False
    names, numbers = rows
    if not known.issuperset(names.cells[1:]) or is_number(names.cells[-1]):
        return False
    return all(map(is_number, numbers.cells[1:]))


def _is_data(row: Row) -> bool:
    return bool(row.cells[0]) and len(row.cells) > 1 and any(map(is_number, row.cells))


def _read_rows(
    document: Document, headings: list[str], body: Sequence[Row], known: set[str]
) -> Iterator[_RawCapacity]:
    """Read a hospital from each row. If no heading says where the capacity is, it is last."""
    width = max(len(row.cells) for row in body)
    # R leaves out the heading of the row names.
    headings = [""] * (width - len(headings)) + headings
    lower_quota_columns = []
    capacity_column = None
    for column, heading in enumerate(headings):
        if vocabulary.LOWER_QUOTA.search(heading):
            lower_quota_columns.append(column)
        elif vocabulary.CAPACITY.search(heading) or heading.lower().startswith("max"):
            capacity_column = column

    def evidence_of_names(column: int) -> tuple[int, bool]:
        return sum(row.cell(column) in known for row in body), bool(headings[column])

    taken = [*lower_quota_columns, width - 1 if capacity_column is None else capacity_column]
    free = [column for column in range(width) if column not in taken]
    name_column = max(free or [0], key=evidence_of_names)
    for row in body:
        name = row.cell(name_column)
        for column in lower_quota_columns:
            require_no_lower_quota(document, row.line, name, row.cell(column) or 0)
        if capacity_column is not None:
            yield _RawCapacity(row.line, name, row.cell(capacity_column))
        elif len(row.cells) == name_column + 2:
            yield _RawCapacity(row.line, name, row.cells[-1])
        else:
            found = excerpt(",".join(row.cells))
            raise document.error(row.line, f"expected a name and a capacity, found {found}")
