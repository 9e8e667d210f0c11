"""The format ``ranks``: a table with a row for each person and choice, and its rank or score.

::

    student,school,rank
    Ada,North,1
    Ada,South,2

Equal values are a tie. With two columns of values, a row stands for a pair and gives the lists of
both sides::

    student,school,student rank,school rank
    Ada,North,1,3

We write the first form as ``csv``, with a column for the side.
"""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from hardties.readers.claims import LIKELY, MAYBE, NO, Claim, Confidence
from hardties.readers.graphs.edge_list_header import has_usual_header
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.rank_or_score import better_end, ties_by_value, warn_of_zeros
from hardties.readers.preferences.two_sides import FileLists, instance_from
from hardties.readers.tables import vocabulary
from hardties.readers.tables.cells import resolve_name
from hardties.readers.tables.rows import csv_line, is_missing
from hardties.readers.tables.table import Table, may_be_table, table_of
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.words import survives_as_text
from smti.errors import InputError
from smti.instance import Instance, Tie

# The label of a person's side, and the person's name. Both sides may have the same names, so a
# name alone is not enough. The label is empty if the file gives none.
_LabelledName = tuple[str, str]


class _Columns(NamedTuple):
    person: int
    choice: int
    #: The column of the values that the people give, and perhaps that of the values they are given.
    values: list[int]


def claim(document: Document) -> Claim:
    """Two names and a number may also be an edge and its weight."""
    wants_lists = document.wanted == "lists"
    if not may_be_table(document) and not (wants_lists and _ends_with_three_words(document)):
        return NO
    table = document.attempt(table_of)
    if table is None:
        return NO
    columns = document.attempt(lambda _: _columns(table))
    if columns is None or table.is_headed_by_names() or document.wanted == "graph":
        return NO
    heading = table.headings[columns.values[0]]
    if not wants_lists and document.attempt(has_usual_header):
        # The header is that of an edge list, such as "source,target".
        return Claim(Confidence.BARELY, rival="edges") if vocabulary.RANK.search(heading) else NO
    if table.columns_are_given:
        # The same --columns could mean a person and their first two choices.
        holds_names = not table.holds_values(columns.values[0])
        if holds_names or vocabulary.place_named(heading):
            return NO
    return _claim_against_edges(document, table, columns)


def _claim_against_edges(document: Document, table: Table, columns: _Columns) -> Claim:
    wants_lists = document.wanted == "lists"
    heading = table.headings[columns.values[0]]
    says_score = vocabulary.SCORE.search(heading)
    says_choice = vocabulary.CHOICE.search(table.headings[columns.choice])
    if vocabulary.RANK.search(heading) or (says_score and (wants_lists or says_choice)):
        return LIKELY
    people = table.cells(columns.person)
    pairs = set(zip(people, table.cells(columns.choice), strict=True))
    returned = sum((choice, person) in pairs for person, choice in pairs)
    most_are_returned = 2 * returned > len(pairs)
    if says_score:
        return LIKELY if most_are_returned and document.attempt(parse_ranks) is not None else NO
    if not wants_lists or len(columns.values) > 1:
        return NO
    # One row for each person, with only numbers beside the name, is one of the other layouts.
    if len(set(people)) == len(people) and table.holds_values(columns.choice):
        return NO
    if most_are_returned or document.other_side:
        return LIKELY
    return MAYBE if says_choice else NO


def _ends_with_three_words(document: Document) -> bool:
    """Whether the last line could be a person, a choice and a rank between spaces."""
    if not document.content:
        return False
    return len(document.content[-1].text.replace(":", " : ").split()) == 3


def parse_ranks(document: Document) -> Instance:
    return instance_from(parse_lists(document))


