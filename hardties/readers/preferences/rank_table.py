"""A table of ranks or scores: a row for each person, and a column for each possible partner."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Sure
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.ranking import better_end, ties_by_value, warn_of_zeros
from hardties.readers.preferences.two_sides import Listing, joined
from hardties.readers.tables import vocabulary as called
from hardties.readers.tables.cells import name_in
from hardties.readers.tables.rows import Row, is_missing
from hardties.readers.tables.sheet import (
    Sheet,
    cell_at,
    is_corner,
    may_be_sheet,
    sheet_of,
    subject_of,
)
from hardties.readers.text.document import Document, excerpt, is_number
from hardties.readers.text.quotas import capacity_of
from smti.instance import Instance, Tie


def claim(document: Document) -> Claim:
    sheet = document.attempt(sheet_of) if may_be_sheet(document) else None
    if sheet is None or document.wanted == "graph":
        return NO
    person, columns = _columns(sheet)
    names = [subject_of(sheet.header[i]) for i in columns]
    if sheet.top is None or not names or not all(names):
        return NO
    people = sheet.cells(person)
    if not document.other_side and set(names) == set(people):
        return _claim_against_matrix(sheet, person, columns)
    if all(map(is_number, names)):
        return _claim_against_choices(sheet, columns) if document.other_side else NO
    if sheet.has_names_on_top():
        return LIKELY
    words = called.CHOICE, called.ORDINAL, called.RANK, called.SCORE
    if any(w.search(name) for name in names for w in words) or len(set(people)) < len(people):
        return NO
    if any(sheet.header[i] != subject_of(sheet.header[i]) for i in columns):
        return LIKELY
    if document.other_side:
        return BARELY if _heads_choices(document.other_side, names, people) else LIKELY
    # Below a header, a name and then numbers may be an edge and its weight, but for the corner.
    is_whole = columns == sheet.columns[1:] and not sheet.has_values(person)
    return MAYBE if is_whole and (document.wanted or not sheet.header[person]) else NO


def _heads_choices(other: Document, names: Sequence[str], people: Sequence[str]) -> bool:
    """Headings such as p1 and p2 that stand above other people in the other file name nobody."""
    if (sheet := other.attempt(sheet_of)) is None or names[0] not in sheet.header:
        return False
    return not set(people) & set(sheet.cells(_columns(sheet)[0]))


def _claim_against_matrix(sheet: Sheet, person: int, columns: Sequence[int]) -> Claim:
    """With everybody on both axes, the values of a graph would be symmetric."""
    if sheet.document.attempt(parse_rank_table) is None:
        return BARELY
    if sheet.document.wanted:
        return LIKELY
    values = {
        (cell_at(row, person), sheet.header[i]): called.value_in(cell)
        for row in sheet.body
        for i in columns
        if (cell := cell_at(row, i))
    }
    is_symmetric = all(values.get((v, u)) == value for (u, v), value in values.items())
    return BARELY if is_symmetric else Claim(Sure.LIKELY, rival="matrix")


def _claim_against_choices(sheet: Sheet, columns: Sequence[int]) -> Claim:
    """Under the headings 1, 2, 3, a number may be a rank, or the name of a choice."""
    if sheet.document.options.get("better"):
        return LIKELY
    for row in sheet.body:
        cells = [cell_at(row, i) for i in columns]
        given = [cell for cell in cells if not is_missing(cell)]
        if len(set(given)) < len(given) or cells[: len(given)] != given:
            return LIKELY
    names = {called.value_in(sheet.header[i]) for i in columns}
    values = {called.value_in(cell) for i in columns for cell in sheet.filled(i)}
    if not values <= names:
        return BARELY
    raise sheet.document.error(
        sheet.top,
        "the cells may be ranks of the people in the header, or choices in order: "
        "use --from rank-table or --from choices",
    )


def parse_rank_table(document: Document) -> Instance:
    return joined(listing(document))


def listing(document: Document) -> Listing:
    sheet = _labelled(sheet_of(document))
    person, columns = _columns(sheet)
    for i in sorted(set(sheet.columns).difference(columns)):
        if i > person and not called.BOOKKEEPING.search(sheet.header[i]):
            _require_little_text(sheet, i)
    sheet.warn_of_unused([person, *columns])
    names = [subject_of(sheet.header[i]) for i in columns]
    if len(set(names)) < len(names) or not all(names):
        raise document.error(sheet.top, "each column needs the name of one person above it")
    quotas = [row for row in sheet.body if called.CAPACITY.fullmatch(cell_at(row, person))]
    people, lists = [], []
    for row in sheet.body:
        if row not in quotas:
            name = sheet.name_in(row, person)
            people.append(Person(row.line, name, [], sheet.capacity_in(row, name)))
            values = zip(names, (called.value_in(cell_at(row, i)) for i in columns), strict=True)
            lists.append({other: value for other, value in values if value is not None})
    posts = {
        name: capacity_of(document, row.line, name, cell)
        for row in quotas
        for name, i in zip(names, columns, strict=True)
        if (cell := cell_at(row, i))
    }
    if _is_by_column(document, {each.name for each in people}, set(names)):
        ranked = list(zip(people, lists, strict=True))
        lists = [{p.name: own[name] for p, own in ranked if name in own} for name in names]
        people = [Person(sheet.top, name, []) for name in names]
    question = sheet.header[columns[0]].rpartition("[")[0] if columns else ""
    is_ordinal = any(
        not is_number(c) for i in columns for c in sheet.filled(i) if not is_missing(c)
    )
    warn_of_zeros(document, lists)
    better = better_end(document, "rank" if is_ordinal else question or sheet.header[person], lists)
    people = [
        p._replace(entries=ties_by_value(v, better)) for p, v in zip(people, lists, strict=True)
    ]
    labels = sheet.cells(sheet.side) if sheet.side is not None and not document.other_side else None
    return Listing(document, people, labels, _spelled, capacities=posts)


def _spelled(name: str, known: Container[str]) -> Sequence[str | Tie]:
    spellings = name_in(name, known), _as_typed(name)
    return [next((each for each in spellings if each in known), name)]


def _as_typed(heading: str) -> str:
    """R makes headings of names by putting X before a digit, and dots for spaces."""
    return re.sub("^X(?=[0-9])", "", heading).replace(".", " ")


def _labelled(sheet: Sheet) -> Sheet:
    """In a bare matrix, the rows and the columns are numbered from 1."""
    if sheet.top is not None:
        return sheet
    body, width = sheet.body, len(sheet.header)
    if sheet.has_values(0):
        body = [Row(row.line, [str(i), *row.cells], row.delimiter) for i, row in enumerate(body, 1)]
        width += 1
    header = ["", *map(str, range(1, width))]
    return replace(sheet, header=header, body=body, columns=list(range(width)))


def _columns(sheet: Sheet) -> tuple[int, list[int]]:
    if sheet.is_chosen:
        return sheet.columns[0], sheet.columns[1:]
    header = sheet.header
    if asked := [i for i in sheet.columns if subject_of(header[i]) != header[i]]:
        is_whole = all(map(sheet.has_values, asked))
        person = sheet.person_column([i for i in sheet.columns if i not in asked])
        return person, asked if is_whole else []
    if len(sheet.columns) > 2 and not header[0] and is_corner(header[1] or "?"):
        # Row numbers stand before the names.
        return 1, [i for i in sheet.columns if i > 1 and sheet.has_values(i)]
    texts = {i for i in sheet.columns if not sheet.has_values(i)}
    if (
        len(texts) == 1
        and not is_corner(header[sheet.columns[0]])
        and is_corner(header[min(texts)])
    ):
        return min(texts), [i for i in sheet.columns if i not in texts]
    first_value = next((i for i in sheet.columns[1:] if i not in texts), len(header))
    person = sheet.person_column(sorted(i for i in texts if i < first_value) or sheet.columns[:1])
    columns = [i for i in sheet.columns if i > person and i not in texts]
    return person, [i for i in columns if not called.BOOKKEEPING.fullmatch(header[i])]


def _require_little_text(sheet: Sheet, column: int) -> None:
    """A slip among numbers must not turn somebody's column into one of remarks."""
    if any(called.value_in(cell) is not None for cell in sheet.filled(column)):
        for row in sheet.body:
            if called.value_in(cell := cell_at(row, column)) is None and not is_missing(cell):
                cause = f"expected a rank or a score, found {excerpt(cell)}"
                raise sheet.document.error(row.line, cause)


def _is_by_column(document: Document, rows: set[str], columns: set[str]) -> bool:
    """Whether the second side's table is laid out like the first's, with its people on top."""
    people = document.first_side_names
    if people and rows == columns == people:
        document.warn(
            None, "both sides have the same names; each row is read as its owner's values"
        )
    return len(rows & people) > len(columns & people) and not columns >= people
