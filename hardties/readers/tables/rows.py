"""Splitting lines into cells, picking columns, and writing a row of CSV.

There are two ways to split a document:

- ``rows`` is for text that was typed. Each line is split at whichever delimiter it has, or else
  at spaces, so ``a,b`` and ``a -> b  # a note`` give the same cells.
- ``grid`` is for tables in which a cell's column matters. The whole file is read as CSV with one
  delimiter, and empty cells keep their place.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, excerpt
from hardties.readers.text.words import QUOTED, unquoted

#: What people type between the two ends of an edge or a pair.
DASHES = "-", "--", "->", "\N{EN DASH}"

#: The heading of a column of row numbers. R and pandas leave it empty, and make it ``...1`` or
#: ``Unnamed: 0`` when they read such a file and write it again.
UNNAMED = re.compile(r"|Unnamed: [0-9]+(?:\.[0-9]+)?|\.\.\.[0-9]+")

_MISSING = frozenset(["", "-", "na", "n/a", "nan", "<na>", "null", "none"])
# A spreadsheet runs a cell that begins like this, so we write an apostrophe before it. A cell
# with apostrophes of its own there gets one more, so that reading can always remove one.
_FORMULA = re.compile(r"'*(?:[=+@\t\r]|-(?![0-9]+$))")
# Without quotes, a cell like this could be misread as a comment, as JSON or as several cells.
_NEEDS_QUOTES = re.compile(r"^[#%/{(\[]|[;:\t#]")
_SPREADSHEET_ERROR = re.compile(r"(?:^|[,;\t])(#(?:N/A|DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\?))")

_QUOTED = re.compile(QUOTED)
_QUOTE_AT_START_OF_CELL = re.compile(r'(?:^|[,;\t])"')
_CELL_BETWEEN_SPACES = re.compile(rf'{QUOTED}|[^\s"]+')
# A line up to its comment, or up to the dictionary of attributes that networkx writes after an
# edge. The last four alternatives are the places where "#" and "{" begin neither.
_CELLS_OF_LINE = re.compile(
    rf'(?:{QUOTED}|[^"#{{]'
    r"|(?<=[^\s,;])#"  # C#
    r"|(?<=[^\W\d] )#(?=[0-9]++(?:[,;\t]|$))"  # choice #2
    r"|(?<![\s,;]){"  # v_{1}
    r"|(?<=[,;]){(?!['}]))*+"  # Ada,{North South}
)
# networkx writes an edge of a grid graph as "(0, 0) (0, 1) {}".
_EDGE_OF_TUPLES = re.compile(r"(\([^()]*\))[ ,\t](\([^()]*\))[ ,\t]\{.*\}")

# The header is looked for in more lines than rows, because a quoted cell may span several lines.
_OPENING_LINES = 50
_DELIMITER_SAMPLE_LINES = 200
_MOST_DIGITS_OF_COLUMN = 8


class Row(NamedTuple):
    """The cells of a row, with the line on which it begins and the character that split it."""

    line: int
    cells: list[str]
    delimiter: str

    def cell(self, column: int | None) -> str:
        """The cell in this column. It is empty if the row is too short or the column is None."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def delimiters_by_use(texts: Sequence[str], candidates: str = "\t;,") -> str:
    r"""The candidates, beginning with the one that most lines have. Equals keep their order.

    >>> delimiters_by_use(["name;town", "Smith, Jo;Ayr"])
    ';,\t'
    """

    def lines_with(delimiter: str) -> int:
        return sum(delimiter in text for text in texts)

    return "".join(sorted(candidates, key=lines_with, reverse=True))


def rows(document: Document, lines: list[Line] | None = None) -> list[Row]:
    """The rows of these lines, or of the whole content, each split as it was typed."""
    if lines is None:
        return document.derived(_all_rows)
    _require_no_spreadsheet_error(document)
    return _split_lines(document, _join_multiline_cells(lines))


def _all_rows(document: Document) -> list[Row]:
    return rows(document, document.content)


def opening_rows(document: Document) -> list[Row]:
    """The first few rows, among which a header would be. The rest of the file is not split."""
    lines = _join_multiline_cells(document.content[:_OPENING_LINES])
    return _split_lines(document, lines[: MOST_TITLE_LINES + 1])


