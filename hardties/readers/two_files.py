"""The two sides in two files, in two sheets of a workbook, or in two tables of one file."""

from hardties.readers.catalogue import FORMATS, READERS
from hardties.readers.detection import ranked_claims
from hardties.readers.options import Better
from hardties.readers.preferences.two_sides import Listing, joined
from hardties.readers.tables.rows import Row, grid, opening_rows
from hardties.readers.tables.sheet import is_corner, speaks_of_preferences
from hardties.readers.tables.vocabulary import SIDE
from hardties.readers.text.document import Document
from smti.instance import Instance

_WITH_SIDES = {name: format for name, format in FORMATS.items() if format.listing}


def parse_two(first: Document, second: Document, format: str | None) -> Instance:
    first.other_side, second.other_side = second, first
    first.wanted = second.wanted = "lists"
    men = _listing(first, format)
    second.first_side_names = {man.name for man in men.people}
    return joined(men, _listing(second, format))


def _listing(document: Document, format: str | None) -> Listing:
    if not document.content:
        raise document.error(None, "the input is empty")
    name = format or next(iter(ranked_claims(document, _WITH_SIDES)))
    if (listing := READERS[name].listing) is None:
        raise document.error(None, f"--other-side goes with the formats {', '.join(_WITH_SIDES)}")
    return listing(document)


def are_two_sides(first: Document, second: Document) -> bool:
    """Whether two tables list each other's people, or are headed as if they should."""
    if any(_on_trial(first, "low").attempt(FORMATS[name].parse) for name in ("choices", "ranks")):
        return False
    tops = (each.attempt(opening_rows) or [] for each in (first, second))
    if all(any(map(speaks_of_preferences, top)) for top in tops):
        return True
    # Which end of the scale is better makes no difference here, but may have to be said.
    return any(_join(_on_trial(first, end), _on_trial(second, end)) for end in (None, "low"))


def _on_trial(document: Document, better: Better | None) -> Document:
    copy = Document(document.text)
    copy.options = document.options | {"better": better}
    return copy


def _join(first: Document, second: Document) -> Instance | None:
    """In silence."""
    return second.attempt(lambda b: first.attempt(lambda a: parse_two(a, b, None)))


def stacked_tables(document: Document) -> list[Document]:
    """The two tables of a file that has a second header, each with its own lines only."""
    if not has_header_of_lists(document):
        return []
    table = document.attempt(grid) or []
    top = next((i for i, row in enumerate(table) if _is_header(row)), len(table))
    if any(SIDE.fullmatch(cell) for row in table[top : top + 1] for cell in row.cells):
        return []
    # A second header follows a blank line or a title, or opens with a word for names.
    listed = {cell for row in table[top + 1 :] for cell in row.cells[1:]} - {""}
    headers = [
        i
        for i, row in enumerate(table[top + 2 :], top + 2)
        if (
            is_corner(row.cells[0])
            or (_is_after_break(table[i - 1], row) and row.cells[0] not in listed)
        )
        and _is_header(row)
    ]
    if len(headers) != 1:
        return []
    cut = headers[0]
    # A title may stand between the blank line and the second header.
    if len(table[cut - 1].cells) == 1 and table[cut - 1].line > table[cut - 2].line + 1:
        cut -= 1
    lines, above = document.text.split("\n"), table[cut].line - 1
    parts = "\n".join([*lines[:above], ""]), "\n".join([""] * above + lines[above:])
    documents = [Document(text, document.name) for text in parts]
    for each in documents:
        each.options = document.options
    return documents if are_two_sides(*documents) else []


def has_header_of_lists(document: Document) -> bool:
    return any(map(_is_header, document.attempt(opening_rows) or []))


def _is_after_break(above: Row, row: Row) -> bool:
    return row.line > above.line + 1 or len(above.cells) == 1


def _is_header(row: Row) -> bool:
    return len(row.cells) > 1 and (not row.cells[0] or speaks_of_preferences(row))
