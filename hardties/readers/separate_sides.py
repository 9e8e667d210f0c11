"""An instance whose two sides stand apart: in two files, two sheets, or two tables of one file.

Two files are named by the user. That two sheets or tables are the two sides has to be guessed::

    resident,1st,2nd
    Ada,North,South

    hospital,capacity,1st
    North,2,Ada
    South,1,Ada
"""

from collections.abc import Sequence

from hardties.readers.catalogue import FORMATS, READERS
from hardties.readers.detection import ranked_claims
from hardties.readers.options import Better
from hardties.readers.preferences.two_sides import FileLists, instance_from
from hardties.readers.tables.headings import (
    has_preference_headings,
    is_corner_word,
    looks_like_header,
)
from hardties.readers.tables.rows import Row, grid, opening_rows
from hardties.readers.tables.vocabulary import SIDE
from hardties.readers.text.document import Document
from smti.instance import Instance

_FORMATS_OF_ONE_SIDE = {name: format for name, format in FORMATS.items() if format.parse_lists}


def parse_two_sides(first: Document, second: Document, format: str | None) -> Instance:
    """The instance. Without ``format``, each document's own format is detected."""
    first.other_side = second
    second.other_side = first
    first.wanted = second.wanted = "lists"
    first_lists = _lists_in(first, format)
    second.first_side_names = first_lists.names()
    return instance_from(first_lists, _lists_in(second, format))


def _lists_in(document: Document, format: str | None) -> FileLists:
    if not document.content:
        raise document.error(None, "the input is empty")
    name = format or next(iter(ranked_claims(document, _FORMATS_OF_ONE_SIDE)))
    parse_lists = READERS[name].parse_lists
    if parse_lists is None:
        names = ", ".join(_FORMATS_OF_ONE_SIDE)
        raise document.error(None, f"--other-side goes with the formats {names}")
    return parse_lists(document)


def are_two_sides(first: Document, second: Document) -> bool:
    """Whether two tables list each other's people, or are headed as if they should."""
    if _holds_both_sides(first):
        return False
    if _is_headed_as_preferences(first) and _is_headed_as_preferences(second):
        return True
    # Which values are better makes no difference here, but a table may be unreadable until it is
    # said.
    return _can_be_joined(first, second, None) or _can_be_joined(first, second, "low")


def _holds_both_sides(document: Document) -> bool:
    parsers = FORMATS["choices"].parse, FORMATS["ranks"].parse
    return any(_fresh_copy(document, "low").attempt(parse) for parse in parsers)


def _is_headed_as_preferences(document: Document) -> bool:
    return any(map(has_preference_headings, document.attempt(opening_rows) or []))


def _can_be_joined(first: Document, second: Document, better: Better | None) -> bool:
    # Either document may give warnings, so each has to be within an attempt of its own.
    def join_with(second_trial: Document) -> Instance | None:
        return _fresh_copy(first, better).attempt(
            lambda first_trial: parse_two_sides(first_trial, second_trial, None)
        )

    return bool(_fresh_copy(second, better).attempt(join_with))


def _fresh_copy(document: Document, better: Better | None) -> Document:
    """A copy that shares no derived results, since those depend on the options and other side."""
    copy = Document(document.text)
    copy.options = document.options | {"better": better}
    return copy


def stacked_tables(document: Document) -> list[Document]:
    """The two sides of a file in which one table stands below another, or else nothing.

    Each document has the lines of one table, under their numbers in the file.
    """
    if not has_header_of_lists(document):
        return []
    line = _line_of_second_table(document.attempt(grid) or [])
    if line is None:
        return []
    lines = document.text.split("\n")
    upper = lines[: line - 1]
    lower = [""] * len(upper) + lines[line - 1 :]
    first = Document("\n".join([*upper, ""]), document.name)
    second = Document("\n".join(lower), document.name)
    first.options = second.options = document.options
    return [first, second] if are_two_sides(first, second) else []


def _line_of_second_table(rows: Sequence[Row]) -> int | None:
    """The line on which a second table begins, if the rows have exactly two headers."""
    first_header = next((i for i, row in enumerate(rows) if _is_header(row)), None)
    # A table with a column for the side holds both sides by itself.
    if first_header is None or any(map(SIDE.fullmatch, rows[first_header].cells)):
        return None
    listed = {cell for row in rows[first_header + 1 :] for cell in row.cells[1:] if cell}
    later_headers = []
    for i in range(first_header + 2, len(rows)):
        # A second header opens with a word such as "name", or follows a blank line or a title.
        first_cell = rows[i].cells[0]
        follows_break = _follows_gap(rows, i) or len(rows[i - 1].cells) == 1
        may_be_header = is_corner_word(first_cell) or (follows_break and first_cell not in listed)
        if may_be_header and _is_header(rows[i]):
            later_headers.append(i)
    if len(later_headers) != 1:
        return None
    start = later_headers[0]
    has_title = len(rows[start - 1].cells) == 1 and _follows_gap(rows, start - 1)
    return rows[start - 1 if has_title else start].line


def _follows_gap(rows: Sequence[Row], i: int) -> bool:
    return rows[i].line > rows[i - 1].line + 1


def has_header_of_lists(document: Document) -> bool:
    """Whether one of the first rows looks like the header of a table of preferences."""
    return any(map(_is_header, document.attempt(opening_rows) or []))


def _is_header(row: Row) -> bool:
    return len(row.cells) > 1 and looks_like_header(row)
