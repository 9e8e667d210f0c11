"""The format ``choices``: a table with a row for each person, and the choices across, best first.

::

    name,1st choice,2nd choice
    Ada,North,South
    North,Ada / Ben,Cy

Names that share a cell are a tie. But if there is a single column of choices, and its heading
names no place, then each cell is a whole list::

    name,preferences
    North,"(Ada Ben), Cy"
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Confidence
from hardties.readers.graphs.adjacency_list import NeighbourList, claim_against_preferences
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.two_sides import FileLists, instance_from
from hardties.readers.tables import vocabulary
from hardties.readers.tables.cells import list_in, tie_in
from hardties.readers.tables.headings import heads_choices, is_corner_word
from hardties.readers.tables.table import Table, may_be_table, table_of
from hardties.readers.text.document import Document, excerpt
from smti.instance import Instance

_HEADINGS_OF_ROW_NUMBERS = "", "id", "#", "no"


def claim(document: Document) -> Claim:
    """Judge by the headings, and if they leave a doubt, by whether people list each other."""
    wants_lists = document.wanted == "lists"
    may_be_ours = may_be_table(document)
    table = document.attempt(table_of) if may_be_ours else None
    if table is None:
        # If a table was meant, the user should hear why it cannot be read.
        return BARELY if document.other_side or (wants_lists and may_be_ours) else NO
    headed = _columns_headed_as_choices(table)
    says_choice = any(vocabulary.CHOICE.search(table.headings[column]) for column in headed)
    if (says_choice or table.columns_are_given) and (len(table.columns) > 2 or wants_lists):
        return LIKELY
    if document.other_side:
        return MAYBE
    # Beside row numbers, "first" and "second", or 0 and 1, may head the two ends of an edge.
    may_be_edges = table.holds_values(table.columns[0]) and not wants_lists
    lists = document.attempt(parse_lists) if document.wanted != "graph" else None
    if lists is None or not _people_list_each_other(document, lists):
        return MAYBE if len(headed) > 1 and not may_be_edges else NO
    if says_choice or len(headed) > 1 or table.capacity_column is not None or wants_lists:
        return LIKELY
    return _claim_against_adjacency(document, lists.people)


def _people_list_each_other(document: Document, lists: FileLists) -> bool:
    """Whether these are the lists of two sides, in which most entries are returned."""
    instance = document.attempt(lambda trial: instance_from(lists._replace(document=trial)))
    if instance is None:
        return False
    returned_entries = 2 * instance.size.pairs
    return 2 * returned_entries > sum(len(person.entries) for person in lists.people)


def _claim_against_adjacency(document: Document, people: Sequence[Person]) -> Claim:
    """Without telling headings, the rows may also be the vertices of a graph with neighbours."""
    adjacency = [
        NeighbourList(person.line, person.name, list(person.listed())) for person in people
    ]
    is_edge_list = all(len(vertex.neighbours) == 1 for vertex in adjacency)
    if is_edge_list:
        return NO
    as_graph = claim_against_preferences(document, adjacency, rival="choices")
    return Claim(
        Confidence.BARELY if as_graph.confidence is Confidence.LIKELY else Confidence.LIKELY,
        rival="adjacency",
    )


def parse_choices(document: Document) -> Instance:
    return instance_from(parse_lists(document))


def parse_lists(document: Document) -> FileLists:
    """The lists of one side or of both. Each entry is still a whole cell."""
    table = table_of(document)
    person_column, choice_columns = _columns(table)
    people = _people(table, person_column, choice_columns)
    labels = None if table.side_column is None else table.cells(table.side_column)
    if len(choice_columns) != 1:
        return FileLists(document, people, labels, tie_in)
    heading = table.headings[choice_columns[0]]
    if vocabulary.place_named(heading) is not None:
        return FileLists(document, people, labels, tie_in)
    _warn_of_possible_tie(document, heading, people)
    if vocabulary.CHOICE.search(heading) and labels is None:
        people = _join_rows_of_each_person(document, people)
    return FileLists(document, people, labels, list_in)


def _people(table: Table, person_column: int, choice_columns: Sequence[int]) -> list[Person]:
    place_of = {column: place for place, column in enumerate(choice_columns)}
    people = []
    for row in table.body:
        name = table.name_in(row, person_column)
        # Going through the row's own cells keeps a short row quick in a table that is wide.
        filled = [column for column, cell in enumerate(row.cells) if cell and column in place_of]
        entries = [row.cells[column] for column in sorted(filled, key=place_of.__getitem__)]
        people.append(Person(row.line, name, entries, table.capacity_in(row, name)))
    return people


def _warn_of_possible_tie(document: Document, heading: str, people: Sequence[Person]) -> None:
    """Warn of the first cell that is read as a list, but may have been meant as a tie."""
    # Under a heading that promises several names, commas and semicolons just separate them.
    promises_several = re.search("s$|list|ranking", heading, re.IGNORECASE)
    marks_of_tie = "[/|]" if promises_several else "[/|,;]"
    for person in people:
        for cell in person.listed():
            if re.search(marks_of_tie, cell) and "(" not in cell:
                advice = "a tie needs round brackets"
                document.warn(person.line, f"read {excerpt(cell)} as best first; {advice}")
                return


def _join_rows_of_each_person(document: Document, rows: Sequence[Person]) -> list[Person]:
    """Join the rows that one person has. With no column of ranks, they must be best first."""
    first_row: dict[str, Person] = {}
    entries: dict[str, list[str]] = {}
    for row in rows:
        first_row.setdefault(row.name, row)
        entries.setdefault(row.name, []).extend(row.listed())
    if len(first_row) < len(rows):
        document.warn(None, "read each person's rows as best first; else add a column rank")
    return [row._replace(entries=entries[name]) for name, row in first_row.items()]


def _columns(table: Table) -> tuple[int, list[int]]:
    """The column of the people, and the columns of their choices from the best on."""
    if table.columns_are_given:
        return table.columns[0], table.columns[1:]
    headed = _columns_headed_as_choices(table)
    if not headed:
        return _columns_by_position(table)
    person = table.person_column(sorted(set(table.columns).difference(headed)))
    # Choices may run on beyond the last heading.
    later = [column for column in table.columns if column > headed[-1] and column != person]
    unheaded = takewhile(lambda column: not table.headings[column], later)
    choices = [*_in_order_of_place(table, headed), *unheaded]
    table.warn_of_unused([person, *choices])
    return person, choices


def _columns_headed_as_choices(table: Table) -> list[int]:
    """The columns with a heading such as "2nd choice", unless none is left for the people."""
    headed = [column for column in table.columns if heads_choices(table.headings[column])]
    return headed if len(headed) < len(table.columns) else []


def _in_order_of_place(table: Table, columns: list[int]) -> list[int]:
    """The columns by the places that their headings name, if each names a different one.

    A program that sorts columns by their headings puts "choice 10" before "choice 2".
    """
    column_at = {}
    for column in columns:
        place = vocabulary.place_named(table.headings[column])
        if place is None or place in column_at:
            return columns
        column_at[place] = column
    return [column_at[place] for place in sorted(column_at)]


def _columns_by_position(table: Table) -> tuple[int, list[int]]:
    """Where no heading says otherwise, the people come first and their choices follow."""
    columns = [column for column in table.columns if not table.is_bookkeeping(column)]
    if _opens_with_row_numbers(table, columns):
        del columns[0]
    person, *choices = columns or table.columns
    return person, choices


def _opens_with_row_numbers(table: Table, columns: Sequence[int]) -> bool:
    """Whether the first of the columns only numbers the rows, and the second has the people."""
    if table.header_line is None or len(columns) < 2:
        return False
    first, second = columns[:2]
    if table.headings[first].lower() not in _HEADINGS_OF_ROW_NUMBERS:
        return False
    second_heading = table.headings[second]
    is_headed_as_people = bool(second_heading) and is_corner_word(second_heading)
    return table.holds_values(first) and (is_headed_as_people or not table.holds_values(second))
