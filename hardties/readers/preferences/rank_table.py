"""The format ``rank-table``: a row for each person, and a column for each possible partner.

::

    rank,North,South
    Ada,1,2
    Ben,1,
    capacity,2,1

A cell holds the rank or score that the row's person gives to the column's. Equal values are a
tie, and an empty cell means "not acceptable". The row of capacities is optional.

The second side's table may have its own people down the side, or be laid out like the first
side's, with its people on top.
"""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Confidence
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.rank_or_score import (
    Values,
    better_end,
    ties_by_value,
    warn_of_zeros,
)
from hardties.readers.preferences.two_sides import FileLists, instance_from
from hardties.readers.tables import vocabulary
from hardties.readers.tables.cells import resolve_name
from hardties.readers.tables.headings import is_corner_word, is_grid_question, subject_of
from hardties.readers.tables.rows import Row, is_missing
from hardties.readers.tables.table import Table, may_be_table, table_of
from hardties.readers.text.document import Document, excerpt, is_number
from hardties.readers.text.quotas import capacity_of
from smti.instance import Instance, Tie

# A heading with one of these words is not somebody's name.
_WORDS_OF_OTHER_LAYOUTS = vocabulary.CHOICE, vocabulary.ORDINAL, vocabulary.RANK, vocabulary.SCORE


def claim(document: Document) -> Claim:
    """The question is whether the headings above the values are people."""
    table = document.attempt(table_of) if may_be_table(document) else None
    if table is None or document.wanted == "graph":
        return NO
    person_column, value_columns = _columns(table)
    partners = [subject_of(table.headings[column]) for column in value_columns]
    if table.header_line is None or not partners or not all(partners):
        return NO
    people = table.cells(person_column)
    if not document.other_side and set(partners) == set(people):
        return _claim_against_matrix(table, person_column, value_columns)
    if all(map(is_number, partners)):
        return _claim_against_choices(table, value_columns) if document.other_side else NO
    if table.is_headed_by_names():
        return LIKELY
    if any(words.search(name) for name in partners for words in _WORDS_OF_OTHER_LAYOUTS):
        return NO
    if len(set(people)) < len(people):
        return NO
    if any(is_grid_question(table.headings[column]) for column in value_columns):
        return LIKELY
    if document.other_side:
        return BARELY if _shares_headings(document.other_side, partners, people) else LIKELY
    # A name and then numbers may be an edge and its weight, but an edge list has no empty corner.
    if value_columns != table.columns[1:] or table.holds_values(person_column):
        return NO
    return MAYBE if document.wanted or not table.headings[person_column] else NO


def _shares_headings(other_side: Document, headings: Sequence[str], people: Sequence[str]) -> bool:
    """Whether the other file has these headings above other people. They then name nobody."""
    other_table = other_side.attempt(table_of)
    if other_table is None or headings[0] not in other_table.headings:
        return False
    person_column, _ = _columns(other_table)
    return set(people).isdisjoint(other_table.cells(person_column))


def _claim_against_matrix(table: Table, person_column: int, value_columns: Sequence[int]) -> Claim:
    """With everybody on both axes this may be an adjacency matrix, which would be symmetric."""
    if table.document.attempt(parse_rank_table) is None:
        return BARELY
    if table.document.wanted:
        return LIKELY
    values = {}
    for row in table.body:
        for column in value_columns:
            if cell := row.cell(column):
                values[row.cell(person_column), table.headings[column]] = vocabulary.value_in(cell)
    is_symmetric = all(values.get((v, u)) == value for (u, v), value in values.items())
    return BARELY if is_symmetric else Claim(Confidence.LIKELY, rival="matrix")


def _claim_against_choices(table: Table, value_columns: Sequence[int]) -> Claim:
    """Under the headings 1, 2 and 3, a number may be a rank, or the name of a choice."""
    if table.document.options.get("better"):
        return LIKELY
    for row in table.body:
        cells = [row.cell(column) for column in value_columns]
        filled = [cell for cell in cells if not is_missing(cell)]
        # A row of choices names nobody twice, and has its empty cells at the end.
        if len(set(filled)) < len(filled) or cells[: len(filled)] != filled:
            return LIKELY
    in_header = {vocabulary.value_in(table.headings[column]) for column in value_columns}
    in_body = set(map(vocabulary.value_in, _filled_cells(table, value_columns)))
    if not in_body <= in_header:
        return BARELY
    raise table.document.error(
        table.header_line,
        "the cells may be ranks of the people in the header, or choices in order: "
        "use --from rank-table or --from choices",
    )


def _filled_cells(table: Table, columns: Sequence[int]) -> list[str]:
    return [cell for column in columns for cell in table.filled_cells(column)]


def parse_rank_table(document: Document) -> Instance:
    return instance_from(parse_lists(document))