def _join_multiline_cells(lines: Sequence[Line]) -> list[Line]:
    """The lines, with those that a quoted cell runs across joined into one."""
    joined: list[Line] = []
    unfinished: list[Line] = []
    for line in lines:
        has_odd_quote = '"' in line.text and line.text.replace('\\"', "").count('"') % 2
        if unfinished:
            unfinished.append(line)
            if has_odd_quote:
                text = " ".join(part.text for part in unfinished)
                joined.append(Line(unfinished[0].number, text))
                unfinished = []
        elif has_odd_quote and _QUOTE_AT_START_OF_CELL.search(line.text) and "#" not in line.text:
            unfinished.append(line)
        else:
            joined.append(line)
    return joined + unfinished


def _split_lines(document: Document, lines: Sequence[Line]) -> list[Row]:
    # The file's usual delimiter is tried first, so that another one within a cell is left alone.
    delimiters = delimiters_by_use([line.text for line in lines])
    return _without_margin([_split_line(document, line, delimiters) for line in lines])


def _split_line(document: Document, line: Line, delimiters: str) -> Row:
    """Split at the first of the delimiters that the line has outside quotes, or else at spaces."""
    if line.text[0] == "(":
        edge = _EDGE_OF_TUPLES.fullmatch(line.text)
        if edge:
            return Row(line.number, list(edge.groups()), " ")
    found = _CELLS_OF_LINE.match(line.text)
    text = (found[0] if found else line.text).rstrip(",; \t")
    outside_quotes = _QUOTED.sub('""', text)
    # Python prints a pair as (a, b) or [a, b].
    if text[:1] + text[-1:] in ("()", "[]") and outside_quotes.count(text[0]) == 1:
        text = text[1:-1]
    for delimiter in delimiters:
        if delimiter in outside_quotes:
            return Row(line.number, _split_at(delimiter, text, document, line), delimiter)
    cells = [unquoted(document, line.number, word) for word in _split_at_spaces(text)]
    return Row(line.number, cells, " ")


def _split_at_spaces(text: str) -> list[str]:
    """The words of a text. Those of ``a -> b`` and of ``a: b`` are just a and b."""
    words = _CELL_BETWEEN_SPACES.findall(text)
    if len(words) == 3 and words[1] in (*DASHES, ":"):
        del words[1]
    elif len(words) == 2 and len(words[0]) > 1:
        words[0] = words[0].removesuffix(":")
    return words