def parse_lists(document: Document) -> FileLists:
    """The lists of one side or of both."""
    table = table_of(document)
    columns = _columns(table)
    table.warn_of_unused([columns.person, columns.choice, *columns.values])
    capacity_is_of_choice = _capacity_is_of_choice(table, columns)
    capacities_of_choices = {}
    if capacity_is_of_choice:
        found = _capacities(table, columns.choice, [""] * len(table.body))
        capacities_of_choices = {name: capacity for (_, name), capacity in found.items()}

    has_both_values = len(columns.values) == 2
    if has_both_values:
        _warn_of_whose_values(table, columns)
        labels = _labels_by_column(table, columns.person)
    else:
        # Without a column for the side, these are all empty.
        labels = [row.cell(table.side_column) for row in table.body]
    capacities = {} if capacity_is_of_choice else _capacities(table, columns.person, labels)
    people = _people(table, columns, labels, capacities)
    if has_both_values:
        mirrored = _Columns(columns.choice, columns.person, columns.values[::-1])
        people |= _people(table, mirrored, _labels_by_column(table, columns.choice), {})
    return FileLists(
        document,
        people=list(people.values()),
        side_labels=[label for label, _ in people],
        resolve=_resolve_choice,
        omits_empty_lists=True,
        capacities=capacities_of_choices,
    )


def _capacity_is_of_choice(table: Table, columns: _Columns) -> bool:
    """Beside a resident and a hospital, a capacity is the hospital's, whoever gives the rank."""
    side_of_person = vocabulary.side_called(table.headings[columns.person])
    if side_of_person is not None:
        return side_of_person == "man"
    side_of_choice = vocabulary.side_called(table.headings[columns.choice])
    return side_of_choice == "woman" or len(columns.values) == 2


def _warn_of_whose_values(table: Table, columns: _Columns) -> None:
    """Say which of two columns of values was taken for whose, unless the user has said so."""
    if table.columns_are_given:
        return
    values = excerpt(table.headings[columns.values[0]])
    person = excerpt(table.headings[columns.person])
    advice = "if not, list the two sides and then their values in --columns"
    table.document.warn(table.header_line, f"read {values} as given by each {person}; {advice}")


def _labels_by_column(table: Table, column: int) -> list[str]:
    """A label for each row, where a whole column is one side. Two headings may be the same."""
    return [f"{table.headings[column]} {column}"] * len(table.body)


def _capacities(table: Table, column: int, labels: Sequence[str]) -> dict[_LabelledName, int]:
    """The capacities of those who are named in this column. All their rows have to agree."""
    capacities: dict[_LabelledName, int] = {}
    for label, row in zip(labels, table.body, strict=True):
        name = row.cell(column)
        capacity = table.capacity_in(row, name) if name else None
        if capacity is not None and capacities.setdefault((label, name), capacity) != capacity:
            raise table.document.error(row.line, f"{name} has two capacities")
    return capacities


def _people(
    table: Table, columns: _Columns, labels: Sequence[str], capacities: Mapping[_LabelledName, int]
) -> dict[_LabelledName, Person]:
    """Those in the column of people, with the lists that the first column of values gives."""
    document = table.document
    value_column = columns.values[0]
    lists: dict[_LabelledName, dict[str, float]] = {}
    first_lines: dict[_LabelledName, int] = {}
    for label, row in zip(labels, table.body, strict=True):
        name = table.name_in(row, columns.person)
        values = lists.setdefault((label, name), {})
        first_lines.setdefault((label, name), row.line)
        choice = row.cell(columns.choice)
        cell = row.cell(value_column)
        if is_missing(cell) or not choice:
            continue
        value = vocabulary.value_in(cell)
        if value is None:
            raise document.error(row.line, f"expected a rank or a score, found {excerpt(cell)}")
        if values.setdefault(choice, value) != value:
            advice = "if both sides have these names, add a column side"
            raise document.error(row.line, f"{name} gives {choice} two ranks ({advice})")
    better = better_end(document, table.headings[value_column], lists.values())
    warn_of_zeros(document, lists.values())
    people = {}
    for key, values in lists.items():
        _, name = key
        ties = ties_by_value(values, better)
        people[key] = Person(first_lines[key], name, ties, capacities.get(key))
    return people


def _resolve_choice(cell: str, known: Container[str]) -> Sequence[str | Tie]:
    if is_missing(cell) and cell not in known:
        return []
    return [resolve_name(cell, known)]


