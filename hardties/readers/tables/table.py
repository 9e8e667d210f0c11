"""A table of preferences, with its header found and its special columns set apart.

::

    Placements 2026                        <- a title
    name,capacity,1st choice,2nd choice    <- the header
    North,2,Ada,Ben                        <- the body
    South,1,Cy,
    Total,3                                <- dropped, with a warning

The *special* columns are those of the side, the capacity and the lower quota, which mean the same
in every layout. What the other columns mean is left to the formats ``choices``, ``ranks`` and
``rank_table``.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from hardties.readers.tables import vocabulary
from hardties.readers.tables.headings import (
    has_preference_headings,
    is_corner_word,
    is_grid_question,
    looks_like_header,
    subject_of,
)
from hardties.readers.tables.mentions import cells_of_other_side, listed_names
from hardties.readers.tables.rows import (
    UNNAMED,
    Row,
    chosen_columns,
    grid,
    is_missing,
    lacks_first_heading,
    opening_rows,
)
from hardties.readers.text.document import MOST_TITLE_LINES, Document, excerpt, is_number
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)

# A file of up to this many lines is split into cells even if nothing suggests preferences.
_MOST_LINES_OF_SMALL_FILE = 1000
# The start of a line in the paper's notation, such as "m1: w1" or "h1 (2): r1".
_PAPER_NOTATION = re.compile(r'(?:"[^"]*"|[^\s,;:]+)(?: \([0-9]+\))? *:(?:\s|$)')
_GIVEN_NAME = "firstname", "givenname", "forename"
_FAMILY_NAME = "lastname", "familyname", "surname"


@dataclass(frozen=True)
class Table:
    """A table of preferences. Its columns are counted from 0."""

    document: Document
    #: None if the table has no header.
    header_line: int | None
    #: A heading for each column, which is empty where the file has none.
    headings: list[str]
    body: list[Row]
    #: The columns that may hold people and their preferences: all that are not special.
    #: There is at least one.
    columns: list[int]
    #: Whether the user gave ``columns`` with ``--columns``. Their order then says what each is.
    columns_are_given: bool
    side_column: int | None
    capacity_column: int | None
    lower_quota_column: int | None

    def cells(self, column: int) -> list[str]:
        """The cell of each row of the body."""
        return [row.cell(column) for row in self.body]

    def filled_cells(self, column: int) -> list[str]:
        """The cells of the column that are not empty."""
        return self._filled_cells.get(column, [])

    @cached_property
    def _filled_cells(self) -> dict[int, list[str]]:
        # One long list makes a table wide. To go through every row for each column would then
        # take far more steps than the file has cells.
        by_column = defaultdict(list)
        for row in self.body:
            for column, cell in enumerate(row.cells):
                if cell:
                    by_column[column].append(cell)
        return by_column

    def columns_headed(self, words: re.Pattern[str]) -> list[int]:
        """Those of ``columns`` whose heading has one of these words."""
        return [column for column in self.columns if words.search(self.headings[column])]

    def holds_values(self, column: int) -> bool:
        """Whether the column holds nothing but ranks or scores."""
        return vocabulary.are_values(set(self.filled_cells(column)))

    def is_bookkeeping(self, column: int) -> bool:
        """Whether the heading speaks of timestamps, addresses or comments."""
        return bool(vocabulary.BOOKKEEPING.search(self.headings[column]))

    def is_headed_by_names(self) -> bool:
        """Whether most of the headings occur in the other side's file, and so are people."""
        names = {subject_of(heading) for heading in self.headings[1:] if not is_number(heading)}
        return 2 * len(names & cells_of_other_side(self.document)) > len(names)

    def person_column(self, candidates: Sequence[int]) -> int:
        """The candidate that says whose row each is.

        A table may have a name, a number and an address for each person. The right one is that
        by which others list them.
        """
        if self.columns_are_given or not candidates:
            return self.columns[0]
        listed = listed_names(self.document)

        def evidence(column: int) -> tuple[bool, bool, bool, bool]:
            heading = self.headings[column]
            cells = self.filled_cells(column)
            is_listed = not listed.isdisjoint(cells)
            has_word_for_person = bool(vocabulary.PERSON.search(heading))
            has_useful_heading = bool(heading) and not self.is_bookkeeping(column)
            has_no_gaps = len(cells) == len(self.body)
            return is_listed, has_word_for_person, has_useful_heading, has_no_gaps

        return max(candidates, key=evidence)

    def name_in(self, row: Row, column: int) -> str:
        """The cell, which must not be empty."""
        name = row.cell(column)
        if not name:
            raise self.document.error(row.line, f"there is no name in column {column + 1}")
        return name

    def capacity_in(self, row: Row, name: str) -> int | None:
        """The capacity that the row gives ``name``, if any. A lower quota above 0 is refused."""
        lower_quota = row.cell(self.lower_quota_column)
        if not is_missing(lower_quota):
            require_no_lower_quota(self.document, row.line, name, lower_quota)
        capacity = row.cell(self.capacity_column)
        if is_missing(capacity):
            return None
        return capacity_of(self.document, row.line, name, capacity)

    def warn_of_unused(self, used: Iterable[int]) -> None:
        """Warn of the first unused column that might have been meant as preferences."""
        for column in sorted(set(self.columns).difference(used)):
            heading = self.headings[column]
            is_personal = vocabulary.PERSON.search(heading) or heading.lower() == "id"
            if is_personal or self.is_bookkeeping(column):
                continue
            if heading and self.filled_cells(column):
                message = f"ignored the column {excerpt(heading)}; --columns says which to read"
                self.document.warn(self.header_line, message)
                return


