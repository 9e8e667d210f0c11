"""A row for each person, with the choices across, best first."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import takewhile

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Sure
from hardties.readers.graphs.adjacency import Around, claim_against_preferences
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.two_sides import Listing, joined
from hardties.readers.tables import vocabulary as called
from hardties.readers.tables.cells import entries_in
from hardties.readers.tables.sheet import Sheet, is_choice, is_corner, may_be_sheet, sheet_of
from hardties.readers.text.document import Document, excerpt
from smti.instance import Instance


def claim(document: Document) -> Claim:
    sheet = document.attempt(sheet_of) if may_be_sheet(document) else None
    if sheet is None:
        # The table may have a fault that is worth naming.
        is_meant = document.other_side or (document.wanted == "lists" and may_be_sheet(document))
        return BARELY if is_meant else NO
    named, is_wanted = _named_as_choices(sheet), document.wanted == "lists"
    has_word = any(called.CHOICE.search(sheet.header[i]) for i in named)
    if (has_word or sheet.is_chosen) and (len(sheet.columns) > 2 or is_wanted):
        return LIKELY
    if document.other_side:
        return MAYBE
    # Beside row numbers, "first" and "second" or 0 and 1 head the two ends of an edge.
    is_indexed = sheet.has_values(sheet.columns[0]) and not is_wanted
    by_header = MAYBE if len(named) > 1 and not is_indexed else NO
    found = document.attempt(listing) if document.wanted != "graph" else None
    if found is None or not _is_mutual(document, found):
        return by_header
    if has_word or len(named) > 1 or sheet.capacity is not None or is_wanted:
        return LIKELY
    lists = [Around(p.line, p.name, list(p.listed())) for p in found.people]
    if all(len(each.neighbours) == 1 for each in lists):
        return NO
    as_graph = claim_against_preferences(document, lists, rival="choices")
    return Claim(Sure.BARELY if as_graph.sure is Sure.LIKELY else Sure.LIKELY, rival="adjacency")


def _is_mutual(document: Document, found: Listing) -> bool:
    """Whether these are the lists of two sides, in which most entries are returned."""
    instance = document.attempt(lambda trial: joined(found._replace(document=trial)))
    entries = sum(len(person.entries) for person in found.people)
    return instance is not None and 4 * instance.size.pairs > entries


def parse_choices(document: Document) -> Instance:
    return joined(listing(document))


def listing(document: Document) -> Listing:
    sheet = sheet_of(document)
    person, columns = _columns(sheet)
    place = {column: i for i, column in enumerate(columns)}
    people = []
    for row in sheet.body:
        name = sheet.name_in(row, person)
        cells = sorted((place[i], cell) for i, cell in enumerate(row.cells) if cell and i in place)
        people.append(Person(row.line, name, [c for _, c in cells], sheet.capacity_in(row, name)))
    labels = sheet.cells(sheet.side) if sheet.side is not None else None
    heading = sheet.header[columns[0]] if len(columns) == 1 else "1"
    # Under a single heading such as "preferences", a cell is a whole list and not a tie.
    if is_list := called.place_named(heading) is None:
        _warn_of_doubtful_ties(document, heading, people)
    if is_list and called.CHOICE.search(heading) and labels is None:
        people = _merged(document, people)
    return Listing(document, people, labels, partial(entries_in, is_list=is_list))


def _warn_of_doubtful_ties(document: Document, heading: str, people: Sequence[Person]) -> None:
    is_plural = re.search("s$|list|ranking", heading, re.IGNORECASE)
    for person in people:
        for cell in person.listed():
            if re.search("[/|]" if is_plural else "[/|,;]", cell) and "(" not in cell:
                advice = "a tie needs round brackets"
                document.warn(person.line, f"read {excerpt(cell)} as best first; {advice}")
                return


def _merged(document: Document, people: list[Person]) -> list[Person]:
    """Without a column of ranks, a row for each choice can only come best first."""
    first: dict[str, Person] = {}
    entries: dict[str, list[str]] = {}
    for person in people:
        first.setdefault(person.name, person)
        entries.setdefault(person.name, []).extend(person.listed())
    if len(first) < len(people):
        document.warn(None, "read each person's rows as best first; else add a column rank")
    return [person._replace(entries=entries[name]) for name, person in first.items()]


def _named_as_choices(sheet: Sheet) -> list[int]:
    """Empty unless a column is left for the names."""
    named = [i for i in sheet.columns if is_choice(sheet.header[i])]
    return named if len(named) < len(sheet.columns) else []


def _columns(sheet: Sheet) -> tuple[int, list[int]]:
    """That of the names, and those of the choices from the best on."""
    if sheet.is_chosen:
        return sheet.columns[0], sheet.columns[1:]
    if not (named := _named_as_choices(sheet)):
        columns = [i for i in sheet.columns if not called.BOOKKEEPING.search(sheet.header[i])]
        person, *choices = columns[_has_row_numbers(sheet, columns) :] or sheet.columns
        return person, choices
    person = sheet.person_column(sorted(set(sheet.columns).difference(named)))
    # Sorting a table's columns by name puts "choice 10" before "choice 2".
    places = {place: i for i in named if (place := called.place_named(sheet.header[i])) is not None}
    ordered = [places[place] for place in sorted(places)] if len(places) == len(named) else named
    # Choices may run on beyond the last heading.
    later = (i for i in sheet.columns if i > named[-1] and i != person)
    choices = [*ordered, *takewhile(lambda i: not sheet.header[i], later)]
    sheet.warn_of_unused([person, *choices])
    return person, choices


def _has_row_numbers(sheet: Sheet, columns: Sequence[int]) -> bool:
    if sheet.top is None or len(columns) < 2:
        return False
    is_index = sheet.header[columns[0]].lower() in ("", "id", "#", "no")
    is_named = not sheet.has_values(columns[1]) or is_corner(sheet.header[columns[1]] or "?")
    return is_index and sheet.has_values(columns[0]) and is_named