def _columns(table: Table) -> _Columns:
    """Which columns hold the person, the choice and the values. Raises if there are none such."""
    if table.columns_are_given and len(table.columns) in (3, 4):
        return _Columns(table.columns[0], table.columns[1], table.columns[2:])
    values = _columns_headed_as_values(table)
    names = [c for c in table.columns if c not in values and not table.is_bookkeeping(c)]
    # A spare first column without a heading numbers the rows.
    needed = 2 if values else 3
    if table.header_line and len(names) > needed and not table.headings[names[0]]:
        del names[0]
    if not values:
        values = _unheaded_value_column(table, names)
        names = [column for column in names if column not in values]
    if len(names) > 2:
        names = _columns_headed_as_names(table, names)
    if len(values) not in (1, 2) or len(names) < 2:
        cause = "expected columns for a person, a choice and a rank; --columns names them"
        raise table.document.error(table.header_line, cause)
    choice = _choice_column(table, names)
    person = table.person_column([column for column in names if column != choice])
    if _is_given_by_person(table, values[-1], person, choice):
        values.reverse()
    return _Columns(person, choice, values)


def _columns_headed_as_values(table: Table) -> list[int]:
    candidates = {*table.columns_headed(vocabulary.RANK), *table.columns_headed(vocabulary.SCORE)}
    headed = []
    for column in sorted(candidates):
        heading = table.headings[column]
        # The headings "rank 2" and "rank [North]" belong to the other two layouts.
        if vocabulary.place_named(heading) is None and "[" not in heading:
            headed.append(column)
    with_only_values = [column for column in headed if table.holds_values(column)]
    if with_only_values:
        return with_only_values
    # Some values are enough. A cell that is no value is reported later, with its line.
    return [c for c in headed if any(map(vocabulary.value_in, table.filled_cells(c)))]


def _unheaded_value_column(table: Table, columns: Sequence[int]) -> list[int]:
    """Of exactly three columns, the last that is full of values. The first has the people."""
    if len(columns) != 3 or any(vocabulary.place_named(table.headings[c]) for c in columns):
        return []
    full = [c for c in columns[1:] if table.holds_values(c) and all(table.cells(c))]
    return full[-1:]


def _columns_headed_as_names(table: Table, columns: list[int]) -> list[int]:
    """Those headed as people or choices, if at least two are, and else all of the columns."""
    headed = {*table.columns_headed(vocabulary.PERSON), *table.columns_headed(vocabulary.CHOICE)}
    if len(headed.intersection(columns)) < 2:
        return columns
    return [column for column in columns if column in headed]


def _choice_column(table: Table, columns: Sequence[int]) -> int:
    """The only column headed "choice", or else the last that names a side, or else the second."""
    headed = [column for column in columns if vocabulary.CHOICE.search(table.headings[column])]
    if len(headed) == 1:
        return headed[0]
    of_a_side = [column for column in columns[1:] if vocabulary.side_called(table.headings[column])]
    return of_a_side[-1] if of_a_side else columns[1]


def _is_given_by_person(table: Table, value_column: int, person: int, choice: int) -> bool:
    """A resident gives the "resident rank", and also the "rank of hospital"."""
    heading = table.headings[value_column].lower().replace("_", " ")
    named = choice if " of " in heading else person
    return table.headings[named].lower() in heading


def render_ranks(instance: Instance) -> Iterator[str]:
    """The ranks number the ties of a list: 1, 2, 2, 3. An empty list has a row without a choice."""
    for name in *instance.men, *instance.women:
        if name != name.strip() or not survives_as_text(name) or name.startswith("#"):
            raise InputError(f"CSV cannot hold the name {name!a}: use json or paper")
    has_capacities = bool(instance.capacities)
    header = ["side", "person", "choice", "rank"]
    yield csv_line([*header, "capacity"] if has_capacities else header)
    for side, person, ties in instance.people():
        label: str = side
        capacity: list[object] = []
        if has_capacities:
            label = "resident" if side == "man" else "hospital"
            capacity = ["" if side == "man" else instance.capacity(person)]
        ranked = [(other, str(rank)) for rank, tie in enumerate(ties, 1) for other in tie]
        rows = ([label, person, other, rank, *capacity] for other, rank in ranked or [("", "")])
        yield "".join(map(csv_line, rows))
