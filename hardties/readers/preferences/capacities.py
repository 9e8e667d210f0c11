"""A file with the capacity of each hospital: a table, or a dictionary."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hardties.readers.tables import vocabulary as called
from hardties.readers.tables.cells import name_in
from hardties.readers.tables.rows import Row, grid
from hardties.readers.tables.sheet import cell_at, without_total
from hardties.readers.text.document import MOST_TITLE_LINES, Document, excerpt, is_number
from hardties.readers.text.literals import OPENING, parse_literal
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)
from smti.instance import Instance, assembled

_Entry = tuple[int | None, str, object]


def is_capacities(document: Document) -> bool:
    """Whether a sheet has a column of capacities, and room for nothing but names beside it."""
    top = (document.attempt(grid) or [])[: MOST_TITLE_LINES + 1]
    return any(
        len([c for c in row.cells if c and not called.LOWER_QUOTA.search(c)]) <= 2
        and any(map(called.CAPACITY.search, row.cells[1:]))
        for row in top
    )


def with_capacities(instance: Instance, given: Document | Mapping[Any, Any]) -> Instance:
    """The side that gets capacities becomes the second."""
    document = given if isinstance(given, Document) else Document("")
    known = {*instance.men, *instance.women}
    entries = [(line, name_in(name, known), value) for line, name, value in _entries(given, known)]
    names = {name for _, name, _ in entries}
    if names and names.isdisjoint(instance.women) and names <= known and not instance.capacities:
        instance = instance.swapped()
    women, posts = instance.women, dict(instance.capacities)
    for line, name, value in entries:
        if name not in women:
            raise document.error(line, f"{name} has a capacity but no list on the second side")
        count = capacity_of(document, line, name, value)
        if posts.setdefault(name, count) != count:
            raise document.error(line, f"{name} has two capacities")
    if lacking := next((woman for woman in women if woman not in posts), None):
        document.warn(None, f"{lacking} has no capacity here, so has 1")
    kept = {woman: posts[woman] for woman in women if posts.get(woman, 1) != 1}
    return assembled(instance.men, women, kept, instance.size.pairs)


def _entries(given: Document | Mapping[Any, Any], known: set[str]) -> Iterator[_Entry]:
    if isinstance(given, Document) and not given.below_title(OPENING.match):
        return _in_table(given, known)
    fields = parse_literal(given) if isinstance(given, Document) else given
    if not isinstance(fields, Mapping):
        raise Document("").error(None, "expected a dictionary with a capacity for each hospital")
    if len(fields) == 1 and isinstance(inner := next(iter(fields.values())), Mapping):
        fields = inner
    return ((None, str(name), value) for name, value in fields.items())


def _in_table(document: Document, known: set[str]) -> Iterator[_Entry]:
    table = grid(document)
    if len(table) == 2 and known.issuperset(table[0].cells[1:]) and _is_across(*table):
        pairs = zip(table[0].cells, table[1].cells, strict=False)
        return ((table[1].line, name, count) for name, count in pairs if name in known)
    is_data = (
        row.cells[0] and len(row.cells) > 1 and any(map(is_number, row.cells)) for row in table
    )
    start = next((i for i, found in enumerate(is_data) if found), None)
    # A hospital whose capacity is blank must not pass for a title.
    if start is None or any(row.cells[0] in known for row in table[:start]):
        line = table[0].line if table else None
        raise document.error(line, "expected a hospital and its capacity on each line")
    header = table[start - 1].cells if start else []
    if any(map(called.SUPERVISOR.fullmatch, header[1:])):
        raise document.error(table[start - 1].line, STUDENT_PROJECT_REFUSAL)
    return _in_rows(document, header, without_total(document, table[start:]), known)


def _is_across(names: Row, counts: Row) -> bool:
    return not is_number(names.cells[-1]) and all(map(is_number, counts.cells[1:]))


def _in_rows(
    document: Document, header: list[str], body: Sequence[Row], known: set[str]
) -> Iterator[_Entry]:
    width = max(len(row.cells) for row in body)
    header = [""] * (width - len(header)) + header
    lower = [i for i, heading in enumerate(header) if called.LOWER_QUOTA.search(heading)]
    is_upper = (called.CAPACITY.search(h) or h.lower().startswith("max") for h in header)
    upper = [i for i, found in enumerate(is_upper) if found and i not in lower][-1:]
    others = [i for i in range(width if upper else width - 1) if i not in lower + upper] or [0]
    names = max(others, key=lambda i: (sum(cell_at(r, i) in known for r in body), bool(header[i])))
    for row in body:
        name = cell_at(row, names)
        for i in lower:
            require_no_lower_quota(document, row.line, name, cell_at(row, i) or 0)
        if not upper and len(row.cells) != names + 2:
            found = excerpt(",".join(row.cells))
            raise document.error(row.line, f"expected a name and a capacity, found {found}")
        yield row.line, name, cell_at(row, upper[0] if upper else names + 1)
