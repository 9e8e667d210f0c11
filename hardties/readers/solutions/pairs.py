"""Files of pairs: a table with a pair on each row, or a list or dictionary in JSON or Python::

    Al Di       man,woman       [["Al", "Di"], ["Bo", "Eve"]]
    Bo Eve      Al,Di
                Bo,Eve          {"Al": "Di", "Bo": "Eve"}

Titles and a header may stand above a table. The pairs are those of a matching, of people or of
the vertices of a graph.
"""

import re
from collections.abc import Container, Sequence
from typing import Any, NamedTuple

from hardties.readers.solutions.solver_output import (
    LITERAL_OPENING,
    as_list,
    last_solution,
    refuse_no_solution,
    unwrapped,
)
from hardties.readers.tables.rows import UNNAMED, Row, in_columns, named_columns, rows
from hardties.readers.tables.vocabulary import FIRST_SIDE, PERSON, SECOND_SIDE
from hardties.readers.text.document import MOST_TITLE_LINES, Document, excerpt
from hardties.readers.text.literals import parse_literal
from smti.errors import InputError

_FIRST_HEADING = re.compile(rf"(?:{FIRST_SIDE})s?(?:[ _](?:id|name))?|u", re.IGNORECASE)
_SECOND_HEADING = re.compile(rf"(?:{SECOND_SIDE})s?(?:[ _](?:id|name))?|v", re.IGNORECASE)
_TITLE_WORD = re.compile(r"\b(?:matchings?|solutions?|pairs|results?)\b", re.IGNORECASE)


class SpelledPair(NamedTuple):
    """Two names as a file spells them, and their line where that is known."""

    line: int | None
    first: str
    second: str


class PairReader:
    """Finds the pairs in a document. Each row or item must be just two names.

    ``known_names`` are those that may occur in a pair, which tells a pair from a title or a
    header. A subclass that knows more about them may let ``pairs_of_value`` and ``pairs_of_rows``
    accept more.
    """

    #: Whether the names in a Python list or dictionary may lack their quotes.
    allows_bare_names = False

    def __init__(self, document: Document, known_names: Container[str] = ()) -> None:
        self._document = document
        self._known_names = known_names

    def read(self) -> list[SpelledPair]:
        document = self._document
        if document.below_title(LITERAL_OPENING.match):
            value = parse_literal(document, LITERAL_OPENING, bare_names=self.allows_bare_names)
            return self.pairs_of_value(unwrapped(document, value))
        table = self._without_preamble(rows(document, last_solution(document.content)))
        refuse_no_solution(document, is_empty=not table)
        return self.pairs_of_rows(table)

    def pairs_of_value(self, value: Any) -> list[SpelledPair]:
        pairs = []
        for item in as_list(self._document, value):
            first, second = self._two_members(item)
            if not isinstance(first, str | int) or not isinstance(second, str | int):
                raise self._not_a_pair(None, str(item))
            pairs.append(SpelledPair(None, str(first), str(second)))
        return pairs

    def pairs_of_rows(self, table: Sequence[Row]) -> list[SpelledPair]:
        pairs = []
        for line, cells, _ in table:
            if len(cells) != 2 or not all(cells):
                raise self._not_a_pair(line, " ".join(cells))
            pairs.append(SpelledPair(line, *cells))
        return pairs

    def _two_members(self, item: Any) -> tuple[Any, Any]:
        if not isinstance(item, list | tuple) or len(item) != 2:
            raise self._not_a_pair(None, str(item))
        return item[0], item[1]

    def _not_a_pair(self, line: int | None, text: str) -> InputError:
        return self._document.error(line, f"expected a pair, found {excerpt(text)}")

    def _without_preamble(self, table: list[Row]) -> list[Row]:
        """The rows below any titles and header, in the columns that the header picks."""
        opening = self._rows_above_known_names(table)
        for i, row in enumerate(opening):
            if columns := named_columns(row, _FIRST_HEADING, _SECOND_HEADING):
                return _in_headed_columns(row, table[i + 1 :], columns)
            if self._is_other_header(row):
                has_row_numbers = UNNAMED.fullmatch(row.cells[0]) and _width(table) > 2
                return _without_first_column(table[i + 1 :]) if has_row_numbers else table[i + 1 :]
        # There is no header. A row is passed over as a title only if it cannot be a mistyped pair.
        for i, (line, cells, _) in enumerate(opening):
            text = " ".join(cells)
            could_be_pair = len(cells) == 2 and not _TITLE_WORD.search(text)
            could_be_person = cells[0][-1:].isdigit()
            is_last_row = i + 1 == len(table)
            if could_be_pair or could_be_person or is_last_row:
                return table[i:]
            self._document.warn(line, f"read {excerpt(text)} as a title")
        return table[len(opening) :]

    def _rows_above_known_names(self, table: list[Row]) -> list[Row]:
        """The rows at the top that could be titles or a header, since no known name opens them."""
        opening = table[: MOST_TITLE_LINES + 1]
        for i, row in enumerate(opening):
            first = row.cells[0]
            if first in self._known_names or first.removesuffix(":") in self._known_names:
                return opening[:i]
        return opening

    def _is_other_header(self, row: Row) -> bool:
        """Whether a row of a table names nobody, and opens with a blank or a word like "name"."""
        if row.delimiter == " ":
            return False
        opens_like_header = UNNAMED.fullmatch(row.cells[0]) or PERSON.fullmatch(row.cells[0])
        # pandas heads its columns 0 and 1, which may be names too.
        names_nobody = all(cell not in self._known_names or cell.isdigit() for cell in row.cells)
        return bool(opens_like_header) and names_nobody


def _in_headed_columns(header: Row, body: list[Row], columns: list[int]) -> list[Row]:
    """The two columns of the pairs, the first side's first.

    Below a header such as ``hospital,residents``, rows that list several residents stay whole.
    """
    is_hospital_first = columns == [1, 0]
    is_plural = len(header.cells) == 2 and header.cells[1].lower().endswith(("s", "en"))
    has_groups = any(len(row.cells) > 2 or re.search("[,;]", row.cells[-1]) for row in body)
    if is_hospital_first and is_plural and has_groups:
        return body
    return in_columns(body, columns)


def _width(table: Sequence[Row]) -> int:
    return max(len(row.cells) for row in table)


def _without_first_column(table: Sequence[Row]) -> list[Row]:
    return [row._replace(cells=row.cells[1:] or [""]) for row in table]