def may_be_table(document: Document) -> bool:
    """Whether ``table_of`` is worth trying. This spares large files of other formats the cost."""
    if not document.content or _PAPER_NOTATION.match(document.content[-1].text):
        return False
    if document.other_side or document.options.get("better"):
        return True
    opening = document.attempt(opening_rows) or []
    has_headings = any(map(has_preference_headings, opening))
    wants_lists = document.wanted == "lists"
    if _is_split_by_spaces(document, opening):
        # Between spaces, words such as "first" are more often those of a title, unless they are
        # in quotes, as R writes headings.
        return has_headings and (wants_lists or document.content[0].text[0] == '"')
    is_small = len(document.content) <= _MOST_LINES_OF_SMALL_FILE
    has_wide_named_row = any(len(r.cells) > 2 and not is_number(r.cells[0]) for r in opening[1:])
    return has_headings or wants_lists or is_small or has_wide_named_row


def _is_split_by_spaces(document: Document, opening: Sequence[Row]) -> bool:
    if all(row.delimiter == " " for row in opening):
        return True
    # The earlier rows may be titles, and a title may hold a comma.
    last = opening[-1]
    return len(last.cells) > 1 and not re.search("[,;\t]", document.raw_line(last.line))


def table_of(document: Document) -> Table:
    """The document as a table.

    Three formats ask for it, so it is built only once, unless building it gives a warning or an
    error. Those have to be given anew to whichever format reads the file in the end.
    """
    cached = document.derived(_table_if_flawless)
    return replace(cached, document=document) if cached else _build_table(document)


def _table_if_flawless(document: Document) -> Table | None:
    return document.attempt(_build_table, flawless=True)


def _build_table(document: Document) -> Table:
    rows = grid(document)
    if not rows:
        raise document.error(None, "there is no table")
    header, body = _header_and_body(document, rows)
    if header and not body:
        raise document.error(header.line, "there is nothing below the header")
    header_line = header.line if header else None
    headings = _with_plain_name_headings(_headings(document, header, body))
    body = without_total(document, body)
    special = _special_columns(document, header_line, headings, body)
    columns_are_given = bool(document.options.get("columns"))
    if columns_are_given:
        _, columns = chosen_columns(document, rows)
    else:
        columns = [column for column in range(len(headings)) if column not in special]
    if not columns:
        raise document.error(header_line, "there is no column of names")
    return Table(document, header_line, headings, body, columns, columns_are_given, *special)