def parse_lists(document: Document) -> FileLists:
    """The lists of one side or of both."""
    table = _with_numbers_as_names(table_of(document))
    person_column, value_columns = _columns(table)
    for column in sorted(set(table.columns).difference(value_columns)):
        if column > person_column and not table.is_bookkeeping(column):
            _require_no_mix_of_values_and_text(table, column)
    table.warn_of_unused([person_column, *value_columns])
    column_of = _column_of_each_partner(table, value_columns)

    people = []
    lists: list[Values] = []
    side_labels = []
    capacity_rows = []
    for row in table.body:
        if vocabulary.CAPACITY.fullmatch(row.cell(person_column)):
            capacity_rows.append(row)
        else:
            name = table.name_in(row, person_column)
            people.append(Person(row.line, name, [], table.capacity_in(row, name)))
            lists.append(_values_in(row, column_of))
            side_labels.append(row.cell(table.side_column))
    capacities = _capacities(document, capacity_rows, column_of)
    if _has_own_people_on_top(document, {person.name for person in people}, set(column_of)):
        lists = [_values_in_column(name, people, lists) for name in column_of]
        people = [Person(table.header_line, name, []) for name in column_of]

    warn_of_zeros(document, lists)
    better = better_end(document, _heading_of_values(table, person_column, value_columns), lists)
    for i, values in enumerate(lists):
        people[i] = people[i]._replace(entries=ties_by_value(values, better))
    has_labels = table.side_column is not None and not document.other_side
    labels = side_labels if has_labels else None
    return FileLists(document, people, labels, _resolve_heading, capacities=capacities)


def _with_numbers_as_names(table: Table) -> Table:
    """If there is no header, number the columns from 1, and the rows too if they have no names."""
    if table.header_line is not None:
        return table
    body = table.body
    width = len(table.headings)
    if table.holds_values(0):
        body = [row._replace(cells=[str(i), *row.cells]) for i, row in enumerate(body, 1)]
        width += 1
    headings = ["", *map(str, range(1, width))]
    return replace(table, headings=headings, body=body, columns=list(range(width)))


def _require_no_mix_of_values_and_text(table: Table, column: int) -> None:
    """Refuse a typo among values, for which somebody's whole column would be ignored as text."""
    if all(vocabulary.value_in(cell) is None for cell in table.filled_cells(column)):
        return
    for row in table.body:
        cell = row.cell(column)
        if vocabulary.value_in(cell) is None and not is_missing(cell):
            cause = f"expected a rank or a score, found {excerpt(cell)}"
            raise table.document.error(row.line, cause)


def _column_of_each_partner(table: Table, value_columns: Sequence[int]) -> dict[str, int]:
    column_of = {subject_of(table.headings[column]): column for column in value_columns}
    if len(column_of) < len(value_columns) or "" in column_of:
        cause = "each column needs the name of one person above it"
        raise table.document.error(table.header_line, cause)
    return column_of


def _values_in(row: Row, column_of: Mapping[str, int]) -> Values:
    values = {}
    for partner, column in column_of.items():
        value = vocabulary.value_in(row.cell(column))
        if value is not None:
            values[partner] = value
    return values


def _capacities(
    document: Document, rows: Sequence[Row], column_of: Mapping[str, int]
) -> dict[str, int]:
    """The capacities that these rows give to the people on top."""
    capacities = {}
    for row in rows:
        for name, column in column_of.items():
            if cell := row.cell(column):
                capacities[name] = capacity_of(document, row.line, name, cell)
    return capacities


def _has_own_people_on_top(document: Document, down: set[str], across: set[str]) -> bool:
    """Whether this is the second side's table, and has the first side's names down its side."""
    first_side = document.first_side_names
    if first_side and down == across == first_side:
        message = "both sides have the same names; each row is read as its owner's values"
        document.warn(None, message)
    return len(down & first_side) > len(across & first_side) and not across >= first_side


def _values_in_column(name: str, people: Sequence[Person], lists: Sequence[Values]) -> Values:
    """The values below ``name``, by the person in whose row each stands."""
    rows = zip(people, lists, strict=True)
    return {person.name: values[name] for person, values in rows if name in values}


def _heading_of_values(table: Table, person_column: int, value_columns: Sequence[int]) -> str:
    """The text that may say whether the values are ranks or scores."""
    cells = _filled_cells(table, value_columns)
    if any(not is_number(cell) and not is_missing(cell) for cell in cells):
        # Values in words, such as "2nd choice", are ranks.
        return "rank"
    question = table.headings[value_columns[0]].rpartition("[")[0] if value_columns else ""
    return question or table.headings[person_column]


def _resolve_heading(heading: str, known: Container[str]) -> Sequence[str | Tie]:
    """The person whom a heading names."""
    # R makes a heading of a name by putting X before a first digit, and dots for spaces.
    before_r = re.sub("^X(?=[0-9])", "", heading).replace(".", " ")
    for name in resolve_name(heading, known), before_r:
        if name in known:
            return [name]
    return [heading]


def _columns(table: Table) -> tuple[int, list[int]]:
    """The column of the people, and the columns of the values that they give."""
    columns = table.columns
    headings = table.headings
    if table.columns_are_given:
        return columns[0], columns[1:]

    questions = [column for column in columns if is_grid_question(headings[column])]
    if questions:
        person = table.person_column([column for column in columns if column not in questions])
        return person, questions if all(map(table.holds_values, questions)) else []

    if len(columns) > 2 and not headings[0] and headings[1] and is_corner_word(headings[1]):
        # Row numbers stand before the people.
        return 1, [column for column in columns if column > 1 and table.holds_values(column)]

    with_values = [column for column in columns if table.holds_values(column)]
    with_text = sorted(set(columns).difference(with_values))
    first_is_partner = len(with_text) == 1 and not is_corner_word(headings[columns[0]])
    if first_is_partner and is_corner_word(headings[with_text[0]]):
        # The people stand among or after the values, under a heading such as "name".
        return with_text[0], with_values

    # The people stand before the values. They may be numbers themselves, in the first column.
    first_value = next((c for c in with_values if c != columns[0]), len(headings))
    person = table.person_column([c for c in with_text if c < first_value] or columns[:1])
    later = [column for column in with_values if column > person]
    return person, [c for c in later if not vocabulary.BOOKKEEPING.fullmatch(headings[c])]