def _split_at(delimiter: str, text: str, document: Document, line: Line) -> list[str]:
    """The cells of a text by the rules of CSV. The document and the line are for the error."""
    try:
        (cells,) = csv.reader([text], delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        cells = []
    if not cells or text.count('"') % 2:
        raise document.error(line.number, f"cannot split {excerpt(line.text)} into cells")
    cells = [_unescape_formula(cell.strip(",; \t\N{NO-BREAK SPACE}")) for cell in cells]
    if delimiter == "\t":
        # People type several tabs in a row to align their columns.
        return [cell for cell in cells if cell]
    return cells


def grid(document: Document) -> list[Row]:
    """The rows of a CSV file, in which every cell keeps its column.

    A document without a delimiter gives the same as ``rows``.
    """
    return document.derived(_grid)


def _grid(document: Document) -> list[Row]:
    delimiter = _delimiter_of_file(document)
    if delimiter is None:
        return rows(document)
    _require_no_spreadsheet_error(document)
    reader = csv.reader(_csv_lines(document, delimiter), delimiter=delimiter, skipinitialspace=True)
    table = []
    line = 1
    try:
        for raw_cells in reader:
            cells = [_unescape_formula(cell.replace("\n", " ").strip()) for cell in raw_cells]
            while cells and not cells[-1]:
                cells.pop()
            table.append(Row(line, cells, delimiter))
            line = reader.line_num + 1
    except csv.Error as error:
        raise document.error(line, f"cannot split the line into cells: {error}") from None
    last_row_spans_lines = table[-1].line < reader.line_num
    if last_row_spans_lines and document.text.count('"') % 2:
        raise document.error(table[-1].line, "a quoted cell is never closed")
    return _without_margin(table)


def _delimiter_of_file(document: Document) -> str | None:
    """The delimiter that most lines have outside quotes, or None if this is no CSV file."""
    lines = document.content[:_DELIMITER_SAMPLE_LINES]
    sample = [_QUOTED.sub("", document.raw_line(line.number)) for line in lines]
    delimiter = delimiters_by_use(sample)[0]
    uses = sum(delimiter in text.rstrip() for text in sample)
    # Not every line needs the delimiter, since a person without choices has a single cell. But
    # one use may be a comma in a title, so it counts only in the last of one or two lines.
    if uses > 1 or (uses == 1 and len(sample) <= 2 and delimiter in sample[-1]):
        return delimiter
    return None


def _csv_lines(document: Document, delimiter: str) -> Iterator[str]:
    """Every line of the text, with the comments made blank so that line numbers still hold."""
    content_numbers = {line.number for line in document.content}
    # A line such as "#,name,choice" is a header whose first column numbers the rows.
    comment_numbers = {
        line.number
        for line in document.lines
        if line.number not in content_numbers and not line.text.startswith("#" + delimiter)
    }
    for number, text in enumerate(document.text.split("\n"), 1):
        yield "\n" if number in comment_numbers else f"{text}\n"


def _require_no_spreadsheet_error(document: Document) -> None:
    """Refuse a cell such as ``#N/A``, which would otherwise pass for a comment."""
    if "#" not in document.text:
        return
    for line in document.lines:
        found = _SPREADSHEET_ERROR.search(line.text)
        if found:
            raise document.error(line.number, f"a cell holds the error {found[1]}")


def _without_margin(table: Iterable[Row]) -> list[Row]:
    """The table without its empty rows, and without the empty columns on its left."""
    filled = [row for row in table if any(row.cells)]
    margin = min(map(_first_filled_column, filled), default=0)
    if not margin:
        return filled
    return [row._replace(cells=row.cells[margin:]) for row in filled]


def _first_filled_column(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell)


def is_missing(cell: str) -> bool:
    """Whether this is how R, pandas or a person writes an empty cell."""
    return cell.lower() in _MISSING


def chosen_columns(document: Document, table: Sequence[Row]) -> tuple[int, list[int]]:
    """The index of the first row below the header, and the columns that ``--columns`` asks for.

    If the option gives numbers and not headings, no header is looked for, and the index is 0.
    """
    asked = [str(column).strip() for column in document.options.get("columns") or ()]
    if all(word.isdecimal() and len(word) <= _MOST_DIGITS_OF_COLUMN for word in asked):
        width = max(len(row.cells) for row in table)
        for word in asked:
            if not 1 <= int(word) <= width:
                raise document.error(None, f"there is no column {word}: they count 1 to {width}")
        return 0, [int(word) - 1 for word in asked]
    for i, row in enumerate(table[: MOST_TITLE_LINES + 1]):
        if set(asked) <= set(row.cells):
            shift = 1 if lacks_first_heading(row, table[i + 1 :]) else 0
            return i + 1, [row.cells.index(heading) + shift for heading in asked]
    raise document.error(None, f"no header has the columns {', '.join(asked)}")


def lacks_first_heading(header: Row, body: Sequence[Row]) -> bool:
    """Whether the header is one cell short of every row, as R's ``write.table`` writes it."""
    return {len(row.cells) for row in body} == {len(header.cells) + 1}


def named_columns(header: Row, *names: re.Pattern[str]) -> list[int]:
    """For each pattern, the first column whose heading it matches. Empty if any has none."""
    columns = []
    for name in names:
        matches = [column for column, cell in enumerate(header.cells) if name.fullmatch(cell)]
        if not matches:
            return []
        columns.append(matches[0])
    return columns


def in_columns(table: Sequence[Row], columns: Sequence[int]) -> list[Row]:
    """The table with only these columns, in this order."""
    return [row._replace(cells=[row.cell(column) for column in columns]) for row in table]


def csv_line(cells: Iterable[object]) -> str:
    """A row of CSV in which no cell is a formula to a spreadsheet, or a comment to us.

    >>> print(csv_line(["=1+1", "Smith, Jo", -3]), end="")
    '=1+1,"Smith, Jo",-3
    """
    texts = [_escape_formula(str(cell)) for cell in cells]
    quoting: Any = csv.QUOTE_ALL if any(map(_NEEDS_QUOTES.search, texts)) else csv.QUOTE_MINIMAL
    line = io.StringIO()
    csv.writer(line, lineterminator="\n", quoting=quoting).writerow(texts)
    return line.getvalue()


def _escape_formula(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) else cell


def _unescape_formula(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
