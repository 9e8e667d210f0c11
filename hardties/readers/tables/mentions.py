"""The names that a file mentions, collected before it is known how to read the file.

They are evidence for the guesses of ``table``. A word that the other side's file has too is
probably a person and not a heading, and the column of names is the one whose cells others list.
"""

import re

from hardties.readers.tables.headings import heads_choices, looks_like_header, subject_of
from hardties.readers.tables.rows import grid
from hardties.readers.text.document import MOST_TITLE_LINES, Document, is_number, whole_number


def cells_of_other_side(document: Document) -> set[str]:
    """The cells below the header of the other side's file. Empty if there is no such file."""
    other = document.other_side
    if not other:
        return set()
    own_rows = document.attempt(grid)
    other_rows = other.attempt(grid)
    # Two files that begin alike have the same header, even if its words are unknown to us.
    if own_rows and other_rows and own_rows[0].cells[1:3] == other_rows[0].cells[1:3]:
        return other.derived(_cells_below_first_row)
    return other.derived(_cells_outside_header)


def _cells_below_first_row(document: Document) -> set[str]:
    return {cell for row in grid(document)[1:] for cell in row.cells if cell}


def _cells_outside_header(document: Document) -> set[str]:
    cells: set[str] = set()
    for i, row in enumerate(document.attempt(grid) or []):
        if i > MOST_TITLE_LINES or not looks_like_header(row):
            cells.update(row.cells)
    return cells - {""}


def listed_names(document: Document) -> set[str]:
    """The names that seem to be on somebody's list, in this file or in the other side's."""
    names = document.derived(_listed_names)
    if document.other_side:
        return names | document.other_side.derived(_listed_names)
    return names


def _listed_names(document: Document) -> set[str]:
    """The names in columns of choices, and the headings, which in a table of ranks are names."""
    rows = document.attempt(grid) or []
    opening = rows[: MOST_TITLE_LINES + 1]
    headers = [row for row in opening if looks_like_header(row)]
    headers = headers or [row for row in opening if len(row.cells) > 1]
    if not headers:
        return set()
    headings = headers[0].cells
    columns = {column for column, heading in enumerate(headings) if heads_choices(heading)}
    cells = {cell for row in rows for column, cell in enumerate(row.cells) if column in columns}
    names: set[str] = set()
    for cell in cells:
        # A cell may be one name with a comma in it, or several names.
        names.update(part.strip(" ()") for part in [cell, *re.split("[,;]", cell)])
    names |= {str(number) for number in map(whole_number, names) if number is not None}
    names |= {subject_of(heading) for heading in headings[1:] if not is_number(heading)}
    return names - {""}