def _header_and_body(document: Document, rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of data. Any titles above them are dropped.

    Beside the words of a row, the evidence is that a person is mentioned more than once, here or
    in the other side's file, while the words of a title or a header are not.
    """
    stated = document.options.get("header")
    if stated is False:
        return None, rows
    mentions = Counter(chain.from_iterable(set(row.cells) for row in rows))
    mentions.update(cells_of_other_side(document))
    # The last of several rows is neither a title nor the header.
    opening = rows[:-1][: MOST_TITLE_LINES + 1] or rows
    for i, row in enumerate(opening):
        first_cell = row.cells[0]
        opens_with_person = mentions[first_cell] > 1 and not is_corner_word(first_cell)
        if len(row.cells) == 1 and not opens_with_person and row is not opening[-1]:
            continue  # This row is a title.
        below = rows[i + 1 :]
        if UNNAMED.fullmatch(first_cell):
            return row, below
        if has_preference_headings(row) and not opens_with_person:
            return row, below
        names_nobody = _names_nobody(row, mentions)
        wider_rows = [later for later in opening[i + 1 :] if len(later.cells) > len(row.cells)]
        if names_nobody and any(map(looks_like_header, wider_rows)):
            continue  # This row is a title that has a delimiter in it.
        if stated or (not opens_with_person and _is_text_above_values(row, below)):
            return row, below
        if not names_nobody:
            return None, rows[i:]
        if not is_corner_word(first_cell):
            text = excerpt(",".join(row.cells))
            document.warn(row.line, f"read {text} as a header; if it is not, use --no-header")
        return row, below
    return None, rows


def _names_nobody(row: Row, mentions: Counter[str]) -> bool:
    """Whether the row has words, and none of them is mentioned elsewhere as a person would be."""
    words = [cell for cell in row.cells if cell and not is_number(cell)]
    return bool(words) and all(mentions[word] == 1 or is_corner_word(word) for word in words)


def _is_text_above_values(row: Row, below: Sequence[Row]) -> bool:
    """Whether, apart from the first column, this row has text and all later rows only values."""
    cells_below = {cell for later in below for cell in later.cells[1:]}
    return vocabulary.are_values(cells_below) and not vocabulary.are_values(row.cells[1:])


def _headings(document: Document, header: Row | None, body: Sequence[Row]) -> list[str]:
    """A heading for every column of the header and of the body."""
    headings = []
    if header:
        headings = ["" if UNNAMED.fullmatch(cell) else cell for cell in header.cells]
        # R puts row names in quotes. Without the quotes, it is the last heading that is missing.
        if lacks_first_heading(header, body) and document.raw_line(body[0].line).startswith('"'):
            headings.insert(0, "")
    width = max(len(row.cells) for row in body)
    return headings + [""] * (width - len(headings))


def without_total(document: Document, body: list[Row]) -> list[Row]:
    """The rows without a last one of sums, unless somebody really is called "Total"."""
    label = next(cell for cell in body[-1].cells if cell)
    if len(body) == 1 or not re.fullmatch("(?:total|sum)s?:?", label, re.IGNORECASE):
        return body
    if label in cells_of_other_side(document) or any(label in row.cells for row in body[:-1]):
        return body
    document.warn(body[-1].line, f"read {label} as a row of sums, not as a person")
    return body[:-1]


def _with_plain_name_headings(headings: list[str]) -> list[str]:
    """If there are columns for a given name and a family name, head both of them "name"."""
    bare_headings = [re.sub(r"[\W_]", "", heading.lower()) for heading in headings]
    given = next((i for i, bare in enumerate(bare_headings) if bare in _GIVEN_NAME), None)
    family = next((i for i, bare in enumerate(bare_headings) if bare in _FAMILY_NAME), None)
    if given is None or family is None:
        return headings
    return ["name" if i in (given, family) else heading for i, heading in enumerate(headings)]


class _SpecialColumns(NamedTuple):
    side: int | None
    capacity: int | None
    lower_quota: int | None


def _special_columns(
    document: Document, header_line: int | None, headings: Sequence[str], body: Sequence[Row]
) -> _SpecialColumns:
    """Find the special columns, and refuse a table of projects with their supervisors."""
    # In a table of ranks the headings are people, and one of them may be called Min or Post.
    people = cells_of_other_side(document)
    candidates = [i for i, heading in enumerate(headings) if heading and heading not in people]

    def first_headed(words: re.Pattern[str]) -> int | None:
        return next((i for i in candidates if words.fullmatch(headings[i])), None)

    def first_of_quotas(words: re.Pattern[str], taken: int | None = None) -> int | None:
        free = (i for i in candidates if i != taken)
        return next((i for i in free if _holds_quotas(words, headings[i], i, body)), None)

    lower_quota = first_of_quotas(vocabulary.LOWER_QUOTA)
    capacity = first_of_quotas(vocabulary.CAPACITY, taken=lower_quota)
    # Supervisors in the first column are simply one of the two sides.
    if capacity is not None and first_headed(vocabulary.SUPERVISOR) not in (None, 0):
        raise document.error(header_line, STUDENT_PROJECT_REFUSAL)
    return _SpecialColumns(first_headed(vocabulary.SIDE), capacity, lower_quota)


def _holds_quotas(words: re.Pattern[str], heading: str, column: int, body: Sequence[Row]) -> bool:
    """Whether the column holds the kind of quota that these words name."""
    if not words.search(heading):
        return False
    # Headings such as "Post [North]", "Choice of post" and "Post 2" are about preferences.
    if is_grid_question(heading) or vocabulary.CHOICE.search(heading):
        return False
    if re.search("[0-9]", heading):
        return False
    # One number is enough. A cell that is no number is reported later, with its line.
    return bool(words.fullmatch(heading)) or any(is_number(row.cell(column)) for row in body)
